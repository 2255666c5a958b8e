import { DAY } from "../core/clock.ts";
import type { Decimal } from "./money.ts";
import type { Snapshot } from "./replies.ts";
import type { Side } from "./tickets.ts";

export interface Price {
  value: Decimal;
  /** It can be days old. */
  at?: number;
}

export function lastPrice(snapshot: Snapshot | null | undefined): Price | undefined {
  const { latestTrade, dailyBar } = snapshot ?? {};
  if (latestTrade?.p) return { value: latestTrade.p, at: latestTrade.t };
  return dailyBar?.c ? { value: dailyBar.c, at: dailyBar.t ?? undefined } : undefined;
}

/** The ask or the bid. Outside market hours those are missing or far apart, and the last trade says more. */
export function likelyPrice(
  snapshot: Snapshot | null | undefined,
  side: Side,
  open: boolean,
): Price | undefined {
  const quote = snapshot?.latestQuote;
  const value = side === "buy" ? quote?.ap : quote?.bp;
  const quoted = value ? { value, at: quote?.t } : undefined;
  return open ? quoted ?? lastPrice(snapshot) : lastPrice(snapshot) ?? quoted;
}

/** The day of the last trade. A trade before the open can be newer than the latest daily bar. */
export function tradingDay(
  snapshot: Snapshot | null | undefined,
): { bar?: Snapshot["dailyBar"]; previousClose?: Decimal } {
  const { latestTrade, dailyBar, prevDailyBar } = snapshot ?? {};
  return latestTrade && dailyBar?.t && latestTrade.t >= dailyBar.t + DAY
    ? { previousClose: dailyBar.c }
    : { bar: dailyBar, previousClose: prevDailyBar?.c };
}
