import { type Command, each } from "../telegram/mod.ts";
import { WORDS } from "./wording.ts";

/** A command of the base. Unless it says otherwise, it is for everyone who can use any part of the bot. */
export function baseCommand(
  name: keyof typeof WORDS.en.commands,
  rest: Omit<Command, "name" | "description">,
): Command {
  return { name, description: each(WORDS, (words) => words.commands[name]), access: "guest", ...rest };
}
