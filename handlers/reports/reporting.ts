import { HOUR } from "../../mod/core/clock.ts";
import { join, lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { CATEGORIES, isActive, MAX_NOTES, type Note, type Ticket } from "../../mod/reports/ticket.ts";
import { CATEGORY_WORDS, named, soundsLikeReport } from "../../mod/reports/typed.ts";
import {
  commandButton,
  type Dialog,
  each,
  type Pin,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { categoryLabel, caution, command, type Desk, formatPoint, type Part } from "./desk.ts";
import { type Draft, placeOf, readLine, withAnswer } from "./draft.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";

/** Someone on a failing connection may answer much later. */
const KEEP_MS = 6 * HOUR;

interface Sequel {
  number: number;
  /** What the last answer did. */
  last?: "added" | "placed";
  /** A second position, which may correct the ticket or start another. */
  pin?: Pin;
}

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
              rich`<b>${words.askCategory}</b>`,
              caution(this.desk, turn),
            ], "\n\n"),
            choices: [recent ? [{ label: words.addTo(recent), value: "add" }] : [], ...chunks(all, 2)],
          };
        },
        answer: async (turn, draft, answer) => {
          if (answer.choice === "add") return await this.addTo(turn, draft.recent ?? 0, draft.notes);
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
          };
        },
        answer: async (turn, { number }, answer) => {
          if (answer.choice) return turn.show(turn.words(REPORTER_WORDS).thanks(number));
          const { place, notes } = withAnswer(turn, { notes: [] }, answer, false);
          let ticket = await this.desk.tickets.take(turn.tx, number);
          if (!ticket?.reporter || !isActive(ticket)) {
            // It ended while the question was open, and this may be a new emergency.
            turn.reply(turn.words(REPORTER_WORDS).startingAnew(number));
            return await this.#start(turn, { place, notes });
          }
          if (notes.length > 0) ticket = await this.#add(turn, ticket, notes);
          if (!place?.point) return { step: "more", state: { number, last: "added" } };
          const pin = { point: place.point, accuracy: place.accuracy, forwarded: false };
          if (ticket.point) return { step: "pin", state: { number, pin } };
          await this.#place(turn, ticket, pin);
          return { step: "more", state: { number, last: "placed" } };
        },
      },
      pin: {
        accepts: [],
        ask: (turn, { number }) => {
          const words = turn.words(REPORTER_WORDS);
          const choices = [[{ label: words.move(number), value: "move" }], [{
            label: words.another,
            value: "new",
          }]];
          return { text: words.askMove(number), choices };
        },
        answer: async (turn, { number, pin }, { choice }) => {
          if (!pin) throw turn.stale();
          if (choice === "new") return await this.#start(turn, { place: placeOf(pin), notes: [] });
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
      run: (turn, pin) => this.#start(turn, { place: placeOf(pin), notes: [] }),
    }],
  };

  /** Words out of the blue: a call for help, or more about a report that is under way. */
  async onText(turn: Turn, text: string): Promise<boolean> {
    const [number = 0] = await this.desk.tickets.numbersOf(turn.person.id, 1);
    const latest = await this.desk.tickets.get(number);
    const draft = withAnswer(turn, { notes: [] }, { text }, false);
    const recent = latest && isActive(latest) && draft.notes.length > 0 ? number : undefined;
    if (!recent && !draft.place && !soundsLikeReport(text)) return false;
    await this.#start(turn, { ...draft, recent });
    return true;
  }

  /** Adds the notes, if any, and asks for more. */
  async addTo(turn: Turn, number: number, notes: readonly Note[]): Promise<void> {
    const ticket = await this.#takeOwn(turn, number);
    if (notes.length > 0) await this.#add(turn, ticket, notes);
    await startDialog(turn, this.#sequel, "more", { number, last: notes.length > 0 ? "added" : undefined });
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

  async #takeOwn(turn: Turn, number: number): Promise<Ticket> {
    const words = turn.words(REPORTER_WORDS);
    const ticket = await this.desk.tickets.take(turn.tx, number);
    if (ticket?.reporter?.id !== turn.person.id) throw new Refusal(words.notYours);
    if (!isActive(ticket)) throw new Refusal(words.finished(number));
    return ticket;
  }

  async #add(turn: Turn, ticket: Ticket, notes: readonly Note[]): Promise<Ticket> {
    if (ticket.notes.length + notes.length > MAX_NOTES) {
      throw new Refusal(turn.words(REPORTER_WORDS).full(ticket.number, MAX_NOTES));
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
