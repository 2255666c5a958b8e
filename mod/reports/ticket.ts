import type { Point } from "../core/geo.ts";

/** The most urgent first. */
export const CATEGORIES = [
  "trapped",
  "injured",
  "fire",
  "flood",
  "damage",
  "road",
  "needs",
  "other",
] as const;
export type Category = typeof CATEGORIES[number];

export const ACTIVE_STATES = ["open", "verified", "assigned"] as const;
export const STATES = [...ACTIVE_STATES, "closed", "rejected", "duplicate"] as const;
export type State = typeof STATES[number];

export const ACTIONS = ["verify", "claim", "release", "close", "reject", "duplicate", "reopen"] as const;
/** What a responder can do to a ticket. */
export type Action = typeof ACTIONS[number];

// Together these keep a ticket within one KV value.
export const MAX_TEXT = 1000;
export const TICKET_ROOM: Room = { notes: 50, photos: 12, characters: 12_000 };
const MAX_HISTORY = 200;

/** A ticket without a point is unplaced. */
export interface Place {
  point?: Point;
  /** In metres, as the phone gave it. */
  accuracy?: number;
  address?: string;
}

export interface Note {
  text?: string;
  /** Telegram's file id. The picture itself stays with Telegram. */
  photo?: string;
}

/** How much a report holds in all. */
export interface Room {
  notes: number;
  photos: number;
  characters: number;
}

export interface Reporter {
  id: number;
  name: string;
  username?: string;
}

export interface Change {
  at: number;
  what: Action | "report" | "withdraw" | "place";
  /** The responder's id. Missing when it was the reporter, so that forgetting them leaves no trace here. */
  by?: number;
}

export interface Ticket extends Place {
  number: number;
  category: Category;
  state: State;
  /** Apart from the state, since a responder may set off before anyone has confirmed the report. */
  verified: boolean;
  createdAt: number;
  /** Missing once they asked to be forgotten. */
  reporter?: Reporter;
  notes: (Note & { at: number })[];
  history: Change[];
  assignee?: number;
  /** The ticket this one seems to repeat; in the state `duplicate`, the one it does repeat. */
  repeats?: number;
}

export function isActive({ state }: { state: State }): boolean {
  return state === "open" || state === "verified" || state === "assigned";
}

/** Whether finishing a ticket as a duplicate of this one leaves it in someone's hands. */
export function isHandled(ticket: Ticket): boolean {
  return isActive(ticket) || ticket.history.at(-1)?.what === "close";
}

export function fits(notes: readonly Note[], room: Room): boolean {
  return notes.length <= room.notes && notes.filter(({ photo }) => photo).length <= room.photos &&
    notes.reduce((sum, { text = "" }) => sum + text.length, 0) <= room.characters;
}

export function allows(ticket: Ticket, what: Change["what"]): boolean {
  const untaken = ticket.state === "open" || ticket.state === "verified";
  switch (what) {
    case "verify":
      return isActive(ticket) && !ticket.verified;
    case "claim":
    case "reject":
    case "duplicate":
      return untaken;
    case "release":
      return ticket.state === "assigned";
    case "reopen":
      return !isActive(ticket);
    default:
      return isActive(ticket);
  }
}

/** The ticket after a change that it `allows`. */
export function changed(ticket: Ticket, change: Change): Ticket {
  const history = [...ticket.history, change];
  // The report itself always stays.
  if (history.length > MAX_HISTORY) history.splice(1, 1);
  return { ...ticket, ...effect(ticket, change), history };
}

function effect(ticket: Ticket, { what, by }: Change): Partial<Ticket> {
  const unlessAssigned = (state: State): State => ticket.state === "assigned" ? "assigned" : state;
  switch (what) {
    case "verify":
      return { verified: true, state: unlessAssigned("verified") };
    case "claim":
      return { state: "assigned", assignee: by };
    case "release":
      return { state: ticket.verified ? "verified" : "open", assignee: undefined };
    case "close":
    case "withdraw":
      return { state: "closed" };
    case "reject":
      return { state: "rejected" };
    case "duplicate":
      return { state: "duplicate" };
    case "report":
    case "reopen":
      return { state: "open", verified: false, assignee: undefined };
    case "place":
      // What was verified is the old place: a reporter must not be able to set or move a public marker.
      return by === undefined ? { verified: false, state: unlessAssigned("open") } : {};
  }
}

export function lastChangeAt(ticket: Ticket): number {
  return ticket.history.at(-1)?.at ?? ticket.createdAt;
}

export function anonymous(ticket: Ticket): Ticket {
  return { ...ticket, reporter: undefined, address: undefined, notes: [] };
}
