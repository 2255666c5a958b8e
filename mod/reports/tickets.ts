import type { Core } from "../core/core.ts";
import type { Point } from "../core/geo.ts";
import { defineJob, type JobHandler, onJob } from "../core/jobs.ts";
import { chunks } from "../core/lists.ts";
import { defineTable, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { Catalogue, type Summary, tickets } from "./catalogue.ts";
import { Duplicates } from "./duplicates.ts";
import { REPORTS_KEEP } from "./settings.ts";
import {
  anonymous,
  type Category,
  type Change,
  changed,
  isActive,
  lastChangeAt,
  type Note,
  type Place,
  type Reporter,
  type Ticket,
} from "./ticket.ts";

const READ_AT_ONCE = 100;
const FORGOTTEN_A_COMMIT = 10;

const byReporter = defineTable<[personId: number, number: number], true>("reports.by_reporter", {
  sealed: false,
});
const EXPIRY = defineJob<null>("reports.expiry");

/** The one owner of tickets and their indexes. */
export class Tickets {
  readonly #catalogue: Catalogue;
  readonly #duplicates: Duplicates;

  constructor(private readonly core: Pick<Core, "store" | "jobs" | "clock" | "settings">) {
    this.#catalogue = new Catalogue(core.store);
    this.#duplicates = new Duplicates(core.store);
  }

  /** Deletes a ticket that has stayed finished for `REPORTS_KEEP`. */
  readonly expiry: JobHandler = onJob(EXPIRY, async (tx, { id }) => {
    const ticket = await this.take(tx, Number(id));
    if (!ticket || isActive(ticket)) return;
    if (this.#expiresAt(ticket) > this.core.clock.now()) return await this.#scheduleExpiry(tx, ticket);
    tx.delete(tickets, [ticket.number]);
    if (ticket.reporter) tx.delete(byReporter, [ticket.reporter.id, ticket.number]);
    await this.#catalogue.put(tx, ticket.number, undefined);
  });

  /** For reading. `number` may be anything. */
  async get(number: number): Promise<Ticket | undefined> {
    if (Number.isSafeInteger(number)) {
      return await this.core.store.get(tickets, [number]).catch(unlessDamaged);
    }
  }

  /** For changing: nobody else changes any ticket until `tx` ends. */
  async take(tx: Tx, number: number): Promise<Ticket | undefined> {
    await this.hold(tx);
    if (Number.isSafeInteger(number)) return await tx.get(tickets, [number]).catch(unlessDamaged);
  }

  async hold(tx: Tx): Promise<void> {
    await this.#catalogue.hold(tx);
  }

  /** In the order given, leaving out those that are gone. */
  async *each(numbers: readonly number[]): AsyncGenerator<Ticket> {
    for (const batch of chunks(numbers, READ_AT_ONCE)) {
      yield* (await Promise.all(batch.map((number) => this.get(number)))).filter((one) => one !== undefined);
    }
  }

  summaries(): Promise<Summary[]> {
    return this.#catalogue.all();
  }

  /** The newest first. */
  async numbersOf(personId: number, limit?: number): Promise<number[]> {
    const keys = await this.core.store.keys(byReporter, { prefix: [personId], reverse: true, limit });
    return keys.map(([, number]) => number);
  }

  async file(tx: Tx, reporter: Reporter, category: Category, place: Place, notes: Note[]): Promise<Ticket> {
    const { lastNumber } = await this.#catalogue.hold(tx);
    const at = this.core.clock.now();
    const ticket: Ticket = {
      ...place,
      number: lastNumber + 1,
      category,
      state: "open",
      verified: false,
      createdAt: at,
      reporter,
      notes: notes.map((note) => ({ ...note, at })),
      history: [{ at, what: "report" }],
    };
    tx.set(byReporter, [reporter.id, ticket.number], true);
    return await this.#saveAtNewPlace(tx, ticket);
  }

  /** `by` is the responder; without one the reporter did it. */
  async change(tx: Tx, ticket: Ticket, what: Change["what"], by?: number): Promise<Ticket> {
    const next = changed(ticket, { at: this.core.clock.now(), what, by });
    if (!isActive(next)) await this.#scheduleExpiry(tx, next);
    return await this.#save(tx, next);
  }

  place(tx: Tx, ticket: Ticket, to: { point: Point; accuracy?: number }, by?: number): Promise<Ticket> {
    const next = changed(ticket, { at: this.core.clock.now(), what: "place", by });
    return this.#saveAtNewPlace(tx, { ...next, point: to.point, accuracy: to.accuracy });
  }

  addNotes(tx: Tx, ticket: Ticket, notes: readonly Note[]): Ticket {
    const at = this.core.clock.now();
    const next = { ...ticket, notes: [...ticket.notes, ...notes.map((note) => ({ ...note, at }))] };
    tx.set(tickets, [ticket.number], next);
    return next;
  }

  /** Takes a person out of their tickets, which stay. */
  async forget(personId: number): Promise<void> {
    for (const batch of chunks(await this.numbersOf(personId), FORGOTTEN_A_COMMIT)) {
      await this.core.store.transact(async (tx) => {
        for (const number of batch) {
          const ticket = await this.take(tx, number);
          if (ticket) tx.set(tickets, [number], anonymous(ticket));
          else tx.delete(tickets, [number]);
          tx.delete(byReporter, [personId, number]);
        }
      });
    }
  }

  async #saveAtNewPlace(tx: Tx, ticket: Ticket): Promise<Ticket> {
    const now = this.core.clock.now();
    const repeats = await this.#duplicates.find(tx, ticket, now);
    await this.#duplicates.remember(tx, ticket, now);
    return await this.#save(tx, { ...ticket, repeats });
  }

  async #save(tx: Tx, ticket: Ticket): Promise<Ticket> {
    tx.set(tickets, [ticket.number], ticket);
    await this.#catalogue.put(tx, ticket.number, ticket);
    return ticket;
  }

  #expiresAt(ticket: Ticket): number {
    return lastChangeAt(ticket) + this.core.settings.get(REPORTS_KEEP);
  }

  #scheduleExpiry(tx: Tx, ticket: Ticket): Promise<void> {
    return this.core.jobs.schedule(tx, EXPIRY, String(ticket.number), this.#expiresAt(ticket), null);
  }
}
