import { distanceMetres, formatDistance } from "../../mod/core/geo.ts";
import { join, lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { formatDuration, formatMoment } from "../../mod/core/time.ts";
import { exportFiles, type ExportFormat } from "../../mod/reports/formats.ts";
import { search } from "../../mod/reports/search.ts";
import { CATEGORIES, STATES } from "../../mod/reports/ticket.ts";
import {
  commandButton,
  COMMON_WORDS,
  type Dialog,
  menuButton,
  pageOf,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { ACTION_BUTTON, ticketLine } from "./cards.ts";
import { categoryLabel, command, type Desk, formatAge, requirePoint, requireResponder } from "./desk.ts";
import { type Filter, filterLine, queryOf, readFilter } from "./filter.ts";
import { NAMES } from "./wording/names.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

const PAGE_SIZE = 8;
const BLOCKS_SHOWN = 20;
const DISTANCES = [500, 2000, 10_000];

/** `/tickets` */
export function listing(desk: Desk): Part {
  const { tickets, limits, store } = desk;

  const list = async (turn: Turn, filter: Filter): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS).list;
    const { language } = turn.locale;
    const { category, from, withinMetres } = filter;
    const [all, query] = [await tickets.summaries(), queryOf(filter)];
    const found = search(all, query);
    const unplaced = from
      ? search(all.filter(({ point }) => !point), { ...query, from: undefined }).length
      : 0;
    const page = pageOf(
      found,
      PAGE_SIZE,
      filter.page,
      (label, page) => menuButton(label, filterLine({ ...filter, page })),
    );
    const shown = await Array.fromAsync(tickets.each(page.items.map(({ number }) => number)));
    const entries = shown.map((ticket) =>
      ticketLine(ticket, language, [
        from && ticket.point && formatDistance(distanceMetres(from, ticket.point), language),
        formatAge(turn.now - ticket.createdAt, language),
      ])
    );
    const title = join([
      rich`<b>${words.title(found.length)}</b>`,
      stateLabel(turn, filter.state ?? "active"),
      category && categoryLabel(category, language),
      from && (withinMetres ? words.within(formatDistance(withinMetres, language)) : words.nearestFirst),
    ], " · ");
    const ranges = [...DISTANCES, undefined].map((metres) =>
      refine(filter, metres ? formatDistance(metres, language) : words.anyDistance, { withinMetres: metres })
    );
    const exports = (["csv", "geojson"] as const).map((view) =>
      commandButton(
        view === "csv" ? "⬇️ CSV" : "⬇️ GeoJSON",
        filterLine({ ...filter, state: filter.state ?? "active", view }),
      )
    );
    turn.show(
      join([title, ...entries, unplaced > 0 && words.unplacedLeftOut(unplaced)], "\n\n"),
      [
        ...chunks(shown.map(({ number }) => commandButton(`#${number}`, `/ticket ${number}`)), 4),
        page.arrows,
        from ? ranges : [],
        [
          refine(filter, words.state, { view: "state" }),
          refine(filter, words.category, { view: "category" }),
          refine(filter, words.distance, { view: "near", from: undefined }),
        ],
        found.length > 0 ? exports : [],
      ],
    );
  };

  const sendExport = async (turn: Turn, filter: Filter, format: ExportFormat): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS).list;
    const numbers = search(await tickets.summaries(), queryOf({ state: "all", ...filter })).map((one) =>
      one.number
    );
    if (numbers.length === 0) throw new Refusal(words.nothingToExport);
    const wait = await limits.spend(turn.tx, turn.person.id, "export");
    if (wait > 0) throw new Refusal(words.tooManyExports(formatDuration(wait)));
    const files = await Array.fromAsync(exportFiles(format, tickets.each(numbers.sort((a, b) => a - b))));
    for (const [index, bytes] of files.entries()) {
      const name = `tickets${files.length > 1 ? `-${index + 1}-of-${files.length}` : ""}.${format}`;
      turn.send({
        kind: "document",
        file: { name, bytes },
        caption: `${words.title(numbers.length)}. ${words.exported}`,
      });
    }
  };

  const listBlocks = async (turn: Turn): Promise<void> => {
    const words = turn.words(RESPONDER_WORDS);
    const blocks = await limits.blocked();
    if (blocks.length === 0) return turn.show(words.noBlocks);
    const latest = blocks.slice(0, BLOCKS_SHOWN);
    const entries = latest.map(async ({ ticket, by, at }) =>
      `#${ticket} · ${formatMoment(at, turn.locale, turn.now)} · ${await desk.profiles.nameOf(store, by)}`
    );
    const older = blocks.slice(BLOCKS_SHOWN).map(({ ticket }) => `#${ticket}`).join(" ");
    turn.show(
      lines(words.blocks, await Promise.all(entries), older !== "" && older),
      latest.map(({ ticket }) => [ACTION_BUTTON(words.unblock(ticket), ticket, "unblock")]),
    );
  };

  const answer = async (turn: Turn, filter: Filter): Promise<void> => {
    const { view, from, withinMetres } = filter;
    if (view === "blocked") return await listBlocks(turn);
    if (view === "near" || (withinMetres && !from)) {
      return await startDialog(turn, origin, "from", { ...filter, view: view === "near" ? undefined : view });
    }
    if (view === "state" || view === "category") return pick(turn, filter, view);
    await (view ? sendExport(turn, filter, view) : list(turn, filter));
  };

  const origin: Dialog<Filter, "from"> = {
    name: "reports.distance",
    access: "guest",
    steps: {
      from: {
        accepts: ["text", "pin"],
        ask: (turn) => ({ text: turn.words(RESPONDER_WORDS).list.askFrom, location: true }),
        async answer(turn, filter, given): Promise<void> {
          await requireResponder(desk, turn);
          await answer(turn, { ...filter, from: requirePoint(turn, given) });
        },
      },
    },
  };

  return {
    dialogs: [origin],
    commands: [command("tickets", {
      minor: true,
      async run(turn, args): Promise<void> {
        await requireResponder(desk, turn);
        await answer(turn, readFilter(turn, args));
      },
    })],
  };
}

function refine(filter: Filter, label: string, change: Filter): Button {
  return menuButton(label, filterLine({ ...filter, page: undefined, view: undefined, ...change }));
}

function stateLabel(turn: Turn, state: NonNullable<Filter["state"]>): string {
  return state === "active" || state === "all"
    ? turn.words(RESPONDER_WORDS).list[state]
    : turn.words(NAMES).states[state];
}

function pick(turn: Turn, filter: Filter, what: "state" | "category"): void {
  const words = turn.words(RESPONDER_WORDS).list;
  const choices = what === "state"
    ? (["active", "all", ...STATES] as const).map((state) =>
      refine(filter, stateLabel(turn, state), { state })
    )
    : [...CATEGORIES, undefined].map((category) =>
      refine(filter, category ? categoryLabel(category, turn.locale.language) : words.anyCategory, {
        category,
      })
    );
  turn.show(words.which, [...chunks(choices, 2), [refine(filter, turn.words(COMMON_WORDS).back, {})]]);
}
