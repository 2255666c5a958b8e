import { fold, tidy } from "../../mod/core/text.ts";
import {
  CATEGORIES,
  type Category,
  fits,
  MAX_TEXT,
  type Note,
  type Place,
  type Room,
} from "../../mod/reports/ticket.ts";
import { CATEGORY_WORDS, firstWord, named, readPosition } from "../../mod/reports/typed.ts";
import { type Answer, type Pin, Refusal, type Turn } from "../telegram/mod.ts";
import { NAMES } from "./wording/names.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";

const DRAFT_ROOM: Room = { notes: 20, photos: 10, characters: 3000 };
const MIN_ADDRESS = 3;

/** A report that lacks its category or its place. They may come in any order. */
export interface Draft {
  category?: Category;
  place?: Place;
  notes: Note[];
  /** An active ticket of theirs, which all this may have been meant for. */
  recent?: number;
}

export function placeOf({ point, accuracy, venue }: Pin): Place {
  return { point, accuracy, address: venue };
}

/** One line within the limit, or undefined if it says nothing. */
export function readText(turn: Turn, typed: string | undefined): string | undefined {
  const text = tidy(typed ?? "").toWellFormed();
  if (text.length > MAX_TEXT) throw new Refusal(turn.words(REPORTER_WORDS).tooLong(MAX_TEXT));
  return text || undefined;
}

/** Takes in whatever was sent. Words are the address when the place was asked for, and otherwise a note. */
export function withAnswer(turn: Turn, draft: Draft, answer: Answer, askedForPlace: boolean): Draft {
  const words = turn.words(REPORTER_WORDS);
  const noting = (note: Note): Draft => {
    const notes = [...draft.notes, note];
    if (!fits(notes, DRAFT_ROOM)) throw new Refusal(words.draftFull);
    return { ...draft, notes };
  };
  if (answer.pin) return { ...draft, place: placeOf(answer.pin) };
  if (answer.photo) return noting({ photo: answer.photo.fileId, text: readText(turn, answer.photo.caption) });
  const text = readText(turn, answer.text);
  if (text === undefined) throw new Refusal(words.empty);
  const reading = readPosition(text);
  if (reading.kind === "point") {
    const place = { point: reading.point };
    if (!reading.saysMore) return { ...draft, place };
    // The first position is never refused for the sake of the words beside it.
    return { ...draft.place ? noting({ text }) : { ...draft, notes: [...draft.notes, { text }] }, place };
  }
  if (!askedForPlace) return noting({ text });
  const unreadable = reading.kind === "ambiguous" || reading.kind === "out_of_range";
  if (unreadable && !reading.saysMore) throw new Refusal(words.places[reading.kind]);
  if (text.replace(/[^\p{L}\p{N}]/gu, "").length < MIN_ADDRESS) throw new Refusal(words.tooShort);
  // A short link is kept like an address: a responder can open it.
  return { ...draft, place: { address: text } };
}

/** The category that a line starts with, by its button's label or by one word, and the rest. */
function splitCategory(line: string): [Category | undefined, rest: string] {
  for (const { categories } of Object.values(NAMES)) {
    for (const category of CATEGORIES) {
      const label = fold(categories[category]);
      const [start = ""] = line.match(new RegExp(`^(\\S+\\s*){1,${label.split(" ").length}}`)) ?? [];
      if (fold(start).replace(/[.,:;!]+$/, "") === label) return [category, line.slice(start.length)];
    }
  }
  const [word, rest] = firstWord(line);
  const category = named(CATEGORY_WORDS, word);
  return [category, category ? rest : line];
}

/** `[category] [place; description]`. A part that is refused is named, and the others are kept. */
export function readLine(turn: Turn, args: string): Draft {
  const withPart = (draft: Draft, text: string, isPlace: boolean): Draft => {
    try {
      return tidy(text) ? withAnswer(turn, draft, { text }, isPlace) : draft;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      turn.reply(error.text);
      return draft;
    }
  };
  const [category, rest] = splitCategory(args);
  // A semicolon before a number may stand between two coordinates.
  const [, place = rest, description = ""] =
    rest.match(/^([^]*?)(?:;(?!\s*[-+−]?\d+[.,°]\d|\w+=)|\n)([^]*)$/) ??
      [];
  const placed = withPart({ category, notes: [] }, place, category !== undefined);
  const whole = withPart(placed, description, false);
  // The position may have come second.
  return { ...whole, place: whole.place && { ...placed.place, ...whole.place } };
}
