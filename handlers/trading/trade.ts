import { lines } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { shorten } from "../../mod/core/text.ts";
import { unlessUnavailable } from "../../mod/trading/broker.ts";
import { Big } from "../../mod/trading/money.ts";
import { likelyPrice } from "../../mod/trading/prices.ts";
import { type Matches, type Stock, stockOf, SYMBOL } from "../../mod/trading/search.ts";
import { readStanding, type Standing } from "../../mod/trading/standing.ts";
import { limitObstacle, type Side, sizeObstacle } from "../../mod/trading/tickets.ts";
import {
  type Figure,
  readLine,
  readPrice,
  readSize,
  saysAtMarket,
  type Size,
} from "../../mod/trading/typed.ts";
import {
  type Answer,
  type Choice,
  defineButton,
  type Dialog,
  type Part,
  type Position,
  type Question,
  startDialog,
  type Step,
  type Turn,
} from "../telegram/mod.ts";
import { CHANGE, offerOrder, requireTradable } from "./confirmation.ts";
import { atAccount, button, command, type Desk, type Sitting } from "./desk.ts";

/** Buy or sell a stock that is already chosen. */
export const TRADE = defineButton("s.trade");

interface Draft {
  matches?: Matches;
  stock?: Stock;
  side?: Side;
  size?: Size;
  limit?: Figure;
  /** The size came on one line, where no limit means at market. */
  atMarket?: boolean;
}

type StepName = "search" | "pick" | "side" | "size" | "type" | "limit";
type Next = Position<Draft, StepName> | void;
type Chosen = Draft & { stock: Stock; side: Side };

export function trading(desk: Desk): Part {
  /** Each step is reached only with the parts of the draft that it needs. */
  const step = <D extends Draft>(
    ask: (at: Sitting, draft: D) => Promise<Question> | Question,
    answer: (at: Sitting, draft: D, answer: Answer) => Promise<Next>,
  ): Step<Draft, StepName> => ({
    ask: (turn, draft) =>
      atAccount(desk, turn, async (at) => {
        const question = await ask(at, draft as D);
        return { ...question, text: at.marked(question.text) };
      }),
    answer: (turn, draft, given) => atAccount(desk, turn, (at) => answer(at, draft as D, given)),
  });
  const dialog: Dialog<Draft, StepName> = {
    name: "trading.trade",
    privateOnly: true,
    steps: {
      search: step(
        ({ words }) => ({ text: words.ask.search }),
        (at, draft, { text = "" }) => read(at, draft, text),
      ),
      pick: step(askPick, takePick),
      side: {
        ...step(askSide, (at, draft, { choice }) => proceed(at, { ...draft, side: sideOf(choice) })),
        accepts: [],
      },
      size: step(askSize, takeSize),
      type: step(askType, takeLimit),
      limit: step(askLimit, takeLimit),
    },
  };

  const begin = (turn: Turn, first: (at: Sitting) => Promise<Next>): Promise<void> =>
    atAccount(desk, turn, async (at) => {
      requireTradable(at);
      const next = await first(at);
      if (next) await startDialog(turn, dialog, next.step, next.state);
    });
  const run = (turn: Turn, args: string): Promise<void> => begin(turn, (at) => read(at, {}, args));
  const withStock = async (at: Sitting, symbol: string, side?: Side): Promise<Next> => {
    const asset = SYMBOL.test(symbol) && await at.broker.asset(symbol);
    if (!asset || !side) throw at.turn.stale();
    return await proceed(at, { stock: stockOf(asset), side });
  };
  return {
    commands: [command("trade", { run }), command("quicktrade", { run, minor: true })],
    dialogs: [dialog],
    buttons: [
      button(TRADE, (turn, [symbol = "", side]) => {
        turn.inPlace = false;
        return begin(turn, (at) => withStock(at, symbol, sideOf(side)));
      }),
      button(CHANGE, (turn, [id = ""]) =>
        begin(turn, async (at) => {
          const offer = await desk.book.findOffer(turn.tx, turn.person.id, id);
          if (!offer) throw turn.stale();
          desk.book.dropOffer(turn.tx, turn.person.id);
          return await withStock(at, offer.wish.symbol, offer.wish.side);
        })),
    ],
  };
}

/** Gives the first question that is still open, or shows the confirmation. */
async function proceed(at: Sitting, state: Draft): Promise<Next> {
  const { stock, side, size, limit, atMarket, matches } = state;
  if (!stock) return { step: matches ? "pick" : "search", state };
  if (!side) return { step: "side", state };
  if (!size) return { step: "size", state };
  if (!limit && !atMarket) return { step: "type", state };
  await offerOrder(at, { symbol: stock.symbol, side, size, limit });
}

/** Takes a name, or as much of a whole order as was typed. */
async function read(at: Sitting, draft: Draft, text: string): Promise<Next> {
  const line = readLine(text, at.figures.decimalMark);
  if (!line) throw at.refusal(at.words.badLine);
  const { query, side, size, limit } = line;
  const order = side ? { side, size, limit, atMarket: size !== undefined } : draft;
  // An amount that was not understood ends up in the name.
  const muddled = !size && query.includes(" ") && (side || /\d/.test(query));
  const matches = query === "" ? undefined : await at.search(query, muddled ? at.words.lineHint : undefined);
  // With an order on the line, the confirmation is where the stock is checked.
  const stock = order.side ? matches?.sure : undefined;
  return await proceed(at, { ...order, matches, stock });
}

function sideOf(word: string | undefined): Side | undefined {
  return word === "buy" || word === "sell" ? word : undefined;
}

export function stockChoices({ best }: Matches): Choice[][] {
  return best.map(({ symbol, name }) => [{ label: shorten(`${symbol} · ${name}`, 48), value: symbol }]);
}

function askPick({ words }: Sitting, { matches }: Draft & { matches: Matches }): Question {
  return {
    text: words.ask.pick(matches.best.length, matches.total),
    choices: [...stockChoices(matches), [{ label: words.searchAgain, value: "" }]],
  };
}

function takePick(at: Sitting, draft: Draft, { choice, text }: Answer): Promise<Next> {
  const stock = draft.matches?.best.find(({ symbol }) => symbol === (choice ?? text));
  if (text !== undefined && !stock) return read(at, draft, text);
  return proceed(at, { ...draft, matches: undefined, stock });
}

function askSide(at: Sitting, { stock }: Draft & { stock: Stock }): Question {
  const choices = [Object.entries(at.words.sides).map(([value, label]) => ({ label, value }))];
  return { text: lines(at.stock(stock), at.words.ask.side), choices };
}

async function askSize(at: Sitting, { stock, side }: Chosen): Promise<Question> {
  const { words, figures } = at;
  const standing = await readStanding(at.broker, stock.symbol, side);
  const { asset, price, held, sellable, spendable, blocked } = standing;
  if (blocked) throw at.refusal(words.obstacles.blocked);
  if (side === "sell" && Big(sellable).eq(0)) {
    throw at.refusal(at.obstacle({ kind: "holding", held, sellable }));
  }
  const text = lines(
    at.stock(stock),
    at.price(price),
    side === "buy" && spendable !== undefined && words.spendable(figures.money(spendable)),
    Big(held).gt(0) &&
      words.holding(figures.plain(held), Big(held).gt(sellable) ? figures.plain(sellable) : ""),
    !asset?.fractionable && words.wholeOnly,
    "",
    words.ask.size[side],
  );
  return { text, choices: chunks(suggestedSizes(at, side, standing), 3) };
}

function suggestedSizes({ words, figures }: Sitting, side: Side, standing: Standing): Choice[] {
  const { asset, price, sellable, spendable = "0" } = standing;
  const shares = ["1", "5", "10"].filter((count) =>
    side === "sell" ? Big(count).lt(sellable) : price && Big(count).times(price.value).lt(spendable)
  ).map((count) => ({ label: words.shares(count), value: count }));
  if (side === "sell") return [...shares, { label: words.allShares(figures.plain(sellable)), value: "all" }];
  const dollars = ["50", "100", "500"].filter((amount) => asset?.fractionable && Big(amount).lte(spendable));
  return [...shares, ...dollars.map((amount) => ({ label: figures.money(amount), value: `$${amount}` }))];
}

function takeSize(at: Sitting, draft: Chosen, { choice, text }: Answer): Promise<Next> {
  const size = readSize(choice ?? text ?? "", at.figures.decimalMark);
  if (!size) throw at.refusal(at.words.badSize);
  const obstacle = sizeObstacle(draft.side, size);
  if (obstacle) throw at.refusal(at.obstacle(obstacle));
  return proceed(at, { ...draft, size });
}

function askType({ words }: Sitting, { side }: Chosen): Question {
  const choices = [Object.entries(words.types).map(([value, label]) => ({ label, value }))];
  return { text: words.ask.type[side], choices };
}

async function askLimit(at: Sitting, { stock, side }: Chosen): Promise<Question> {
  const snapshots = await at.broker.snapshots([stock.symbol]).catch(unlessUnavailable);
  const price = likelyPrice(snapshots?.[stock.symbol], side, false);
  return { text: lines(at.stock(stock), at.price(price), "", at.words.ask.limit[side]) };
}

/** A price typed in answer to "market or limit?" is a limit too. */
async function takeLimit(at: Sitting, draft: Draft, { choice, text = "" }: Answer): Promise<Next> {
  if (choice === "limit") return { step: "limit", state: draft };
  if (choice === "market" || saysAtMarket(text)) return await proceed(at, { ...draft, atMarket: true });
  const limit = readPrice(text, at.figures.decimalMark);
  if (!limit) throw at.refusal(at.words.badPrice);
  const obstacle = limitObstacle(limit.value);
  if (obstacle) throw at.refusal(at.obstacle(obstacle));
  return await proceed(at, { ...draft, limit });
}
