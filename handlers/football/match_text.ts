import { type Html, join, lines, rich } from "../../mod/core/html.ts";
import type { Language, Locale } from "../../mod/core/wording.ts";
import type { MatchEvent } from "../../mod/football/events.ts";
import type { League } from "../../mod/football/leagues.ts";
import { type Goal, LONGEST_MATCH_MS, type Match, type Score, stateAt } from "../../mod/football/match.ts";
import { MATCH_WORDS } from "./wording/matches.ts";

type Words = typeof MATCH_WORDS.en;

export function leagueLabel({ id, flag, name }: League, language: Language): string {
  return `${flag} ${MATCH_WORDS[language].leagueNames[id] ?? name}`;
}

export function pairing({ home, away }: Match, words: Words): string {
  return `${home?.name ?? words.undecided} ${words.versus} ${away?.name ?? words.undecided}`;
}

/** The teams, the score, and whatever must be known to read the score rightly. */
export function matchText(match: Match, words: Words, now: number): Html {
  const { score, phase, penalties } = match;
  const state = stateAt(match, now);
  const shootOut = penalties && words.onPenalties(scoreText(penalties));
  switch (state) {
    case "scheduled":
      return rich`${pairing(match, words)}`;
    case "finished":
      return noted(scoreline(match, words), shootOut ?? (match.extraTime && words.afterExtraTime));
    case "awarded":
      return noted(score ? scoreline(match, words) : pairing(match, words), words.states.awarded);
    case "live": {
      const detail = shootOut ?? (phase ? words.phases[phase] : !score && words.noGoalsYet);
      return noted(scoreline(match, words), `🔴 ${words.states.live}`, detail);
    }
    default: {
      const early = state === "unknown" && !score && now < match.kickOff + LONGEST_MATCH_MS;
      const reported = score && state !== "postponed" && words.lastReported(scoreText(score));
      return noted(pairing(match, words), early ? words.noScoreYet : words.states[state], reported);
    }
  }
}

export function alertText(league: League, events: readonly MatchEvent[], { language }: Locale): Html {
  const words = MATCH_WORDS[language];
  const delay = league.source === "football-data.org" && words.delayed;
  const credit = join([leagueLabel(league, language), league.source, delay], " · ");
  const told = events.map((event) => rich`${words.events[event.kind]}: ${eventText(event, words)}`);
  return join([...told, rich`<i>${credit}</i>`], "\n\n");
}

function eventText(event: MatchEvent, words: Words): Html | string {
  const { match } = event;
  switch (event.kind) {
    case "kick_off":
      return pairing(match, words);
    case "goal":
      return lines(scoreline({ ...match, score: event.goal.score }, words), scorer(event.goal, words));
    case "goal_withdrawn":
      return lines(scoreline(match, words), words.goalWithdrawn(scoreText(event.was)));
    case "no_news":
      return lines(pairing(match, words), words.noNews);
    default:
      return matchText(match, words, match.asOf);
  }
}

function scorer({ minute, scorer, kind }: Goal, words: Words): string | undefined {
  return [minute && `${minute}′`, scorer, kind && `(${words.goalKinds[kind]})`].filter(Boolean).join(" ") ||
    undefined;
}

function scoreline({ home, away, score = [0, 0] }: Match, { undecided }: Words): Html {
  return rich`${home?.name ?? undecided} <b>${scoreText(score)}</b> ${away?.name ?? undecided}`;
}

function noted(text: Html | string, ...notes: (string | false | undefined)[]): Html {
  return join([text, notes.filter(Boolean).join(", ") || undefined], " · ");
}

function scoreText([home, away]: Score): string {
  return `${home}–${away}`;
}
