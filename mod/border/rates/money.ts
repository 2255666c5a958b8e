import Big from "big.js";
import type { DecimalMark } from "../../core/wording.ts";
import { decimalsOf } from "./currencies.ts";

// Numbers travel as plain decimal strings, such as `1250.5`.

const RATE_DIGITS = 7;

/** Rounded half up to the currency's smallest unit. */
export function convert(amount: string, rate: string, currency: string): string {
  return new Big(amount).times(rate).toFixed(decimalsOf(currency), Big.roundHalfUp);
}

export function decimal(value: number): string {
  return new Big(value).toFixed();
}

export function inverse(value: number): string {
  return new Big(1).div(value).toFixed();
}

export function thousandfold(value: string): string {
  return new Big(value).times(1000).toFixed();
}

/** Below zero if `a` is the smaller. */
export function compare(a: string, b: string): number {
  return new Big(a).cmp(b);
}

/** `1,250.5`, or with a decimal comma `1.250,5`. */
export function formatNumber(value: string, mark: DecimalMark): string {
  const [whole = "", fraction] = value.split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, mark === "." ? "," : ".");
  return fraction ? grouped + mark + fraction : grouped;
}

/** `1,250.50 SGD`. Decimals past the currency's own are kept, since they were typed and are counted. */
export function formatMoney(value: string, currency: string, mark: DecimalMark): string {
  const decimals = Math.max(decimalsOf(currency), value.split(".")[1]?.length ?? 0);
  return `${formatNumber(new Big(value).toFixed(decimals), mark)} ${currency}`;
}

export function formatRate(rate: string, mark: DecimalMark): string {
  return formatNumber(new Big(rate).prec(RATE_DIGITS).toFixed(), mark);
}

/** `0.01` for most currencies. */
export function smallestUnit(currency: string): string {
  return new Big(10).pow(-decimalsOf(currency)).toFixed();
}
