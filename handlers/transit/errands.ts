import { lines, rich } from "../../mod/core/html.ts";
import type { End, Place } from "../../mod/transit/places.ts";
import { homeOf, placeOf } from "../../mod/transit/saved.ts";
import { meansHere, meansHome, unquoted, type When } from "../../mod/transit/typed_trip.ts";
import {
  type Answer,
  type Dialog,
  type Position,
  type Question,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { openBoard, stopsNear } from "./boards.ts";
import { changeHome, favour, withName } from "./favourites.ts";
import { chosenEnd, findPlace, matchChoices, pinned, savedChoices } from "./finding.ts";
import { nameOf } from "./format.ts";
import { type Parts, requireService } from "./parts.ts";
import { planTrip, readWhen } from "./trips.ts";
import { WORDS } from "./wording/mod.ts";

type Purpose = "from" | "to" | "stop" | "home" | "favourite";

/** A place that is still needed, with what the command's line said about it. */
interface Need {
  purpose: Purpose;
  typed?: string;
}

/** Everything that starts by finding places: a trip, a board, a home, a favourite. */
interface Errand {
  /** The first is the one being asked for. */
  needs: Need[];
  from?: End;
  to?: End;
  when?: When;
  /** What a search found, while the person chooses. */
  found?: { typed: string; matches: Place[] };
}

type StepName = Purpose | "pick";
type Next = Position<Errand, StepName> | undefined;

/** Asks for each place that the command's line left open, then does the errand. */
export class Errands {
  readonly dialog: Dialog<Errand, StepName>;

  constructor(private readonly parts: Parts) {
    const step: Dialog<Errand, StepName>["steps"]["pick"] = {
      accepts: ["text", "pin"],
      ask: (turn, errand) => this.#ask(turn, errand),
      answer: (turn, errand, answer) => this.#answer(turn, errand, answer),
    };
    // The steps differ only in name, which is what Back goes by.
    const steps = { from: step, to: step, stop: step, home: step, favourite: step, pick: step };
    this.dialog = { name: "transit.errand", steps };
  }

  async start(turn: Turn, errand: Errand): Promise<void> {
    requireService(this.parts, turn);
    const next = await this.#advance(turn, errand);
    if (next) await startDialog(turn, this.dialog, next.step, next.state);
  }

  async #advance(turn: Turn, errand: Errand): Promise<Next> {
    const { needs: [need], from, to, when } = errand;
    if (!need) return void (from && to && await planTrip(this.parts, turn, { from, to }, when));
    if (!need.typed || meansHere(need.typed)) return { step: need.purpose, state: errand };
    return await this.#typed(turn, errand, need, true);
  }

  async #answer(
    turn: Turn,
    { found: _, ...errand }: Errand,
    { choice, pin, text = "" }: Answer,
  ): Promise<Next> {
    const [need] = errand.needs;
    if (!need) throw turn.stale();
    if (choice) return await this.#take(turn, errand, need, chosenEnd(choice));
    if (pin?.forwarded && need.purpose === "from" && errand.to === "home") {
      throw new Refusal(turn.words(WORDS).forwardedPin);
    }
    if (pin) return await this.#take(turn, errand, need, pinned(pin));
    const { rest, when = errand.when } = isEnd(need) ? readWhen(turn, text) : { rest: text };
    if (meansHere(rest)) throw new Refusal(turn.words(WORDS).needsName);
    return await this.#typed(turn, { ...errand, when }, { ...need, typed: unquoted(rest) }, false);
  }

  async #typed(turn: Turn, errand: Errand, need: Need, onOneLine: boolean): Promise<Next> {
    const { purpose, typed = "" } = need;
    if (meansHome(typed)) {
      if (!turn.isPrivate) throw new Refusal(turn.words(WORDS).homeIsPrivate);
      if (purpose === "home" || purpose === "favourite") throw new Refusal(turn.words(WORDS).needsName);
      if (await homeOf(turn.tx, turn.person.id)) return await this.#take(turn, errand, need, "home");
      return {
        step: "home",
        state: { ...errand, needs: [{ purpose: "home" }, need, ...errand.needs.slice(1)] },
      };
    }
    const found = await findPlace(this.parts, turn, {
      typed,
      stopsOnly: purpose === "stop" || !turn.isPrivate,
      trustOrder: onOneLine && purpose !== "home",
      near: errand.from ?? errand.to,
    }).catch((error) => {
      // One misspelt end of a trip should not cost the other end and the time: it is asked for again.
      if (!(error instanceof Refusal && onOneLine && isEnd(need))) throw error;
      turn.reply(error.text);
    });
    if (!found) return { step: purpose, state: errand };
    if (Array.isArray(found)) return { step: "pick", state: { ...errand, found: { typed, matches: found } } };
    return await this.#take(turn, errand, need, found);
  }

  async #take(turn: Turn, errand: Errand, need: Need, end: End): Promise<Next> {
    const { parts } = this;
    const words = turn.words(WORDS);
    const needs = errand.needs.slice(1);
    if (isEnd(need)) {
      // A group sees stops only, so there a pin stands for the nearest one.
      const exposed = !turn.isPrivate && end !== "home" && end.kind !== "stop";
      const [shown] = exposed ? await stopsNear(parts, turn, end.point) : [end];
      return await this.#advance(turn, { ...errand, needs, [need.purpose]: shown });
    }
    const place = await placeOf(turn.tx, turn.person.id, end);
    if (!place) throw new Refusal(words.noHome);
    if (need.purpose === "stop") await openBoard(parts, turn, place);
    else if (need.purpose === "favourite") turn.show(await favour(turn, await withName(parts, turn, place)));
    else {
      const saved = await changeHome(parts, turn, await withName(parts, turn, place));
      turn.show(needs.length > 0 ? saved : `${saved} ${words.homeHint}`);
    }
    return await this.#advance(turn, { ...errand, needs });
  }

  async #ask(turn: Turn, { needs, from, to, found }: Errand): Promise<Question> {
    const words = turn.words(WORDS);
    if (found) {
      // What was typed may be an address, which a group never hears back.
      const text = turn.isPrivate ? words.whichOne(found.typed) : words.whichStop;
      return { text, choices: matchChoices(turn, found.matches) };
    }
    const purpose = needs[0]?.purpose ?? "to";
    const how = purpose === "stop" || !turn.isPrivate ? words.howToAnswerStop : words.howToAnswer;
    if (purpose === "favourite") return { text: lines(words.ask.favourite, how) };
    if (purpose === "home") {
      const home = await homeOf(turn.tx, turn.person.id);
      const opening = home ? words.homeNow(nameOf(home, words)) : needs.length > 1 && words.homeFirst;
      return { text: lines(opening, words.ask.home, how), location: true };
    }
    const question = words.ask[purpose === "from" && to === "home" ? "fromToHome" : purpose];
    const sofar = from && `${nameOf(from, words)} → …`;
    const choices = await savedChoices(turn, from ?? to);
    return { text: lines(sofar, rich`<b>${question}</b>`, how), choices, location: purpose !== "to" };
  }
}

function isEnd({ purpose }: Need): boolean {
  return purpose === "from" || purpose === "to";
}
