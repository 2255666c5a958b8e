import { MINUTE, SECOND } from "../core/clock.ts";
import { isOutage, type Outcome, statusOf } from "./monitor.ts";
import type { ReachableClass } from "./probe/mod.ts";

export const BUCKET_MS = 5 * MINUTE;
/** An hour's worth, should the database refuse them for that long. */
const MAX_BUCKETS = 12;

/** The checks of one stretch of time. `up` and `down` are the milliseconds they vouch for. */
export interface Bucket {
  start: number;
  up: number;
  down: number;
  count: number;
  sum: number;
  /** The value farthest from zero. */
  peak: number;
}

/** What changes with every check. Numbers only, and written in batches: a crash loses a minute at most. */
export interface Pulse {
  at?: number;
  value?: number;
  /** The latest check said nothing about the target. */
  blind?: boolean;
  from?: ReachableClass;
  /** The highest block seen on a node's chain, and since when. */
  tip?: { height: number; since: number };
  /** Not yet in the history. */
  buckets: Bucket[];
}

export function emptyBucket(start: number): Bucket {
  return { start, up: 0, down: 0, count: 0, sum: 0, peak: 0 };
}

export function mergeBucket(into: Bucket, { up, down, count, sum, peak }: Omit<Bucket, "start">): void {
  into.up += up;
  into.down += down;
  into.count += count;
  into.sum += sum;
  if (Math.abs(peak) > Math.abs(into.peak)) into.peak = peak;
}

/** Checks more than `spacing` apart have unwatched time between them. False if a later one overtook this. */
export function addOutcome(pulse: Pulse, outcome: Outcome, spacing: number, now: number): boolean {
  const { at, value, noData, problem } = outcome;
  const gap = at - (pulse.at ?? -Infinity);
  // A pulse from the future means that the clock was set back.
  if (gap < 0 && now >= (pulse.at ?? 0)) return false;
  pulse.at = at;
  pulse.value = value;
  pulse.blind = noData ? true : undefined;
  if (noData) return true;
  pulse.from = outcome.answeredFrom ?? pulse.from;
  if (outcome.node) pulse.tip = tipAfter(pulse, outcome);

  const start = now - now % BUCKET_MS;
  let bucket = pulse.buckets.at(-1);
  if (bucket?.start !== start) {
    pulse.buckets = [...pulse.buckets, bucket = emptyBucket(start)].slice(-MAX_BUCKETS);
  }
  const watched = gap >= 0 && gap <= spacing ? gap : SECOND;
  const down = isOutage(statusOf(problem)) ? watched : 0;
  const measured = value ?? 0;
  mergeBucket(bucket, {
    up: watched - down,
    down,
    count: value === undefined ? 0 : 1,
    sum: measured,
    peak: measured,
  });
  return true;
}

export function tipAfter({ tip }: Pulse, { node, at }: Outcome): Pulse["tip"] {
  const height = Math.max(node?.height ?? -1, node?.references?.max ?? -1);
  return height < 0 || height === tip?.height ? tip : { height, since: at };
}
