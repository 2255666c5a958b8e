// @ts-types="@types/d3-scale"
import { scaleLinear, scaleUtc } from "d3-scale";
import { DAY, MINUTE } from "../clock.ts";
import type { ChartSpec } from "./spec.ts";

export interface Tick {
  at: number;
  label: string;
}

const TIME_TICKS = 5;
const VALUE_TICKS = 5;

/**
 * Ticks on round times of the zone's own clock. They are chosen as if that clock were UTC and then moved to
 * the moments it showed them: an hour the clock skipped gets no tick, and one it repeated gets two.
 */
export function timeTicks({ from, to, timeZone, locale }: ChartSpec): Tick[] {
  const offsetAt = zoneOffsets(timeZone);
  const edges = [offsetAt(from), offsetAt(to)];
  const walls = scaleUtc().domain([from + Math.min(...edges), to + Math.max(...edges)])
    .ticks(TIME_TICKS).map(Number);
  const style = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC", numberingSystem: "latn" });
  const date = style({ month: "short", ...to - from > 120 * DAY ? { year: "numeric" } : { day: "numeric" } });
  const withSeconds = walls.some((wall) => wall % MINUTE !== 0);
  const time = style({ timeStyle: withSeconds ? "medium" : "short", hourCycle: "h23" });

  return walls.flatMap((wall) => {
    const [before, after] = [offsetAt(wall - DAY), offsetAt(wall + DAY)];
    const moments = [...new Set([wall - before, wall - after])].filter((at) => at + offsetAt(at) === wall);
    if (wall % DAY !== 0) return moments.map((at) => ({ at, label: time.format(wall) }));
    // A day starts once, also where the clock skips or repeats midnight.
    return { at: moments[0] ?? wall - before, label: date.format(wall) };
  }).filter(({ at }) => at >= from && at <= to).sort((a, b) => a.at - b.at);
}

/** How far the zone's clock is ahead of UTC at a moment. */
function zoneOffsets(timeZone: string): (at: number) => number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  return (at) => {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(at)) ?? [];
    return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
  };
}

interface ValueAxis {
  low: number;
  high: number;
  ticks: Tick[];
}

/** A threshold widens the axis by at most this many times the data's own range. */
const THRESHOLD_REACH = 4;

export function valueAxis(spec: ChartSpec, values: number[]): ValueAxis {
  const zeroBased = spec.zeroBased ?? true;
  const shown = zeroBased || values.length === 0 ? [0, ...values] : values;
  let [low, high] = [Math.min(...shown), Math.max(...shown)];
  const flat = (): boolean => high - low <= Math.abs(high) * 1e-9;
  const reach = flat() ? Infinity : Math.max(high - low, spec.wholeNumbers ? 5 : 0) * THRESHOLD_REACH;
  const levels = (spec.thresholds ?? []).map(({ value }) => value)
    .filter((value) => value > low - reach && value < high + reach);
  [low, high] = [Math.min(low, ...levels), Math.max(high, ...levels)];

  // The margin keeps a line off the frame, but a zero baseline stays at the bottom.
  const margin = flat() ? Math.max(Math.abs(high) / 100, 1) : (high - low) / 25;
  const scale = scaleLinear().domain([zeroBased && low === 0 ? 0 : low - margin, high + margin]);
  if (spec.wholeNumbers) {
    scale.domain(scale.domain().map((end, index) => (index ? Math.ceil : Math.floor)(end)));
  }
  const [bottom = low, top = high] = scale.domain();
  const ticks = scale.ticks(VALUE_TICKS).filter((at) => !spec.wholeNumbers || Number.isInteger(at));

  const [first = 0, second = first + 1] = ticks;
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(second - first) - 0.01), 0), 20);
  const digits = decimals === 1 && spec.numberFormat?.style === "currency" ? 2 : decimals;
  const format = new Intl.NumberFormat(spec.locale, {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    numberingSystem: "latn",
    ...spec.numberFormat,
  });
  const label = (at: number): string => format.format(at + 0) + (spec.unit ? ` ${spec.unit}` : "");
  return { low: bottom, high: top, ticks: ticks.map((at) => ({ at, label: label(at) })) };
}
