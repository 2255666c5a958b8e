/** One sample. Times are milliseconds since the epoch. */
export interface ChartPoint {
  time: number;
  /** `null`, or a number that is not finite, breaks the line here. */
  value: number | null;
  /** Where both are given, a band from `min` to `max` lies behind the line. */
  min?: number;
  max?: number;
}

/** Stretches of time of one kind, shaded alike and named once in the legend. */
export interface ChartSpans {
  label: string;
  /** Red, amber or grey. */
  tone: "bad" | "warning" | "neutral";
  /** A range may reach past the chart's edges. The shortest still shows. */
  ranges: readonly { from: number; to: number }[];
}

/** A dashed level, such as a limit or a starting balance. */
interface ChartThreshold {
  value: number;
  label: string;
}

/**
 * Everything a chart shows. All text is the caller's and is drawn as plain text on one line, cut with "…"
 * when too long. The font has Latin, Greek and Cyrillic: emoji are dropped, other scripts show as boxes.
 */
export interface ChartSpec {
  /** About 35 characters fit. */
  title: string;
  /** About 55 characters fit. A good place to name the time zone. */
  subtitle?: string;
  from: number;
  to: number;
  /** IANA name, for the time axis. */
  timeZone: string;
  /** BCP 47 tag, for dates and numbers. */
  locale: string;
  /** In any order, at most `MAX_POINTS`. Those outside `from` to `to` are left out. */
  points: readonly ChartPoint[];
  /** Points further apart than this are not joined. Without it only `null` values break the line. */
  maxGapMs?: number;
  /** Legend entries; each appears only when it is given and there is something to name. */
  lineLabel?: string;
  bandLabel?: string;
  spans?: readonly ChartSpans[];
  /** One that lies far from the data is only named in the legend, so that it does not flatten the line. */
  thresholds?: readonly ChartThreshold[];
  /** Follows each number on the value axis: "ms". */
  unit?: string;
  /** How those numbers are written: `{ style: "currency", currency: "USD" }`, `{ signDisplay: "exceptZero" }`. */
  numberFormat?: Intl.NumberFormatOptions;
  /** Keeps the value axis to whole numbers, as for blocks. */
  wholeNumbers?: boolean;
  /** Whether the value axis always includes zero. Default: true. */
  zeroBased?: boolean;
  /** Shown in the middle when no point has a value. */
  emptyLabel: string;
}

/** The limit on points, and on shaded ranges. The picture is about 900 pixels wide, so more add nothing. */
export const MAX_POINTS = 10_000;
