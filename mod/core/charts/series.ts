import type { ChartPoint, ChartSpec } from "./spec.ts";

/** A point with a value. Without a band, `min` and `max` equal the value. */
export type Sample = Required<ChartPoint> & { value: number };

/** The stretches of line between the gaps, in order of time. */
export function runsOf({ points, from, to, maxGapMs = Infinity }: ChartSpec): Sample[][] {
  const runs: Sample[][] = [];
  let run: Sample[] = [];
  const inRange = points.filter(({ time }) => time >= from && time <= to).sort((a, b) => a.time - b.time);
  for (const { time, value, min = NaN, max = NaN } of inRange) {
    if (time - (run.at(-1)?.time ?? time) > maxGapMs) run = [];
    if (value === null || !Number.isFinite(value)) {
      run = [];
      continue;
    }
    if (run.length === 0) runs.push(run);
    run.push(
      Number.isFinite(max - min) ? { time, value, min, max } : { time, value, min: value, max: value },
    );
  }
  return runs;
}

/** Keeps at most two samples for each `columnMs` of a run, its lowest and highest, so that no spike is lost. */
export function thin(run: Sample[], columnMs: number): Sample[] {
  return [...Map.groupBy(run, ({ time }) => Math.floor(time / columnMs)).values()].flatMap((column) => {
    if (column.length <= 2) return column;
    const lowest = column.reduce((a, b) => b.value < a.value ? b : a);
    const highest = column.reduce((a, b) => b.value >= a.value ? b : a);
    const min = Math.min(...column.map((sample) => sample.min));
    const max = Math.max(...column.map((sample) => sample.max));
    return [lowest, highest].sort((a, b) => a.time - b.time).map((sample) => ({ ...sample, min, max }));
  });
}
