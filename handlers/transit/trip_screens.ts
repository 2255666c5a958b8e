import { type Fragment, type Html, join, lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import type { Locale } from "../../mod/core/wording.ts";
import {
  type Call,
  type Connection,
  endOf,
  isCancelled,
  type Leg,
  minutesLate,
  type Ride,
  ridesOf,
  startOf,
} from "../../mod/transit/timetable.ts";
import { CONNECTIONS_A_PAGE, type Trip, type TripView } from "../../mod/transit/views.ts";
import { pageOf, type Screen } from "../telegram/mod.ts";
import { headingOf, lineOf, minutesBetween, nameOf, Wording } from "./format.ts";
import { BUTTONS } from "./parts.ts";
import type { Words } from "./wording/mod.ts";

export function wordingFor({ connections, zone }: TripView, locale: Locale, now: number): Wording {
  return new Wording(locale, now, connections[0]?.legs[0].from.zone ?? zone);
}

export function routeOf({ from, to }: Trip, words: Words): string {
  return `${nameOf(from, words)} → ${nameOf(to, words)}`;
}

export function listScreen(say: Wording, id: string, view: TripView, wantedPage?: string): Screen {
  const { words } = say;
  const { trip, connections } = view;
  const page = pageOf(
    connections,
    CONNECTIONS_A_PAGE,
    wantedPage,
    (label, number) => BUTTONS.list(label, id, number),
  );
  const skipped = (page.number - 1) * CONNECTIONS_A_PAGE;
  const asked = trip.at !== undefined &&
    (trip.arriveBy ? words.arrivingBy : words.leavingAt)(say.moment({ at: trip.at }));
  const text = join([
    lines(rich`<b>${routeOf(trip, words)}</b>`, asked),
    connections.length === 0 && words.noConnection,
    ...page.items.map((connection, index) => rich`${skipped + index + 1}. ${summary(say, connection)}`),
    say.footer(view.fetchedAt, page.items.flatMap((connection) => [startOf(connection), endOf(connection)])),
  ], "\n\n");
  const paging: Button[] = [];
  if (page.number > 1) paging.push(BUTTONS.list(words.earlier, id, page.number - 1));
  if (page.number < page.count) paging.push(BUTTONS.list(words.later, id, page.number + 1));
  else if (view.later) paging.push(BUTTONS.later(words.later, id));
  const details = page.items.map((_, index) =>
    BUTTONS.details(words.details(skipped + index + 1), id, skipped + index)
  );
  const buttons = [
    ...chunks(details, 2),
    [BUTTONS.time(words.time, id), ...paging],
    [BUTTONS.reverse(words.reverse, id), BUTTONS.again(words.again, id)],
  ];
  return { text, buttons };
}

export function detailsText(say: Wording, view: TripView, connection: Connection): Html {
  const { words } = say;
  const legs = connection.legs.map((leg) => legText(say, leg, view.trip));
  return join([
    lines(rich`<b>${routeOf(view.trip, words)}</b>`, overview(say, connection)),
    ...legs,
    say.footer(view.fetchedAt, connection.legs.flatMap((leg) => [leg.from, leg.to])),
  ], "\n\n");
}

function overview(say: Wording, connection: Connection): Html {
  const [start, end] = [startOf(connection), endOf(connection)];
  const rides = ridesOf(connection).length;
  const times = rich`<b>${say.moment(start)} – ${say.moment(end, start.at)}</b>`;
  const kind = rides === 0 ? `🚶 ${say.words.onFoot}` : say.words.changes(rides - 1);
  return join(
    [isCancelled(connection) ? rich`<s>${times}</s>` : times, minutesBetween(start, end), kind],
    " · ",
  );
}

function summary(say: Wording, connection: Connection): Html {
  const rides = ridesOf(connection);
  const warning = rides.some((ride) => ride.notices.length > 0 || ride.from.plannedPlatform) && "⚠️";
  const route = join([join(rides.map(lineOf), " › "), worstState(say, rides), warning], " · ");
  return lines(overview(say, connection), rides.length > 0 && route);
}

/** "On time" is said only of a connection that has live data for every ride. */
function worstState(say: Wording, rides: readonly Ride[]): Fragment {
  const live = rides.filter((ride) => ride.live);
  const [offSchedule] = live.flatMap((ride) =>
    [ride.from, ride.to].map((call) => ({ ride, minutes: minutesLate(call) }))
  )
    .filter(({ minutes }) => minutes !== 0).sort((a, b) => b.minutes - a.minutes);
  const cancelled = rides.find((ride) => ride.cancelled);
  if (cancelled) return say.state(cancelled, cancelled.from);
  if (offSchedule) {
    return join([rides.length > 1 && offSchedule.ride.line, say.minutes(offSchedule.minutes)], " ");
  }
  if (live.length > 0 && live.length < rides.length) return rich`<i>${say.words.partlyLive}</i>`;
  return rides[0] && say.state(rides[0], rides[0].from);
}

function legText(say: Wording, leg: Leg, trip: Trip): Html {
  const { words } = say;
  const arrival = leg.to.name || nameOf(trip.to, words);
  if (leg.kind === "walk") {
    const metres = Math.round(leg.metres ?? 0);
    const parts = [words.walk(minutesBetween(leg.from, leg.to)), metres > 0 && `(${metres} m)`];
    return rich`🚶 ${join([...parts, arrival !== leg.from.name && words.toPlace(arrival)], " ")}`;
  }
  const call = (at: Call, name: string, state: Fragment): Html =>
    join([rich`<b>${say.time(at)}</b> ${name}`, say.platform(at), state], " · ");
  return lines(
    headingOf(leg),
    call(leg.from, leg.from.name || nameOf(trip.from, words), say.state(leg, leg.from)),
    call(leg.to, arrival, leg.live && !leg.cancelled && say.delay(leg.to)),
    leg.notices.map((notice) => `⚠️ ${notice}`),
  );
}
