import { rasterise } from "./rasterise.ts";
import { type ChartSpec, MAX_POINTS } from "./spec.ts";

export type { ChartSpec } from "./spec.ts";
export { ChartsBusyError } from "./rasterise.ts";

/**
 * Draws a time series as a 1080 × 810 PNG, with type large enough for a phone.
 *
 * Rejects with `ChartsBusyError` when too many charts are waiting, and with a `RangeError` for an empty
 * time range, an unknown time zone or too many points.
 */
export async function drawChart(spec: ChartSpec): Promise<Uint8Array> {
  if (!(Number.isFinite(spec.to - spec.from) && spec.to > spec.from)) {
    throw new RangeError("A chart's time range must end after it starts.");
  }
  const ranges = (spec.spans ?? []).reduce((sum, spans) => sum + spans.ranges.length, 0);
  if (Math.max(spec.points.length, ranges) > MAX_POINTS) {
    throw new RangeError(`A chart takes at most ${MAX_POINTS} points and ranges each. Roll them up first.`);
  }
  const { chartSvg } = await import("./picture.ts");
  return await rasterise(() => chartSvg(spec));
}
