import { parseDecimal, type TypedDecimal } from "../../core/decimal.ts";
import { fold, shorten } from "../../core/text.ts";
import type { DecimalMark } from "../../core/wording.ts";
import { currencyNamed, decimalsOf, HOME_PAIR, isCurrency, type Pair, reversed } from "./currencies.ts";
import { compare, thousandfold } from "./money.ts";

export const MAX_QUERY_LENGTH = 100;
const AMOUNT = /^\d{1,15}(\.\d{1,10})?$/;
const TOKEN = /(?<![a-z])[.,]\d+|\d(?:[\d.,' ]*\d)?(?:k(?![a-z]))?|[a-z]+[$¥]?|->|=>|\S/g;
const TOWARDS = /^(to|in|into|a|en|ke|->|=>|[→>=/\-–])$/;
const FILLER = /^(convert|convertir|how|much|is|cuanto|son|es|de|from|please|[.,?¿!:"'()])$/;
/** Signs that several currencies share, with the one meant at this border first. */
const SHARED_SIGNS: [RegExp, string[]][] = [
  [/^(\$|dollars?|dolar(es)?)$/, ["SGD", "USD", "AUD", "NZD", "CAD", "HKD", "TWD", "BND", "MXN"]],
  [/^¥$/, ["JPY", "CNY"]],
];
const CODES_THAT_ARE_WORDS = /\b(all|bam|bob|cup|dop|gel|mad|mop|pen|php|ron|sing|sos|top|try|us|won)\b/;

/** What someone asked of the rates. */
export interface Query {
  amount?: TypedDecimal;
  /** Missing if no currency was named. */
  pair?: Pair;
  /** The currency, if only one was named. */
  lone?: string;
  /** A sign that could be several currencies, and the one taken. */
  assumed?: { sign: string; code: string };
}

interface QueryFault {
  problem: "long" | "word" | "number" | "range" | "amounts" | "currencies";
  /** The part at fault. */
  typed: string;
}

interface Named {
  code: string;
  /** It follows "to" or the like. */
  isTarget: boolean;
  /** Written as a sign or a name, not as its code. */
  isSign: boolean;
  shared?: { sign: string; codes: string[] };
}

/** Reads `100 sgd myr`, `RM50`, `S$1,250.50 to usd`, `1.250,50` or `eur/jpy`. One currency is paired up from `usual`. */
export function readQuery(typed: string, mark: DecimalMark, usual: Pair = HOME_PAIR): Query | QueryFault {
  if (typed.length > MAX_QUERY_LENGTH) return { problem: "long", typed: "" };
  const text = fold(typed).replace(/(\d)[.,]-+/, "$1");
  if (/(^|\s|[a-z$€£¥])[-−–]\D{0,3}\d/.test(text.replace(/[-−–][ >]/g, " "))) {
    return { problem: "range", typed: "" };
  }
  const numbers: string[] = [];
  const named: Named[] = [];
  let isTarget = false;
  for (const token of (text.match(TOKEN) ?? []).flatMap(splitJoinedCodes)) {
    const codes = SHARED_SIGNS.find(([sign]) => sign.test(token))?.[1];
    const code = codes?.[0] ?? currencyNamed(token);
    if (code) {
      addCurrency(named, {
        code,
        isTarget,
        isSign: token !== code.toLowerCase(),
        shared: codes && { sign: token, codes },
      });
      isTarget = false;
    } else if (/\d/.test(token)) numbers.push(token);
    else if (TOWARDS.test(token)) isTarget = true;
    else if (!FILLER.test(token)) return { problem: "word", typed: shorten(token, 30) };
  }
  if (numbers.length > 1) return { problem: "amounts", typed: "" };
  if (named.length > 2) return { problem: "currencies", typed: "" };
  const pair = pairOf(named, usual);
  const guess = named.find(({ shared }) => shared);
  const assumed = guess?.shared && { sign: guess.shared.sign, code: guess.code };
  if (numbers[0] === undefined) return { pair, assumed };
  const amount = readAmount(numbers[0], mark, (pair ?? usual).base);
  // The dot in "RM.50" may end an abbreviation or begin the cents.
  const cents = text.match(/[a-z](\.\d\d?)(?![\d.,k])/)?.[1];
  if (cents && !("problem" in amount)) amount.otherwise = parseDecimal(cents)?.value;
  return "problem" in amount
    ? amount
    : { amount, pair, assumed, lone: named.length === 1 ? named[0]?.code : undefined };
}

/** Like `readQuery`, for a message that need not be about money at all: "top 10" is not Tongan. */
export function readLooseAmount(typed: string, mark: DecimalMark): Query | undefined {
  const query = readQuery(typed, mark);
  if ("problem" in query || !query.amount) return undefined;
  // With no currency, a leading zero makes it a code or a phone number.
  if (!query.pair) return /^(?!0\d)[\d.,'’\s]+k?$/i.test(typed) ? query : undefined;
  const [word] = fold(typed).match(CODES_THAT_ARE_WORDS) ?? [];
  const meant = !word || typed.includes(word.toUpperCase()) ||
    (fold(typed).match(/[a-z]{3,}/g) ?? []).length > 1;
  return meant ? query : undefined;
}

/** Above zero and within our limits, as a plain decimal string. */
export function isAmount(value: string): boolean {
  return AMOUNT.test(value) && compare(value, "0") > 0;
}

function splitJoinedCodes(token: string): string[] {
  const halves = [token.slice(0, 3), token.slice(3)];
  return halves.every((half) => isCurrency(half.toUpperCase())) ? halves : [token];
}

/** `S$100 SGD` and `$100 USD` each name one currency. */
function addCurrency(named: Named[], next: Named): void {
  const last = named.at(-1);
  if (!last || next.isTarget) named.push(next);
  else if (last.shared?.codes.includes(next.code)) {
    named[named.length - 1] = { ...next, isTarget: last.isTarget };
  } else if (last.code === next.code && last.isSign) last.isSign = false;
  else if (!next.shared?.codes.includes(last.code)) named.push(next);
}

function pairOf([first, second]: Named[], usual: Pair): Pair | undefined {
  if (!first) return undefined;
  if (second) return { base: first.code, quote: second.code };
  if (first.isTarget) {
    return { base: first.code === usual.base ? usual.quote : usual.base, quote: first.code };
  }
  if (first.code === usual.base) return usual;
  return first.code === usual.quote ? reversed(usual) : { base: first.code, quote: usual.base };
}

function readAmount(typed: string, mark: DecimalMark, currency: string): TypedDecimal | QueryFault {
  const inThousands = typed.endsWith("k");
  const read = parseDecimal(typed.replace(/k$/, ""), mark);
  if (!read) return { problem: "number", typed: shorten(typed, 30) };
  const readings = [read.value, ...read.otherwise ? [read.otherwise] : []]
    .map((value) => inThousands ? thousandfold(value) : value);
  // Nobody means a fraction of a yen or a rupiah: Rp50.000 is fifty thousand.
  if (!inThousands && (decimalsOf(currency) === 0 || currency === "IDR")) {
    readings.sort((a, b) => compare(b, a));
  }
  const [value = "", otherwise] = readings;
  return isAmount(value) ? { value, otherwise } : { problem: "range", typed: "" };
}
