import { MINUTE, SECOND } from "../core/clock.ts";
import { defineJob, onJob } from "../core/jobs.ts";
import { chunks } from "../core/lists.ts";
import { type Reader, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { type Engine, type EngineParts, seeded } from "./engine.ts";
import { pulseRows, type Pulses, savePulses } from "./history.ts";
import type { ListKey, Monitor, Result } from "./monitor.ts";
import { byPage, type PageKey, PAGES_A_COMMIT } from "./pages.ts";
import { addOutcome, type Pulse } from "./pulse.ts";
import { isRoutine } from "./state.ts";
import { pageRows } from "./watchlists.ts";

/** The sweep may come a little before the minute. */
const EARLY_MS = 5 * SECOND;
/** Damaged rows are looked for in one round of so many, since that reads every row again. */
const ROUNDS_A_CENSUS = 10;
const STALLED_AFTER_MS = 5 * MINUTE;

/** Checks a shard: the pages that one commit holds, named by the first of them. */
export const ROUND = defineJob<PageKey>("monitor.round");

/** For short-lived instances: the minute sweep runs one leased job for each shard, and nothing stays in memory. */
export class SharedEngine implements Engine {
  readonly jobs = [onJob(ROUND, (tx, { payload, dueAt }) => this.#round(tx, payload, dueAt + EARLY_MS))];

  constructor(private readonly parts: EngineParts) {}

  start(): void {}

  async stop(): Promise<void> {}

  /** Gives jobs to monitors that came from a server's backup. */
  async sweep(): Promise<void> {
    const { store } = this.parts;
    if (await store.get(seeded, ["rounds"]).catch(unlessDamaged)) return;
    for (const key of await store.keys(pageRows)) await store.transact((tx) => this.#ensureRound(tx, key));
    await store.transact((tx) => tx.set(seeded, ["rounds"], true));
  }

  async health(): Promise<string | undefined> {
    const { store, jobs, clock } = this.parts;
    const [key] = await store.keys(pageRows, { limit: 1 });
    const job = key && await jobs.find(store, ROUND, shardOf(key).join(" "));
    return job && clock.now() - job.dueAt > STALLED_AFTER_MS ? "Checks have stalled" : undefined;
  }

  async onPage(tx: Tx, key: PageKey, monitors: Monitor[]): Promise<void> {
    if (monitors.some(({ paused, state }) => !paused && state.status === "unknown")) {
      await this.#ensureRound(tx, key);
    }
  }

  recall(): Monitor[] {
    return [];
  }

  async monitorsOf(list: ListKey): Promise<Monitor[]> {
    return (await this.parts.store.list(pageRows, { prefix: list })).flatMap((row) => row.value);
  }

  async everyMonitor(): Promise<Monitor[]> {
    return (await this.parts.store.list(pageRows)).flatMap((row) => row.value);
  }

  async pulsesOf(monitors: readonly Monitor[]): Promise<Pulse[]> {
    const found = new Map<Monitor, Pulse | undefined>();
    await Promise.all(
      byPage(monitors, (monitor) => monitor).map(async ({ key, items }) => {
        const pulses = await readPulses(this.parts.store, key);
        for (const monitor of items) found.set(monitor, pulses[monitor.id]);
      }),
    );
    return monitors.map((monitor) => found.get(monitor) ?? { buckets: [] });
  }

  async record(results: readonly Result[]): Promise<void> {
    const { store, clock, limits, ledger } = this.parts;
    const watched = results.filter(({ monitor }) => !monitor.paused);
    for (const pages of chunks(byPage(watched, ({ monitor }) => monitor), PAGES_A_COMMIT)) {
      await store.transact(async (tx) => {
        const now = clock.now();
        const telling: Result[] = [];
        for (const { key, items } of pages) {
          const pulses = await readPulses(tx, key);
          for (const { monitor, outcome } of items) {
            const latest = addOutcome(
              pulses[monitor.id] ??= { buckets: [] },
              outcome,
              limits.spacingOf(monitor),
              now,
            );
            if (latest && !isRoutine(monitor, outcome, now)) telling.push({ monitor, outcome });
          }
          await savePulses(tx, key, pulses, now);
        }
        await ledger.enter(tx, telling);
      });
    }
  }

  async #ensureRound(tx: Tx, key: PageKey): Promise<void> {
    if (!await this.parts.jobs.find(tx, ROUND, shardOf(key).join(" "))) {
      await this.#scheduleRound(tx, shardOf(key), this.parts.clock.now());
    }
  }

  #scheduleRound(tx: Tx, shard: PageKey, after: number): Promise<void> {
    const nextMinute = (Math.floor((after + EARLY_MS) / MINUTE) + 1) * MINUTE;
    return this.parts.jobs.schedule(tx, ROUND, shard.join(" "), nextMinute - EARLY_MS, shard);
  }

  /** Results land in a commit of their own, so that losing a race repeats the write and not the checks. */
  async #round(tx: Tx, shard: PageKey, dueAt: number): Promise<void> {
    const { store, clock, limits, examiner, ledger, watchlists } = this.parts;
    const now = clock.now();
    const [chatId, threadId, first] = shard;
    const range = { start: shard, end: [chatId, threadId, first + PAGES_A_COMMIT] };
    const rows = await store.list(pageRows, range);
    const monitors = rows.flatMap((row) => row.value).filter(({ paused }) => !paused);
    const takesCensus = monitors.length === 0 || Math.floor(now / MINUTE) % ROUNDS_A_CENSUS === 0;
    if (takesCensus && (await store.keys(pageRows, range)).length > rows.length) {
      await watchlists.noteDamage(tx, shard);
    }
    if (monitors.length === 0 && await this.#isIdle(tx, shard)) return;
    const pulses = await this.pulsesOf(monitors);
    const examine = examiner.round(dueAt);
    const results = await Promise.all(monitors.map(async (monitor, index): Promise<Result[]> => {
      const pulse = pulses[index] ?? { buckets: [] };
      const due = Math.abs(now - (pulse.at ?? 0)) >= limits.intervalOf(monitor) - MINUTE / 2;
      return due || await ledger.needsCheck(monitor)
        ? [{ monitor, outcome: await examine(monitor, pulse) }]
        : [];
    }));
    await this.record(results.flat());
    await this.#scheduleRound(tx, shard, now);
  }

  /** Read in the commit that ends the job, so that a monitor added just then is not left without one. */
  async #isIdle(tx: Tx, [chatId, threadId, first]: PageKey): Promise<boolean> {
    for (let page = first; page < first + PAGES_A_COMMIT; page++) {
      const monitors = await tx.get(pageRows, [chatId, threadId, page]).catch(unlessDamaged);
      if (monitors?.some(({ paused }) => !paused)) return false;
    }
    return true;
  }
}

function shardOf([chatId, threadId, page]: PageKey): PageKey {
  return [chatId, threadId, page - page % PAGES_A_COMMIT];
}

async function readPulses(reader: Reader, key: PageKey): Promise<Pulses> {
  return await reader.get(pulseRows, key).catch(unlessDamaged) ?? {};
}
