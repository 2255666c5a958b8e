import { MINUTE } from "../../mod/core/clock.ts";
import { join, lines, rich } from "../../mod/core/html.ts";
import type { Tx } from "../../mod/core/store/mod.ts";
import { MAX_REMINDERS, type News, ringsAt } from "../../mod/transit/reminders.ts";
import { type Connection, isCancelled, startOf } from "../../mod/transit/timetable.ts";
import type { TripView } from "../../mod/transit/views.ts";
import { type ButtonHandler, Refusal, type Turn } from "../telegram/mod.ts";
import { Wording } from "./format.ts";
import { BUTTONS, type Parts } from "./parts.ts";
import { detailsText, routeOf, wordingFor } from "./trip_screens.ts";
import { tappedConnection, walkHomeButton } from "./trips.ts";
import { WORDS } from "./wording/mod.ts";

const FROM_LIST = "list";

export async function showReminders({ reminders }: Parts, turn: Turn): Promise<void> {
  const words = turn.words(WORDS);
  const all = await reminders.of(turn.tx, turn.person.id);
  if (all.length === 0) return turn.show(words.noReminders);
  const rows = all.map(({ trip, connection, zone }, index) => {
    const leave = new Wording(turn.locale, turn.now, zone).moment(startOf(connection));
    return `${index + 1}. ${routeOf(trip, words)} · ${words.leaveAt(leave)}`;
  });
  const buttons = all.map((
    { id },
    index,
  ) => [BUTTONS.unremind(words.cancelNumber(index + 1), id, FROM_LIST)]);
  turn.show(lines(rich`<b>${words.reminders}</b>`, rows), buttons);
}

export function reminderButtons(parts: Parts): ButtonHandler[] {
  const { reminders } = parts;
  return [{
    kind: BUTTONS.remind,
    privateOnly: true,
    async run(turn, args): Promise<void> {
      const { view, connection } = await tappedConnection(parts, turn, args);
      const say = wordingFor(view, turn.locale, turn.now);
      const { words } = say;
      if (isCancelled(connection)) throw new Refusal(words.isCancelled);
      const reminder = await reminders.add(turn.tx, turn.person.id, {
        trip: view.trip,
        connection,
        zone: view.zone,
        checkedAt: view.fetchedAt,
      });
      if (reminder === "too_soon") throw new Refusal(words.tooSoon(say.moment(startOf(connection))));
      if (reminder === "too_many") throw new Refusal(words.tooManyReminders(MAX_REMINDERS));
      const { rings, leave } = timesOf(say, reminder.connection);
      turn.reply(words.reminderSet(rings, leave), [[BUTTONS.unremind(words.cancelReminder, reminder.id)]]);
    },
  }, {
    kind: BUTTONS.unremind,
    privateOnly: true,
    async run(turn, [id = "", origin]): Promise<void> {
      const words = turn.words(WORDS);
      const all = await reminders.of(turn.tx, turn.person.id);
      if (!all.some((reminder) => reminder.id === id)) throw new Refusal(words.reminderGone);
      await reminders.remove(turn.tx, turn.person.id, id);
      if (origin === FROM_LIST && all.length > 1) await showReminders(parts, turn);
      else turn.show(words.reminderCancelled);
    },
  }];
}

/** Sends the connection as it now stands, under what that means for the person. */
export async function tellNews(parts: Parts, tx: Tx, news: News): Promise<void> {
  const { profiles, store, clock, outbox } = parts.host;
  const { personId, state, reminder: { trip, connection, zone, checkedAt } } = news;
  const view: TripView = { kind: "trip", trip, connections: [connection], fetchedAt: checkedAt, zone };
  const id = await parts.views.add(tx, personId, view);
  const say = wordingFor(view, await profiles.localeOf(store, personId), clock.now());
  const { words } = say;
  const caveat = state !== "confirmed" && state !== "cancelled" && words.caveats[state];
  const opening = lines(rich`<b>${headline(say, news, clock.now())}</b>`, caveat);
  const buttons = [
    news.kind === "changed" ? [BUTTONS.unremind(words.cancelReminder, news.reminder.id)] : [],
    walkHomeButton(parts, words, view, id, 0),
    [BUTTONS.again(words.again, id)],
  ];
  const text = join([opening, detailsText(say, view, connection)], "\n\n");
  outbox.send(tx, { chatId: personId }, { kind: "text", text, buttons }, { lane: "reply" });
}

function headline(say: Wording, { kind, reminder: { connection, toldAt } }: News, now: number): string {
  const { words } = say;
  const { rings, leave } = timesOf(say, connection);
  const { at } = startOf(connection);
  if (kind === "cancelled") return words.rideCancelled;
  if (kind === "changed") return at === toldAt ? words.stillStands(rings) : words.moved(leave, rings);
  if (at < now - MINUTE) return words.missed(leave);
  return at <= now + MINUTE ? words.leaveNow : words.timeToLeave(say.time(startOf(connection)));
}

function timesOf(say: Wording, connection: Connection): { rings: string; leave: string } {
  const start = startOf(connection);
  const rings = ringsAt(connection);
  return { rings: say.moment({ ...start, at: rings }), leave: say.moment(start) };
}
