import { MAX_PER_CHAT, type Origin } from "../../mod/border/standing.ts";
import { type Module, Refusal, type Turn } from "../telegram/mod.ts";
import { WORDS } from "./wording/general.ts";

/** One topic's share of the module. */
export type Part = Required<Pick<Module, "commands" | "buttons" | "dialogs">>;

export function originOf({ chat, person }: Turn): Origin {
  return { ...chat, personId: person.id };
}

export function noRoom(turn: Turn, listCommand: string): Refusal {
  return new Refusal(turn.words(WORDS).full(MAX_PER_CHAT, listCommand));
}
