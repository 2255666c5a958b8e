import { distanceMetres, type Point } from "../../../mod/core/geo.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
const METRES_PER_DEGREE = distanceMetres({ latitude: 0, longitude: 0 }, { latitude: 1, longitude: 0 });

/** The point `metres` away along a great circle that starts at this compass heading. */
export function stepFrom(from: Point, heading: number, metres: number): Point {
  const arc = metres / METRES_PER_DEGREE;
  const sine = sin(from.latitude) * cos(arc) + cos(from.latitude) * sin(arc) * cos(heading);
  const east = Math.atan2(sin(heading) * sin(arc) * cos(from.latitude), cos(arc) - sin(from.latitude) * sine);
  return {
    latitude: rounded(Math.asin(Math.max(Math.min(sine, 1), -1)) / RADIANS_PER_DEGREE),
    longitude: rounded((from.longitude + east / RADIANS_PER_DEGREE + 540) % 360 - 180),
  };
}

/** Degrees clockwise from north. */
export function headingTo(from: Point, to: Point): number {
  const across = to.longitude - from.longitude;
  const north = cos(from.latitude) * sin(to.latitude) - sin(from.latitude) * cos(to.latitude) * cos(across);
  return (Math.atan2(sin(across) * cos(to.latitude), north) / RADIANS_PER_DEGREE + 360) % 360;
}

function sin(degrees: number): number {
  return Math.sin(degrees * RADIANS_PER_DEGREE);
}

function cos(degrees: number): number {
  return Math.cos(degrees * RADIANS_PER_DEGREE);
}

/** Telegram sends six decimals. */
function rounded(degrees: number): number {
  return Number(degrees.toFixed(6));
}
