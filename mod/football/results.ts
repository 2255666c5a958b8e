import type { Core } from "../core/core.ts";
import { asFailure, type ServiceError } from "../core/services/mod.ts";
import { FootballData } from "./football_data.ts";
import { type League, LEAGUES, type SourceName } from "./leagues.ts";
import type { Board, Source, Team } from "./match.ts";
import { OpenLigaDb } from "./openligadb.ts";
import { FOOTBALL_DATA_TOKEN } from "./settings.ts";

/** The leagues on offer, each from its source. */
export class Results {
  readonly sources = new Map<SourceName, Source>();
  readonly offered: readonly League[];

  constructor(core: Core) {
    const token = core.settings.get(FOOTBALL_DATA_TOKEN);
    this.sources.set("OpenLigaDB", new OpenLigaDb(core));
    if (token) this.sources.set("football-data.org", new FootballData(core, token));
    this.offered = LEAGUES.filter(({ source }) => this.sources.has(source));
  }

  /** Undefined for a league that was chosen and is no longer on offer. */
  async board(league: League): Promise<Board | ServiceError | undefined> {
    return await this.sources.get(league.source)?.board(league).catch(asFailure);
  }

  /** By name. */
  async teams(league: League): Promise<Team[]> {
    const teams = await this.sources.get(league.source)?.teams(league) ?? [];
    return teams.toSorted((a, b) => a.name.localeCompare(b.name));
  }
}
