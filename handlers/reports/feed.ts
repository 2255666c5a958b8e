import { DAY } from "../../mod/core/clock.ts";
import { lines, rich } from "../../mod/core/html.ts";
import { type JobHandler, onJob } from "../../mod/core/jobs.ts";
import { chunks } from "../../mod/core/lists.ts";
import {
  type Address,
  defineReceipt,
  type Message,
  onReceipt,
  type ReceiptHandler,
} from "../../mod/core/outbox/mod.ts";
import { defineTable, type Tx, unlessDamaged } from "../../mod/core/store/mod.ts";
import type { Language, Locale } from "../../mod/core/wording.ts";
import { Backlog, DIGEST } from "../../mod/reports/backlog.ts";
import type { Team } from "../../mod/reports/team.ts";
import type { Note, Ticket } from "../../mod/reports/ticket.ts";
import type { Tickets } from "../../mod/reports/tickets.ts";
import { commandButton, type Host, type Turn } from "../telegram/mod.ts";
import { attachments, card, ticketLine } from "./cards.ts";
import { categoryLabel } from "./desk.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

const DIGEST_LINES = 8;

type News = keyof typeof RESPONDER_WORDS.en.news;
type Entry = Pick<Ticket, "number" | "category">;

/** `isCard`: the message is the one ticket's card. */
const POSTED = defineReceipt<{ chatId: number; entries: Entry[]; isCard: boolean }>("reports.posted");
/** A ticket's latest card in the group, which follows changes made elsewhere. */
const cards = defineTable<[number: number], { chatId: number; messageId: number }>("reports.cards", {
  sealed: false,
  keepMs: 7 * DAY,
});

/** Brings news to the responders' group, or to the admins while there is none. */
export class Feed {
  readonly #backlog: Backlog;

  constructor(private readonly host: Host, private readonly tickets: Tickets, private readonly team: Team) {
    this.#backlog = new Backlog(host);
  }

  readonly digests: JobHandler = onJob(DIGEST, async (tx) => {
    await this.tickets.hold(tx);
    const chats = await this.#chats(tx);
    if (!chats[0] || await this.#backlog.isHeldBack(chats[0].chatId)) return await this.#backlog.putOff(tx);
    const { entries, left } = await this.#backlog.next(tx);
    if (entries.length === 0) return;
    const first = await Array.fromAsync(
      this.tickets.each(entries.slice(0, DIGEST_LINES).map((one) => one.number)),
    );
    for (const chat of chats) {
      const { language } = await this.#localeOf(chat);
      const receipt = POSTED({ chatId: chat.chatId, entries, isCard: false });
      this.host.outbox.send(tx, chat, digest(first, entries, left, language), { lane: "safety", receipt });
    }
  });

  readonly receipts: ReceiptHandler = onReceipt(POSTED, async (tx, { chatId, entries, isCard }, delivery) => {
    if (chatId > 0) return;
    if (delivery.outcome === "unreachable") {
      await this.loseGroup(tx, chatId);
      return await this.#backlog.keep(tx, entries);
    }
    const messageId = delivery.outcome === "sent" && isCard && delivery.messageId;
    if (messageId && entries[0]) tx.set(cards, [entries[0].number], { chatId, messageId });
  });

  /** Tells of what a reporter did; `notes` are the new ones. Whoever claimed the ticket hears it too. */
  async announce(tx: Tx, ticket: Ticket, news: News, notes: readonly Note[] = []): Promise<void> {
    const { number, category, assignee } = ticket;
    const chats = await this.#chats(tx);
    const before = news === "report" || news === "place"
      ? attachments(ticket, notes)
      : attachments({ ...ticket, point: undefined }, notes);
    const direct = chats[0] && await this.#backlog.admit(tx, before.length + 1, chats[0].chatId);
    if (!direct) await this.#backlog.keep(tx, [{ number, category }]);
    const told = direct ? chats : [];
    const also = assignee !== undefined && !told.some(({ chatId }) => chatId === assignee) &&
      await this.team.includes(assignee);
    for (const chat of also ? [...told, { chatId: assignee }] : told) {
      const locale = await this.#localeOf(chat);
      const headline = RESPONDER_WORDS[locale.language].news[news];
      const said = news === "addition" &&
        notes.flatMap((note) => note.text ? [rich`💬 <b>${note.text}</b>`] : []);
      const earlier = said ? { ...ticket, notes: ticket.notes.slice(0, -notes.length) } : ticket;
      const { text, buttons } = await card(this.host, tx, earlier, locale);
      const receipt = POSTED({ chatId: chat.chatId, entries: [{ number, category }], isCard: true });
      for (const message of before) this.host.outbox.send(tx, chat, message, { lane: "safety" });
      const message: Message = {
        kind: "text",
        text: lines(`🔔 ${headline}`, said && [said, ""], text),
        buttons,
      };
      this.host.outbox.send(tx, chat, message, { lane: "safety", receipt });
    }
  }

  /** Whoever claimed a ticket may be on their way, and not reading the group. */
  async tellAssignee(tx: Tx, chatId: number, ticket: Ticket, moved: boolean): Promise<void> {
    if (!await this.team.includes(chatId)) return;
    const locale = await this.#localeOf({ chatId });
    const { text, buttons } = await card(this.host, tx, ticket, locale);
    const headline = `🔔 ${RESPONDER_WORDS[locale.language].changedUnderYou}`;
    const messages: Message[] = [
      ...moved ? attachments(ticket, []) : [],
      { kind: "text", text: lines(headline, text), buttons },
    ];
    for (const message of messages) this.host.outbox.send(tx, { chatId }, message, { lane: "safety" });
  }

  /** Brings the group's card up to date, unless it is the one tapped or the group has no room. */
  async refresh(turn: Turn, ticket: Ticket): Promise<void> {
    const { tx } = turn;
    const posted = await tx.peek(cards, [ticket.number]).catch(unlessDamaged);
    const group = await this.team.group(tx);
    if (!posted || posted.chatId !== group?.chatId) return;
    const tapped = turn.inPlace && turn.chat.chatId === posted.chatId && turn.messageId === posted.messageId;
    if (tapped || !await this.#backlog.admit(tx, 1, group.chatId)) return;
    const shown = await card(this.host, tx, ticket, await this.#localeOf(group));
    // In the lane of answers to taps, so that an older state cannot overtake a newer one.
    this.host.outbox.send(tx, group, { kind: "text", ...shown, edit: posted.messageId }, { lane: "reply" });
  }

  /** The bot can no longer write to this chat. If it is the group, the admins take over and are told. */
  async loseGroup(tx: Tx, chatId: number): Promise<void> {
    await this.tickets.hold(tx);
    if ((await this.team.group(tx))?.chatId !== chatId) return;
    this.team.setGroup(tx, undefined);
    for (const admin of await this.#chats(tx)) {
      const text = RESPONDER_WORDS[(await this.#localeOf(admin)).language].groupLost;
      this.host.outbox.send(tx, admin, { kind: "text", text }, { lane: "safety" });
    }
  }

  async #chats(tx: Tx): Promise<Address[]> {
    const group = await this.team.group(tx);
    return group ? [group] : (await this.host.access.admins()).map((chatId) => ({ chatId }));
  }

  #localeOf({ chatId }: Address): Promise<Locale> {
    return this.host.profiles.localeOf(this.host.store, chatId);
  }
}

/** The most urgent tickets get a line and a button each, and every other is named by its number. */
function digest(first: Ticket[], entries: Entry[], left: number, language: Language): Message {
  const words = RESPONDER_WORDS[language];
  const rest = [...Map.groupBy(entries.slice(DIGEST_LINES), ({ category }) => category)].map((
    [category, some],
  ) => `${categoryLabel(category, language)}: ${some.map(({ number }) => `#${number}`).join(" ")}`);
  const text = lines(
    words.digest(entries.length),
    first.map((ticket) => ticketLine(ticket, language)),
    rest.length > 0 && ["", words.digestRest, rest],
    "",
    words.digestHint(left),
  );
  const buttons = chunks(first.map(({ number }) => commandButton(`#${number}`, `/ticket ${number}`)), 4);
  const list = commandButton(ABOUT_WORDS[language].buttons.tickets, "/tickets open");
  return { kind: "text", text, buttons: [...buttons, [list]] };
}
