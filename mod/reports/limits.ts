import { HOUR } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { type Uses, waitForRoom, withUse } from "../core/scratch.ts";
import { defineTable, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { REPORTS_PER_HOUR } from "./settings.ts";

const ADDITIONS_A_REPORT = 4;
const EXPORTS_AN_HOUR = 10;

type Deed = "report" | "addition" | "export";

// Both are keyed by a digest of the person's id: they outlast /forget, which must be no way around them.
const deeds = defineTable<[digest: string, deed: Deed], Uses>("reports.deeds", {
  sealed: true,
  keepMs: HOUR,
});
const blocks = defineTable<[digest: string], { ticket: number; by: number; at: number }>("reports.blocks", {
  sealed: true,
});

/** Keeps one person from flooding the responders. */
export class Limits {
  constructor(private readonly core: Pick<Core, "store" | "clock" | "settings">) {}

  /** Counts the deed in `tx`, so only if it lands, and gives 0; or gives the milliseconds until there is room. */
  async spend(tx: Tx, personId: number, deed: Deed): Promise<number> {
    const reports = this.core.settings.get(REPORTS_PER_HOUR);
    const count = { report: reports, addition: reports * ADDITIONS_A_REPORT, export: EXPORTS_AN_HOUR }[deed];
    const [rate, now] = [{ count, perMs: HOUR }, this.core.clock.now()];
    const digest = await this.#digest(personId);
    const uses = await tx.get(deeds, [digest, deed]).catch(unlessDamaged) ?? [];
    const wait = waitForRoom(uses, rate, now);
    if (wait === 0) tx.set(deeds, [digest, deed], withUse(uses, rate, now));
    return wait;
  }

  async isBlocked(personId: number): Promise<boolean> {
    return await this.core.store.get(blocks, [await this.#digest(personId)]).catch(unlessDamaged) !==
      undefined;
  }

  /** `ticket` is the one that gave cause, and names the block from then on. */
  async block(tx: Tx, personId: number, ticket: number, by: number): Promise<void> {
    tx.set(blocks, [await this.#digest(personId)], { ticket, by, at: this.core.clock.now() });
  }

  /** The blocks in force, the latest first. */
  async blocked(): Promise<{ ticket: number; by: number; at: number }[]> {
    return (await this.core.store.list(blocks)).map(({ value }) => value).sort((a, b) => b.at - a.at);
  }

  /** By the ticket that names the block, or by the person. False if there was none. */
  async unblock(tx: Tx, ticket: number, personId: number | undefined): Promise<boolean> {
    const digest = personId === undefined ? undefined : await this.#digest(personId);
    const rows = (await tx.list(blocks)).filter(({ key, value }) =>
      value.ticket === ticket || key[0] === digest
    );
    for (const { key } of rows) tx.delete(blocks, key);
    return rows.length > 0;
  }

  #digest(personId: number): Promise<string> {
    return this.core.store.digest(`reports person ${personId}`);
  }
}
