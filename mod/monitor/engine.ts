import type { Core } from "../core/core.ts";
import type { JobHandler } from "../core/jobs.ts";
import { defineTable } from "../core/store/mod.ts";
import type { Examiner } from "./examiner.ts";
import type { Ledger } from "./ledger.ts";
import type { ListKey, Monitor, Result } from "./monitor.ts";
import type { Pulse } from "./pulse.ts";
import type { Limits } from "./settings.ts";
import type { PageHolder, Watchlists } from "./watchlists.ts";

/** Present while every shard has its job. A resident process adds monitors without, and so removes it. */
export const seeded = defineTable<["rounds"], true>("monitor.seeded", { sealed: false });

export interface EngineParts extends Core {
  examiner: Examiner;
  ledger: Ledger;
  watchlists: Watchlists;
  limits: Limits;
}

/** Decides when monitors are checked, and where they and their pulses are held in between. */
export interface Engine extends PageHolder {
  jobs: JobHandler[];
  start(): void;
  stop(): Promise<void>;
  sweep(): Promise<void>;
  health(): Promise<string | undefined>;

  /** In the order they were added. */
  monitorsOf(list: ListKey): Promise<Monitor[]>;
  everyMonitor(): Promise<Monitor[]>;
  /** One for each, in the same order. */
  pulsesOf(monitors: readonly Monitor[]): Promise<Pulse[]>;
  /** Stores outcomes as it does those of scheduled checks, in commits of its own. */
  record(results: readonly Result[]): Promise<void>;
}
