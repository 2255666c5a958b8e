import { HOUR, MINUTE, SECOND } from "../../mod/core/clock.ts";
import { type Fragment, type Html, join, lines, rich, splitMarkup } from "../../mod/core/html.ts";
import { ServiceError } from "../../mod/core/services/mod.ts";
import { defineTable } from "../../mod/core/store/mod.ts";
import { formatDate, formatDuration, formatMoment, formatTime } from "../../mod/core/time.ts";
import { isOutsidePlan } from "../../mod/football/football_data.ts";
import type { League } from "../../mod/football/leagues.ts";
import { type Board, fixtures, type Match, recentMatches, stateAt } from "../../mod/football/match.ts";
import {
  commandButton,
  defineButton,
  type Part,
  Refusal,
  serviceTrouble,
  type Turn,
} from "../telegram/mod.ts";
import { command, type Football } from "./football.ts";
import { leagueLabel, matchText, pairing } from "./match_text.ts";
import { openPicker } from "./picker.ts";
import { MATCH_WORDS } from "./wording/matches.ts";
import { WORDS } from "./wording/menus.ts";

const MAX_MESSAGE = 4000;
const MAX_MATCHES_A_LEAGUE = 40;

/** Carries when its message was drawn. */
const UPDATE = defineButton("g.update");
/** When each message was last updated, since a second tap may still carry the old time. */
export const updates = defineTable<[chatId: number, messageId: number], number>("football.updates", {
  sealed: false,
  keepMs: HOUR,
});

interface Section {
  league: League;
  answer: Board | ServiceError | undefined;
}

/** `/online` */
export function online(football: Football): Part {
  const show = async (turn: Turn): Promise<void> => {
    const leagues = await football.choices.leagues(turn.tx, turn.chat.chatId);
    const words = turn.words(WORDS);
    if (leagues.length === 0) return await openPicker(turn, football, words.leaguesFirst);
    const sections = await Promise.all(
      leagues.map(async (league) => ({ league, answer: await football.results.board(league) })),
    );
    const failures = sections.map(({ answer }) => answer).filter((answer) => answer instanceof ServiceError);
    const oneCause = new Set(failures.map(({ message }) => message)).size === 1;
    if (failures[0] && failures.length === sections.length && oneCause && !isOutsidePlan(failures[0])) {
      throw failures[0];
    }
    turn.show(oneMessage(turn, sections), [
      [UPDATE(turn.words(MATCH_WORDS).update, turn.now)],
      [commandButton(words.leagues, "/leagues"), commandButton(words.alerts, "/alerts")],
    ]);
  };

  const update = async (turn: Turn, [drawnAt]: string[]): Promise<void> => {
    const words = turn.words(MATCH_WORDS);
    const key: [number, number] = [turn.chat.chatId, turn.messageId ?? 0];
    const last = [Number(drawnAt), await turn.tx.get(updates, key) ?? 0].filter((at) => at <= turn.now);
    const wait = Math.max(...last) + MINUTE - turn.now;
    if (wait > 0) return turn.toast(words.tooSoon(formatDuration(Math.max(wait, SECOND))));
    turn.tx.set(updates, key, turn.now);
    try {
      await show(turn);
    } catch (error) {
      // The message keeps the results it has.
      throw error instanceof ServiceError ? new Refusal(problem(turn, error)) : error;
    }
    turn.toast(words.updated);
  };

  return {
    commands: [command("online", { run: show })],
    buttons: [{ kind: UPDATE, run: update }],
  };
}

/** Update edits one message, so matches are left out until all fits in one. */
function oneMessage(turn: Turn, sections: readonly Section[]): Html {
  const words = turn.words(MATCH_WORDS);
  const boards = sections.flatMap(({ league, answer }) =>
    answer && !(answer instanceof ServiceError) ? [{ ...answer, source: league.source }] : []
  );
  const fresh = boards.filter(({ failure }) => !failure).map(({ asOf }) => asOf);
  const footer = lines(
    fresh.length > 0 && words.asOf(formatMoment(Math.min(...fresh), turn.locale, turn.now)),
    [...new Set(boards.map(({ source }) => words.sources[source]))],
  );
  const heading = rich`<b>${words.heading}</b> (${turn.locale.zone.replaceAll("_", " ")})`;
  for (let limit = MAX_MATCHES_A_LEAGUE;; limit = Math.floor(limit * 0.8)) {
    const parts = sections.map(({ league, answer }) =>
      lines(rich`<b>${leagueLabel(league, turn.locale.language)}</b>`, sectionLines(turn, answer, limit))
    );
    const text = join([heading, ...parts, boards.length > 0 && rich`<i>${footer}</i>`], "\n\n");
    if (limit === 0 || splitMarkup(text.markup, MAX_MESSAGE).length === 1) return text;
  }
}

function sectionLines(turn: Turn, answer: Section["answer"], limit: number): Fragment {
  const words = turn.words(MATCH_WORDS);
  if (!answer) return words.withdrawn;
  if (answer instanceof ServiceError) return problem(turn, answer);
  const { failure, asOf } = answer;
  const warning = failure &&
    `${problem(turn, failure)} ${words.old(formatMoment(asOf, turn.locale, turn.now))}`;
  const recent = recentMatches(answer.matches, turn.now);
  if (recent.length === 0) return [warning ?? words.noMatches, nextFixture(turn, answer)];

  const isLive = (match: Match): number => Number(stateAt(match, turn.now) === "live");
  const kept = recent.toReversed().sort((a, b) => isLive(b) - isLive(a)).slice(0, limit);
  const shown = recent.filter((match) => kept.includes(match));
  const days = Map.groupBy(shown, ({ kickOff }) => formatDate(kickOff, turn.locale, turn.now));
  const line = (match: Match): Html =>
    rich`${formatTime(match.kickOff, turn.locale.zone)} ${matchText(match, words, turn.now)}`;
  return [
    warning,
    [...days].map(([day, matches]) => [rich`<i>${day}</i>`, matches.map(line)]),
    shown.length < recent.length && words.leftOut(recent.length - shown.length),
  ];
}

function nextFixture(turn: Turn, { matches, nextUnknown, failure }: Board): string {
  const { locale, now } = turn;
  const words = turn.words(MATCH_WORDS);
  const [next] = fixtures(matches, now);
  if (!next || nextUnknown) return nextUnknown || failure ? words.nextUnknown : words.noNext;
  // A day without a time comes as midnight UTC, which is the day before in the Americas.
  const when = next.timeOpen
    ? words.timeOpen(formatDate(next.kickOff, { ...locale, zone: "UTC" }, now))
    : `${formatDate(next.kickOff, locale, now)} ${formatTime(next.kickOff, locale.zone)}`;
  return words.next(when, pairing(next, words));
}

function problem(turn: Turn, error: ServiceError): string {
  if (isOutsidePlan(error)) return `⚠️ ${turn.words(MATCH_WORDS).outsidePlan}`;
  return serviceTrouble(turn.locale, error);
}
