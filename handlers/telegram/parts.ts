import type { Translated } from "../../mod/core/wording.ts";
import { type Command, each, type Module } from "./module.ts";

/** One file's share of a module. */
export type Part = Partial<Pick<Module, "commands" | "buttons" | "dialogs" | "startLinks" | "pinOffers">>;

/** All that the parts bring, in their order. Spread it into the module. */
export function gather(parts: readonly Part[]): Required<Part> {
  return {
    commands: parts.flatMap((part) => part.commands ?? []),
    buttons: parts.flatMap((part) => part.buttons ?? []),
    dialogs: parts.flatMap((part) => part.dialogs ?? []),
    startLinks: parts.flatMap((part) => part.startLinks ?? []),
    pinOffers: parts.flatMap((part) => part.pinOffers ?? []),
  };
}

/** All of a command but its name and its words. */
export type CommandBody = Omit<Command, "name" | "description" | "usage">;

/** Gives a maker of the commands that a catalogue lists. `usual` holds for each unless it says otherwise. */
export function commandsFrom<Name extends string>(
  catalogue: Translated<{ commands: Record<Name, { description: string; usage?: string }> }>,
  usual: Partial<CommandBody> = {},
): (name: Name, body: CommandBody) => Command {
  return (name, body) => {
    const description = each(catalogue, ({ commands }) => commands[name].description);
    const usage = each(catalogue, ({ commands }) => commands[name].usage ?? "");
    return { name, description, usage: usage.en ? usage : undefined, ...usual, ...body };
  };
}
