import { MINUTE, SECOND } from "../core/clock.ts";
import { Semaphore } from "../core/concurrency.ts";
import { onJob } from "../core/jobs.ts";
import { chunks } from "../core/lists.ts";
import type { Tx } from "../core/store/mod.ts";
import { type Engine, type EngineParts, seeded } from "./engine.ts";
import { pulseRows, savePulses } from "./history.ts";
import { listId, type ListKey, type Monitor, type Result, statusOf } from "./monitor.ts";
import { byPage, type PageKey, pageKey, PAGES_A_COMMIT } from "./pages.ts";
import { addOutcome, type Pulse } from "./pulse.ts";
import { ROUND } from "./shared.ts";
import { nextDue, Slots } from "./slots.ts";
import { isRoutine } from "./state.ts";
import { pageRows } from "./watchlists.ts";

const PULSE_PAGES_A_COMMIT = 32;
const STALLED_AFTER_MS = 2 * MINUTE;
/** Longer than a check and its recheck can take. */
const STUCK_AFTER_MS = 5 * MINUTE;

interface Entry {
  monitor: Monitor;
  pulse: Pulse;
  page: Page;
  /** Its place in the watchlist, which decides its slot. */
  seat: number;
  /** Missing while it is paused, and once it is removed. */
  dueAt?: number;
  checking: boolean;
}

interface Page {
  key: PageKey;
  entries: Entry[];
}

interface Roster {
  pages: Map<number, Page>;
  size: number;
}

/** For one long-lived process: monitors stay in memory, timers run the checks, pulses are saved each minute. */
export class ResidentEngine implements Engine {
  /** Left in a database that came from Deno Deploy. */
  readonly jobs = [onJob(ROUND, () => {})];
  readonly #rosters = new Map<string, Roster>();
  readonly #unsaved = new Set<Page>();
  readonly #slots: Slots<Entry>;
  readonly #committing = new Semaphore(1);
  readonly #saving = new Semaphore(1);
  #uncommitted: Result[] = [];
  #loading: Promise<void> | undefined;
  #loaded = false;
  #startedAt: number | undefined;
  #lastSeen = 0;
  #running = 0;
  #progressAt = 0;
  #refused = false;

  constructor(private readonly parts: EngineParts) {
    this.#slots = new Slots(parts.clock, parts.background, (entries, dueAt) => this.#serve(entries, dueAt));
  }

  start(): void {
    this.#startedAt = this.#lastSeen = this.parts.clock.now();
    this.parts.background.run("monitor load", async () => {
      const { store, watchlists } = this.parts;
      await this.#load();
      for (const key of await store.keys(pageRows)) {
        if (!this.#pageOf(key)) await store.transact((tx) => watchlists.noteDamage(tx, key));
      }
      await store.transact(async (tx) => {
        if (await tx.get(seeded, ["rounds"])) tx.delete(seeded, ["rounds"]);
      });
    });
  }

  async stop(): Promise<void> {
    await this.#savePulses();
  }

  async sweep(): Promise<void> {
    const { clock, ledger } = this.parts;
    await this.#load();
    // After the clock was set back, every slot lies too far ahead.
    if (clock.now() < this.#lastSeen) this.#scheduleAll(clock.now());
    this.#lastSeen = clock.now();
    this.#slots.tick();
    const owed: Entry[] = [];
    for (const entry of this.#entries()) {
      if (entry.monitor.state.problem && await ledger.needsCheck(entry.monitor)) owed.push(entry);
    }
    this.#check(owed);
    await this.#savePulses();
  }

  health(): Promise<string | undefined> {
    const now = this.parts.clock.now();
    const waitingSince = this.#loaded ? this.#slots.earliest : this.#startedAt ?? now;
    const stalled = now - waitingSince > STALLED_AFTER_MS ||
      (this.#running > 0 && now - this.#progressAt > STUCK_AFTER_MS);
    return Promise.resolve(
      stalled ? "Checks have stalled" : this.#refused ? "Results of checks cannot be stored" : undefined,
    );
  }

  onPage(tx: Tx, key: PageKey, monitors: Monitor[]): void {
    tx.afterCommit(() => this.#put(key, monitors));
  }

  recall(key: PageKey): Monitor[] {
    return this.#pageOf(key)?.entries.map(({ monitor }) => monitor) ?? [];
  }

  async monitorsOf(list: ListKey): Promise<Monitor[]> {
    await this.#load();
    const monitors: Monitor[] = [];
    const pages = [...this.#rosters.get(listId(list))?.pages.values() ?? []].sort((a, b) =>
      a.key[2] - b.key[2]
    );
    for (const { entries } of pages) for (const { monitor } of entries) monitors.push(monitor);
    return monitors;
  }

  async everyMonitor(): Promise<Monitor[]> {
    await this.#load();
    return Array.from(this.#entries(), ({ monitor }) => monitor);
  }

  async pulsesOf(monitors: readonly Monitor[]): Promise<Pulse[]> {
    await this.#load();
    return monitors.map((monitor) => this.#entryOf(monitor)?.pulse ?? { buckets: [] });
  }

  async record(results: readonly Result[]): Promise<void> {
    await this.#load();
    await Promise.all(results.map((result) => this.#record(this.#entryOf(result.monitor), result)));
  }

  #load(): Promise<void> {
    const { store } = this.parts;
    const read = async (): Promise<void> => {
      for await (const { key, value } of store.scan(pageRows)) {
        // A page that was written meanwhile is newer than what the scan saw.
        if (!this.#pageOf(key)) this.#put(key, value);
      }
      for await (const { key, value } of store.scan(pulseRows)) {
        for (const entry of this.#pageOf(key)?.entries ?? []) {
          entry.pulse = value[entry.monitor.id] ?? entry.pulse;
        }
      }
      this.#loaded = true;
      if (this.#startedAt !== undefined) this.#scheduleAll(this.#startedAt);
    };
    return this.#loading ??= read().catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    });
  }

  #put(key: PageKey, monitors: Monitor[]): void {
    const list: ListKey = [key[0], key[1]];
    const roster = this.#rosters.get(listId(list)) ?? { pages: new Map<number, Page>(), size: 0 };
    const page = roster.pages.get(key[2]) ?? { key, entries: [] };
    this.#rosters.set(listId(list), roster);
    roster.pages.set(key[2], page);
    const before = new Map(page.entries.map((entry) => [entry.monitor.id, entry]));
    page.entries = monitors.map((monitor) => {
      monitor.list = list;
      const entry = before.get(monitor.id) ??
        { monitor, page, pulse: { buckets: [] }, seat: roster.size++, dueAt: undefined, checking: false };
      const retimed = !before.delete(monitor.id) || entry.monitor.revision !== monitor.revision;
      entry.monitor = monitor;
      if (retimed && this.#loaded && this.#startedAt !== undefined) {
        this.#schedule(entry, this.parts.clock.now());
      }
      return entry;
    });
    for (const removed of before.values()) removed.dueAt = undefined;
    roster.size -= before.size;
    if (monitors.length > 0 || !this.#loaded) return;
    this.#unsaved.delete(page);
    roster.pages.delete(key[2]);
    if (roster.pages.size === 0) this.#rosters.delete(listId(list));
  }

  #scheduleAll(after: number): void {
    this.#slots.clear();
    for (const entry of this.#entries()) {
      entry.dueAt = undefined;
      this.#schedule(entry, after);
    }
  }

  #schedule(entry: Entry, after: number): void {
    const { monitor, seat } = entry;
    const dueAt = monitor.paused
      ? undefined
      : nextDue(monitor.list, seat, this.parts.limits.intervalOf(monitor), after);
    if (dueAt !== undefined && dueAt !== entry.dueAt) this.#slots.add(dueAt, entry);
    entry.dueAt = dueAt;
  }

  #serve(entries: Entry[], dueAt: number): void {
    const due = entries.filter((entry) => entry.dueAt === dueAt);
    this.#lastSeen = Math.max(this.#lastSeen, dueAt - SECOND);
    const after = Math.max(this.parts.clock.now(), dueAt);
    for (const entry of due) this.#schedule(entry, after);
    this.#check(due, dueAt);
  }

  /** Each result is recorded as it comes, so a hanging site holds up nothing. */
  #check(entries: Entry[], dueAt?: number): void {
    const { background, examiner, clock } = this.parts;
    if (entries.length === 0) return;
    const examine = examiner.round(dueAt);
    const checkOne = async (entry: Entry): Promise<void> => {
      if (entry.checking) return;
      const { monitor } = entry;
      entry.checking = true;
      if (this.#running++ === 0) this.#progressAt = clock.now();
      try {
        await this.#record(entry, { monitor, outcome: await examine(monitor, entry.pulse) });
      } finally {
        entry.checking = false;
        this.#running--;
        this.#progressAt = clock.now();
      }
    };
    background.run("checks", () => Promise.all(entries.map(checkOne)));
  }

  #record(entry: Entry | undefined, result: Result): Promise<void> | undefined {
    const { clock, limits } = this.parts;
    if (entry?.dueAt === undefined || entry.monitor.revision !== result.monitor.revision) return undefined;
    const { monitor, pulse, page } = entry;
    const now = clock.now();
    if (!addOutcome(pulse, result.outcome, limits.spacingOf(monitor), now)) return undefined;
    this.#unsaved.add(page);
    if (isRoutine(monitor, result.outcome, now)) return undefined;
    this.#uncommitted.push(result);
    return this.#committing.run(() => this.#commit());
  }

  /** Takes all that gathered during the last commit. What fails is found again by the next check. */
  async #commit(): Promise<void> {
    const { store, ledger, background } = this.parts;
    const pages = byPage(this.#uncommitted.splice(0), ({ monitor }) => monitor);
    for (const batch of chunks(pages, PAGES_A_COMMIT)) {
      await store.transact((tx) => ledger.enter(tx, batch.flatMap(({ items }) => items)));
    }
    // So that after a crash the uptime still agrees with the incidents.
    const turned = pages.flatMap(({ key, items }) => items.some(isTurn) && this.#pageOf(key) || []);
    if (turned.length > 0) background.run("history", () => this.#savePulses(turned));
  }

  #savePulses(only?: Page[]): Promise<void> {
    const { store, clock } = this.parts;
    return this.#saving.run(async () => {
      for (const pages of chunks(only ?? [...this.#unsaved], PULSE_PAGES_A_COMMIT)) {
        for (const page of pages) this.#unsaved.delete(page);
        await store.transact(async (tx) => {
          for (const { key, entries } of pages) {
            const pulses = Object.fromEntries(entries.map(({ monitor, pulse }) => [monitor.id, pulse]));
            if (entries.length > 0) await savePulses(tx, key, pulses, clock.now());
          }
        }).catch((error: unknown) => {
          for (const page of pages) this.#unsaved.add(page);
          this.#refused = true;
          throw error;
        });
      }
      this.#refused = false;
    });
  }

  *#entries(): Generator<Entry> {
    for (const { pages } of this.#rosters.values()) for (const { entries } of pages.values()) yield* entries;
  }

  #pageOf([chatId, threadId, page]: PageKey): Page | undefined {
    return this.#rosters.get(listId([chatId, threadId]))?.pages.get(page);
  }

  #entryOf(monitor: Monitor): Entry | undefined {
    return this.#pageOf(pageKey(monitor))?.entries.find((entry) => entry.monitor.id === monitor.id);
  }
}

/** Trouble begins, changes or ends. */
function isTurn({ monitor: { state }, outcome }: Result): boolean {
  return !outcome.noData && statusOf(outcome.problem) !== statusOf(state.problem);
}
