import { Big, type Decimal, hasMoreDecimals } from "./money.ts";
import { headroom, type Standing } from "./standing.ts";
import type { Figure, Size } from "./typed.ts";

const SHARE_DECIMALS = 9;
/** For shares worked out from dollars: enough for a cent, and still readable. */
const DERIVED_DECIMALS = 6;

export type Side = "buy" | "sell";

/** What a person asked for. */
export interface Wish {
  symbol: string;
  side: Side;
  size: Size;
  limit?: Figure;
}

/** What is sent to Alpaca. Exactly one of `qty` and `notional` is set. */
export interface Ticket {
  symbol: string;
  side: Side;
  qty?: Decimal;
  notional?: Decimal;
  limit?: Decimal;
}

/** Why an order is not placed. */
export type Obstacle =
  | { kind: "liveOff" | "keys" | "blocked" | "untradable" | "noPrice" | "cashUnknown" | "buyAll" }
  | { kind: "wholeShares" | "underOneShare" | "underOneDollar" | "centsOnly" | "tooFine" | "priceStep" }
  /** `tight`: the cash covers it only if the price does not rise. */
  | { kind: "cash"; cost: Decimal; spendable: Decimal; tight: boolean }
  | { kind: "holding"; held: Decimal; sellable: Decimal }
  | { kind: "broker"; message: string };

/** What is wrong with a size whatever the price. */
export function sizeObstacle(side: Side, size: Size): Obstacle | undefined {
  if (size.unit === "all") return side === "buy" ? { kind: "buyAll" } : undefined;
  if (size.unit === "shares") {
    return hasMoreDecimals(size.value, SHARE_DECIMALS) ? { kind: "tooFine" } : undefined;
  }
  if (hasMoreDecimals(size.value, 2)) return { kind: "centsOnly" };
  return side === "buy" && Big(size.value).lt(1) ? { kind: "underOneDollar" } : undefined;
}

export function limitObstacle(limit: Decimal): Obstacle | undefined {
  return hasMoreDecimals(limit, Big(limit).lt(1) ? 4 : 2) ? { kind: "priceStep" } : undefined;
}

/** The order that a wish comes to, if it may be placed. */
export function writeTicket(wish: Wish, standing: Standing): Ticket | Obstacle {
  const ticket = sizeObstacle(wish.side, wish.size) ?? (wish.limit && limitObstacle(wish.limit.value)) ??
    ticketFor(wish, standing);
  return "kind" in ticket ? ticket : obstacleTo(ticket, standing) ?? ticket;
}

/** Asked before the confirmation, and again just before sending. It is what rules out shorts and margin. */
export function obstacleTo(ticket: Ticket, standing: Standing): Obstacle | undefined {
  const { asset, blocked, held, sellable, spendable, market } = standing;
  if (blocked) return { kind: "blocked" };
  if (!asset?.tradable) return { kind: "untradable" };
  const qty = Big(ticket.qty ?? 0);
  if (ticket.side === "sell" && (qty.eq(0) || qty.gt(sellable))) return { kind: "holding", held, sellable };
  const closes = ticket.side === "sell" && qty.eq(sellable);
  if (!asset.fractionable && !closes && hasMoreDecimals(qty.toFixed(), 0)) return { kind: "wholeShares" };
  if (ticket.side === "sell") return undefined;
  const cost = totalOf(ticket, standing);
  if (!cost) return { kind: "noPrice" };
  if (cost.lt(1) && hasMoreDecimals(qty.toFixed(), 0)) return { kind: "underOneDollar" };
  if (spendable === undefined) return { kind: "cashUnknown" };
  const atWorst = ticket.notional || ticket.limit ? cost : cost.times(headroom(market));
  if (atWorst.lte(spendable)) return undefined;
  return { kind: "cash", cost: cost.toFixed(), spendable, tight: cost.lte(spendable) };
}

export function totalOf({ qty, notional, limit }: Ticket, { price }: Standing): Big | undefined {
  if (notional) return Big(notional);
  const each = limit ?? price?.value;
  return each && qty ? Big(qty).times(each) : undefined;
}

function ticketFor(
  { symbol, side, size, limit }: Wish,
  { asset, price, sellable }: Standing,
): Ticket | Obstacle {
  const base = { symbol, side, limit: limit?.value };
  if (size.unit !== "dollars") return { ...base, qty: size.unit === "all" ? sellable : size.value };
  if (!asset) return { kind: "untradable" };
  // Only a market purchase goes out in dollars. A sale goes in shares, which can be held against the holding.
  if (side === "buy" && !limit && asset.fractionable) return { ...base, notional: size.value };
  const each = limit?.value ?? price?.value;
  if (!each) return { kind: "noPrice" };
  const qty = Big(size.value).div(each).round(asset.fractionable ? DERIVED_DECIMALS : 0, Big.roundDown);
  return qty.eq(0) ? { kind: "underOneShare" } : { ...base, qty: qty.toFixed() };
}
