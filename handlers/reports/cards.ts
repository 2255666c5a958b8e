import { formatDistance, formatPoint } from "../../mod/core/geo.ts";
import { type Fragment, type Html, join, lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import type { Buttons, Message } from "../../mod/core/outbox/mod.ts";
import type { Reader } from "../../mod/core/store/mod.ts";
import { shorten } from "../../mod/core/text.ts";
import { formatMoment } from "../../mod/core/time.ts";
import type { Language, Locale } from "../../mod/core/wording.ts";
import { ACTIONS, allows, isActive, type Note, type Ticket } from "../../mod/reports/ticket.ts";
import { commandButton, defineButton, type Host } from "../telegram/mod.ts";
import { heading } from "./desk.ts";
import { NAMES } from "./wording/names.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

const BRIEF_TEXT = 600;
const LINE_TEXT = 70;
const CHANGES_SHOWN = 20;

export const ACTION_BUTTON = defineButton("r.act");

/** A ticket as responders see it. `full` shortens nothing and adds the history. */
export async function card(
  host: Host,
  reader: Reader,
  ticket: Ticket,
  locale: Locale,
  full = false,
): Promise<{ text: Html; buttons: Buttons }> {
  const { language } = locale;
  const words = RESPONDER_WORDS[language];
  const { repeats, notes, reporter, history } = ticket;
  const said = notes.flatMap(({ text }) => text ?? []).join("\n");
  const photos = notes.filter(({ photo }) => photo).length;
  const changes = [];
  for (const { at, what, by } of history.slice(full ? -CHANGES_SHOWN : -1)) {
    const who = by === undefined
      ? what !== "report" && words.reporter
      : await host.profiles.nameOf(reader, by);
    changes.push(join([formatMoment(at, locale, host.clock.now()), words.changes[what], who], " · "));
  }
  const text = lines(
    heading(ticket, language),
    join([
      NAMES[language].states[ticket.state],
      ticket.state === "assigned" && await host.profiles.nameOf(reader, ticket.assignee ?? 0),
      ticket.state === "assigned" && !ticket.verified && words.unverified,
    ], " · "),
    repeats !== undefined && isActive(ticket) && words.likelyRepeats(repeats),
    repeats !== undefined && ticket.state === "duplicate" && words.repeats(repeats),
    placeLines(ticket, language),
    said !== "" && `💬 ${full ? said : shorten(said, BRIEF_TEXT)}`,
    photos > 0 && words.photos(photos),
    rich`👤 ${reporter ? contact(reporter) : words.forgotten}`,
    changes.map((change) => rich`<i>${change}</i>`),
  );
  return { text, buttons: cardButtons(ticket, language, full) };
}

function placeLines({ point, accuracy, address }: Ticket, language: Language): Fragment {
  if (!point) return join([`⚠️ ${RESPONDER_WORDS[language].unplaced}`, address], ": ");
  const margin = accuracy ? ` ±${formatDistance(accuracy, language)}` : "";
  return [rich`📍 <code>${formatPoint(point)}</code>${margin}`, address];
}

function contact({ id, name, username }: NonNullable<Ticket["reporter"]>): Html {
  return join([rich`<a href="tg://user?id=${id}">${name}</a>`, username && `@${username}`], " ");
}

function cardButtons(ticket: Ticket, language: Language, full: boolean): Buttons {
  const words = RESPONDER_WORDS[language];
  const { number } = ticket;
  return chunks([
    ...ACTIONS.filter((action) => allows(ticket, action)).map((action) =>
      ACTION_BUTTON(words.actions[action], number, action)
    ),
    ...isActive(ticket) && (full || !ticket.point) ? [ACTION_BUTTON(words.setPlace, number, "place")] : [],
    ...full && ticket.reporter ? [ACTION_BUTTON(words.block, number, "block")] : [],
    ...full ? [] : [commandButton(words.details, `/ticket ${number}`)],
  ], 2);
}

/** A ticket in a list or digest. */
export function ticketLine(ticket: Ticket, language: Language, facts: Fragment[] = []): Html {
  const words = RESPONDER_WORDS[language];
  const said = ticket.notes.findLast(({ text }) => text)?.text ?? ticket.address;
  return lines(
    join([
      heading(ticket, language),
      NAMES[language].states[ticket.state],
      !ticket.point && words.unplaced,
      ...facts,
    ], " · "),
    isActive(ticket) && ticket.repeats !== undefined && words.likelyRepeats(ticket.repeats),
    said && rich`<i>${shorten(said, LINE_TEXT)}</i>`,
  );
}

/** The pin and photos that go before a card. */
export function attachments(ticket: Ticket, notes: readonly Note[]): Message[] {
  const { point, accuracy, number } = ticket;
  const photos = notes.flatMap(({ photo }) =>
    photo ? [{ file: { fileId: photo }, caption: `#${number}` }] : []
  );
  return [
    ...point ? [{ kind: "location" as const, point, accuracy }] : [],
    ...chunks(photos, 10).map((photos): Message =>
      photos[0] && photos.length === 1 ? { kind: "photo", ...photos[0] } : { kind: "album", photos }
    ),
  ];
}
