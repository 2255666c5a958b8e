import { MINUTE } from "../core/clock.ts";
import { unlessFailed } from "../core/services/mod.ts";
import type { Motis } from "./motis.ts";
import type { Place } from "./places.ts";
import {
  type Connection,
  connectionKey,
  type Departure,
  departureKey,
  isCancelled,
  type Leg,
  type Ride,
  ridesOf,
  startOf,
} from "./timetable.ts";

const EARLY_MARGIN_MS = 5 * MINUTE;
const DEPARTURES_TO_SEARCH = 60;

export interface Recheck {
  connection: Connection;
  /**
   * - `dropped`: the planner no longer offers it, though no ride is known to be cancelled
   * - `partial`: the planner could not say, and the first ride was found on its stop's board
   * - `unknown`: nothing could be, so the connection is as it was
   */
  state: "confirmed" | "cancelled" | "dropped" | "partial" | "unknown";
}

/**
 * Looks at a connection again. The planner silently leaves out cancelled rides, so for a connection that it
 * no longer lists, or when it has no room for us, the departure boards are asked.
 */
export async function recheck(
  motis: Motis,
  personId: number,
  ends: { from: Place; to: Place },
  connection: Connection,
): Promise<Recheck> {
  const rides = ridesOf(connection);
  const [firstRide] = rides;
  if (!firstRide) return { connection, state: "confirmed" };
  // A delay can be made up, so the search starts from the timetable.
  const delayMs = Math.max(firstRide.from.at - firstRide.from.scheduledAt, 0);
  const at = startOf(connection).at - delayMs - EARLY_MARGIN_MS;
  const plan = await motis.plan({ ...ends, at }, personId).catch(unlessFailed);
  const same = plan?.value.connections.find((other) => connectionKey(other) === connectionKey(connection));
  if (same) return { connection: same, state: isCancelled(same) ? "cancelled" : "confirmed" };

  const found = await Promise.all(rides.map((ride) => onBoard(motis, ride)));
  const updated = structuredClone(connection);
  for (const [index, leg] of updated.legs.entries()) {
    const now = leg.kind === "ride" ? found[ridesOf(updated).indexOf(leg)] : undefined;
    if (now) {
      shift(leg, now.from.at - leg.from.at);
      Object.assign(leg, now);
    } else if (leg.kind === "walk") {
      // The first walk ends when its ride leaves. Any other starts when the leg before it ends.
      const previous = updated.legs[index - 1];
      shift(
        leg,
        previous ? previous.to.at - leg.from.at : (found[0] ?? firstRide).from.at - firstRide.from.at,
      );
    }
  }
  if (isCancelled(updated)) return { connection: updated, state: "cancelled" };
  // The planner has not dropped a connection that is delayed past the end of its list.
  const last = plan?.value.connections.at(-1);
  const covered = plan && (!last || startOf(last).at >= startOf(updated).at);
  return { connection: updated, state: covered ? "dropped" : found[0] ? "partial" : "unknown" };
}

async function onBoard(motis: Motis, ride: Ride): Promise<Departure | undefined> {
  const since = ride.from.scheduledAt - EARLY_MARGIN_MS;
  const board = await motis.departures(ride.stop, DEPARTURES_TO_SEARCH, since).catch(unlessFailed);
  const isRide = (other: Departure): boolean =>
    departureKey(other) === departureKey(ride) ||
    (ride.tripId !== undefined && other.tripId === ride.tripId &&
      other.from.scheduledAt === ride.from.scheduledAt);
  return board?.failure ? undefined : board?.value?.find(isRide);
}

function shift(leg: Leg, ms: number): void {
  leg.from = { ...leg.from, at: leg.from.at + ms };
  leg.to = { ...leg.to, at: leg.to.at + ms };
}
