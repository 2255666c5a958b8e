import { distanceMetres, type Point } from "../core/geo.ts";
import { fold } from "../core/text.ts";

/** The feeds put one station's entrances and platforms this far apart. */
const SAME_PLACE_METRES = 500;
const SAME_POINT_METRES = 20;

export interface Place {
  /** `spot` is anything else: an address, a sight, a pin. */
  kind: "stop" | "spot";
  /** Empty for a bare pin. */
  name: string;
  town?: string;
  point: Point;
  /** Only a hint: ids change with the feeds, and the point stands in when this one is gone. */
  stopId?: string;
  zone?: string;
}

/** One end of a trip. Home is named, never copied, so it is stored in one row only. */
export type End = Place | "home";

export function samePlace(a: Place, b: Place): boolean {
  const reach = a.name === "" ? SAME_POINT_METRES : SAME_PLACE_METRES;
  return a.kind === b.kind && spelling(a.name) === spelling(b.name) &&
    distanceMetres(a.point, b.point) < reach;
}

/** Whatever the two are called. */
export function samePoint(a: Place, b: Place): boolean {
  return distanceMetres(a.point, b.point) < SAME_POINT_METRES;
}

/** Keeps the first of each place, in order. */
export function distinct<P extends Place>(places: readonly P[]): P[] {
  return places.filter((place, index) => places.findIndex((other) => samePlace(place, other)) === index);
}

/** With the town, unless the name already tells it. */
export function fullName({ name, town }: Place): string {
  const [firstWord] = wordsOf(town ?? "");
  return !firstWord || wordsOf(name).includes(firstWord) ? name : `${name}, ${town}`;
}

/** The places that are called just that. */
export function named<P extends Place>(typed: string, places: readonly P[]): P[] {
  const wanted = spelling(typed);
  return places.filter((place) => wanted && [place.name, fullName(place)].map(spelling).includes(wanted));
}

/**
 * The match that was plainly meant, if any. The search is fuzzy and finds something for nearly any text, so
 * its best match counts only if it has every word typed and no namesake elsewhere does too.
 */
export function plainlyMeant(
  typed: string,
  matches: readonly Place[],
  trustOrder: boolean,
): Place | undefined {
  const exact = named(typed, matches);
  const fitting = exact.length > 0 ? exact : matches.filter((place) => hasWords(place, typed));
  const [best, ...others] = fitting;
  if (!best || (exact.length === 0 && (best !== matches[0] || (!trustOrder && others.length > 0)))) return;
  const elsewhere = (other: Place): boolean => distanceMetres(best.point, other.point) >= SAME_PLACE_METRES;
  return named(best.name, others).some(elsewhere) ? undefined : best;
}

function hasWords(place: Place, typed: string): boolean {
  const words = wordsOf(`${place.name} ${place.town ?? ""}`);
  // House 1 is not house 12.
  return wordsOf(typed).every((part) =>
    words.some((word) => /\d/.test(part) ? word === part : word.startsWith(part))
  );
}

function spelling(name: string): string {
  return wordsOf(name).join(" ");
}

/** Evens out how German names are typed: Saarbruecken Hbf is Saarbrücken Hauptbahnhof. */
function wordsOf(name: string): string[] {
  return fold(name).replace(/\bhbf\b/g, "hauptbahnhof").replace(/str\b/g, "strasse").replace(
    /([aou])e/g,
    "$1",
  )
    .match(/[\p{L}\p{N}]+/gu) ?? [];
}
