import type { Core } from "../core/core.ts";
import { defineJob } from "../core/jobs.ts";
import { chunks } from "../core/lists.ts";
import { defineTable, type Reader, type Tx, unlessDamaged } from "../core/store/mod.ts";
import type { Heartbeats } from "./heartbeats.ts";
import { eraseHistory } from "./history.ts";
import { currentWindows, isWithin, MAX_WINDOWS, type Window } from "./maintenance.ts";
import { isTrouble, listId, type ListKey, type Monitor, type Problem, type Spec } from "./monitor.ts";
import { byPage, PAGE_SIZE, type PageKey, pageKey, PAGES_A_COMMIT } from "./pages.ts";

const KEPT_INCIDENTS = 10;
/** Fewer than fill a commit's pages, since the first page may be part full. */
const ADDS_A_COMMIT = PAGE_SIZE * (PAGES_A_COMMIT - 1);
/** Each may take its incidents with it, and a commit holds 1,000 writes. */
const PAGES_A_CHANGE = 4;

interface Watchlist {
  nextId: number;
  count: number;
  windows: Window[];
}

interface Incident {
  problem: Problem;
  from: number;
  /** Missing while it lasts. */
  to?: number;
}

const lists = defineTable<ListKey, Watchlist>("monitor.lists", { sealed: true, cached: true });
export const pageRows = defineTable<PageKey, Monitor[]>("monitor.pages", { sealed: true });
const incidents = defineTable<[...ListKey, id: number, place: number], Incident>("monitor.incidents", {
  sealed: true,
});

/** Finds out whether a watchlist has lost monitors, and tells its chat. */
export const RECOUNT = defineJob<ListKey>("monitor.recount");

/** Whatever runs the checks. */
export interface PageHolder {
  /** A page is being written. */
  onPage(tx: Tx, key: PageKey, monitors: Monitor[]): Promise<void> | void;
  /** What it still knows of a page whose row is damaged. */
  recall(key: PageKey): Monitor[];
}

/** Gives the monitor as it should be, or null to remove it. */
export type Change = (monitor: Monitor) => Monitor | null;

/** The stored monitors. Every change goes through here, so that whatever runs the checks hears of it. */
export class Watchlists {
  constructor(
    private readonly core: Pick<Core, "store" | "clock" | "profiles" | "jobs">,
    private readonly heartbeats: Heartbeats,
    private readonly holder: () => PageHolder,
  ) {}

  async summary(list: ListKey, reader: Reader = this.core.store): Promise<Watchlist> {
    const row = await reader.get(lists, list).catch(unlessDamaged) ?? await this.#recount(list);
    return { ...row, windows: currentWindows(row.windows, this.core.clock.now()) };
  }

  async setWindows(tx: Tx, list: ListKey, windows: readonly Window[]): Promise<void> {
    const row = await this.summary(list, tx);
    tx.set(lists, list, {
      ...row,
      windows: currentWindows(windows, this.core.clock.now()).slice(0, MAX_WINDOWS),
    });
  }

  async inMaintenance(list: ListKey): Promise<boolean> {
    const { store, clock, profiles } = this.core;
    const { windows } = await this.summary(list);
    if (windows.length === 0) return false;
    const { zone } = await profiles.localeOf(store, list[0]);
    return windows.some((window) => isWithin(window, clock.now(), zone));
  }

  /** A chat's watchlists: its own, and those of its topics. */
  listsOf(chatId: number): Promise<ListKey[]> {
    return this.core.store.keys(lists, { prefix: [chatId] });
  }

  async get(list: ListKey, id: number): Promise<Monitor | undefined> {
    if (!Number.isSafeInteger(id) || id < 0) return undefined;
    const key = pageKey({ list, id });
    const page = await this.core.store.get(pageRows, key).catch((error) =>
      unlessDamaged(error) ?? this.holder().recall(key)
    );
    return page?.find((monitor) => monitor.id === id);
  }

  /** The caller has seen to it that they are new and that there is room. */
  async add(tx: Tx, list: ListKey, specs: readonly Spec[], owner: number): Promise<Monitor[]> {
    const now = this.core.clock.now();
    const added = await this.#inCommits(tx, chunks(specs, ADDS_A_COMMIT), async (tx, batch) => {
      const row = await this.summary(list, tx);
      tx.set(lists, list, { ...row, nextId: row.nextId + batch.length, count: row.count + batch.length });
      const monitors = batch.map((spec, index): Monitor => ({
        ...spec,
        list,
        id: row.nextId + index,
        owner,
        watchedSince: now,
        revision: 0,
        state: { status: "unknown", since: now },
      }));
      const isLost = async (id: number): Promise<boolean> => id < row.nextId && !await this.get(list, id);
      for (const monitor of monitors) {
        if (monitor.kind === "heartbeat") monitor.token = await this.heartbeats.register(tx, monitor, isLost);
      }
      for (const { key, items } of byPage(monitors, (monitor) => monitor)) {
        await this.#save(tx, key, [...await this.#page(tx, key), ...items]);
      }
      return monitors;
    });
    return added.flat();
  }

  /** `change` gets each monitor as it is stored now. Past a few pages it must be harmless twice. */
  async update(tx: Tx, monitors: readonly Monitor[], change: Change): Promise<void> {
    const batches = chunks(byPage(monitors, (monitor) => monitor), PAGES_A_CHANGE);
    await this.#inCommits(tx, batches, async (tx, pages) => {
      for (const { key, items } of pages) {
        await this.updatePage(
          tx,
          key,
          (stored) => items.some(({ id }) => id === stored.id) ? change(stored) : stored,
        );
      }
    });
  }

  async updatePage(tx: Tx, key: PageKey, change: Change): Promise<void> {
    const before = await this.#page(tx, key);
    const after: Monitor[] = [];
    for (const monitor of before) {
      const changed = change(monitor);
      if (changed) after.push(this.#noteIncident(tx, monitor, changed));
      else await this.#discard(tx, monitor);
    }
    if (JSON.stringify(after) !== JSON.stringify(before)) await this.#save(tx, key, after);
  }

  /** The latest first, beginning with the one that still lasts. */
  async incidentsOf({ list, id, state }: Monitor): Promise<Incident[]> {
    const ended = (await this.core.store.list(incidents, { prefix: [...list, id] })).map((row) => row.value);
    const lasting = state.problem ? [{ problem: state.problem, from: state.since }] : [];
    return [...lasting, ...ended.sort((a, b) => b.from - a.from)];
  }

  /** Removes a watchlist with all its history, in commits of its own. */
  async erase(list: ListKey): Promise<void> {
    const { store } = this.core;
    for (const key of await store.keys(pageRows, { prefix: list })) {
      await store.transact(async (tx) => {
        await this.updatePage(tx, key, () => null);
        tx.delete(pageRows, key);
      });
    }
    await eraseHistory(store, list);
    await store.transact((tx) => tx.delete(lists, list));
  }

  /** A row of this watchlist did not open. */
  noteDamage(tx: Tx, [chatId, threadId]: ListKey | PageKey): Promise<void> {
    const { jobs, clock } = this.core;
    const list: ListKey = [chatId, threadId];
    return jobs.schedule(tx, RECOUNT, listId(list), clock.now(), list);
  }

  /**
   * Sets a watchlist's count to what can still be read, so that a loss is given once. A damaged row stays:
   * it may be sealed with a key that is yet to come.
   */
  async takeLoss(tx: Tx, list: ListKey): Promise<{ count?: number } | undefined> {
    const { store } = this.core;
    const stored = await tx.get(lists, list).catch(unlessDamaged);
    const keys = await store.keys(pageRows, { prefix: list });
    const pages = new Map(
      (await store.list(pageRows, { prefix: list })).map(({ key, value }) => [key[2], value]),
    );
    const count = keys.reduce((sum, key) => sum + (pages.get(key[2]) ?? this.holder().recall(key)).length, 0);
    if (stored ? stored.count === count : pages.size === keys.length) return undefined;
    tx.set(lists, list, { ...await this.summary(list, tx), count });
    if (!stored) return {};
    return stored.count > count ? { count: stored.count - count } : undefined;
  }

  async #page(tx: Tx, key: PageKey): Promise<Monitor[]> {
    return await tx.get(pageRows, key).catch(async (error: unknown) => {
      unlessDamaged(error);
      await this.noteDamage(tx, key);
      return this.holder().recall(key);
    }) ?? [];
  }

  /** For a watchlist whose own row is new or damaged, so that no id is given out twice. */
  async #recount(list: ListKey): Promise<Watchlist> {
    const monitors = (await this.core.store.list(pageRows, { prefix: list })).flatMap((row) => row.value);
    return { nextId: (monitors.at(-1)?.id ?? -1) + 1, count: monitors.length, windows: [] };
  }

  /** Work that fits goes in the caller's commit. Larger work cannot, and gets commits of its own. */
  async #inCommits<B, R>(tx: Tx, batches: B[], work: (tx: Tx, batch: B) => Promise<R>): Promise<R[]> {
    const results: R[] = [];
    for (const batch of batches) {
      results.push(
        await (batches.length === 1 ? work(tx, batch) : this.core.store.transact((own) => work(own, batch))),
      );
    }
    return results;
  }

  async #save(tx: Tx, key: PageKey, monitors: Monitor[]): Promise<void> {
    if (monitors.length > 0) tx.set(pageRows, key, monitors);
    else tx.delete(pageRows, key);
    await this.holder().onPage(tx, key, monitors);
  }

  #noteIncident(tx: Tx, { state: before }: Monitor, monitor: Monitor): Monitor {
    const { list, id, state } = monitor;
    if (!before.problem || !isTrouble(before.status) || before.status === state.status) return monitor;
    const count = before.incidents ?? 0;
    const incident = { problem: before.problem, from: before.since, to: state.since };
    tx.set(incidents, [...list, id, count % KEPT_INCIDENTS], incident);
    return { ...monitor, state: { ...state, incidents: count + 1, troubleEndedAt: state.since } };
  }

  async #discard(tx: Tx, { list, id, state, token }: Monitor): Promise<void> {
    const row = await this.summary(list, tx);
    tx.set(lists, list, { ...row, count: row.count - 1 });
    for (let place = 0; place < Math.min(state.incidents ?? 0, KEPT_INCIDENTS); place++) {
      tx.delete(incidents, [...list, id, place]);
    }
    if (token) await this.heartbeats.release(tx, token);
  }
}
