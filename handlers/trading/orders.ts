import { join, lines, rich, type Text } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import type { Tx } from "../../mod/core/store/mod.ts";
import { shorten } from "../../mod/core/text.ts";
import { type BrokerOrder, unlessUnavailable } from "../../mod/trading/broker.ts";
import type { Report } from "../../mod/trading/follower.ts";
import { isFinal, isUndecided } from "../../mod/trading/progress.ts";
import { commandButton, defineButton, type Host, menuButton, pageOf, type Part } from "../telegram/mod.ts";
import { atAccount, button, command, type Desk, shortcut, type Sitting } from "./desk.ts";
import { Voice } from "./voice.ts";

const CANCEL = defineButton("s.cancel");
const PAGE = defineButton("s.orders");
const OPEN_A_PAGE = 8;
const RECENT = 5;

export function managingOrders(desk: Desk): Part {
  return {
    commands: [command("orders", { run: (turn) => atAccount(desk, turn, showOrders) })],
    buttons: [
      button(
        PAGE,
        (turn, [account = "", page]) => atAccount(desk, turn, (at) => showOrders(at, page), account),
      ),
      button(
        CANCEL,
        (turn, [account = "", id = ""]) => atAccount(desk, turn, (at) => cancel(at, id), account),
      ),
    ],
  };
}

/** Tells a person what the job found out. */
export async function reportOrder(host: Host, tx: Tx, report: Report): Promise<void> {
  const { personId, account, order, news, market } = report;
  const voice = new Voice(await host.profiles.localeOf(host.store, personId), host.clock.now());
  const { words } = voice;
  const waiting = order.phase === "open" ? order.placed : undefined;
  const troubled = news === "keys" || news === "silent";
  const text = lines(
    news === "turnedUp" && words.turnedUp,
    troubled && words.trouble[news],
    voice.order(order),
    waiting && !troubled && [voice.closed(market), words.willTell],
  );
  const buttons: Buttons = news === "keys"
    ? [[shortcut(voice, "connect")]]
    : waiting
    ? [[CANCEL(words.cancelOrder, account.id, waiting.id)]]
    : order.phase === "unknown" || order.phase === "lost"
    ? [[shortcut(voice, "orders")]]
    : [[commandButton(words.anotherTrade, "/trade"), shortcut(voice, "portfolio")]];
  // Most reports answer a tap, and one lane for all keeps "unknown" from arriving after "filled".
  host.outbox.send(tx, { chatId: personId }, { kind: "text", text: voice.about(account, text), buttons }, {
    lane: "reply",
  });
}

async function showOrders(at: Sitting, wantedPage?: string): Promise<void> {
  const { words, broker, active, turn } = at;
  const undecided = (await at.desk.book.list(turn.tx, turn.person.id, active.id)).filter(isUndecided);
  const fetching = Promise.all([broker.openOrders(), broker.closedOrders(RECENT)]);
  // An order in doubt must show most of all when Alpaca is down.
  const lists = await (undecided.length > 0 ? fetching.catch(unlessUnavailable) : fetching);
  const [open = [], closed = []] = lists ?? [];
  const listed = new Set([...open, ...closed].map((order) => order.client_order_id));
  const page = pageOf(open, OPEN_A_PAGE, wantedPage, (label, number) => PAGE(label, active.id, number));
  const number = (index: number): string => `${(page.number - 1) * OPEN_A_PAGE + index + 1}.`;
  const dated = (order: BrokerOrder): Text =>
    lines(
      at.placed(order),
      order.submitted_at ? rich`<i>${at.figures.moment(order.submitted_at)}</i>` : undefined,
    );
  const text = join([
    ...undecided.filter(({ clientId }) => !listed.has(clientId)).map((order) => at.order(order)),
    !lists
      ? words.ordersUnavailable
      : open.length === 0
      ? words.noOpenOrders
      : rich`<b>${words.openOrders}</b>`,
    ...page.items.map((order, index) => rich`${number(index)} ${dated(order)}`),
    ...closed.length > 0 && page.number === 1
      ? [rich`<b>${words.recentOrders}</b>`, ...closed.map(dated)]
      : [],
  ], "\n\n");
  const cancels = page.items.map((order, index) => [
    CANCEL(shorten(words.cancelNumbered(number(index), at.terms(order)), 60), active.id, order.id),
  ]);
  const ways = [PAGE(words.refresh, active.id, page.number), menuButton(words.title, "/menu trading")];
  at.show(text, [...cancels, page.arrows, ways]);
}

/** Cancelling is harmless twice, so it needs no job. How the order ended is the job's to tell. */
async function cancel(at: Sitting, id: string): Promise<void> {
  const { turn, words, broker, active } = at;
  const order = /^[\w-]+$/.test(id) ? await broker.order(id) : undefined;
  if (!order) throw turn.stale();
  if (isFinal(order.status)) return turn.reply(at.marked(lines(words.alreadyEnded, at.placed(order))));
  const accepted = await broker.cancel(id);
  const followed = await at.desk.book.watch(turn.tx, turn.person.id, active.id, order);
  turn.toast(at.marked(lines(accepted ? words.cancelAsked : words.tooLate, !followed && words.seeOrders)), {
    alert: !accepted,
  });
}
