import { SECOND } from "../core/clock.ts";
import { distanceMetres, type Point } from "../core/geo.ts";

const JITTER_METRES = 30;
const USABLE_ACCURACY_METRES = 100;
const LEAP_METRES = 100;
const RUNNING_METRES_A_SECOND = 7;
const FAST_TRAIN_METRES_A_SECOND = 90;

/** Where a phone said it was, and when. */
export interface Fix extends Point {
  at: number;
  accuracy?: number;
}

/** Adds up the way in constant space. */
export interface Odometer {
  metres: number;
  /** The last place that was believed. */
  anchor?: Fix;
  /** A sudden long step. The next fix tells whether it was a ride or a GPS error. */
  leap?: Fix;
}

export function isPrecise({ accuracy = 0 }: Fix): boolean {
  return accuracy <= USABLE_ACCURACY_METRES;
}

export function advance(odometer: Odometer, fix: Fix): Odometer {
  if (!isPrecise(fix)) return odometer;
  const { metres, anchor, leap } = odometer;
  if (!anchor) return { metres, anchor: fix };
  if (leap && distanceMetres(leap, fix) < distanceMetres(anchor, fix)) {
    return advance({ metres: totalMetres(odometer), anchor: leap }, fix);
  }
  const step = distanceMetres(anchor, fix);
  if (step < Math.max(JITTER_METRES, (anchor.accuracy ?? 0) + (fix.accuracy ?? 0))) {
    return { metres, anchor: { ...anchor, at: fix.at } };
  }
  return step > LEAP_METRES && speed(anchor, fix) > RUNNING_METRES_A_SECOND
    ? { metres, anchor, leap: fix }
    : { metres: metres + step, anchor: fix };
}

/** A leap counts unless nothing on the ground is that fast. */
export function totalMetres({ metres, anchor, leap }: Odometer): number {
  const possible = anchor && leap && speed(anchor, leap) <= FAST_TRAIN_METRES_A_SECOND;
  return possible ? metres + distanceMetres(anchor, leap) : metres;
}

function speed(from: Fix, to: Fix): number {
  return distanceMetres(from, to) / Math.max((to.at - from.at) / SECOND, 1);
}
