import { type Announcer, isReached, type Level, type RateAlerts } from "../../mod/border/rates/alerts.ts";
import { HOME_PAIR, type Pair } from "../../mod/border/rates/currencies.ts";
import { compare, formatNumber } from "../../mod/border/rates/money.ts";
import type { RateSources } from "../../mod/border/rates/sources.ts";
import { likelierLevel, splitDirection, timesApart } from "../../mod/border/rates/typed_level.ts";
import { lines } from "../../mod/core/html.ts";
import type { Language } from "../../mod/core/wording.ts";
import {
  backButton,
  type Command,
  commandButton,
  defineButton,
  type Dialog,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { pairName, provenance, rateLine, requirePair, requireQuery, requireRate } from "./rate_lines.ts";
import { command, noRoom, originOf } from "./shared.ts";
import { WORDS } from "./wording/general.ts";
import { RATE_WORDS } from "./wording/rates.ts";

export const NEW_ALERT = defineButton("b.alert");
const REMOVE = defineButton("b.unalert");
const FAR_OFF_TIMES = 2;

export const alertMessages: Announcer = {
  reached(alert, rate, language, now) {
    const words = RATE_WORDS[language];
    const text = lines(
      words.reached(describe(alert, language)),
      rateLine(alert, rate, language),
      provenance(rate, language, now),
      words.alertDone,
    );
    return { kind: "text", text, buttons: [[NEW_ALERT(words.newAlert, alert.base, alert.quote)]] };
  },
  blind: (alert, language) => ({
    kind: "text",
    text: RATE_WORDS[language].blind(describe(alert, language), alert.source),
    buttons: [[commandButton(RATE_WORDS[language].myAlerts, "/ratealert")]],
  }),
};

/** `/ratealert`. */
export function rateAlertsPart(sources: RateSources, alerts: RateAlerts): Part & { run: Command["run"] } {
  async function showList(turn: Turn): Promise<void> {
    const words = turn.words(RATE_WORDS);
    const entries = await alerts.requests.list(turn.tx, turn.chat.chatId);
    const listed = entries.map((alert) => `• ${describe(alert, turn.locale.language)}`);
    const removals = entries.map((alert) => {
      const label = `${pairName(alert)} ${alert.direction === "above" ? "≥" : "≤"} ${
        formatNumber(alert.level, words.mark)
      }`;
      return [REMOVE(turn.words(WORDS).remove(label), alert.id)];
    });
    turn.show(lines(words.alertsTitle, listed.length > 0 ? listed : words.noAlerts), [
      ...removals,
      [NEW_ALERT(words.newAlert, HOME_PAIR.base, HOME_PAIR.quote), backButton(turn, "/rates")],
    ]);
  }

  /** Sets the alert that was typed. If that has no level yet, gives the pair to ask about. */
  async function setAlert(turn: Turn, typed: string, usual: Pair): Promise<Pair | undefined> {
    const words = turn.words(RATE_WORDS);
    const { language } = turn.locale;
    const { direction, rest } = splitDirection(typed);
    const query = requireQuery(turn, rest, usual);
    // In "3.25 MYR" or "RM3.25" the one currency is the level's unit, and so the pair's quote.
    const pair = query.amount && query.lone === usual.quote ? usual : query.pair ?? usual;
    if (!query.amount) return pair;
    const rate = await requireRate(turn, sources, pair);
    const { value: level, otherwise } = likelierLevel(query.amount, rate.value);
    const wanted: Level = {
      ...pair,
      level,
      direction: direction ?? (compare(level, rate.value) > 0 ? "above" : "below"),
    };
    const [what, now] = [describe(wanted, language), rateLine(pair, rate, language)];
    if (isReached(wanted, rate.value)) throw new Refusal(words.alreadyThere(what, now));
    if (!await alerts.add(turn.tx, originOf(turn), wanted, rate)) throw noRoom(turn, "/ratealert");
    const text = lines(
      words.alertSet(what, now),
      otherwise && words.readAs(words.plain(level), words.plain(otherwise)),
      timesApart(level, rate.value) > FAR_OFF_TIMES && words.farOff,
      provenance(rate, language, turn.now),
      words.checkedHourly,
    );
    turn.show(text, [[commandButton(words.myAlerts, "/ratealert")]]);
  }

  const dialog: Dialog<Pair, "level"> = {
    name: "border.rate_alert",
    steps: {
      level: {
        async ask(turn, pair) {
          const now = rateLine(pair, await requireRate(turn, sources, pair), turn.locale.language);
          return { text: turn.words(RATE_WORDS).askLevel(now) };
        },
        async answer(turn, asked, { text = "" }) {
          const pair = await setAlert(turn, text, asked);
          if (pair === asked) throw new Refusal(turn.words(RATE_WORDS).needsLevel);
          return pair && { step: "level", state: pair };
        },
      },
    },
  };

  async function run(turn: Turn, args: string): Promise<void> {
    if (!args) return await showList(turn);
    const pair = await setAlert(turn, args, HOME_PAIR);
    if (pair) await startDialog(turn, dialog, "level", pair);
  }

  return {
    run,
    dialogs: [dialog],
    commands: [command("ratealert", { aliases: ["ratealerts"], minor: true, run })],
    buttons: [{
      kind: NEW_ALERT,
      run(turn, args): Promise<void> {
        turn.inPlace = false;
        return startDialog(turn, dialog, "level", requirePair(turn, args));
      },
    }, {
      kind: REMOVE,
      async run(turn, [id = ""]): Promise<void> {
        if (!await alerts.requests.remove(turn.tx, turn.chat.chatId, id)) throw turn.stale();
        await showList(turn);
      },
    }],
  };
}

/** `1 SGD is at or above 3.25 MYR` */
function describe({ base, quote, direction, level }: Level, language: Language): string {
  const words = RATE_WORDS[language];
  return words.condition(base, words[direction], `${formatNumber(level, words.mark)} ${quote}`);
}
