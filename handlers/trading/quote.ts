import { lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { unlessUnavailable } from "../../mod/trading/broker.ts";
import { Big, shareOf } from "../../mod/trading/money.ts";
import { lastPrice, tradingDay } from "../../mod/trading/prices.ts";
import { type Stock, stockOf, SYMBOL } from "../../mod/trading/search.ts";
import { defineButton, type Dialog, type Part, startDialog } from "../telegram/mod.ts";
import { atAccount, button, command, type Desk, type Sitting } from "./desk.ts";
import { stockChoices, TRADE } from "./trade.ts";

const QUOTE = defineButton("s.quote");
const MAX_SUGGESTED = 6;

export function quoting(desk: Desk): Part {
  const dialog: Dialog<null, "search"> = {
    name: "trading.quote",
    privateOnly: true,
    steps: {
      search: {
        ask: (turn) =>
          atAccount(desk, turn, async (at) => {
            const held = await at.broker.positions().catch(unlessUnavailable) ?? [];
            const choices = held.filter(({ symbol }) => SYMBOL.test(symbol)).slice(0, MAX_SUGGESTED)
              .map(({ symbol }) => ({ label: symbol, value: symbol }));
            return { text: at.marked(at.words.ask.search), choices: chunks(choices, 3) };
          }),
        answer: (turn, _, { choice, text }) => atAccount(desk, turn, (at) => find(at, choice ?? text ?? "")),
      },
    },
  };
  return {
    dialogs: [dialog],
    commands: [command("quote", {
      run: (turn, args) =>
        args === ""
          ? startDialog(turn, dialog, "search", null)
          : atAccount(desk, turn, (at) => find(at, args)),
    })],
    buttons: [button(QUOTE, (turn, [symbol = ""]) =>
      atAccount(desk, turn, async (at) => {
        const asset = SYMBOL.test(symbol) && await at.broker.asset(symbol);
        if (!asset) throw turn.stale();
        await showQuote(at, stockOf(asset));
      }))],
  };
}

async function find(at: Sitting, query: string): Promise<void> {
  const matches = await at.search(query);
  if (matches.sure) return await showQuote(at, matches.sure);
  const buttons = stockChoices(matches).map((row) => row.map(({ label, value }) => QUOTE(label, value)));
  at.show(at.words.whichOne(matches.best.length, matches.total), buttons);
}

async function showQuote(at: Sitting, stock: Stock): Promise<void> {
  const { words, figures, broker } = at;
  const { symbol } = stock;
  const [snapshots, market] = await Promise.all([broker.snapshots([symbol]), broker.market()]);
  const price = lastPrice(snapshots[symbol]);
  const quote = snapshots[symbol]?.latestQuote;
  const { bar: day, previousClose } = tradingDay(snapshots[symbol]);
  const gain = price && previousClose ? Big(price.value).minus(previousClose) : undefined;
  const shown = (value: string | undefined): string => value ? figures.price(value) : "–";
  const text = lines(
    at.stock(stock),
    at.price(price),
    gain && words.sinceClose(figures.change(gain, shareOf(gain, previousClose ?? "0"))),
    market.is_open && (quote?.bp || quote?.ap) && words.bidAsk(shown(quote.bp), shown(quote.ap)),
    day?.l && day.h && words.dayRange(shown(day.l), shown(day.h)),
    "",
    at.closed(market),
    rich`<i>${words.estimate}</i>`,
  );
  const sides = Object.entries(words.sides).map(([side, label]) => TRADE(label, symbol, side));
  at.show(text, [sides, [QUOTE(words.refresh, symbol)]]);
}
