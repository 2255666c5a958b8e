import { lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { ALERT_KINDS, type Follow, topicOf } from "../../mod/football/follows.ts";
import type { League } from "../../mod/football/leagues.ts";
import {
  backButton,
  defineButton,
  menuButton,
  pageOf,
  type Part,
  Refusal,
  type Turn,
} from "../telegram/mod.ts";
import { AlertSettings } from "./alert_settings.ts";
import { command, type Football, ticked } from "./football.ts";
import { leagueLabel } from "./match_text.ts";
import { openPicker } from "./picker.ts";
import { applyTyped } from "./typed_alerts.ts";
import { WORDS } from "./wording/menus.ts";

const TEAMS_A_PAGE = 10;

// Each carries the state it asks for, so a double tap does not undo itself.
const LEAGUE = defineButton("g.league");
const TEAM = defineButton("g.team");
const KIND = defineButton("g.kind");
const TEAMS = defineButton("g.teams");

/** `/alerts` */
export function alerts(football: Football): Part {
  const { results } = football;

  const showAlerts = async (turn: Turn, settings: AlertSettings): Promise<void> => {
    const { leagues, follows, kinds } = settings;
    const words = turn.words(WORDS);
    if (leagues.length === 0) return await openPicker(turn, football, words.leaguesFirst);
    const leagueRows = leagues.map((league) => {
      const on = settings.has({ league: league.id });
      const label = ticked(on, leagueLabel(league, turn.locale.language));
      return [LEAGUE(label, league.id, opposite(on)), TEAMS(words.teams, league.id)];
    });
    const kindRow = ALERT_KINDS.map((kind) =>
      KIND(ticked(kinds.includes(kind), words.kinds[kind]), kind, opposite(kinds.includes(kind)))
    );
    const active = follows.length > 0;
    const state = active
      ? [words.following, follows.map((one) => `• ${settings.label(one)}`)]
      : words.alertsOff;
    turn.show(lines(rich`<b>${words.alertsTitle}</b>`, state), [
      ...leagueRows,
      ...active ? [kindRow, [menuButton(words.stopAll, "/alerts off")]] : [],
      [menuButton(words.leagues, "/leagues")],
    ]);
  };

  /** With those followed and no longer listed, such as a team that is out of the cup. */
  const teamsOf = async ({ follows }: AlertSettings, league: League): Promise<Follow[]> => {
    const listed = (await results.teams(league)).map((team) => ({ league: league.id, team }));
    const own = follows.filter((one) => one.league === league.id && one.team);
    return [...new Map([...listed, ...own].map((one) => [topicOf(one), one])).values()];
  };

  const showTeams = async (
    turn: Turn,
    settings: AlertSettings,
    league: League,
    wanted?: string,
  ): Promise<void> => {
    const words = turn.words(WORDS);
    const name = leagueLabel(league, turn.locale.language);
    const teams = await teamsOf(settings, league);
    if (teams.length === 0) throw new Refusal(words.noTeams(name));
    const page = pageOf(teams, TEAMS_A_PAGE, wanted, (label, number) => TEAMS(label, league.id, number));
    const buttons = page.items.map((follow) => {
      const on = settings.has(follow);
      return TEAM(ticked(on, follow.team?.name ?? name), topicOf(follow), opposite(on), page.number);
    });
    turn.show(words.pickTeams(name), [
      ...chunks(buttons, 2),
      ...chunks(page.arrows, 2),
      [backButton(turn, "/alerts")],
    ]);
  };

  const withSettings =
    (run: (turn: Turn, settings: AlertSettings, args: string[]) => Promise<void>) =>
    async (turn: Turn, args: string[]): Promise<void> =>
      await run(turn, await AlertSettings.of(turn, football), args);

  return {
    commands: [command("alerts", {
      async run(turn, args): Promise<void> {
        const settings = await AlertSettings.of(turn, football);
        const candidates = args ? await applyTyped(turn, football, settings, args) : [];
        if (candidates.length === 0) return await showAlerts(turn, settings);
        const rows = candidates.map((follow) => [TEAM(settings.label(follow), topicOf(follow), "on")]);
        turn.show(turn.words(WORDS).whichOne, rows);
      },
    })],
    buttons: [{
      kind: LEAGUE,
      run: withSettings(async (turn, settings, [id, state]) => {
        await settings.follow([{ league: settings.league(id).id }], state === "on");
        await showAlerts(turn, settings);
      }),
    }, {
      kind: KIND,
      run: withSettings(async (turn, settings, [name, state]) => {
        const kind = ALERT_KINDS.find((one) => one === name);
        if (!kind || settings.leagues.length === 0) throw turn.stale();
        await settings.want(kind, state === "on");
        await showAlerts(turn, settings);
      }),
    }, {
      kind: TEAMS,
      run: withSettings((turn, settings, [id, page]) => showTeams(turn, settings, settings.league(id), page)),
    }, {
      kind: TEAM,
      run: withSettings(async (turn, settings, [topic = "", state, page]) => {
        const league = settings.league(topic.split("/")[0]);
        const follow = (await teamsOf(settings, league)).find((one) => topicOf(one) === topic);
        if (!follow) throw turn.stale();
        await settings.follow([follow], state === "on");
        await (page ? showTeams(turn, settings, league, page) : showAlerts(turn, settings));
      }),
    }],
  };
}

function opposite(on: boolean): string {
  return on ? "off" : "on";
}
