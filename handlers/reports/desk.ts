import { MINUTE } from "../../mod/core/clock.ts";
import type { Point } from "../../mod/core/geo.ts";
import { type Html, lines, rich } from "../../mod/core/html.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { Language } from "../../mod/core/wording.ts";
import type { Limits } from "../../mod/reports/limits.ts";
import { EMERGENCY_PHONE } from "../../mod/reports/settings.ts";
import type { Team } from "../../mod/reports/team.ts";
import type { Category, Ticket } from "../../mod/reports/ticket.ts";
import type { Tickets } from "../../mod/reports/tickets.ts";
import { readPosition } from "../../mod/reports/typed.ts";
import { type Answer, commandsFrom, type Host, Refusal, type Turn } from "../telegram/mod.ts";
import type { Feed } from "./feed.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { CATEGORY_SIGNS, NAMES } from "./wording/names.ts";
import { REPORTER_WORDS } from "./wording/reporter.ts";
import { RESPONDER_WORDS } from "./wording/responder.ts";

/** What the module's handlers work with. */
export interface Desk extends Host {
  tickets: Tickets;
  team: Team;
  limits: Limits;
  feed: Feed;
}

/** Open to guests, since responders need no other access to the bot. */
export const command = commandsFrom(ABOUT_WORDS, { access: "guest" });

/** Every responder's command, button and answer starts here: access to the module is not enough. */
export async function requireResponder({ team, store }: Desk, turn: Turn): Promise<void> {
  const words = turn.words(RESPONDER_WORDS);
  if (!await team.includes(turn.person.id)) throw new Refusal(words.respondersOnly(turn.person.id));
  const inPlace = turn.isPrivate || (await team.group(store))?.chatId === turn.chat.chatId;
  if (!inPlace) throw new Refusal(words.wrongChat);
}

/** The emergency number, and what a report is not. */
export function caution({ settings }: Desk, turn: Turn): Html {
  const words = turn.words(ABOUT_WORDS);
  return lines(words.emergency(settings.get(EMERGENCY_PHONE)), words.noGuarantee);
}

/** For questions that an address does not answer. */
export function requirePoint(turn: Turn, { pin, text = "" }: Answer): Point {
  if (pin) return pin.point;
  const reading = readPosition(text);
  if (reading.kind !== "point") throw new Refusal(turn.words(REPORTER_WORDS).places[reading.kind]);
  return reading.point;
}

export function categoryLabel(category: Category, language: Language): string {
  return `${CATEGORY_SIGNS[category]} ${NAMES[language].categories[category]}`;
}

export function heading({ number, category }: Pick<Ticket, "number" | "category">, language: Language): Html {
  return rich`<b>#${number} ${categoryLabel(category, language)}</b>`;
}

export function formatAge(ms: number, language: Language): string {
  const { ago, justNow } = NAMES[language];
  return ms < MINUTE ? justNow : ago(formatDuration(ms - ms % MINUTE));
}
