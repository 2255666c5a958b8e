import { parseDecimal } from "../core/decimal.ts";
import { tidy } from "../core/text.ts";
import type { DecimalMark } from "../core/wording.ts";
import type { Decimal } from "./money.ts";
import type { Side } from "./tickets.ts";

export interface Figure {
  value: Decimal;
  /** Set when what was typed can be read two ways. */
  doubt?: { typed: string; otherwise: Decimal };
}

export type Size = ({ unit: "shares" | "dollars" } & Figure) | { unit: "all" };

/** An order on one line, as far as it was given. */
export interface Line {
  side?: Side;
  size?: Size;
  query: string;
  limit?: Figure;
}

const NUMBER = String.raw`[.,]?\d(?:[\d.,'’]| (?=\d{3}\b))*`;
const DOLLARS = String.raw`(?:us ?\$|\$|usd|dollars?|d[oó]lar(?:es)?|bucks)`;
const MONEY = `(?:${DOLLARS} ?${NUMBER}(?: ?usd)?|${NUMBER} ?${DOLLARS})`;
const SHARES = `${NUMBER}(?: ?(?:shares?|acci[oó]n(?:es)?))?`;
const ALL = "(?:all|everything|tod[oa]s?)";
const SIZE = `(?:${MONEY}|${SHARES}|${ALL})`;
const PRICE = `(?:${MONEY}|${NUMBER})`;
const LIMIT = "(?:limit|l[ií]mite)";
const AT = `(?: ?@ ?|,? (?:(?:at )?${LIMIT}(?: price)?|at|a) )`;
const AT_MARKET = /,? (?:(?:at (?:the )?|@ ?)?market(?: price| order)?|a (?:precio de )?mercado)$/i;

function whole(pattern: string, text: string): RegExpMatchArray | null {
  return text.match(new RegExp(`^${pattern}$`, "i"));
}

function clean(typed: string): string {
  return tidy(typed.normalize("NFKC"));
}

/** `5`, `0,5 acciones`, `$100`, `all`. */
export function readSize(typed: string, mark: DecimalMark): Size | undefined {
  const text = clean(typed);
  if (whole(ALL, text)) return { unit: "all" };
  const figure = whole(SIZE, text) ? figureIn(text, mark) : undefined;
  return figure && { unit: whole(MONEY, text) ? "dollars" : "shares", ...figure };
}

export function saysAtMarket(typed: string): boolean {
  return ` ${clean(typed)}`.replace(AT_MARKET, "") === "";
}

export function readPrice(typed: string, mark: DecimalMark): Figure | undefined {
  const price = whole(`(?:@ ?|at |a )?(${PRICE})`, clean(typed))?.[1];
  return price === undefined ? undefined : figureIn(price, mark);
}

/** `buy 5 apple`, `vende todo AAPL a 180,50`, `buy $100 of spy`. Undefined if a number in it is unreadable. */
export function readLine(typed: string, mark: DecimalMark): Line | undefined {
  const text = clean(typed).replace(/[.!]$/, "");
  const [, buy, sell, rest = ""] = whole("(?:(buy|comprar?)|(sell|vender?))(?: (.*))?", text) ?? [];
  if (!buy && !sell) return { query: text };
  const atMarket = rest.replace(AT_MARKET, "");
  const [, what = atMarket, price] = whole(`(.+?)${AT}(${PRICE})(?: ${LIMIT})?`, atMarket) ?? [];
  const { amount, query = "" } = (
    whole(`(?<amount>${SIZE})(?: (?:(?:worth of|of my|of|my|in|de|en) )?(?<query>.+))?`, what) ??
      whole(`(?<query>[a-z.]+) (?<amount>${SIZE})`, what)
  )?.groups ?? { query: what };
  const size = amount === undefined ? undefined : readSize(amount, mark);
  const limit = price === undefined ? undefined : figureIn(price, mark);
  if ((amount && !size) || (price && !limit) || /^[-−€£]\s?[$\d]/.test(query)) return undefined;
  return { side: buy ? "buy" : "sell", size, query, limit };
}

function figureIn(text: string, mark: DecimalMark): Figure | undefined {
  const typed = text.match(NUMBER)?.[0] ?? "";
  const { value, otherwise } = parseDecimal(typed, mark) ?? {};
  if (value === undefined || value === "0") return undefined;
  return otherwise ? { value, doubt: { typed, otherwise } } : { value };
}
