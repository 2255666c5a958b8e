import { DAY, HOUR, MINUTE, SECOND } from "./clock.ts";
import { fold } from "./text.ts";
import type { Locale, Translated } from "./wording.ts";
import { type TimeOfDay, wallTime } from "./zones.ts";

/** Monday first. */
export const WEEKDAY_NAMES: Translated<readonly string[]> = {
  en: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
  es: ["lun", "mar", "mié", "jue", "vie", "sáb", "dom"],
};
const MONTH_NAMES: Translated<readonly string[]> = {
  en: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
  es: ["ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic"],
};

/** `09:05` */
export function formatTimeOfDay({ hour, minute }: TimeOfDay): string {
  return `${String(hour).padStart(2, "0")}:${String(minute).padStart(2, "0")}`;
}

/** `09:05` */
export function formatTime(at: number, zone: string): string {
  return formatTimeOfDay(wallTime(at, zone));
}

/** `Mon 11 Jan`, with the year unless it is that of `now`. */
export function formatDate(at: number, { language, zone }: Locale, now: number): string {
  const { weekday, day, month, year } = wallTime(at, zone);
  const date = `${WEEKDAY_NAMES[language][weekday - 1]} ${day} ${MONTH_NAMES[language][month - 1]}`;
  return year === wallTime(now, zone).year ? date : `${date} ${year}`;
}

/** `09:05` today, else `Mon 11 Jan 09:05`. UTC is named, since it is what a chat has until it picks a zone. */
export function formatMoment(at: number, locale: Locale, now: number): string {
  const date = formatDate(at, locale, now);
  const time = formatTime(at, locale.zone) + (locale.zone === "UTC" ? " UTC" : "");
  return date === formatDate(now, locale, now) ? time : `${date} ${time}`;
}

const UNITS = [
  { ms: DAY, symbol: "d", typed: /^(d|days?|dias?)$/ },
  { ms: HOUR, symbol: "h", typed: /^(h|hrs?|hours?|horas?)$/ },
  { ms: MINUTE, symbol: "min", typed: /^(m|mins?|minutes?|minutos?)$/ },
  { ms: SECOND, symbol: "s", typed: /^(s|secs?|seconds?|segs?|segundos?)$/ },
  { ms: 1, symbol: "ms", typed: /^ms$/ },
  { ms: 7 * DAY, symbol: "w", typed: /^(w|weeks?|semanas?)$/ },
];

/** The two largest units, such as `2 h 5 min`. The symbols read the same in every language we have. */
export function formatDuration(ms: number): string {
  const rounded = Math.round(Math.max(ms, 0) / SECOND) * SECOND;
  const index = UNITS.findIndex((unit) => rounded >= unit.ms);
  const [large, small] = [UNITS[index], UNITS[index + 1]];
  if (!large || !small) return "0 s";
  const rest = Math.floor(rounded % large.ms / small.ms);
  return `${Math.floor(rounded / large.ms)} ${large.symbol}` + (rest > 0 ? ` ${rest} ${small.symbol}` : "");
}

/** Milliseconds from `90s`, `1h30`, `1,5 horas` or `2 days`. A bare number counts in `bareUnitMs`, if given. */
export function parseDuration(typed: string, bareUnitMs?: number): number | undefined {
  const text = fold(typed).replace(/ (and|y) /g, " ");
  const term = /(\d{1,9}(?:[.,]\d{1,2})?)(?![\d.,]) ?([a-z]*) ?/g;
  if (text === "" || text.length > 60 || text.replace(term, "") !== "") return undefined;
  let total = 0;
  let bare = bareUnitMs;
  for (const [, amount = "", name = ""] of text.matchAll(term)) {
    const unitMs = name === "" ? bare : UNITS.find((unit) => unit.typed.test(name))?.ms;
    if (unitMs === undefined) return undefined;
    total += Number(amount.replace(",", ".")) * unitMs;
    bare = name === "" ? undefined : unitMs === HOUR ? MINUTE : unitMs === MINUTE ? SECOND : undefined;
  }
  return Math.round(total);
}

/** From `18:30`, `18.30`, `18h30`, `1830`, `6:30 pm` or `7`. */
export function parseTimeOfDay(typed: string): TimeOfDay | undefined {
  const match = fold(typed).match(/^(\d{1,2})(?: ?[:.,h]? ?(\d\d))? ?(?:([ap])\.? ?m\.?|h|hrs?|uhr)?$/);
  if (!match) return undefined;
  const [hour, minute, half] = [Number(match[1]), Number(match[2] ?? 0), match[3]];
  if (minute > 59 || (half ? hour < 1 || hour > 12 : hour * 60 + minute > 24 * 60)) return undefined;
  return { hour: half ? hour % 12 + (half === "p" ? 12 : 0) : hour % 24, minute };
}
