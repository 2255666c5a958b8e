/**
 * ISO 4217 codes by their number of decimals. The fallback source also lists coins, metals and withdrawn
 * money, and `Intl` rounds some currencies as cash is rounded, so neither can stand in for this list.
 */
const CODES_BY_DECIMALS = {
  0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF",
  2: `AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CNY
    COP CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS
    INR IRR JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR
    MZN NAD NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD
    SSP STN SVC SYP SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD UYU UZS VES WST XCD XCG YER ZAR ZMW ZWG`,
  3: "BHD IQD JOD KWD LYD OMR TND",
};

const DECIMALS = new Map(
  Object.entries(CODES_BY_DECIMALS).flatMap(([decimals, codes]) =>
    codes.split(/\s+/).map((code) => [code, Number(decimals)] as const)
  ),
);

/** Signs and names, as `fold` leaves them. */
const OTHER_NAMES: Record<string, string> = {
  SGD: "s$ sg$ sgd$ sing singapore singapur",
  MYR: "rm ringgit ringgits malaysian",
  USD: "us us$ usd$",
  EUR: "€ euro euros",
  GBP: "£ pound pounds libra libras",
  JPY: "yen yenes jp¥",
  CNY: "rmb yuan yuanes cn¥",
  THB: "฿ baht",
  IDR: "rp rupiah",
  INR: "₹",
  KRW: "₩ won",
  VND: "₫ dong",
  PHP: "₱",
  AUD: "a$ au$",
  NZD: "nz$",
  HKD: "hk$",
  TWD: "nt$",
  BRL: "r$",
};

export interface Pair {
  base: string;
  quote: string;
}

export const HOME_PAIR: Pair = { base: "SGD", quote: "MYR" };

export function reversed({ base, quote }: Pair): Pair {
  return { base: quote, quote: base };
}

export function isCurrency(code: string): boolean {
  return DECIMALS.has(code);
}

export function decimalsOf(code: string): number {
  return DECIMALS.get(code) ?? 2;
}

/** The code that a folded word or sign stands for. */
export function currencyNamed(word: string): string | undefined {
  if (isCurrency(word.toUpperCase())) return word.toUpperCase();
  return Object.entries(OTHER_NAMES).find(([, names]) => names.split(" ").includes(word))?.[0];
}
