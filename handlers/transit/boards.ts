import type { Point } from "../../mod/core/geo.ts";
import { type Html, join, lines, rich } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import { shorten } from "../../mod/core/text.ts";
import { NEARBY_METRES } from "../../mod/transit/motis.ts";
import { fullName, named, type Place, samePlace } from "../../mod/transit/places.ts";
import { noteRecent, savedBy } from "../../mod/transit/saved.ts";
import type { Departure } from "../../mod/transit/timetable.ts";
import type { BoardView } from "../../mod/transit/views.ts";
import { type ButtonHandler, problemText, Refusal, type Turn } from "../telegram/mod.ts";
import { favour } from "./favourites.ts";
import { headingOf, Wording } from "./format.ts";
import { BUTTONS, type Parts, requireService } from "./parts.ts";
import { WORDS } from "./wording/mod.ts";

const ROWS = 10;
/** Leaves enough once the copies from overlapping feeds are gone. */
const ROWS_TO_ASK = 20;
const MAX_NOTICES = 3;
const MAX_NEARBY = 3;

/** Nearest first. */
export async function stopsNear(parts: Parts, turn: Turn, point: Point): Promise<[Place, ...Place[]]> {
  requireService(parts, turn);
  const [nearest, ...others] = await parts.motis.stopsNear(point);
  if (!nearest) throw new Refusal(turn.words(WORDS).noStopNear(NEARBY_METRES / 1000));
  return [nearest, ...others.slice(0, MAX_NEARBY)];
}

/** The board of a stop, or of the stop nearest to any other place. */
export async function openBoard(parts: Parts, turn: Turn, place: Place, others: Place[] = []): Promise<void> {
  const [stop, ...nearby] = place.kind === "stop"
    ? [place, ...others] as const
    : await stopsNear(parts, turn, place.point);
  const view: BoardView = { kind: "board", stop, nearby };
  await showBoard(parts, turn, await parts.views.add(turn.tx, turn.chat.chatId, view), view);
  if (turn.isPrivate) await noteRecent(turn.tx, turn.person.id, [stop]);
}

export function boardButtons(parts: Parts): ButtonHandler[] {
  const tapped = async (turn: Turn, id: string): Promise<BoardView> => {
    const view = await parts.views.find(turn.tx, turn.chat.chatId, id);
    if (view?.kind !== "board") throw turn.stale();
    return view;
  };
  return [
    {
      kind: BUTTONS.board,
      run: async (turn, [id = ""]) => showBoard(parts, turn, id, await tapped(turn, id)),
    },
    {
      kind: BUTTONS.nearby,
      async run(turn, [id = "", index]): Promise<void> {
        const { stop, nearby } = await tapped(turn, id);
        const chosen = nearby[Number(index)];
        if (!chosen) throw turn.stale();
        await openBoard(parts, turn, chosen, nearby.map((other) => other === chosen ? stop : other));
      },
    },
    {
      kind: BUTTONS.favour,
      privateOnly: true,
      async run(turn, [id = ""]): Promise<void> {
        const view = await tapped(turn, id);
        turn.toast(await favour(turn, view.stop));
        turn.setButtons(await buttonsOf(turn, id, view));
      },
    },
  ];
}

async function showBoard(parts: Parts, turn: Turn, id: string, view: BoardView): Promise<void> {
  requireService(parts, turn);
  const { stop } = view;
  const { value, fetchedAt, failure } = await parts.motis.departures(stop, ROWS_TO_ASK);
  if (!value) throw new Refusal(turn.words(WORDS).stopGone);
  const departures = value.slice(0, ROWS);
  const say = new Wording(turn.locale, turn.now, departures[0]?.from.zone ?? stop.zone);
  const problem = failure && problemText(failure.service, failure.problem, turn.locale.language);
  const notices = [...new Set(departures.flatMap((departure) => departure.notices))].slice(0, MAX_NOTICES);
  const text = join([
    rich`🚏 <b>${fullName(stop)}</b>`,
    problem && `⚠️ ${problem} ${say.words.notRefreshed}`,
    departures.length === 0 ? say.words.noDepartures : lines(departures.map((one) => row(say, one, stop))),
    notices.length > 0 && lines(notices.map((notice) => `⚠️ ${notice}`)),
    say.footer(fetchedAt, departures.map((departure) => departure.from)),
  ], "\n\n");
  turn.show(text, await buttonsOf(turn, id, view));
}

/** A board takes in neighbouring stops, so a row names its own if that is another. */
function row(say: Wording, departure: Departure, stop: Place): Html {
  const { from } = departure;
  const time = departure.cancelled ? rich`<s>${say.moment(from)}</s>` : rich`<b>${say.moment(from)}</b>`;
  const elsewhere = from.name !== "" && named(from.name, [stop]).length === 0 && `🚏 ${from.name}`;
  const notes = join([say.state(departure, from), say.platform(from), elsewhere], " · ");
  return rich`${time} ${headingOf(departure)}\n      ${notes}`;
}

async function buttonsOf(turn: Turn, id: string, { stop, nearby }: BoardView): Promise<Buttons> {
  const words = turn.words(WORDS);
  const favourable = turn.isPrivate &&
    !(await savedBy(turn.tx, turn.person.id)).favourites.some((other) => samePlace(stop, other));
  return [
    [BUTTONS.board(words.refresh, id), ...favourable ? [BUTTONS.favour(words.addFavourite, id)] : []],
    ...nearby.map((other, index) => [BUTTONS.nearby(`🚏 ${shorten(other.name, 50)}`, id, index)]),
  ];
}
