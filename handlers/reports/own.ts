import { formatPoint } from "../../mod/core/geo.ts";
import { join, lines, rich, type Text } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { formatMoment } from "../../mod/core/time.ts";
import { isActive, lastChangeAt, type Ticket } from "../../mod/reports/ticket.ts";
import { firstWord, readNumber } from "../../mod/reports/typed.ts";
import {
  commandButton,
  COMMON_WORDS,
  defineButton,
  menuButton,
  pageOf,
  type Part,
  Refusal,
  type Turn,
} from "../telegram/mod.ts";
import { command, type Desk, formatAge, heading } from "./desk.ts";
import { readText } from "./draft.ts";
import type { Reporting } from "./reporting.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";

const PAGE_SIZE = 8;
const MAX_LISTED = 1000;

const PAGE_BUTTON = defineButton("r.mine");
const OWN_BUTTON = defineButton("r.own");

/** `/myreports`. It never tells of other tickets, which would give away where they are. */
export function ownReports(desk: Desk, reporting: Reporting): Part {
  const { tickets, feed } = desk;

  const list = async (turn: Turn, wanted?: string): Promise<void> => {
    const words = turn.words(REPORTER_WORDS);
    const { language } = turn.locale;
    const page = pageOf(await tickets.numbersOf(turn.person.id, MAX_LISTED), PAGE_SIZE, wanted, PAGE_BUTTON);
    const own = await Array.fromAsync(tickets.each(page.items));
    const ways = [
      commandButton(turn.words(ABOUT_WORDS).buttons.report, "/report"),
      menuButton(turn.words(COMMON_WORDS).menu, "/menu"),
    ];
    if (own.length === 0) return turn.show(words.none, [ways]);
    const entries = own.map((ticket) =>
      lines(
        heading(ticket, language),
        `${words.states[ticket.state]} · ${formatAge(turn.now - ticket.createdAt, language)}`,
      )
    );
    const buttons = own.map(({ number }) => menuButton(`#${number}`, `/myreports ${number}`));
    turn.show(
      join([words.mine, ...entries], "\n\n"),
      [...chunks(buttons, 4), page.arrows, ways],
    );
  };

  const act = async (turn: Turn, number: number, what: string | undefined): Promise<void> => {
    const words = turn.words(REPORTER_WORDS);
    const ticket = await tickets.take(turn.tx, number);
    if (ticket?.reporter?.id !== turn.person.id) throw turn.stale();
    if (what === "add") return await reporting.addTo(turn, number, { notes: [] });
    const possible = isActive(ticket) ? "withdraw" : canReopen(ticket) ? "reopen" : undefined;
    if (!possible || what !== possible) return show(turn, ticket);
    if (possible === "reopen") await reporting.spend(turn, "report");
    const next = await tickets.change(turn.tx, ticket, possible);
    await feed.refresh(turn, next);
    await feed.announce(turn.tx, next, possible);
    show(turn, next, possible === "reopen" ? words.reopened : words.withdrawn);
  };

  return {
    commands: [command("myreports", {
      privateOnly: true,
      async run(turn, args): Promise<void> {
        if (args === "") return await list(turn);
        const [word, rest] = firstWord(args);
        const ticket = await tickets.get(readNumber(word) ?? 0);
        if (ticket?.reporter?.id !== turn.person.id) throw new Refusal(turn.words(REPORTER_WORDS).notYours);
        const text = readText(turn, rest);
        if (text) await reporting.addTo(turn, ticket.number, { notes: [{ text }] });
        else show(turn, ticket);
      },
    })],
    buttons: [
      { kind: PAGE_BUTTON, access: "guest", privateOnly: true, run: (turn, [page]) => list(turn, page) },
      {
        kind: OWN_BUTTON,
        access: "guest",
        privateOnly: true,
        run: (turn, [number, what]) => act(turn, Number(number), what),
      },
    ],
  };
}

/** A rejection is the responders' to take back. */
function canReopen({ state }: Ticket): boolean {
  return state === "closed" || state === "duplicate";
}

function show(turn: Turn, ticket: Ticket, lead?: Text): void {
  const words = turn.words(REPORTER_WORDS);
  const { number, point, address, notes } = ticket;
  const text = lines(
    lead !== undefined && [lead, ""],
    heading(ticket, turn.locale.language),
    rich`${words.states[ticket.state]} · ${formatMoment(lastChangeAt(ticket), turn.locale, turn.now)}`,
    rich`📍 ${join([point && formatPoint(point), address], " · ")}`,
    notes.map(({ text, photo }) => photo ? join([words.photo, text], ": ") : `💬 ${text}`),
  );
  turn.show(text, [
    ...isActive(ticket)
      ? [[OWN_BUTTON(words.add, number, "add")], [OWN_BUTTON(words.withdraw, number, "withdraw")]]
      : [],
    ...canReopen(ticket) ? [[OWN_BUTTON(words.stillNeeded, number, "reopen")]] : [],
    [PAGE_BUTTON(turn.words(ABOUT_WORDS).buttons.mine, 1)],
  ]);
}
