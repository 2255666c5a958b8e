import { MINUTE, SECOND } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { defineJob } from "../core/jobs.ts";
import { type Uses, waitForRoom, withUse } from "../core/scratch.ts";
import { defineTable, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { mostUrgentFirst } from "./search.ts";
import type { Ticket } from "./ticket.ts";

/** Of a group's twenty messages a minute, the rest are for digests and for answering responders. */
const DIRECT_A_MINUTE = 12;
/** More unsent messages than this mean that Telegram is holding the chat back. */
const MAX_DEPTH = 12;
const DIGEST_EVERY_MS = 15 * SECOND;
/** So many numbers fit one message. */
const MAX_IN_DIGEST = 300;
const MAX_CONSIDERED = 3000;

export const DIGEST = defineJob<null>("reports.digest");

type Entry = Pick<Ticket, "number" | "category">;

const waiting = defineTable<[number: number], Entry>("reports.waiting", { sealed: true });
const paces = defineTable<["pace"], { sent: Uses; digestDue?: boolean }>("reports.pace", { sealed: false });

/** Decides which news goes out at once, and keeps the rest for digests. Hold the tickets before using it. */
export class Backlog {
  constructor(private readonly core: Pick<Core, "clock" | "jobs" | "outbox">) {}

  /** Counts these messages as sent, if they can go now without a wait. */
  async admit(tx: Tx, messages: number, chatId: number): Promise<boolean> {
    const { sent = [], digestDue } = await tx.get(paces, ["pace"]).catch(unlessDamaged) ?? {};
    const now = this.core.clock.now();
    const rate = { count: DIRECT_A_MINUTE - messages + 1, perMs: MINUTE };
    if (digestDue || waitForRoom(sent, rate, now) > 0 || await this.isHeldBack(chatId)) return false;
    const after = Array.from({ length: messages }).reduce<Uses>((uses) => withUse(uses, rate, now), sent);
    tx.set(paces, ["pace"], { sent: after });
    return true;
  }

  async isHeldBack(chatId: number): Promise<boolean> {
    return await this.core.outbox.depth(chatId) > MAX_DEPTH;
  }

  /** Keeps the tickets for a digest, and sees that one is due. */
  async keep(tx: Tx, entries: readonly Entry[]): Promise<void> {
    for (const { number, category } of entries) tx.set(waiting, [number], { number, category });
    const { sent = [], digestDue } = await tx.get(paces, ["pace"]).catch(unlessDamaged) ?? {};
    // Written even if unchanged: a digest that another instance is making must start again and see these.
    tx.set(paces, ["pace"], { sent, digestDue: true });
    if (!digestDue) await this.putOff(tx);
  }

  putOff(tx: Tx): Promise<void> {
    return this.core.jobs.schedule(tx, DIGEST, "next", this.core.clock.now() + DIGEST_EVERY_MS, null);
  }

  /** Takes what the next digest holds, the most urgent first. */
  async next(tx: Tx): Promise<{ entries: Entry[]; left: number }> {
    const { sent = [] } = await tx.get(paces, ["pace"]).catch(unlessDamaged) ?? {};
    const all = mostUrgentFirst(
      (await tx.list(waiting, { limit: MAX_CONSIDERED })).map(({ value }) => value),
    );
    const entries = all.slice(0, MAX_IN_DIGEST);
    for (const { number } of entries) tx.delete(waiting, [number]);
    const left = all.length - entries.length;
    tx.set(paces, ["pace"], { sent, digestDue: left > 0 });
    if (left > 0) await this.putOff(tx);
    return { entries, left };
  }
}
