import { fanOutJob } from "../../mod/football/bulletins.ts";
import { Choices } from "../../mod/football/choices.ts";
import { leaguesWith } from "../../mod/football/leagues.ts";
import { pollJob } from "../../mod/football/polling.ts";
import { Results } from "../../mod/football/results.ts";
import {
  FOOTBALL_DATA_TOKEN,
  FOOTBALL_DATA_URL,
  MAX_LEAGUES,
  OPENLIGADB_URL,
} from "../../mod/football/settings.ts";
import { each, gather, menuButton, type Module, type ModuleDefinition } from "../telegram/mod.ts";
import { alerts } from "./alerts.ts";
import { checkSources } from "./doctor.ts";
import { alertText } from "./match_text.ts";
import { online, updates } from "./online.ts";
import { closePicker, drafts, picker, savedScreen } from "./picker.ts";
import { WORDS } from "./wording/menus.ts";

export const footballModule: ModuleDefinition = {
  name: "football",
  settings: [OPENLIGADB_URL, FOOTBALL_DATA_URL, FOOTBALL_DATA_TOKEN, MAX_LEAGUES],
  create(host): Module {
    const { store, settings } = host;
    const [results, choices] = [new Results(host), new Choices(host)];
    const football = { results, choices, maxLeagues: settings.get(MAX_LEAGUES) };
    return {
      title: each(WORDS, (words) => words.title),
      summary: each(WORDS, (words) => words.summary),
      privacy: each(WORDS, (words) => words.privacy),
      help: each(WORDS, (words) => words.help),
      about: each(WORDS, (words) => words.about(results.sources.has("football-data.org"))),
      menu: async (turn) => savedScreen(turn, await choices.leagues(turn.tx, turn.chat.chatId)),
      settingsButtons: (language) => [menuButton(WORDS[language].settingsButton, "/leagues")],
      ...gather([online(football), picker(football), alerts(football)]),
      jobs: [pollJob(host, results, choices), fanOutJob(host, alertText)],
      doctor: () => checkSources(results),

      onCancel: async (turn, hadQuestion) =>
        !hadQuestion && await closePicker(turn) ? turn.words(WORDS).unchanged : undefined,

      async onMembership(tx, chatId, present): Promise<void> {
        const follower = await choices.follower(tx, chatId);
        if (follower) await choices.setFollower(tx, chatId, { ...follower, away: !present });
      },

      async exportPerson(personId): Promise<unknown> {
        const leagues = (await choices.leagues(store, personId)).map(({ name }) => name);
        const follower = await choices.follower(store, personId);
        const alertsSetUpInGroups = await choices.groupsSetUpBy(personId);
        if (leagues.length === 0 && !follower && alertsSetUpInGroups.length === 0) return undefined;
        const follows = follower?.follows.map(({ league, team }) => ({
          league: leaguesWith([league])[0]?.name,
          team: team?.name,
        }));
        return { leagues, alerts: follower && { follows, kinds: follower.kinds }, alertsSetUpInGroups };
      },

      async forgetWarning(personId, language): Promise<string | undefined> {
        return (await choices.groupsSetUpBy(personId)).length > 0
          ? WORDS[language].groupAlertsEnd
          : undefined;
      },

      async erasePerson(personId): Promise<void> {
        await store.transact((tx) => choices.setLeagues(tx, personId, []));
        for (const chatId of await choices.groupsSetUpBy(personId)) {
          await store.transact((tx) => choices.setFollower(tx, chatId, undefined));
        }
        await store.deleteAll(drafts, { prefix: [personId] });
        await store.deleteAll(updates, { prefix: [personId] });
      },
    };
  },
};
