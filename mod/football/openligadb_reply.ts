import * as v from "valibot";
import {
  cleanName,
  covers,
  type Goal,
  LONGEST_MATCH_MS,
  type Match,
  minus,
  type Score,
  scoreOf,
  teamOf,
  total,
} from "./match.ts";

const count = v.nullish(v.pipe(v.number(), v.integer(), v.minValue(0)));
const text = v.nullish(v.string());
const flag = v.nullish(v.boolean());
const team = v.nullish(v.object({ teamId: v.nullish(v.number()), teamName: text, shortName: text }));

const entry = v.object({
  matchID: v.number(),
  matchDateTimeUTC: v.nullable(v.string()),
  leagueSeason: v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.integer()),
  group: v.object({ groupOrderID: v.pipe(v.number(), v.integer()) }),
  team1: team,
  team2: team,
  matchIsFinished: v.boolean(),
  matchResults: v.nullish(
    v.array(v.object({ resultTypeID: count, resultTypeKind: text, pointsTeam1: count, pointsTeam2: count })),
    [],
  ),
  goals: v.nullish(
    v.array(v.object({
      goalID: count,
      scoreTeam1: count,
      scoreTeam2: count,
      matchMinute: v.nullish(v.number()),
      goalGetterName: text,
      isPenalty: flag,
      isOwnGoal: flag,
      comment: text,
    })),
    [],
  ),
});
type Entry = v.InferOutput<typeof entry>;

export const MATCHES = v.array(entry);

export interface Listed {
  season: number;
  matchday: number;
  match: Match;
}

const RESULT_TYPES = { HalfTime: 1, After90Minutes: 2, AfterExtraTime: 3, AfterPenalties: 4 };

/** Matches without a date are left out. */
export function readMatches(entries: readonly Entry[], cup: boolean, asOf: number): Listed[] {
  return entries.flatMap((entry) => {
    const kickOff = Date.parse(entry.matchDateTimeUTC?.replace(/(T[\d:.]+)$/, "$1Z") ?? "");
    if (!(kickOff > 0)) return [];
    const [home, away] = [entry.team1, entry.team2].map((one) =>
      teamOf(one?.teamId, one?.teamName, one?.shortName)
    );
    const match = { id: entry.matchID, kickOff, home, away, asOf, ...progress(entry, cup, asOf - kickOff) };
    return { season: entry.leagueSeason, matchday: entry.group.groupOrderID, match };
  });
}

type Progress = Pick<Match, "state" | "phase" | "score" | "extraTime" | "penalties" | "goals">;

/** OpenLigaDB has no status and no clock, so all but "finished" is inferred. */
function progress(entry: Entry, cup: boolean, playedMs: number): Progress {
  if (!entry.matchIsFinished && playedMs < 0) return { state: "scheduled" };
  const [goals, kicks] = [goalsOf(entry, false), goalsOf(entry, true)];
  const regular = resultOf(entry, "After90Minutes");
  const running = goals.at(-1)?.score ?? (kicks.length > 0 ? [0, 0] : regular ?? resultOf(entry, "HalfTime"));
  if (!entry.matchIsFinished) {
    return { state: "live", phase: kicks.length > 0 ? "shoot_out" : undefined, score: running, goals };
  }
  if (!regular) return { state: "ended", score: running, goals };

  // Stray goals, which outlive the match, come without a minute.
  const last = goals.findLast(({ minute }) => minute !== undefined);
  const late = cup && isDraw(regular) && last && (last.minute ?? 0) > 90 ? last.score : undefined;
  // An extra-time result that adds no goal is a form's default, such as 0:0.
  const extended = [resultOf(entry, "AfterExtraTime"), late].find((score) => score && adds(score, regular));
  const entered = extended ?? regular;
  // Some editors enter the outcome of the shoot-out as the final score.
  const score = kicks.length > 0 && !isDraw(entered) ? running ?? entered : entered;
  const penalties = isDraw(score) ? shootOut(score, kicks, resultOf(entry, "AfterPenalties")) : undefined;

  // The flag is sometimes set before the score is complete.
  const behind = (last && adds(last.score, score)) || (cup && isDraw(score) && !penalties);
  if (behind && playedMs < LONGEST_MATCH_MS) return { state: "ended", score: running, goals };
  const extraTime = extended !== undefined || (cup && (last?.minute ?? 0) > 105);
  return { state: "finished", score, extraTime, penalties, goals };
}

function resultOf({ matchResults }: Entry, kind: keyof typeof RESULT_TYPES): Score | undefined {
  const result = matchResults.find(({ resultTypeID, resultTypeKind }) =>
    (resultTypeKind ?? "") in RESULT_TYPES ? resultTypeKind === kind : resultTypeID === RESULT_TYPES[kind]
  );
  return scoreOf(result?.pointsTeam1, result?.pointsTeam2);
}

/** They arrive in any order, with 0:0 placeholders, and with the kicks of a shoot-out among them. */
function goalsOf({ goals }: Entry, inShootOut: boolean): Goal[] {
  return goals.toSorted((a, b) => (a.goalID ?? 0) - (b.goalID ?? 0)).flatMap((goal): Goal[] => {
    const score = scoreOf(goal.scoreTeam1, goal.scoreTeam2);
    if (!score || total(score) === 0 || /elfmeterschie/i.test(goal.comment ?? "") !== inShootOut) return [];
    const kind = goal.isOwnGoal ? "own_goal" : goal.isPenalty ? "penalty" : undefined;
    return [{ score, minute: goal.matchMinute ?? undefined, scorer: cleanName(goal.goalGetterName), kind }];
  }).sort((a, b) => total(a.score) - total(b.score));
}

/** The kicks alone. They usually count on from the match's score, and sometimes start again at nil. */
function shootOut(score: Score, kicks: readonly Goal[], result?: Score): Score | undefined {
  const outcome = [result, kicks.at(-1)?.score].find((one) => one && !isDraw(one));
  if (!outcome) return undefined;
  return covers(outcome, score) && kicks.every((kick) => covers(kick.score, score))
    ? minus(outcome, score)
    : outcome;
}

function adds(later: Score, earlier: Score): boolean {
  return covers(later, earlier) && total(later) > total(earlier);
}

function isDraw([home, away]: Score): boolean {
  return home === away;
}
