import { DAY, MINUTE } from "../core/clock.ts";
import { fold, tidy } from "../core/text.ts";
import { parseDuration, parseTimeOfDay } from "../core/time.ts";
import type { Language } from "../core/wording.ts";
import { momentOf, nextTimeOfDay, type TimeOfDay, wallTime } from "../core/zones.ts";

/** "18:30" typed at 18:33 means now, not tomorrow. */
const JUST_PAST_MS = 10 * MINUTE;

export type When = { time: TimeOfDay; tomorrow: boolean; arriveBy: boolean } | { inMs: number };

const TOMORROW = "tomorrow|ma[ñn]ana|morgen";
const ARRIVE = "(?:arrive|arriving) (?:by|at)|by|(?:llegar a|para|antes de) las?|bis";
const LEAVE = "(?:leave |leaving )?at|a las?|um|ab|@";
const CLOCK = String.raw`\d[\d:.,h ]*(?:[ap]\.? ?m\.?|hrs?|uhr)?`;
const BARE_CLOCK = String.raw`\d\d?:\d\d(?: ?[ap]m)?|\d\d? ?[ap]m`;
const TIME_AT_END = new RegExp(
  `(?:^|,? )(?:(${TOMORROW}) |(?:today|hoy|heute) )?(?:(?:(${ARRIVE})|${LEAVE}) ?(${CLOCK})|(${BARE_CLOCK}))` +
    `(?: (${TOMORROW})| today| hoy| heute)?$`,
  "i",
);

/** Takes a time off the end: "at 18:30", "tomorrow by 9", "in 20 min". Undefined if it is no valid time. */
export function splitWhen(typed: string): { rest: string; when?: When } | undefined {
  const text = tidy(typed).replace(/(?<=\d)[.?!]$/, "").replace(/(?:^| )(now|ahora|jetzt)$/i, "");
  const before = (match: RegExpMatchArray): string => text.slice(0, match.index).trim();
  const relative = text.match(/(?:^|,? )(?:in|en|dentro de) (\d[\w., ]*)$/i);
  const inMs = parseDuration(relative?.[1] ?? "");
  if (relative && inMs !== undefined) {
    return inMs <= 7 * DAY ? { rest: before(relative), when: { inMs } } : undefined;
  }
  const match = text.match(TIME_AT_END);
  if (!match) return new RegExp(`(^| )(${TOMORROW})$`, "i").test(text) ? undefined : { rest: text };
  const time = parseTimeOfDay(match[3] ?? match[4] ?? "");
  const tomorrow = Boolean(match[1] ?? match[5]);
  return time && { rest: before(match), when: { time, tomorrow, arriveBy: Boolean(match[2]) } };
}

export function momentMeant(when: When, now: number, zone: string): number {
  if ("inMs" in when) return now + when.inMs;
  if (!when.tomorrow) return nextTimeOfDay(now - JUST_PAST_MS, when.time, zone);
  const today = wallTime(now, zone);
  return momentOf({ ...today, ...when.time, day: today.day + 1 }, zone);
}

/** The surest first. A Spanish "a" is tried only if nothing else parts the text. */
const SEPARATORS = [/ ?(?:-+>|=>|→|➡\ufe0f?|—>) ?/, /(?:^| )to(?: |$)/i, /(?:^| )(?:hasta|hacia|nach) /i];
const SPANISH_TO = { en: [/ al? /], es: [/ al? /, / al? /i, /^al? /] };
const QUOTED = /["“„«][^"“”„«»]*["“”»]/g;
/** With a capital, "De" and "Von" more often begin a name. */
const FROM = /^(?:[Ff]rom|FROM|[Dd]esde|DESDE|de|von) /;

/** "A to B", "from A", "to B", "to B from A", or just "B". Undefined if it can be parted in several ways. */
export function splitEnds(typed: string, language: Language): { from?: string; to?: string } | undefined {
  const text = tidy(typed);
  const masked = text.replace(QUOTED, (quoted) => "_".repeat(quoted.length));
  const cuts = (separator: RegExp): RegExpExecArray[] => [
    ...masked.matchAll(new RegExp(separator, separator.flags + "g")),
  ];
  const ends = (from: string, to: string): { from?: string; to?: string } => ({
    from: unquoted(from),
    to: unquoted(to),
  });
  const [back] = cuts(/ (?:from|desde) /i);
  if (back) {
    return ends(
      text.slice(back.index + back[0].length),
      text.slice(0, back.index).replace(/^(to|al?) /i, ""),
    );
  }
  const [cut, another] =
    [...SEPARATORS, ...SPANISH_TO[language], / [-–—] /].map(cuts).find((all) => all.length > 0) ?? [];
  if (another) return undefined;
  if (!cut) return /^(from|desde) /i.test(text) ? ends(withoutFrom(text), "") : ends("", text);
  return ends(withoutFrom(text.slice(0, cut.index)), text.slice(cut.index + cut[0].length));
}

export function withoutFrom(text: string): string {
  return text.replace(FROM, "");
}

export function unquoted(text: string): string | undefined {
  return text.trim().replace(/^["“„«'‘](.*)["“”»'’]$/, "$1").trim() || undefined;
}

export function meansHome(typed: string): boolean {
  return /^(🏠 ?)?((my )?home|(mi )?casa|(zu ?)?hause)$/u.test(fold(typed));
}

export function meansHere(typed: string): boolean {
  return /^(here|my location|aqui|aca|mi ubicacion|hier)$/.test(fold(typed));
}
