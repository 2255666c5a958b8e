import { DECIMAL_MARKS, type Language } from "./wording.ts";

/** A place on Earth in WGS 84 degrees. */
export interface Point {
  latitude: number;
  longitude: number;
}

const EARTH_RADIUS_METRES = 6_371_008.8;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** True when both numbers are there and within ±90 and ±180. Other fields may be present. */
export function isPoint(value: unknown): value is Point {
  if (typeof value !== "object" || value === null) return false;
  const { latitude, longitude } = value as Record<string, unknown>;
  return typeof latitude === "number" && Math.abs(latitude) <= 90 &&
    typeof longitude === "number" && Math.abs(longitude) <= 180;
}

/** Great-circle distance. It treats the Earth as a sphere, which is off by 0.6% at most. */
export function distanceMetres(from: Point, to: Point): number {
  const haversine = (degrees: number): number => Math.sin(degrees * RADIANS_PER_DEGREE / 2) ** 2;
  const narrowing = Math.cos(from.latitude * RADIANS_PER_DEGREE) * Math.cos(to.latitude * RADIANS_PER_DEGREE);
  const arc = haversine(to.latitude - from.latitude) + narrowing * haversine(to.longitude - from.longitude);
  // Rounding can push opposite points just past 1.
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(arc, 1)));
}

/** `40 m`, `1.2 km`, `15 km`: no more exact than a phone's position. */
export function formatDistance(metres: number, language: Language): string {
  if (metres < 995) return `${Math.round(metres / 10) * 10 || Math.round(metres)} m`;
  const kilometres = String(Number((metres / 1000).toFixed(metres < 10_000 ? 1 : 0)));
  return `${kilometres.replace(".", DECIMAL_MARKS[language])} km`;
}

/** `48.13743, 11.57549`: to about a metre, and ready to paste into a map. */
export function formatPoint({ latitude, longitude }: Point): string {
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}
