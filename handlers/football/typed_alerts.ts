import { asFailure, ServiceError } from "../../mod/core/services/mod.ts";
import { fold } from "../../mod/core/text.ts";
import { ALERT_KINDS, type AlertKind, type Follow } from "../../mod/football/follows.ts";
import { type League, LEAGUES, leaguesWith, named, namesOfLeague } from "../../mod/football/leagues.ts";
import { Refusal, type Turn } from "../telegram/mod.ts";
import type { AlertSettings } from "./alert_settings.ts";
import { type Football, typedLeague, typedNames } from "./football.ts";
import { WORDS } from "./wording/menus.ts";

const MAX_CANDIDATES = 8;
const OFF = /^(off|stop|no|quitar|desactivar)(\s+|[.!]*$)|\s+(off|no)$/i;
const ON = /^(on|follow|seguir|activar)(\s+|$)|\s+on$/i;
const KINDS: Record<AlertKind, RegExp> = {
  kick_off: /^(kick[- ]?offs?|inicio)$/,
  goals: /^(goals?|gol(es)?)$/,
  full_time: /^(full[- ]?time|final)$/,
};

/** Does what follows `/alerts`. Gives the teams to choose between if a lone name fits several. */
export async function applyTyped(
  turn: Turn,
  football: Football,
  settings: AlertSettings,
  typed: string,
): Promise<Follow[]> {
  const words = turn.words(WORDS);
  const on = !OFF.test(typed);
  const names = typedNames(turn, typed.replace(on ? ON : OFF, ""));
  if (!on && (names.length === 0 || /^(all|todos?)$/i.test(names.join()))) {
    await settings.follow(settings.follows, false);
    return [];
  }
  for (const name of names) {
    const kind = ALERT_KINDS.find((one) => KINDS[one].test(fold(name)));
    if (kind) {
      await settings.want(kind, on);
      continue;
    }
    const league = leagueCalled(name);
    const inLeague = settings.follows.filter((follow) => follow.league === league?.id);
    if (!on && inLeague.length > 0) {
      await settings.follow(inLeague, false);
      continue;
    }
    const found = on
      ? await toFollow(turn, football, settings, name)
      : named(name, settings.follows, namesOf);
    // With no leagues there is nowhere to look: the picker opens instead.
    if (on && settings.leagues.length === 0) return [];
    if (found.length === 0) throw new Refusal((on ? words.unknownTeam : words.notFollowed)(name));
    // One club may play in several of the chosen leagues.
    const clubs = [...new Set(found.map((follow) => follow.team?.name ?? settings.label(follow)))];
    if (clubs.length > 1 && on && names.length === 1 && found.length <= MAX_CANDIDATES) return found;
    if (clubs.length > 1) throw new Refusal(words.ambiguous(name, clubs.slice(0, MAX_CANDIDATES).join(", ")));
    await settings.follow(found, on);
  }
  return [];
}

function leagueCalled(name: string): League | undefined {
  return LEAGUES.find((league) => namesOfLeague(league).some((one) => fold(one) === fold(name)));
}

/** A league's exact name comes first, then teams, then part of a league's name. */
async function toFollow(
  turn: Turn,
  { results }: Football,
  settings: AlertSettings,
  name: string,
): Promise<Follow[]> {
  const lists = await Promise.all(
    (leagueCalled(name) ? [] : settings.leagues).map((league) =>
      results.teams(league).then((teams) => teams.map((team) => ({ league: league.id, team })), asFailure)
    ),
  );
  const teams = named(name, lists.flatMap((list) => list instanceof ServiceError ? [] : list), namesOf);
  if (teams.length > 0) return teams;
  const league = typedLeague(turn, results, name);
  if (league) {
    await settings.choose(league);
    return [{ league: league.id }];
  }
  // The team may well be in a league that did not answer.
  const failure = lists.find((list) => list instanceof ServiceError);
  if (failure) throw failure;
  return [];
}

function namesOf({ league, team }: Follow): string[] {
  return team ? [team.name, team.alias ?? ""] : leaguesWith([league]).flatMap(namesOfLeague);
}
