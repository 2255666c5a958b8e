import { baseUrl, matching, setting, wholeNumber } from "../core/settings/setting.ts";

export const OPENLIGADB_URL = setting("OPENLIGADB_URL", baseUrl, "https://api.openligadb.de");
export const FOOTBALL_DATA_URL = setting("FOOTBALL_DATA_URL", baseUrl, "https://api.football-data.org");
export const FOOTBALL_DATA_TOKEN = setting(
  "FOOTBALL_DATA_TOKEN",
  matching(/^[!-~]{1,200}$/, "the token that football-data.org sent you, without spaces"),
);
export const MAX_LEAGUES = setting("MAX_LEAGUES", wholeNumber(1, 10), "3");
