import type { TypedDecimal } from "../../core/decimal.ts";
import { fold } from "../../core/text.ts";
import type { Direction } from "./alerts.ts";

const DIRECTIONS: [Direction, RegExp][] = [
  [
    "above",
    /\b(above|over|up to|(por )?encima( de)?|sobre|mas de|sube a)\b|(?<![-=])>=?(?=\D{0,4}\d)(?! ?[a-z]{3})|≥/,
  ],
  ["below", /\b(below|under|down to|(por )?debajo( de)?|bajo|menos de|baja a)\b|<=?|≤/],
];

/** Takes "above" or "below" out of a text, and leaves what `readQuery` reads. */
export function splitDirection(typed: string): { direction?: Direction; rest: string } {
  const text = fold(typed).replace(/\b(at|when|cuando)\b|@/g, " ");
  const [direction, pattern = ""] = DIRECTIONS.find(([, words]) => words.test(text)) ?? [];
  return { direction, rest: text.replace(pattern, " ") };
}

/** Of two readings of a level, such as `3,250`, the one nearer today's rate comes first. */
export function likelierLevel({ value, otherwise }: TypedDecimal, rate: string): TypedDecimal {
  const swap = otherwise !== undefined && timesApart(otherwise, rate) < timesApart(value, rate);
  return swap ? { value: otherwise, otherwise: value } : { value, otherwise };
}

/** 1 for equal numbers, 2 if one is double the other. */
export function timesApart(a: string, b: string): number {
  return Math.max(Number(a) / Number(b), Number(b) / Number(a));
}
