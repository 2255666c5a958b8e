import { fold } from "../../core/text.ts";
import { parseTimeOfDay } from "../../core/time.ts";
import type { TimeOfDay } from "../../core/zones.ts";

export const EVERY_DAY = [1, 2, 3, 4, 5, 6, 7];

const DAY_NAMES = [
  ["mondays", "lunes"],
  ["tuesdays", "martes"],
  ["wednesdays", "miercoles"],
  ["thursdays", "jueves"],
  ["fridays", "viernes"],
  ["saturdays", "sabados"],
  ["sundays", "domingos"],
];
const SPANS: [RegExp, string][] = [
  [/\b(every ?day|daily|todos los dias|cada dia|(a )?diario)\b/g, "mon-sun"],
  [/\b(week ?days?|work(ing)? ?days?|entre semana|(dias )?laborables)\b/g, "mon-fri"],
  [/\b(week ?ends?|fin(es)? de semana|findes?)\b/g, "sat-sun"],
];
const TIME = /\b\d{1,2}(?: ?[:.,h]? ?\d\d)?(?: ?(?:[ap]\.? ?m\b\.?|h(?:rs?)?\b))?(?![\d:])/;
const FILLER = /\b(a las?|at|on|every|from|and|y|el|los|cada|de|sgt)\b/g;

/** From `mon-fri`, `weekends`, `Mon, Wed and Fri` or `de lunes a viernes`. Monday is 1. */
export function parseWeekdays(typed: string): number[] | undefined {
  const text = SPANS.reduce((rest, [phrase, span]) => rest.replace(phrase, span), fold(typed))
    .replace(FILLER, " ").replace(/\s*(?:[-–—]|\b(?:to|through|a)\b)\s*/g, "-");
  const days = new Set<number>();
  for (const part of text.split(/[\s,;.&+/]+/).filter(Boolean)) {
    const [first, last = first, ...extra] = part.split("-").map(dayNumber);
    if (!first || !last || extra.length > 0) return undefined;
    for (let ahead = 0; ahead <= (last - first + 7) % 7; ahead++) days.add((first - 1 + ahead) % 7 + 1);
  }
  return days.size > 0 ? [...days].sort() : undefined;
}

/** A time and weekdays in either order. One may be left out; undefined if anything is not understood. */
export function parseTimeAndDays(typed: string): { time?: TimeOfDay; weekdays?: number[] } | undefined {
  const text = fold(typed);
  const [clock = ""] = text.match(TIME) ?? [];
  const rest = text.replace(clock, " ");
  const [time, weekdays] = [parseTimeOfDay(clock), parseWeekdays(rest)];
  const understood = (time || clock === "") && (weekdays || /^[\s,.]*$/.test(rest.replace(FILLER, "")));
  return understood ? { time, weekdays } : undefined;
}

/** 0 unless the word begins the name of exactly one day. */
function dayNumber(word: string): number {
  const start = word === "weds" ? "wed" : word;
  const fitting = EVERY_DAY.filter((day) => DAY_NAMES[day - 1]?.some((name) => name.startsWith(start)));
  return word.length >= 2 && fitting.length === 1 ? fitting[0] ?? 0 : 0;
}
