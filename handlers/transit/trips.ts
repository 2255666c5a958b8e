import { MINUTE } from "../../mod/core/clock.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { unlessFailed } from "../../mod/core/services/mod.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { type End, type Place, samePlace, samePoint } from "../../mod/transit/places.ts";
import { homeOf, noteRecent, placeOf } from "../../mod/transit/saved.ts";
import { type Connection, endOf, isCancelled } from "../../mod/transit/timetable.ts";
import { momentMeant, splitWhen, type When } from "../../mod/transit/typed_trip.ts";
import { CONNECTIONS_A_PAGE, type Trip, type TripView, tripView } from "../../mod/transit/views.ts";
import { ringsAt } from "../../mod/transit/reminders.ts";
import {
  type ButtonHandler,
  COMMON_WORDS,
  type Dialog,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { BUTTONS, type Parts, requireService } from "./parts.ts";
import { detailsText, listScreen, wordingFor } from "./trip_screens.ts";
import { WORDS, type Words } from "./wording/mod.ts";

type Ends = Pick<Trip, "from" | "to">;

/** Shows the connections for ends that were just chosen. A typed time is read in the zone of the start. */
export async function planTrip(parts: Parts, turn: Turn, ends: Ends, when?: When): Promise<void> {
  const { from, to } = await placesOf(turn, ends);
  if (samePlace(from, to) || samePoint(from, to)) throw new Refusal(turn.words(WORDS).samePlace);
  const lookUp = when && "time" in when && !from.zone;
  const zone = (lookUp ? (await parts.motis.placeAt(from.point).catch(unlessFailed))?.zone : from.zone) ??
    to.zone;
  const arriveBy = when && "time" in when && when.arriveBy || undefined;
  const at = when && momentMeant(when, turn.now, (arriveBy && to.zone) ?? zone ?? turn.locale.zone);
  await search(parts, turn, { from: ends.from, to: ends.to, at, arriveBy }, zone);
  if (turn.isPrivate) await noteRecent(turn.tx, turn.person.id, [ends.to, ends.from]);
}

/** Takes the time off the end of what was typed. */
export function readWhen(turn: Turn, typed: string): { rest: string; when?: When } {
  const split = splitWhen(typed);
  if (!split) throw new Refusal(turn.words(WORDS).badTime);
  return split;
}

export function timeDialog(parts: Parts): Dialog<Ends, "time"> {
  return {
    name: "transit.time",
    steps: {
      time: {
        ask(turn) {
          const words = turn.words(WORDS);
          const soon = [30, 60, 120].map((minutes) => ({
            label: words.inTime(formatDuration(minutes * MINUTE)),
            value: `in ${minutes} min`,
          }));
          return { text: words.askTime, choices: [[{ label: words.now, value: "now" }], soon] };
        },
        answer(turn, ends, { choice, text = "" }) {
          const typed = choice ?? text;
          const { rest, when } = readWhen(turn, /^\d/.test(typed) ? `at ${typed}` : typed);
          if (rest) throw new Refusal(turn.words(WORDS).badTime);
          return planTrip(parts, turn, ends, when);
        },
      },
    },
  };
}

/** The view and connection that a button names. Views belong to the chat, so nobody else's can be named. */
export async function tappedConnection(
  parts: Parts,
  turn: Turn,
  [id = "", index]: string[],
): Promise<{ view: TripView; connection: Connection }> {
  const view = await tappedView(parts, turn, id);
  const connection = view.connections[Number(index)];
  if (!connection) throw turn.stale();
  return { view, connection };
}

export function walkHomeButton(
  { host }: Parts,
  words: Words,
  view: TripView,
  id: string,
  index: number,
): Button[] {
  const connection = view.connections[index];
  const offered = host.links.walkHome && view.trip.to === "home" && connection && !isCancelled(connection);
  return offered ? [BUTTONS.walkHome(words.walkHome, id, index)] : [];
}

export function tripButtons(parts: Parts, askTime: Dialog<Ends, "time">): ButtonHandler[] {
  const onView = (
    kind: ButtonHandler["kind"],
    run: (turn: Turn, view: TripView, args: string[]) => Promise<void> | void,
  ): ButtonHandler => ({
    kind,
    run: async (turn, args) => run(turn, await tappedView(parts, turn, args[0]), args),
  });
  /** A time that has passed becomes now. */
  const anew = (turn: Turn, trip: Trip, zone?: string): Promise<void> =>
    search(parts, turn, (trip.at ?? 0) > turn.now ? trip : { from: trip.from, to: trip.to }, zone);
  return [
    onView(BUTTONS.list, (turn, view, [id = "", page]) => showList(turn, id, view, page)),
    onView(BUTTONS.again, (turn, { trip, zone }) => anew(turn, trip, zone)),
    onView(
      BUTTONS.reverse,
      (turn, { trip, zone }) => anew(turn, { ...trip, from: trip.to, to: trip.from }, zone),
    ),
    onView(BUTTONS.later, (turn, { trip, zone, later }) => {
      if (!later) throw turn.stale();
      return search(parts, turn, trip, zone, later);
    }),
    onView(BUTTONS.time, (turn, { trip: { from, to } }) => {
      // The list stays, in case the question is cancelled.
      turn.inPlace = false;
      return startDialog(turn, askTime, "time", { from, to });
    }),
    { kind: BUTTONS.details, run: (turn, args) => showDetails(parts, turn, args) },
    { kind: BUTTONS.walkHome, privateOnly: true, run: (turn, args) => walkHome(parts, turn, args) },
  ];
}

async function search(
  parts: Parts,
  turn: Turn,
  trip: Trip,
  zone?: string,
  later?: TripView["later"],
): Promise<void> {
  requireService(parts, turn);
  const at = Math.floor((trip.at ?? turn.now) / MINUTE) * MINUTE;
  const asked = later ?? { at, arriveBy: trip.arriveBy };
  const places = await placesOf(turn, trip);
  const plan = await parts.motis.plan({ ...places, ...asked }, turn.person.id);
  const view = { ...tripView(trip, asked, plan), zone: places.from.zone ?? zone };
  if (later && view.connections.length === 0) throw new Refusal(turn.words(WORDS).noLater);
  showList(turn, await parts.views.add(turn.tx, turn.chat.chatId, view), view);
}

function showList(turn: Turn, id: string, view: TripView, page?: string): void {
  const { text, buttons } = listScreen(wordingFor(view, turn.locale, turn.now), id, view, page);
  turn.show(text, buttons);
}

async function showDetails(parts: Parts, turn: Turn, args: string[]): Promise<void> {
  const { view, connection } = await tappedConnection(parts, turn, args);
  const [id = "", index] = [args[0], view.connections.indexOf(connection)];
  const words = turn.words(WORDS);
  const remindable = turn.isPrivate && !isCancelled(connection) && ringsAt(connection) > turn.now;
  const page = Math.floor(index / CONNECTIONS_A_PAGE) + 1;
  const buttons = [
    remindable ? [BUTTONS.remind(words.remind, id, index)] : [],
    walkHomeButton(parts, words, view, id, index),
    [BUTTONS.list(turn.words(COMMON_WORDS).back, id, page), BUTTONS.again(words.again, id)],
  ];
  const text = detailsText(wordingFor(view, turn.locale, turn.now), view, connection);
  turn.show(text, buttons);
}

async function walkHome(parts: Parts, turn: Turn, args: string[]): Promise<void> {
  const { view, connection } = await tappedConnection(parts, turn, args);
  const { links } = parts.host;
  const home = await homeOf(turn.tx, turn.person.id);
  if (!links.walkHome || !home || view.trip.to !== "home" || isCancelled(connection)) throw turn.stale();
  const arriveBy = endOf(connection).at;
  if (arriveBy <= turn.now) throw new Refusal(turn.words(WORDS).alreadyOver);
  // The connection is still needed on the way.
  turn.inPlace = false;
  await links.walkHome(turn, { home: home.point, arriveBy });
}

async function tappedView({ views }: Parts, turn: Turn, id = ""): Promise<TripView> {
  const view = await views.find(turn.tx, turn.chat.chatId, id);
  if (view?.kind !== "trip") throw turn.stale();
  return view;
}

async function placesOf(turn: Turn, { from, to }: Ends): Promise<{ from: Place; to: Place }> {
  const resolve = async (end: End): Promise<Place> => {
    const place = await placeOf(turn.tx, turn.person.id, end);
    if (!place) throw new Refusal(turn.words(WORDS).noHome);
    return place;
  };
  return { from: await resolve(from), to: await resolve(to) };
}
