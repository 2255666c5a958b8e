import type { Point } from "../../mod/core/geo.ts";
import { lines } from "../../mod/core/html.ts";
import { type Action, allows, isHandled, type Ticket } from "../../mod/reports/ticket.ts";
import { ACTION_WORDS, firstWord, named, readNumber } from "../../mod/reports/typed.ts";
import { commandButton, type Dialog, type Part, Refusal, startDialog, type Turn } from "../telegram/mod.ts";
import { ACTION_BUTTON, attachments, card } from "./cards.ts";
import { command, type Desk, heading, requirePoint, requireResponder } from "./desk.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { NAMES } from "./wording/names.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

/** `/ticket` and the buttons under a card. */
export function working(desk: Desk): Part {
  const { tickets, team, limits, feed, profiles, outbox, store } = desk;

  const take = async (turn: Turn, number: number): Promise<Ticket> => {
    const ticket = await tickets.take(turn.tx, number);
    if (!ticket) throw new Refusal(turn.words(RESPONDER_WORDS).noTicket(number));
    return ticket;
  };

  /** A card in the group stays in the group's language, whoever taps it. */
  const showCard = async (turn: Turn, ticket: Ticket, full = false): Promise<void> => {
    const locale = turn.isPrivate ? turn.locale : await profiles.localeOf(store, turn.chat.chatId);
    const { text, buttons } = await card(desk, turn.tx, ticket, locale, full);
    turn.show(text, buttons);
  };

  const tellEveryone = async (
    turn: Turn,
    before: Ticket,
    ticket: Ticket,
    what: Action | "place",
  ): Promise<void> => {
    await showCard(turn, ticket);
    await feed.refresh(turn, ticket);
    const assignee = before.state === "assigned" && what !== "verify" && before.assignee;
    if (assignee && assignee !== turn.person.id) {
      await feed.tellAssignee(turn.tx, assignee, ticket, what === "place");
    }
    const chatId = ticket.reporter?.id;
    if (chatId === undefined) return;
    const { language } = await profiles.localeOf(store, chatId);
    const words = REPORTER_WORDS[language];
    outbox.send(turn.tx, { chatId }, {
      kind: "text",
      text: lines(heading(ticket, language), words.news[what]),
      buttons: [[commandButton(words.view(ticket.number), `/myreports ${ticket.number}`)]],
    }, { lane: "monitor" });
  };

  /** Someone else was faster. The card is brought up to date, so this is no `Refusal`. */
  const tooLate = async (turn: Turn, ticket: Ticket, what: Action | "place"): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS);
    const { number, state, assignee = 0 } = ticket;
    const already = what === "verify" && state === "assigned" ? "verified" : state;
    const why = already !== "assigned"
      ? words.notNow(number, turn.words(NAMES).states[already])
      : assignee === turn.person.id
      ? words.yours(number)
      : words.takenBy(number, await profiles.nameOf(turn.tx, assignee));
    turn.toast(why, { alert: true });
    if (turn.inPlace) await showCard(turn, ticket);
  };

  /** The ticket that is named, or else the one this was flagged as repeating. */
  const originalOf = async (turn: Turn, ticket: Ticket, typed: string): Promise<number | undefined> => {
    const words = turn.words(RESPONDER_WORDS);
    const repeats = typed === "" ? ticket.repeats : readNumber(typed.replace(/^(of|del?)\s+/i, ""));
    if (repeats === undefined && typed !== "") throw new Refusal(words.ticketUsage);
    if (repeats === ticket.number) throw new Refusal(words.notItself);
    if (repeats !== undefined && !isHandled(await take(turn, repeats))) {
      throw new Refusal(words.notHandled(repeats, ticket.number));
    }
    return repeats;
  };

  const change = async (turn: Turn, number: number, action: Action, rest: string): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS);
    let ticket = await take(turn, number);
    if (!allows(ticket, action)) return await tooLate(turn, ticket, action);
    if (action === "duplicate") ticket = { ...ticket, repeats: await originalOf(turn, ticket, rest) };
    else if (rest !== "") throw new Refusal(words.nothingAfter);
    if (action === "claim" && turn.event.kind === "tap") turn.toast(words.yours(number));
    await tellEveryone(turn, ticket, await tickets.change(turn.tx, ticket, action, turn.person.id), action);
  };

  const place = async (turn: Turn, number: number, point: Point): Promise<void> => {
    const ticket = await take(turn, number);
    if (!allows(ticket, "place")) return await tooLate(turn, ticket, "place");
    await tellEveryone(
      turn,
      ticket,
      await tickets.place(turn.tx, ticket, { point }, turn.person.id),
      "place",
    );
  };

  const placing: Dialog<number, "point"> = {
    name: "reports.place",
    access: "guest",
    steps: {
      point: {
        accepts: ["text", "pin"],
        ask: (turn, number) => ({ text: turn.words(RESPONDER_WORDS).askPlace(number), location: true }),
        async answer(turn, number, answer): Promise<void> {
          await requireResponder(desk, turn);
          await place(turn, number, requirePoint(turn, answer));
        },
      },
    },
  };

  const block = async (turn: Turn, number: number): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS);
    const { reporter } = await take(turn, number);
    if (!reporter || await team.includes(reporter.id)) throw new Refusal(words.cannotBlock);
    await limits.block(turn.tx, reporter.id, number, turn.person.id);
    turn.reply(words.blocked(number), [[ACTION_BUTTON(words.unblock(number), number, "unblock")]]);
  };

  const unblock = async (turn: Turn, number: number): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS);
    const was = await limits.unblock(turn.tx, number, (await tickets.get(number))?.reporter?.id);
    turn.reply(was ? words.unblocked(number) : words.notBlocked(number));
  };

  const act = async (
    turn: Turn,
    number: number,
    action: keyof typeof ACTION_WORDS,
    rest = "",
  ): Promise<void> => {
    if (action === "block") return await block(turn, number);
    if (action === "unblock") return await unblock(turn, number);
    if (action !== "place") return await change(turn, number, action, rest);
    if (rest !== "") return await place(turn, number, requirePoint(turn, { text: rest }));
    await take(turn, number);
    // The question must not take the card's place.
    turn.inPlace = false;
    await startDialog(turn, placing, "point", number);
  };

  const details = async (turn: Turn, number: number): Promise<void> => {
    const ticket = await tickets.get(number);
    if (!ticket) throw new Refusal(turn.words(RESPONDER_WORDS).noTicket(number));
    for (const message of attachments(ticket, ticket.notes)) turn.send(message);
    await showCard(turn, ticket, true);
  };

  return {
    dialogs: [placing],
    commands: [command("ticket", {
      minor: true,
      async run(turn, args): Promise<void> {
        await requireResponder(desk, turn);
        const [first, afterFirst] = firstWord(args);
        const [second, rest] = firstWord(afterFirst);
        const [digits, word] = readNumber(first) === undefined ? [second, first] : [first, second];
        const [number, action] = [readNumber(digits), named(ACTION_WORDS, word)];
        if (number === undefined || (word !== "" && !action)) {
          const list = commandButton(turn.words(ABOUT_WORDS).buttons.tickets, "/tickets");
          throw new Refusal(turn.words(RESPONDER_WORDS).ticketUsage, [[list]]);
        }
        await (action ? act(turn, number, action, rest) : details(turn, number));
      },
    })],
    buttons: [{
      kind: ACTION_BUTTON,
      access: "guest",
      async run(turn, [digits = "", word = ""]): Promise<void> {
        await requireResponder(desk, turn);
        const [number, action] = [readNumber(digits), named(ACTION_WORDS, word)];
        if (number === undefined || !action) throw turn.stale();
        await act(turn, number, action);
      },
    }],
  };
}
