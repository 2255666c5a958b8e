import { fold, shorten, tidy } from "../core/text.ts";
import type { Reply } from "./replies.ts";

export const MAX_QUERY = 60;
export const SYMBOL = /^[A-Z0-9][A-Z0-9.-]{0,14}$/;
const MAX_MATCHES = 6;

const SHARE_KIND =
  / (class [a-c]|common stock|common shares|capital stock|ordinary shares|american depositary)\b.*/;
const LEGAL_FORM =
  /^the |( (inc|incorporated|corp|corporation|co|company|ltd|limited|plc|holdings?|com|the|new))+$/g;
/** In "apple shares" the second word is no part of the name, though another company's listing has both. */
const FILLER =
  /^(my |mis |las )?(shares?|stocks?|acciones) (of|in|de) |(?<!common|capital|ordinary) (shares?|stocks?|acciones)$/gi;
/** Companies that people know by another name than the listed one. */
const KNOWN_AS = new Map([["google", "alphabet"], ["facebook", "meta platforms"]]);

export interface Stock {
  symbol: string;
  name: string;
}

export interface Listing extends Stock {
  /** The name as it is compared. */
  words: string;
  /** Fractionable and on an exchange: what most people mean. */
  common: boolean;
}

export interface Matches {
  best: Stock[];
  total: number;
  /** Set when the query can hardly mean another. */
  sure?: Stock;
}

export function indexAssets(assets: Reply<"assets">): Listing[] {
  return assets.filter(({ tradable, symbol }) => tradable && SYMBOL.test(symbol)).map((asset) => ({
    ...stockOf(asset),
    words: wordsOf(asset.name),
    common: asset.fractionable && asset.exchange !== "OTC",
  }));
}

export function stockOf({ symbol, name }: Stock): Stock {
  return { symbol, name: shorten(tidy(name).replace(/,? Common Stock$/i, ""), 80) || symbol };
}

export function searchAssets(listings: readonly Listing[], query: string): Matches {
  const typed = tidy(query).replace(FILLER, "").replace(/^["“'‘]|["”'’]$/g, "");
  const symbol = typed.toUpperCase().replace(/^\$/, "").replace(/[ /-]/g, ".");
  const wanted = KNOWN_AS.get(wordsOf(typed)) ?? wordsOf(typed);
  if (wanted === "") return { best: [], total: 0 };
  const parts = wanted.split(" ");
  const company = companyOf(wanted);
  const leads = ({ words }: Listing): boolean => `${words} `.replace(/^the /, "").startsWith(`${wanted} `);
  // Best first.
  const tests: ((listing: Listing) => boolean)[] = [
    (listing) => listing.symbol === symbol,
    ({ words }) => words === wanted || (words.includes(company) && companyOf(words) === company),
    leads,
    ({ words }) => parts.every((part) => words.startsWith(part) || words.includes(` ${part}`)),
    (listing) => listing.symbol.startsWith(symbol) || listing.symbol.replace(".", "") === symbol,
  ];
  const ranks = tests.map((): Listing[] => []);
  for (const listing of listings) ranks[tests.findIndex((test) => test(listing))]?.push(listing);
  const all = ranks.flatMap((rank) =>
    rank.sort((a, b) => Number(b.common) - Number(a.common) || a.words.length - b.words.length)
  );
  const [[bySymbol] = [], named = [], leading = []] = ranks;
  // "ford" is the symbol of one company and the name of another.
  const contested = bySymbol && typed !== typed.toUpperCase() && !leads(bySymbol) &&
    named.length + leading.length > 0;
  const sure = bySymbol ? !contested : named.length === 1 || all.length === 1;
  const best = all.slice(0, MAX_MATCHES).map(stockOf);
  return { best, total: all.length, sure: sure ? best[0] : undefined };
}

function wordsOf(name: string): string {
  return fold(name).replaceAll("'", "").replace(/[^\p{L}\p{N}&]+/gu, " ").trim();
}

function companyOf(words: string): string {
  return words.replace(SHARE_KIND, "").replace(LEGAL_FORM, "");
}
