import { fold } from "../../mod/core/text.ts";
import { meansHome, splitEnds, unquoted, withoutFrom } from "../../mod/transit/typed_trip.ts";
import { homeOf } from "../../mod/transit/saved.ts";
import { type Command, type CommandBody, commandsFrom, Refusal, type Turn } from "../telegram/mod.ts";
import type { Errands } from "./errands.ts";
import { changeHome, showFavourites, unfavourByName } from "./favourites.ts";
import type { Parts } from "./parts.ts";
import { showReminders } from "./reminders.ts";
import { readWhen } from "./trips.ts";
import { WORDS } from "./wording/mod.ts";

const MAX_LINE = 1000;
const ADD = /^(add|anadir|agregar)$/;
const REMOVE = /^(remove|delete|clear|off|borrar|quitar|eliminar)$/;

const plainCommand = commandsFrom(WORDS);

export function commands(parts: Parts, errands: Errands): Command[] {
  const command = (
    name: keyof typeof WORDS.en.commands,
    more: Partial<CommandBody>,
    run: Command["run"],
  ): Command =>
    plainCommand(name, {
      ...more,
      run(turn, args) {
        if (args.length > MAX_LINE) throw new Refusal(turn.words(WORDS).lineTooLong(MAX_LINE));
        return run(turn, args);
      },
    });
  const one = (turn: Turn, purpose: "stop" | "home" | "favourite", typed: string): Promise<void> =>
    errands.start(turn, { needs: [{ purpose, typed: unquoted(typed) }] });
  const personal = { privateOnly: true, minor: true };
  return [
    command("trip", {}, (turn, args) => {
      const { rest, when } = readWhen(turn, args);
      const ends = splitEnds(rest, turn.locale.language);
      if (!ends) throw new Refusal(turn.words(WORDS).ambiguousTrip);
      if (!turn.isPrivate && meansHome(ends.to ?? "")) throw new Refusal(turn.words(WORDS).homeIsPrivate);
      return errands.start(turn, {
        needs: [{ purpose: "from", typed: ends.from }, { purpose: "to", typed: ends.to }],
        when,
      });
    }),
    command("depart", { aliases: ["departures"] }, (turn, args) => one(turn, "stop", args)),
    command("home", { privateOnly: true }, async (turn, args) => {
      const { rest, when } = readWhen(turn, args);
      const first = await homeOf(turn.tx, turn.person.id) ? [] : [{ purpose: "home" as const }];
      const needs = [...first, { purpose: "from" as const, typed: unquoted(withoutFrom(rest)) }];
      await errands.start(turn, { needs, to: "home", when });
    }),
    command("sethome", personal, async (turn, args) => {
      if (REMOVE.test(fold(args))) turn.show(await changeHome(parts, turn, undefined));
      else await one(turn, "home", args);
    }),
    command("favourites", { ...personal, aliases: ["favorites"] }, (turn, args) => {
      const [first = "", ...others] = args.split(/\s+/);
      const [verb, rest] = [fold(first), others.join(" ")];
      if (REMOVE.test(verb) && rest) return unfavourByName(turn, rest);
      if (REMOVE.test(verb) || !args) return showFavourites(turn);
      return one(turn, "favourite", ADD.test(verb) ? rest : args);
    }),
    plainCommand("leaving", { ...personal, run: (turn) => showReminders(parts, turn) }),
  ];
}
