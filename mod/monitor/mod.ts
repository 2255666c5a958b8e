import type { Core } from "../core/core.ts";
import { chunks } from "../core/lists.ts";
import type { Tx } from "../core/store/mod.ts";
import { Alerts, type AlertWriter } from "./alerts.ts";
import type { Engine } from "./engine.ts";
import { Examiner } from "./examiner.ts";
import { Heartbeats } from "./heartbeats.ts";
import { Ledger } from "./ledger.ts";
import { Link } from "./link.ts";
import { type Monitor, type Result, TROUBLES } from "./monitor.ts";
import { createProber, systemResolver } from "./probe/mod.ts";
import { ResidentEngine } from "./resident.ts";
import { type Limits, readLimits } from "./settings.ts";
import { SharedEngine } from "./shared.ts";
import { withPaused } from "./state.ts";
import { Watchlists } from "./watchlists.ts";

/** So that checking a whole watchlist on request leaves room for the scheduled checks. */
const ASKED_AT_ONCE = 500;

/** The parts of monitoring, wired together. */
export class Monitoring {
  readonly limits: Limits;
  readonly watchlists: Watchlists;
  readonly examiner: Examiner;
  readonly alerts: Alerts;
  readonly engine: Engine;
  readonly #heartbeats: Heartbeats;

  constructor(private readonly core: Core, writer: AlertWriter, telegramAnswers: () => Promise<boolean>) {
    const { clock, store, config, network, userAgent } = core;
    const { resolver = systemResolver, extraCaCertificates } = network;
    const prober = createProber({ clock, resolver, extraCaCertificates, userAgent });
    const link = new Link(clock, prober, telegramAnswers);
    const limits = this.limits = readLimits(core);
    const heartbeats = this.#heartbeats = new Heartbeats(store, config.shared ? 0 : clock.now());
    const examiner = this.examiner = new Examiner({ ...core, prober, link, heartbeats, limits });
    const watchlists = this.watchlists = new Watchlists(core, heartbeats, () => this.engine);
    this.alerts = new Alerts(core, writer, link, watchlists, limits);
    const ledger = new Ledger(clock, limits, watchlists, this.alerts);
    const parts = { ...core, examiner, limits, ledger, watchlists };
    this.engine = config.shared ? new SharedEngine(parts) : new ResidentEngine(parts);
    this.#publishStates();
  }

  /** Checks monitors now, and stores what it finds as a scheduled check would. */
  async check(monitors: readonly Monitor[]): Promise<Result[]> {
    const all: Result[][] = [];
    for (const batch of chunks(monitors, ASKED_AT_ONCE)) {
      const [examine, pulses] = [this.examiner.round(), await this.engine.pulsesOf(batch)];
      const results = await Promise.all(batch.map(async (monitor, index) => (
        { monitor, outcome: await examine(monitor, pulses[index] ?? { buckets: [] }) }
      )));
      await this.engine.record(results);
      all.push(results);
    }
    return all.flat();
  }

  /** A call to a heartbeat's address. False if there is no such heartbeat. */
  async beat(token: string): Promise<boolean> {
    const beat = await this.#heartbeats.receive(token, this.core.clock.now());
    const monitor = beat && await this.watchlists.get(beat.list, beat.id);
    if (monitor && !monitor.paused && monitor.state.status !== "up") await this.check([monitor]);
    return monitor !== undefined;
  }

  /** Nothing is checked for a chat that cannot be told. */
  async followMembership(tx: Tx, chatId: number, present: boolean): Promise<void> {
    const lists = await Promise.all(
      (await this.watchlists.listsOf(chatId)).map((list) => this.engine.monitorsOf(list)),
    );
    const [from, to] = present ? ["away", undefined] as const : [undefined, "away"] as const;
    const now = this.core.clock.now();
    await this.watchlists.update(
      tx,
      lists.flat(),
      (one) => one.paused === from ? withPaused(one, to, now) : one,
    );
  }

  /** Their own watchlist goes. What they added in groups stays, as nobody's. */
  async erasePerson(personId: number): Promise<void> {
    const { store } = this.core;
    for (const list of await this.watchlists.listsOf(personId)) {
      await this.watchlists.erase(list);
      await store.transact((tx) => this.alerts.erase(tx, list));
    }
    const owned = (await this.engine.everyMonitor()).filter(({ owner }) => owner === personId);
    await store.transact((tx) => this.watchlists.update(tx, owned, (monitor) => ({ ...monitor, owner: 0 })));
  }

  #publishStates(): void {
    const states = ["up", ...TROUBLES, "unknown", "paused"];
    let counts: Record<string, number> = {};
    // A scrape reads the states in order, so the first counts for them all.
    const count = async (state: string): Promise<number> => {
      if (state === states[0]) {
        const monitors = await this.engine.everyMonitor();
        counts = {};
        for (const { paused, state: { status } } of monitors) {
          counts[paused ? "paused" : status] = (counts[paused ? "paused" : status] ?? 0) + 1;
        }
      }
      return counts[state] ?? 0;
    };
    for (const state of states) {
      this.core.metrics.gauge("monitors", "Monitors, by state", () => count(state), { state });
    }
  }
}
