import { shorten, tidy } from "../../mod/core/text.ts";
import type { Choices } from "../../mod/football/choices.ts";
import { type League, LEAGUES, named, namesOfLeague } from "../../mod/football/leagues.ts";
import type { Results } from "../../mod/football/results.ts";
import { commandsFrom, Refusal, type Turn } from "../telegram/mod.ts";
import { leagueLabel } from "./match_text.ts";
import { WORDS } from "./wording/menus.ts";

const MAX_TYPED = 200;

/** What the module's screens work with. */
export interface Football {
  results: Results;
  choices: Choices;
  maxLeagues: number;
}

export const command = commandsFrom(WORDS);

export function ticked(on: boolean, label: string): string {
  return `${on ? "✅" : "▫️"} ${label}`;
}

export function labels(turn: Turn, leagues: readonly League[]): string[] {
  return leagues.map((league) => leagueLabel(league, turn.locale.language));
}

/** The names in a typed list, short enough to be repeated in an answer. */
export function typedNames(turn: Turn, typed: string): string[] {
  if (typed.length > MAX_TYPED) throw new Refusal(turn.words(WORDS).tooLong(MAX_TYPED));
  return typed.split(/[,;+\n]| (?:and|y) /i)
    .map((name) => shorten(tidy(name).replace(/^["'“‘«]|["'”’»]$/g, ""), 60))
    .filter(Boolean);
}

/** Undefined if the name is no league's. It refuses one that is ambiguous or not on offer. */
export function typedLeague(turn: Turn, { offered }: Results, typed: string): League | undefined {
  const words = turn.words(WORDS);
  const known = named(typed, LEAGUES, namesOfLeague);
  const found = known.filter((league) => offered.includes(league));
  if (found.length > 1) throw new Refusal(words.ambiguous(typed, found.map(({ name }) => name).join(", ")));
  if (found.length === 0 && known[0]) throw new Refusal(words.notOffered(known[0].name));
  return found[0];
}
