import { distanceMetres, type Point } from "../../core/geo.ts";
import { fold } from "../../core/text.ts";

/** Malaysia's clocks show the same time. */
export const BORDER_ZONE = "Asia/Singapore";

export const CROSSINGS = ["woodlands", "tuas"] as const;
export type Crossing = typeof CROSSINGS[number];

/** The feed has no names, so they are kept here, each crossing's in order from the bridge inland. */
export const CAMERAS = [
  { id: "2701", crossing: "woodlands", latitude: 1.447023728, longitude: 103.7716543 },
  { id: "2702", crossing: "woodlands", latitude: 1.445554109, longitude: 103.7683397 },
  { id: "2704", crossing: "woodlands", latitude: 1.429588536, longitude: 103.769311 },
  { id: "4703", crossing: "tuas", latitude: 1.348697862, longitude: 103.6350413 },
  { id: "4713", crossing: "tuas", latitude: 1.347645829, longitude: 103.6366955 },
  { id: "4712", crossing: "tuas", latitude: 1.341244001, longitude: 103.6439134 },
] as const;
export type Camera = typeof CAMERAS[number];
export type CameraId = Camera["id"];

const NAMES: Record<Crossing, RegExp> = {
  woodlands: /\b(?:woodlands?|causeway|(?:1st|first) ?link|bsi)\b/g,
  tuas: /\b(?:tuas|(?:2nd|second) ?link|linkedua|ksab)\b/g,
};

/** The crossings that a text names, and what is left of it, folded. */
export function readCrossings(typed: string): { crossings: Crossing[]; rest: string } {
  let rest = fold(typed).replace(/\b(both|ambos)\b/, CROSSINGS.join(" "));
  const crossings = CROSSINGS.filter((crossing) => rest !== (rest = rest.replace(NAMES[crossing], " ")));
  return {
    crossings,
    rest: rest.replace(/\b(checkpoints?|please|and|y)\b|["'!?&+]/g, " ").replace(/^[\s,.]+|[\s,.]+$/g, ""),
  };
}

/** Every camera with its distance, the nearest first. */
export function byDistance(point: Point): { camera: Camera; metres: number }[] {
  return CAMERAS.map((camera) => ({ camera, metres: distanceMetres(point, camera) }))
    .sort((a, b) => a.metres - b.metres);
}
