import { DAY, HOUR, MINUTE } from "../core/clock.ts";
import { readCoordinates } from "../core/coordinates.ts";
import type { Point } from "../core/geo.ts";
import { fold, tidy } from "../core/text.ts";
import { parseDuration, parseTimeOfDay } from "../core/time.ts";
import { nextTimeOfDay } from "../core/zones.ts";

/** Up to here `2h30` is how long it takes. Beyond, `18h30` is the time on the clock. */
const LONGEST_BARE_DURATION_MS = 6 * HOUR;
/** A clock time further ahead than this was meant for today. */
const FURTHEST_CLOCK_TIME_MS = 18 * HOUR;
const MAX_TIME_WORDS = 7;

type PlanProblem = "unreadable" | "ambiguous" | "passed" | "too_far" | "place";

export interface TypedPlan {
  arriveBy?: number;
  place?: Point | "home";
}

/** A time, a place or both: `20 min`, `by 18:30`, `a las 9 casa`, `home in 1h`, `45m 52.52, 13.40`. */
export function readPlan(typed: string, now: number, zone: string): TypedPlan | PlanProblem {
  const words = tidy(typed).split(" ");
  const readings: [time: string[], place: string[]][] = [[words, []]];
  for (let length = Math.min(words.length - 1, MAX_TIME_WORDS); length >= 0; length--) {
    readings.push([words.slice(0, length), words.slice(length)]);
  }
  for (const length of [1, 2]) readings.push([words.slice(length), words.slice(0, length)]);
  // Bare coordinates begin with a number that could pass for a time.
  if (/^[-+\d.,; ]+$/.test(words.join(" ")) && words.length === 2) readings.unshift([[], words]);

  let problem: PlanProblem = "unreadable";
  for (const [timeWords, placeWords] of readings) {
    const arriveBy = timeWords.length > 0 ? readTime(timeWords.join(" "), now, zone) : undefined;
    if (arriveBy === "unreadable") continue;
    const place = placeWords.length > 0 ? readPlace(placeWords.join(" ")) : undefined;
    if (place !== null) return typeof arriveBy === "string" ? arriveBy : { arriveBy, place };
    if (arriveBy !== undefined || /https?:|\d[.,]\d+[, ]+-?\d/.test(typed)) problem = "place";
  }
  return problem;
}

function readPlace(typed: string): Point | "home" | null {
  if (/^((at|to|a|en) )?(home|casa)[.,!]?$/.test(fold(typed))) return "home";
  const reading = readCoordinates(typed);
  // Coordinates are also found amid words, which here could be a time that was not understood.
  const alone = !/^(?!lat)\S*[a-z:]\S* .*(http|\d[.,]\d)/i.test(typed) || /^\S*(°|\d ?[ns]\b)/i.test(typed);
  return reading.kind === "point" && alone ? reading.point : null;
}

function readTime(typed: string, now: number, zone: string): number | PlanProblem {
  const [, within, by, text = ""] = fold(typed).replace(/[,.!]$/, "").match(
    /^(?:(in |en |dentro de |\+)|(by |at |before |(?:a|para|antes de) las? ))?(.*)$/,
  ) ?? [];
  if (!within && !by && /^\d{3}$/.test(text)) return "ambiguous";
  const span = by ? undefined : parseDuration(text, MINUTE);
  const time = within ? undefined : parseTimeOfDay(text);
  const looksLikeClock = /^(\d{4}|\d\d?[.,]\d\d)$/.test(text);
  if (span !== undefined && (!time || (span <= LONGEST_BARE_DURATION_MS && !looksLikeClock))) {
    return span > DAY ? "too_far" : span <= 0 ? "passed" : now + span;
  }
  if (!time) return "unreadable";
  // "6:30" without am or pm is whichever comes first.
  const hours = time.hour <= 12 && !/^0|[ap]/.test(text) ? [time.hour, (time.hour + 12) % 24] : [time.hour];
  const at = Math.min(...hours.map((hour) => nextTimeOfDay(now, { ...time, hour }, zone)));
  return at - now > FURTHEST_CLOCK_TIME_MS ? "passed" : at;
}
