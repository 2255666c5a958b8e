import { distanceMetres, type Point } from "../core/geo.ts";
import type { Summary } from "./catalogue.ts";
import { CATEGORIES, type Category, isActive, type State } from "./ticket.ts";

/** Nobody knows what `other` is about, so it is treated as being about people. */
const ABOUT_PEOPLE: readonly Category[] = ["trapped", "injured", "needs", "other"];
/** About a kilometre. */
const CELLS_A_DEGREE = 100;

/** As in RFC 7946: across the date line, west is greater than east. */
type Box = [west: number, south: number, east: number, north: number];

export interface Query {
  states?: readonly State[];
  categories?: readonly Category[];
  box?: Box;
  /** Sorts by distance, and leaves out unplaced tickets. */
  from?: Point;
  withinMetres?: number;
}

export interface Found extends Summary {
  /** The point is the middle of the grid cell that holds the real one. */
  approximate?: boolean;
}

/**
 * What anyone may know. Search this, never the summaries with the result coarsened afterwards: a box or a
 * distance that was tested against the real position would give it away.
 */
export function publicView(summaries: readonly Summary[]): Found[] {
  return summaries.filter((one) => one.verified && isActive(one) && one.point).map((one) =>
    one.point && ABOUT_PEOPLE.includes(one.category)
      ? { ...one, point: coarsen(one.point), approximate: true }
      : one
  );
}

/** A fixed grid, since random noise averages out over several reports from one place. */
function coarsen({ latitude, longitude }: Point): Point {
  const middle = (degrees: number, limit: number): number =>
    (Math.min(Math.floor(degrees * CELLS_A_DEGREE), limit * CELLS_A_DEGREE - 1) + 0.5) / CELLS_A_DEGREE;
  return { latitude: middle(latitude, 90), longitude: middle(longitude, 180) };
}

/** The nearest first if the query has `from`, otherwise the newest first. */
export function search(among: readonly Found[], query: Query): Found[] {
  const { states, categories, box, from, withinMetres = Infinity } = query;
  const matching = among.filter(({ state, category, point }) =>
    (!states || states.includes(state)) && (!categories || categories.includes(category)) &&
    (!box || (point && inBox(point, box)))
  );
  if (!from) return matching.sort((a, b) => b.number - a.number);
  return matching.map((one) => ({ one, metres: one.point ? distanceMetres(from, one.point) : NaN }))
    .filter(({ metres }) => metres <= withinMetres)
    .sort((a, b) => a.metres - b.metres || b.one.number - a.one.number)
    .map(({ one }) => one);
}

/** By category, otherwise keeping the order. */
export function mostUrgentFirst<T extends { category: Category }>(items: readonly T[]): T[] {
  const groups = Map.groupBy(items, ({ category }) => category);
  return CATEGORIES.flatMap((category) => groups.get(category) ?? []);
}

function inBox({ latitude, longitude }: Point, [west, south, east, north]: Box): boolean {
  const between = west <= east
    ? longitude >= west && longitude <= east
    : longitude >= west || longitude <= east;
  return between && latitude >= south && latitude <= north;
}

/** From `west,south,east,north`. */
export function readBox(text: string): Box | undefined {
  const parts = text.split(",").map((part) => part.trim() === "" ? NaN : Number(part));
  const [west = NaN, south = NaN, east = NaN, north = NaN] = parts;
  const onEarth = Math.abs(west) <= 180 && Math.abs(east) <= 180 && south >= -90 && north <= 90;
  return parts.length === 4 && onEarth && south <= north ? [west, south, east, north] : undefined;
}
