import { join, lines, rich, type Text } from "../../mod/core/html.ts";
import { Big } from "../../mod/trading/money.ts";
import { MAX_FOLLOWED, type Offer, orders } from "../../mod/trading/orders.ts";
import { isUnfinished } from "../../mod/trading/progress.ts";
import { stockOf } from "../../mod/trading/search.ts";
import { readStanding, type Standing } from "../../mod/trading/standing.ts";
import { type Ticket, totalOf, type Wish, writeTicket } from "../../mod/trading/tickets.ts";
import { type ButtonHandler, COMMON_WORDS, defineButton, Refusal, type Turn } from "../telegram/mod.ts";
import { atAccount, button, type Desk, shortcut, type Sitting } from "./desk.ts";
import { WORDS } from "./wording/mod.ts";

export const CHANGE = defineButton("s.change");
const CONFIRM = defineButton("s.yes");
const DECLINE = defineButton("s.no");
const RENEW = defineButton("s.again");

/** A limit this far on the wrong side of the price is probably a slip of the finger. */
const ODD_LIMIT = "0.05";
const DECLINING = /^\P{L}*(no|stop|cancel(ar?)?)\P{L}*$/iu;

export function requireTradable(at: Sitting): void {
  if (at.active.mode === "live" && !at.desk.alpaca.allowsLive) throw at.refusal(at.words.obstacles.liveOff);
}

/** Shows the confirmation, or what stands in its way. */
export async function offerOrder(at: Sitting, wish: Wish): Promise<void> {
  const { turn, words, active } = at;
  requireTradable(at);
  const standing = await readStanding(at.broker, wish.symbol, wish.side);
  const result = writeTicket(wish, standing);
  const ticket = "kind" in result ? undefined : result;
  const id = at.desk.book.offer(turn.tx, turn.person.id, { accountId: active.id, wish, ticket });
  const ways = [CHANGE(words.change, id), DECLINE(turn.words(COMMON_WORDS).cancel, id)];
  if ("kind" in result) {
    const stock = at.stock(stockOf(standing.asset ?? { symbol: wish.symbol, name: "" }));
    return at.show(lines(stock, `⚠️ ${at.obstacle(result)}`, doubts(at, wish)), [ways]);
  }
  at.show(summary(at, wish, result, standing), [[CONFIRM(words.confirm[active.mode], id)], ways]);
}

export function confirmationButtons(desk: Desk): ButtonHandler[] {
  const offerOf = async (turn: Turn, id = ""): Promise<Offer> => {
    const offer = await desk.book.findOffer(turn.tx, turn.person.id, id);
    if (offer) return offer;
    const words = turn.words(WORDS);
    throw new Refusal(
      await turn.tx.peek(orders, [turn.person.id, id]) ? words.alreadyConfirmed : words.offerGone,
    );
  };
  const withOffer =
    (work: (at: Sitting, offer: Offer) => Promise<void>): ButtonHandler["run"] => async (turn, [id]) => {
      const offer = await offerOf(turn, id);
      await atAccount(desk, turn, (at) => work(at, offer));
    };
  return [
    button(CONFIRM, withOffer(confirm)),
    button(RENEW, withOffer((at, { wish }) => offerOrder(at, wish))),
    button(DECLINE, async (turn, [id]) => {
      const text = await withdraw(desk, turn, await offerOf(turn, id));
      turn.show(text, [[shortcut({ words: turn.words(WORDS) }, "trade")]]);
    }),
  ];
}

/** `/cancel` withdraws a confirmation. It never cancels an order, and must not seem to. */
export async function answerCancel(desk: Desk, turn: Turn, hadQuestion: boolean): Promise<Text | undefined> {
  if (!turn.isPrivate) return undefined;
  const { book } = desk;
  const offer = await book.latestOffer(turn.tx, turn.person.id);
  if (offer && (!hadQuestion || book.awaitsConfirmation(offer))) return await withdraw(desk, turn, offer);
  const open = hadQuestion ? [] : (await book.list(turn.tx, turn.person.id)).filter(isUnfinished);
  return open.length > 0 ? turn.words(WORDS).cancelInOrders(open.length) : undefined;
}

/** Typed words can withdraw a confirmation; only its button confirms it. False if none is waiting. */
export async function answerTyped(desk: Desk, turn: Turn, text: string): Promise<boolean> {
  const offer = await desk.book.latestOffer(turn.tx, turn.person.id);
  if (!offer || !desk.book.awaitsConfirmation(offer)) return false;
  if (DECLINING.test(text)) turn.reply(await withdraw(desk, turn, offer));
  else await atAccount(desk, turn, (at) => at.show(at.words.tapToConfirm), offer.accountId);
  return true;
}

function withdraw(desk: Desk, turn: Turn, { accountId }: Offer): Promise<Text> {
  desk.book.dropOffer(turn.tx, turn.person.id);
  return atAccount(desk, turn, (at) => at.marked(at.words.declined), accountId);
}

/** Commits the intent and its job, and nothing else: this may run more than once. */
async function confirm(at: Sitting, offer: Offer): Promise<void> {
  const { turn, words, active } = at;
  const { ticket } = offer;
  if (!ticket) throw turn.stale();
  requireTradable(at);
  const refusal = offer.accountId === active.id
    ? await at.desk.book.confirm(turn.tx, turn.person.id, offer, ticket)
    : "switched";
  if (refusal === "busy") throw at.refusal(words.busy);
  if (refusal === "full") throw at.refusal(words.tooManyOrders(MAX_FOLLOWED));
  const terms = at.ticket(ticket);
  if (refusal) at.show(lines(terms, words[refusal]), [[RENEW(words.renew, offer.id)]]);
  else at.show(words.confirmed(terms));
}

function summary(at: Sitting, wish: Wish, ticket: Ticket, standing: Standing): Text {
  const { words, figures } = at;
  const { asset, price, market, spendable } = standing;
  const { side, limit, notional } = ticket;
  const total = totalOf(ticket, standing);
  const bound = notional ? "exact" : limit ? side : "about";
  const beyond = limit && price && Big(limit).div(price.value).minus(1).times(side === "buy" ? 1 : -1);
  const closed = at.closed(market);
  return join([
    lines(
      rich`<b>${at.ticket(ticket)}</b>`,
      asset && stockOf(asset).name,
      limit ? words.limitOrder : words.marketOrder,
      at.price(price),
      rich`<b>${total ? words.totals[bound](figures.money(total)) : words.totalUnknown}</b>`,
      side === "buy" && spendable !== undefined && words.spendable(figures.money(spendable)),
      side === "sell" && words.leftAfter(figures.plain(Big(standing.held).minus(ticket.qty ?? 0))),
    ),
    wish.size.unit === "dollars" && !notional && words.inShares(figures.money(wish.size.value)),
    ...doubts(at, wish),
    beyond && beyond.gt(ODD_LIMIT) ? words.oddLimit[side] : undefined,
    closed && `${closed} ${words.willWait}`,
    rich`<i>${words.withinAMinute}</i>`,
  ], "\n\n");
}

/** Says which way each number that has two readings was taken. */
function doubts({ words, figures }: Sitting, { size, limit }: Wish): string[] {
  return [size.unit === "all" ? undefined : size, limit].flatMap((figure) =>
    figure?.doubt
      ? words.readAs(figure.doubt.typed, figures.plain(figure.value), figures.plain(figure.doubt.otherwise))
      : []
  );
}
