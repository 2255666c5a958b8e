import { HOUR } from "../../mod/core/clock.ts";
import { distanceMetres, formatPoint } from "../../mod/core/geo.ts";
import { join, lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { CATEGORIES, fits, isActive, type Note, type Ticket, TICKET_ROOM } from "../../mod/reports/ticket.ts";
import { CATEGORY_WORDS, named, soundsLikeReport } from "../../mod/reports/typed.ts";
import {
  type Answer,
  commandButton,
  type Dialog,
  each,
  type Part,
  type Pin,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { categoryLabel, caution, command, type Desk } from "./desk.ts";
import { type Draft, placeOf, readLine, withAnswer } from "./draft.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";

/** Someone on a failing connection may answer much later. */
const KEEP_MS = 6 * HOUR;
/** A pin this close to the ticket's is the same one, sent again. */
const SAME_PLACE_METRES = 3;

interface Sequel {
  number: number;
  /** What the last answer did. */
  last?: "added" | "placed";
  /** A second position, which may correct the ticket or start another. */
  pin?: Pin;
}

type SequelPosition = { step: "more" | "pin"; state: Sequel };

/** From the first tap to a ticket, and what the reporter adds afterwards. */
export class Reporting {
  constructor(private readonly desk: Desk) {}

  readonly #draft: Dialog<Draft, "category" | "place"> = {
    name: "reports.new",
    access: "guest",
    privateOnly: true,
    keepMs: KEEP_MS,
    steps: {
      category: {
        accepts: ["text", "pin", "photo"],
        ask: (turn, { notes, recent }) => {
          const words = turn.words(REPORTER_WORDS);
          const all = CATEGORIES.map((value) => ({
            value,
            label: categoryLabel(value, turn.locale.language),
          }));
          return {
            text: join([
              notes.length > 0 && words.kept,
              rich`<b>${notes.length > 0 ? words.pickCategory : words.askCategory}</b>`,
              caution(this.desk, turn),
            ], "\n\n"),
            choices: [recent ? [{ label: words.addTo(recent), value: "add" }] : [], ...chunks(all, 2)],
          };
        },
        answer: async (turn, draft, answer) => {
          if (answer.choice === "add") return await this.addTo(turn, draft.recent ?? 0, draft);
          const category = CATEGORIES.find((one) => one === answer.choice) ??
            named(CATEGORY_WORDS, answer.text ?? "");
          return await this.#next(
            turn,
            category ? { ...draft, category } : withAnswer(turn, draft, answer, false),
          );
        },
      },
      place: {
        accepts: ["text", "pin", "photo"],
        ask: (turn, { category = "other", notes }) => {
          const words = turn.words(REPORTER_WORDS);
          const title = rich`<b>${categoryLabel(category, turn.locale.language)}</b>`;
          return { text: lines(title, notes.length > 0 && words.kept, words.askPlace), location: true };
        },
        answer: (turn, draft, answer) => this.#next(turn, withAnswer(turn, draft, answer, true)),
      },
    },
  };

  readonly #sequel: Dialog<Sequel, "more" | "pin"> = {
    name: "reports.more",
    access: "guest",
    privateOnly: true,
    keepMs: KEEP_MS,
    steps: {
      more: {
        accepts: ["text", "pin", "photo"],
        ask: (turn, { number, last }) => {
          const words = turn.words(REPORTER_WORDS);
          return {
            text: words[last ?? "askDetails"](number),
            choices: [[{ label: words.done, value: "done" }]],
            optional: true,
          };
        },
        answer: (turn, { number }, answer) =>
          answer.choice
            ? turn.show(turn.words(REPORTER_WORDS).thanks(number))
            : this.#continue(turn, number, answer),
      },
      pin: {
        accepts: ["text", "pin", "photo"],
        ask: (turn, { number, last }) => {
          const words = turn.words(REPORTER_WORDS);
          const choices = [[{ label: words.move(number), value: "move" }], [{
            label: words.another,
            value: "new",
          }]];
          return { text: lines(last && words[last](number), words.askMove(number)), choices };
        },
        answer: async (turn, { number, pin }, answer) => {
          if (!pin) throw turn.stale();
          if (!answer.choice) {
            const next = await this.#continue(turn, number, answer);
            return next?.state.last === "added" ? { step: "pin", state: { ...next.state, pin } } : next;
          }
          if (answer.choice === "new") return await this.#start(turn, { place: placeOf(pin), notes: [] });
          await this.#place(turn, await this.#takeOwn(turn, number), pin);
          return { step: "more", state: { number, last: "placed" } };
        },
      },
    },
  };

  readonly part: Part = {
    dialogs: [this.#draft, this.#sequel],
    commands: [command("report", {
      aliases: ["reportar"],
      privateOnly: true,
      run: (turn, args) => this.#start(turn, readLine(turn, args)),
    })],
    pinOffers: [{
      id: "report",
      access: "guest",
      privateOnly: true,
      label: each(REPORTER_WORDS, (words) => words.reportHere),
      run: async (turn, pin) => {
        const latest = await this.#latestActive(turn);
        const recent = latest?.point ? undefined : latest?.number;
        await this.#start(turn, { place: placeOf(pin), notes: [], recent });
      },
    }],
  };

  /** Words or a photo out of the blue: a call for help, or more about a report that is under way. */
  async onUnasked(turn: Turn, sent: Pick<Answer, "text" | "photo">): Promise<boolean> {
    const draft = withAnswer(turn, { notes: [] }, sent, false);
    const recent = (await this.#latestActive(turn))?.number;
    if (!recent && !draft.place && !sent.photo && !soundsLikeReport(sent.text ?? "")) return false;
    await this.#start(turn, { ...draft, recent });
    return true;
  }

  /** Adds the notes and the position, if any, and asks for more. */
  async addTo(turn: Turn, number: number, more: Draft): Promise<void> {
    const { step, state } = await this.#extend(turn, await this.#takeOwn(turn, number), more);
    await startDialog(turn, this.#sequel, step, state);
  }

  /** Refuses someone who is blocked or over their limit. Responders have none. */
  async spend(turn: Turn, deed: "report" | "addition"): Promise<void> {
    const { team, limits } = this.desk;
    if (await team.includes(turn.person.id)) return;
    await this.#refuseBlocked(turn);
    const wait = await limits.spend(turn.tx, turn.person.id, deed);
    if (wait > 0) throw this.#refusal(turn, turn.words(REPORTER_WORDS).tooMany(formatDuration(wait)));
  }

  async #refuseBlocked(turn: Turn): Promise<void> {
    const { team, limits } = this.desk;
    const blocked = await limits.isBlocked(turn.person.id) && !await team.includes(turn.person.id);
    if (blocked) throw this.#refusal(turn, turn.words(REPORTER_WORDS).blocked);
  }

  /** With buttons, so that it stays in the chat as a message. */
  #refusal(turn: Turn, why: string): Refusal {
    const mine = commandButton(turn.words(ABOUT_WORDS).buttons.mine, "/myreports");
    return new Refusal(lines(why, "", caution(this.desk, turn)), [[mine]]);
  }

  async #start(turn: Turn, draft: Draft): Promise<void> {
    await this.#refuseBlocked(turn);
    const next = await this.#next(turn, draft);
    if (next) await startDialog(turn, this.#draft, next.step, next.state);
  }

  /** The question that is still open, or none once the ticket is made. */
  async #next(turn: Turn, draft: Draft): Promise<{ step: "category" | "place"; state: Draft } | undefined> {
    const { category, place, notes } = draft;
    if (!category || !place) return { step: category ? "place" : "category", state: draft };
    await this.spend(turn, "report");
    const { id, name, username } = turn.person;
    const ticket = await this.desk.tickets.file(turn.tx, { id, name, username }, category, place, notes);
    await this.desk.feed.announce(turn.tx, ticket, "report", notes);
    const words = turn.words(REPORTER_WORDS);
    turn.show(lines(
      words.received(ticket.number),
      categoryLabel(category, turn.locale.language),
      place.point ? `📍 ${formatPoint(place.point)}` : `⚠️ ${words.unplaced}`,
      "",
      caution(this.desk, turn),
    ));
    // A dialog of its own, so that Back cannot lead to a second ticket.
    await startDialog(turn, this.#sequel, "more", { number: ticket.number });
  }

  /** Takes what was sent after the ticket was made. */
  async #continue(turn: Turn, number: number, answer: Answer): Promise<SequelPosition | undefined> {
    const more = withAnswer(turn, { notes: [] }, answer, false);
    const ticket = await this.desk.tickets.take(turn.tx, number);
    if (ticket?.reporter && isActive(ticket)) return await this.#extend(turn, ticket, more);
    // It ended while the question was open, and this may be a new emergency.
    turn.reply(turn.words(REPORTER_WORDS).startingAnew(number));
    await this.#start(turn, more);
  }

  async #extend(turn: Turn, before: Ticket, { place, notes }: Draft): Promise<SequelPosition> {
    const { number, point } = before;
    const last = notes.length > 0 ? "added" : undefined;
    const ticket = last ? await this.#add(turn, before, notes) : before;
    if (!place?.point) return { step: "more", state: { number, last } };
    const pin = { point: place.point, accuracy: place.accuracy, venue: place.address, forwarded: false };
    if (!point) await this.#place(turn, ticket, pin);
    else if (distanceMetres(point, pin.point) > SAME_PLACE_METRES) {
      return { step: "pin", state: { number, last, pin } };
    }
    return { step: "more", state: { number, last: "placed" } };
  }

  async #latestActive(turn: Turn): Promise<Ticket | undefined> {
    const [number = 0] = await this.desk.tickets.numbersOf(turn.person.id, 1);
    const latest = await this.desk.tickets.get(number);
    return latest && isActive(latest) ? latest : undefined;
  }

  async #takeOwn(turn: Turn, number: number): Promise<Ticket> {
    const words = turn.words(REPORTER_WORDS);
    const ticket = await this.desk.tickets.take(turn.tx, number);
    if (ticket?.reporter?.id !== turn.person.id) throw new Refusal(words.notYours);
    if (!isActive(ticket)) throw new Refusal(words.finished(number));
    return ticket;
  }

  async #add(turn: Turn, ticket: Ticket, notes: readonly Note[]): Promise<Ticket> {
    if (!fits([...ticket.notes, ...notes], TICKET_ROOM)) {
      throw new Refusal(turn.words(REPORTER_WORDS).full(ticket.number));
    }
    await this.spend(turn, "addition");
    const next = this.desk.tickets.addNotes(turn.tx, ticket, notes);
    await this.desk.feed.announce(turn.tx, next, "addition", notes);
    return next;
  }

  async #place(turn: Turn, ticket: Ticket, pin: Pin): Promise<void> {
    await this.spend(turn, "addition");
    await this.desk.feed.announce(turn.tx, await this.desk.tickets.place(turn.tx, ticket, pin), "place");
  }
}
