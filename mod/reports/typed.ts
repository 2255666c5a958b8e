import { readCoordinates, type Reading } from "../core/coordinates.ts";
import { fold } from "../core/text.ts";
import { type Action, CATEGORIES, type Category, type State } from "./ticket.ts";

/** Words that name a thing, in either language, as `fold` leaves them. */
type Vocabulary<T extends string> = Record<T, RegExp>;

export const CATEGORY_WORDS: Vocabulary<Category> = {
  trapped: /^(trapped|atrapad[oa]s?)$/,
  injured: /^(injured|injury|injuries|hurt|wounded|herid[oa]s?|lesionad[oa]s?)$/,
  fire: /^(fires?|gas|incendios?|fuego)$/,
  flood: /^(flood(s|ed|ing)?|inundacion(es)?|inundad[oa]s?)$/,
  damage: /^(damaged?|collapsed?|danos?|danad[oa]s?|derrumbes?)$/,
  road: /^(roads?|vias?|carreteras?)$/,
  needs: /^(needs?|water|food|shelter|necesidad(es)?|agua|comida|refugio)$/,
  other: /^(other|otr[oa]s?)$/,
};

export const STATE_WORDS: Vocabulary<State | "active" | "all"> = {
  active: /^(active|activos?)$/,
  all: /^(all|tod[oa]s)$/,
  open: /^(open|abiertos?)$/,
  verified: /^(verified|verificados?)$/,
  assigned: /^(assigned|asignados?)$/,
  closed: /^(closed|cerrados?)$/,
  rejected: /^(rejected|rechazados?)$/,
  duplicate: /^(duplicates?|duplicados?)$/,
};

export const ACTION_WORDS: Vocabulary<Action | "place" | "block" | "unblock"> = {
  verify: /^(verify|verified|verificar|verificado)$/,
  claim: /^(claim|take|assign|tomar|asignar)$/,
  release: /^(release|liberar)$/,
  close: /^(close|closed|cerrar|cerrado)$/,
  reject: /^(reject|rejected|rechazar|rechazado)$/,
  duplicate: /^(duplicate|duplicado)$/,
  reopen: /^(reopen|reabrir)$/,
  place: /^(place|ubicar)$/,
  block: /^(block|bloquear)$/,
  unblock: /^(unblock|desbloquear)$/,
};

export function named<T extends string>(vocabulary: Vocabulary<T>, typed: string): T | undefined {
  const word = fold(typed).replace(/^[^\p{L}]+|[.,:;!]+$/gu, "");
  return (Object.keys(vocabulary) as T[]).find((name) => vocabulary[name].test(word));
}

/** The first word, and the rest with its line breaks. */
export function firstWord(text: string): [word: string, rest: string] {
  const [, word = "", rest = ""] = text.trim().match(/^(\S*)\s*([^]*)$/) ?? [];
  return [word, rest];
}

/** From `12` or `#12`. */
export function readNumber(typed: string): number | undefined {
  const digits = typed.match(/^#?(\d{1,9})[.,:;]?$/)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Whether words sent out of the blue sound like the start of a report. */
export function soundsLikeReport(text: string): boolean {
  const words = fold(text).split(/[^\p{L}]+/u);
  const alarming = CATEGORIES.filter((category) => category !== "other").map((one) => CATEGORY_WORDS[one]);
  const plea = /^(help|sos|emergency|report|ayuda|auxilio|socorro|emergencia|reportar|reporte)$/;
  return words.some((word) => [plea, ...alarming].some((pattern) => pattern.test(word)));
}

const NOTATION = /\S+:\/\/\S+|geo:\S+|\b(lat\w*|lon\w*|lng|north|south|east|west|norte|sur|este|oeste)\b/gi;
const LEADING_PAIR =
  /^([+-]?\d{1,3}[.,]\d+[ ,;]+[+-]?\d{1,3}[.,]\d+)[\s,;.]+(?![nsewo](?!\p{L}))(\p{L}[^]*)$/iu;

/** Reads a position, and says whether the text tells more than that, which is then worth keeping. */
export function readPosition(typed: string): Reading & { saysMore: boolean } {
  const text = typed.replace(/^(at|en) /i, "");
  const saysMore = /\p{L}{3}/u.test(text.replace(NOTATION, ""));
  const whole = readCoordinates(text);
  const [, pair, rest = ""] = text.match(LEADING_PAIR) ?? [];
  // "19.43, 99.13 oeste, casa azul": the word belongs to the number.
  const usable = whole.kind === "words" && pair && rest.search(NOTATION) !== 0;
  return { ...usable ? readCoordinates(pair) : whole, saysMore };
}
