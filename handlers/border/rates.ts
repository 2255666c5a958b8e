import { HOME_PAIR, type Pair, reversed } from "../../mod/border/rates/currencies.ts";
import { compare, convert, formatMoney, smallestUnit } from "../../mod/border/rates/money.ts";
import { isAmount, type Query, readLooseAmount } from "../../mod/border/rates/query.ts";
import type { RateSources } from "../../mod/border/rates/sources.ts";
import type { TypedDecimal } from "../../mod/core/decimal.ts";
import { lines, rich } from "../../mod/core/html.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { asFailure, ServiceError } from "../../mod/core/services/mod.ts";
import {
  backButton,
  type Command,
  defineButton,
  type Dialog,
  type Module,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { NEW_ALERT } from "./rate_alerts.ts";
import { pairName, type Quote, quoteLines, requirePair, requireQuery, requireRate } from "./rate_lines.ts";
import { command } from "./shared.ts";
import { RATE_WORDS } from "./wording/rates.ts";

const ASK_AMOUNT = defineButton("b.amount");
const CONVERT = defineButton("b.convert");
const USUAL_AMOUNTS = ["50", "100", "500"];
const ALERT_WORD = /^alerta?s?\b\s*/i;

/** `/rates`, and amounts sent on their own. `/rates alert` goes to `alert`. */
export function ratesPart(sources: RateSources, alert: Command["run"]): Part & Pick<Module, "onText"> {
  /** The two directions are rounded apart, so each is asked for. The way back is left out if it fails. */
  async function quotesFor(turn: Turn, pair: Pair, bothWays: boolean): Promise<Quote[]> {
    const [rate, back] = await Promise.all([
      requireRate(turn, sources, pair),
      bothWays && pair.base !== pair.quote ? sources.get(reversed(pair)).catch(asFailure) : undefined,
    ]);
    const hasBack = typeof back === "object" && !(back instanceof ServiceError);
    return [{ pair, rate }, ...hasBack ? [{ pair: reversed(pair), rate: back }] : []];
  }

  async function showRate(turn: Turn, { pair = HOME_PAIR, assumed }: Query): Promise<void> {
    const words = turn.words(RATE_WORDS);
    const { language } = turn.locale;
    const quotes = await quotesFor(turn, pair, true);
    const text = lines(
      quoteLines(quotes, language, turn.now, (line) => rich`<b>${line}</b>`),
      assumed && words.assumed(assumed.sign, assumed.code),
      "",
      words.hint,
    );
    turn.show(text, [directionButtons(pair), [
      NEW_ALERT(words.alertMe, pair.base, pair.quote),
      backButton(turn, "/menu border"),
    ]]);
  }

  /** An amount without a currency is converted both ways. */
  async function showConversion(
    turn: Turn,
    amount: TypedDecimal,
    { pair: named, assumed }: Query,
  ): Promise<void> {
    const words = turn.words(RATE_WORDS);
    const { language } = turn.locale;
    const pair = named ?? HOME_PAIR;
    const money = (value: string, currency: string): string => formatMoney(value, currency, words.mark);
    if (pair.base === pair.quote) {
      const same = money(amount.value, pair.base);
      return turn.show(lines(rich`${same} = <b>${same}</b>`, words.sameCurrency));
    }
    const quotes = await quotesFor(turn, pair, !named);
    const sums = quotes.map(({ pair: { base, quote }, rate }) => {
      const sum = convert(amount.value, rate.value, quote);
      const shown = compare(sum, "0") > 0
        ? money(sum, quote)
        : words.lessThan(money(smallestUnit(quote), quote));
      return rich`${money(amount.value, base)} = <b>${shown}</b>`;
    });
    const { value, otherwise } = amount;
    const text = lines(
      sums,
      otherwise && words.readAs(words.plain(value), words.plain(otherwise)),
      assumed && words.assumed(assumed.sign, assumed.code),
      "",
      quoteLines(quotes, language, turn.now),
    );
    const correction = otherwise && isAmount(otherwise)
      ? [CONVERT(words.iMeant(words.plain(otherwise)), otherwise, ...named ? [named.base, named.quote] : [])]
      : [];
    turn.show(text, [correction, directionButtons(pair)]);
  }

  const answer = (turn: Turn, query: Query): Promise<void> =>
    query.amount ? showConversion(turn, query.amount, query) : showRate(turn, query);

  const amountDialog: Dialog<Pair, "amount"> = {
    name: "border.amount",
    steps: {
      amount: {
        ask: (turn, { base, quote }) => ({
          text: turn.words(RATE_WORDS).askAmount(base, quote),
          // With its currency, so that a typed "€100" is not taken for a label.
          choices: [USUAL_AMOUNTS.map((value) => ({ value, label: `${value} ${base}` }))],
        }),
        async answer(turn, asked, { choice, text = "" }): Promise<void> {
          const { amount, pair = asked, assumed } = requireQuery(turn, choice ?? text, asked);
          if (!amount) throw new Refusal(turn.words(RATE_WORDS).needsAmount);
          await showConversion(turn, amount, { pair, assumed });
        },
      },
    },
  };

  return {
    dialogs: [amountDialog],
    commands: [command("rates", {
      aliases: ["rate"],
      run: (turn, args) =>
        ALERT_WORD.test(args)
          ? alert(turn, args.replace(ALERT_WORD, ""))
          : answer(turn, requireQuery(turn, args)),
    })],
    buttons: [{
      kind: ASK_AMOUNT,
      run(turn, args): Promise<void> {
        // The figures above the button stay in view.
        turn.inPlace = false;
        return startDialog(turn, amountDialog, "amount", requirePair(turn, args));
      },
    }, {
      kind: CONVERT,
      run(turn, [value = "", ...codes]): Promise<void> {
        if (!isAmount(value)) throw turn.stale();
        return showConversion(turn, { value }, {
          pair: codes.length > 0 ? requirePair(turn, codes) : undefined,
        });
      },
    }],
    async onText(turn, text): Promise<boolean> {
      const query = readLooseAmount(text, turn.words(RATE_WORDS).mark);
      if (query) await answer(turn, query);
      return query !== undefined;
    },
  };
}

function directionButtons(pair: Pair): Button[] {
  return [pair, reversed(pair)].map((way) => ASK_AMOUNT(pairName(way), way.base, way.quote));
}
