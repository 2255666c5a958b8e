import type { Clock } from "../core/clock.ts";
import type { Tx } from "../core/store/mod.ts";
import type { Alerts } from "./alerts.ts";
import { type Bulletin, bulletinOf } from "./bulletin.ts";
import { listId, type Monitor, type Result } from "./monitor.ts";
import { byPage } from "./pages.ts";
import type { Limits } from "./settings.ts";
import { advance, owesAlert } from "./state.ts";
import type { Watchlists } from "./watchlists.ts";

/** Turns outcomes into changes of state and alerts, whatever runs the checks. */
export class Ledger {
  constructor(
    private readonly clock: Clock,
    private readonly limits: Limits,
    private readonly watchlists: Watchlists,
    private readonly alerts: Alerts,
  ) {}

  /** Takes results from `PAGES_A_COMMIT` pages at most, the oldest first. */
  async enter(tx: Tx, results: readonly Result[]): Promise<void> {
    const now = this.clock.now();
    for (const ofList of Map.groupBy(results, ({ monitor }) => listId(monitor.list)).values()) {
      const list = ofList[0]?.monitor.list;
      if (!list) continue;
      const offline = ofList.find(({ outcome }) => outcome.noData === "offline");
      if (offline) await this.alerts.noteBlackout(tx, list, offline.outcome.at);
      const maintenance = await this.watchlists.inMaintenance(list);
      const bulletins: Bulletin[] = [];
      const apply = (stored: Monitor, { monitor, outcome }: Result): Monitor => {
        if (monitor.id !== stored.id || monitor.revision !== stored.revision || stored.paused) return stored;
        const { state, news } = advance(stored, outcome, {
          now,
          maintenance,
          interval: this.limits.intervalOf(stored),
        });
        const silent = maintenance || (state.snoozedUntil ?? 0) > now;
        const changed = { ...stored, state };
        for (const one of news) bulletins.push(bulletinOf(changed, one, outcome.at, silent));
        return changed;
      };
      const telling = ofList.filter(({ outcome }) => !outcome.noData);
      for (const { key, items } of byPage(telling, ({ monitor }) => monitor)) {
        await this.watchlists.updatePage(tx, key, (stored) => items.reduce(apply, stored));
      }
      if (bulletins.length > 0) await this.alerts.post(tx, list, bulletins);
    }
  }

  /** A window or snooze has ended, or a reminder is due: check now, however long the interval. */
  async needsCheck(monitor: Monitor): Promise<boolean> {
    return owesAlert(monitor, this.clock.now()) && !await this.watchlists.inMaintenance(monitor.list);
  }
}
