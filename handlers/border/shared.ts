import { MAX_PER_CHAT, type Origin } from "../../mod/border/standing.ts";
import { commandsFrom, Refusal, type Turn } from "../telegram/mod.ts";
import { WORDS } from "./wording/general.ts";

export const command = commandsFrom(WORDS);

export function originOf({ chat, person }: Turn): Origin {
  return { ...chat, personId: person.id };
}

export function noRoom(turn: Turn, listCommand: string): Refusal {
  return new Refusal(turn.words(WORDS).full(MAX_PER_CHAT, listCommand));
}
