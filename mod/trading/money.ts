// @ts-types="@types/big.js"
import Big from "big.js";

export { Big };

/** Money or shares as text, such as `1250.5`. Sums are done with `Big`, never with numbers. */
export type Decimal = string;

export function sum(values: readonly (Big | Decimal)[]): Big {
  return values.reduce<Big>((total, value) => total.plus(value), Big(0));
}

export function hasMoreDecimals(value: Decimal, places: number): boolean {
  return !Big(value).round(places).eq(value);
}

/** How much `gain` is of `base`, as a fraction. */
export function shareOf(gain: Big, base: Big | Decimal): Big | undefined {
  return Big(base).eq(0) ? undefined : gain.div(Big(base).abs());
}
