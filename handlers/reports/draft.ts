import { tidy } from "../../mod/core/text.ts";
import { type Category, MAX_TEXT, type Note, type Place } from "../../mod/reports/ticket.ts";
import { CATEGORY_WORDS, firstWord, named, readPosition } from "../../mod/reports/typed.ts";
import { type Answer, type Pin, Refusal, type Turn } from "../telegram/mod.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";

const MAX_DRAFT_NOTES = 3;
const MIN_ADDRESS = 3;

/** A report that lacks its category or its place. They may come in any order. */
export interface Draft {
  category?: Category;
  place?: Place;
  notes: Note[];
  /** An active ticket of theirs, which the notes may have been meant for. */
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
    if (draft.notes.length >= MAX_DRAFT_NOTES) throw new Refusal(words.draftFull);
    return { ...draft, notes: [...draft.notes, note] };
  };
  if (answer.pin) return { ...draft, place: placeOf(answer.pin) };
  if (answer.photo) return noting({ photo: answer.photo.fileId, text: readText(turn, answer.photo.caption) });
  const text = readText(turn, answer.text);
  if (text === undefined) throw new Refusal(words.empty);
  const reading = readPosition(text);
  if (reading.kind === "point") {
    // The position is never refused for the sake of the words beside it.
    const notes = reading.saysMore ? [...draft.notes, { text }] : draft.notes;
    return { ...draft, notes, place: { point: reading.point } };
  }
  if (!askedForPlace) return noting({ text });
  const unreadable = reading.kind === "ambiguous" || reading.kind === "out_of_range";
  if (unreadable && !reading.saysMore) throw new Refusal(words.places[reading.kind]);
  if (text.replace(/[^\p{L}\p{N}]/gu, "").length < MIN_ADDRESS) throw new Refusal(words.tooShort);
  // A short link is kept like an address: a responder can open it.
  return { ...draft, place: { address: text } };
}

/** `[category] [place; description]` */
export function readLine(turn: Turn, args: string): Draft {
  const [word, afterWord] = firstWord(args);
  const category = named(CATEGORY_WORDS, word);
  const rest = category ? afterWord : args;
  // A semicolon before a number may stand between two coordinates.
  const [, place = rest, description] = rest.match(/^([^]*?)(?:;(?!\s*[-+−]?\d+[.,°]\d|\w+=)|\n)([^]*)$/) ??
    [];
  const draft: Draft = { category, notes: [] };
  const placed = tidy(place) ? withAnswer(turn, draft, { text: place }, category !== undefined) : draft;
  if (!tidy(description ?? "")) return placed;
  const whole = withAnswer(turn, placed, { text: description }, false);
  // The position may have come second.
  return { ...whole, place: whole.place && { ...placed.place, ...whole.place } };
}
