import { isCurrency, type Pair } from "../../mod/border/rates/currencies.ts";
import { formatRate } from "../../mod/border/rates/money.ts";
import { MAX_QUERY_LENGTH, type Query, readQuery } from "../../mod/border/rates/query.ts";
import { PRIMARY, type Rate, type RateSources } from "../../mod/border/rates/sources.ts";
import { DAY } from "../../mod/core/clock.ts";
import { type Html, lines, type Text } from "../../mod/core/html.ts";
import { formatDate } from "../../mod/core/time.ts";
import type { Language } from "../../mod/core/wording.ts";
import { problemText, Refusal, type Turn } from "../telegram/mod.ts";
import { WORDS } from "./wording/general.ts";
import { RATE_WORDS } from "./wording/rates.ts";

/** A long weekend is no cause for a warning. */
export const OLD_AFTER_DAYS = 4;

export interface Quote {
  pair: Pair;
  rate: Rate;
}

export function pairName({ base, quote }: Pair): string {
  return `${base} → ${quote}`;
}

/** `1 SGD = 3.19 MYR` */
export function rateLine({ base, quote }: Pair, { value }: Rate, language: Language): string {
  return `1 ${base} = ${formatRate(value, RATE_WORDS[language].mark)} ${quote}`;
}

/** A rate's date and source, and whatever went wrong in getting it. */
export function provenance(
  { date, source, primaryProblem, outage }: Rate,
  language: Language,
  now: number,
): Html {
  const words = RATE_WORDS[language];
  const days = Math.floor((now - Date.parse(date)) / DAY);
  return lines(
    words.origin(formatDate(Date.parse(date), { language, zone: "UTC" }, now), source),
    outage
      ? words.lastKnown(problemText(outage.service, outage.problem, language))
      : primaryProblem && words.usedFallback(problemText(PRIMARY, primaryProblem, language)),
    days > OLD_AFTER_DAYS && !outage && words.old(days),
  );
}

/** Each rate with its provenance, which is given once where they share it. */
export function quoteLines(
  quotes: readonly Quote[],
  language: Language,
  now: number,
  style: (line: string) => Text = (line) => line,
): Html {
  const notes = quotes.map(({ rate }) => provenance(rate, language, now));
  return lines(quotes.map(({ pair, rate }, index) => [
    style(rateLine(pair, rate, language)),
    notes[index]?.markup !== notes[index + 1]?.markup && notes[index],
  ]));
}

/** The rate, or a refusal that says why there is none. */
export async function requireRate(turn: Turn, sources: RateSources, pair: Pair): Promise<Rate> {
  const words = turn.words(RATE_WORDS);
  if (pair.base === pair.quote) throw new Refusal(words.sameCurrency);
  const rate = await sources.get(pair);
  if (typeof rate === "string") throw new Refusal(words.noRate[rate](pairName(pair)));
  return rate;
}

/** What was typed, or a refusal that says what is wrong with it. */
export function requireQuery(turn: Turn, typed: string, usual?: Pair): Query {
  const words = turn.words(RATE_WORDS);
  const query = readQuery(typed, words.mark, usual);
  if (!("problem" in query)) return query;
  const { problem } = query;
  throw new Refusal(
    problem === "long" ? turn.words(WORDS).tooLong(MAX_QUERY_LENGTH) : words.faults[problem](query.typed),
  );
}

/** The pair that a button carries. */
export function requirePair(turn: Turn, [base = "", quote = ""]: string[]): Pair {
  if (!isCurrency(base) || !isCurrency(quote) || base === quote) throw turn.stale();
  return { base, quote };
}
