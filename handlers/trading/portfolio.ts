import { ChartsBusyError, drawChart } from "../../mod/core/charts/mod.ts";
import { DAY } from "../../mod/core/clock.ts";
import { join, lines, rich, type Text } from "../../mod/core/html.ts";
import { INTL_LOCALES } from "../../mod/core/wording.ts";
import { unlessUnavailable } from "../../mod/trading/broker.ts";
import { dailyValues, MARKET_ZONE, type Period, PERIODS } from "../../mod/trading/history.ts";
import { Big, shareOf, sum } from "../../mod/trading/money.ts";
import type { Reply } from "../../mod/trading/replies.ts";
import { readFunds } from "../../mod/trading/standing.ts";
import { defineButton, pageOf, type Part } from "../telegram/mod.ts";
import { atAccount, button, command, type Desk, shortcut, type Sitting } from "./desk.ts";

const PAGE = defineButton("s.held");
const CHART = defineButton("s.chart");
const POSITIONS_A_PAGE = 12;

export function showingMoney(desk: Desk): Part {
  const portfolio = async (at: Sitting): Promise<void> => {
    await showPositions(at);
    const missing = await sendChart(at, "1M").catch((error) =>
      unlessUnavailable(error) ?? "chartUnavailable" as const
    );
    if (missing && missing !== "noHistory") {
      at.turn.reply(at.marked(at.words[missing]), [[CHART(at.words.periods["1M"], at.active.id, "1M")]]);
    }
  };
  return {
    commands: [
      command("portfolio", { aliases: ["positions"], run: (turn) => atAccount(desk, turn, portfolio) }),
      command("balance", { minor: true, run: (turn) => atAccount(desk, turn, showBalance) }),
    ],
    buttons: [
      button(
        PAGE,
        (turn, [account = "", page]) => atAccount(desk, turn, (at) => showPositions(at, page), account),
      ),
      button(CHART, (turn, [account = "", wanted]) =>
        atAccount(desk, turn, async (at) => {
          const period = PERIODS.find((one) => one === wanted);
          if (!period) throw turn.stale();
          const missing = await sendChart(at, period);
          if (missing) throw at.refusal(at.words[missing]);
        }, account)),
    ],
  };
}

function worth({ words, figures }: Sitting, { equity, last_equity, cash }: Reply<"account">): Text {
  const gain = last_equity && Big(last_equity).gt(0) ? Big(equity).minus(last_equity) : undefined;
  return lines(
    rich`<b>${words.accountValue(figures.money(equity))}</b>`,
    gain && words.sinceClose(figures.change(gain, shareOf(gain, last_equity ?? "0"))),
    words.cash(figures.money(cash)),
  );
}

async function showBalance(at: Sitting): Promise<void> {
  const { words, figures } = at;
  const { balances, spendable, market, blocked } = await readFunds(at.broker);
  const text = lines(
    worth(at, balances),
    spendable === undefined ? words.obstacles.cashUnknown : words.spendable(figures.money(spendable)),
    spendable !== undefined && Big(balances.cash).minus(spendable).gte("0.01") &&
      rich`<i>${words.cashTied}</i>`,
    "",
    blocked && `⚠️ ${words.obstacles.blocked}`,
    at.closed(market) ?? words.openUntil(figures.moment(market.next_close)),
  );
  at.show(text, [[shortcut(at, "trade"), shortcut(at, "portfolio")]]);
}

async function showPositions(at: Sitting, wantedPage?: string): Promise<void> {
  const { words, figures, broker, active } = at;
  const [balances, positions] = await Promise.all([broker.balances(), broker.positions()]);
  positions.sort((a, b) => Big(b.market_value ?? 0).abs().cmp(Big(a.market_value ?? 0).abs()));
  const page = pageOf(
    positions,
    POSITIONS_A_PAGE,
    wantedPage,
    (label, number) => PAGE(label, active.id, number),
  );
  const priced = positions.every((position) => position.unrealized_pl);
  const gain = sum(positions.map((position) => position.unrealized_pl ?? "0"));
  const cost = sum(positions.map((position) => Big(position.cost_basis).abs()));
  const text = join([
    worth(at, balances),
    ...page.items.map((position) => positionLines(at, position)),
    positions.length === 0
      ? words.noPositions
      : priced && rich`<b>${words.openGain(figures.change(gain, shareOf(gain, cost)))}</b>`,
  ], "\n\n");
  at.show(text, [page.arrows, [shortcut(at, "trade"), shortcut(at, "orders")]]);
}

function positionLines({ words, figures }: Sitting, position: Reply<"position">): Text {
  const { symbol, side, qty, current_price: price, market_value: value, unrealized_pl: gain } = position;
  return lines(
    rich`<b>${symbol}</b>${side === "short" && ` (${words.short})`} · ${value ? figures.money(value) : "?"}`,
    words.position(
      figures.plain(qty),
      price ? figures.price(price) : "?",
      figures.price(position.avg_entry_price),
    ),
    gain ? figures.change(gain, position.unrealized_plpc) : words.noPriceNow,
  );
}

/** Gives the reason if there is no chart. */
async function sendChart(at: Sitting, period: Period): Promise<"noHistory" | "chartsBusy" | undefined> {
  const { turn, words, figures, active } = at;
  const history = await at.broker.history(period);
  const points = dailyValues(history);
  const [first = 0, last = 0] = [points[0]?.time, points.at(-1)?.time];
  if (last <= first) return "noHistory";
  const title = words.chartTitle(words.periods[period]);
  try {
    const bytes = await drawChart({
      title,
      subtitle: words.chartSubtitle[active.mode],
      // Over less than a week the axis would count hours, which daily values do not have.
      from: Math.min(first, last - 7 * DAY),
      to: last,
      points,
      timeZone: MARKET_ZONE,
      locale: INTL_LOCALES[turn.locale.language],
      numberFormat: figures.dollarStyle,
      zeroBased: false,
      thresholds: history.base_value
        ? [{ value: history.base_value, label: words.chartStart(figures.money(String(history.base_value))) }]
        : [],
      emptyLabel: words.noHistory,
    });
    const others = PERIODS.filter((one) => one !== period).map((one) =>
      CHART(words.periods[one], active.id, one)
    );
    turn.send({
      kind: "photo",
      file: { name: "portfolio.png", bytes },
      caption: at.marked(title),
      buttons: [others],
    });
  } catch (error) {
    if (error instanceof ChartsBusyError) return "chartsBusy";
    throw error;
  }
}
