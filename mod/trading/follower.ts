import { SECOND } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { type JobHandler, onJob } from "../core/jobs.ts";
import type { Tx } from "../core/store/mod.ts";
import { type Account, findAccount } from "./accounts.ts";
import type { Alpaca } from "./alpaca.ts";
import { type Broker, KeysRejected, unlessUnavailable } from "./broker.ts";
import { FOLLOW, type OrderBook, type OrderKey, orders } from "./orders.ts";
import { isFinal, maySend, type News, nextLookIn, type Order, progress, type Sighting } from "./progress.ts";
import type { Reply } from "./replies.ts";
import { readStanding } from "./standing.ts";
import { type Obstacle, obstacleTo, type Ticket } from "./tickets.ts";

const WAIT_IN_REQUEST_MS = 2 * SECOND;

interface Attempt {
  firstSentAt?: number;
}

export interface Report {
  personId: number;
  account: Account;
  order: Order;
  news: News;
  market?: Reply<"clock">;
}

/**
 * The only code that places orders. A run may be cut off anywhere, or repeated: an attempt is recorded before
 * it is made, the next run looks before it sends, and Alpaca refuses a client id that it already has.
 */
export class Follower {
  readonly job: JobHandler = onJob(FOLLOW, (tx, { payload }) => this.#run(tx, payload));

  constructor(
    private readonly core: Core,
    private readonly alpaca: Alpaca,
    private readonly book: OrderBook,
    private readonly report: (tx: Tx, report: Report) => Promise<void>,
  ) {}

  async #run(tx: Tx, key: OrderKey): Promise<void> {
    const { store, clock, background, jobs } = this.core;
    const [personId] = key;
    const before = await store.get(orders, key);
    const account = before && await findAccount(store, personId, before.accountId);
    if (!before || !account) return;
    const broker = this.alpaca.broker(account);
    const sighting = await this.#lookOrSend(broker, key, before);
    const waiting = sighting.kind === "found" && !isFinal(sighting.placed.status);
    const market = waiting ? await broker.market().catch(unlessUnavailable) : undefined;

    // Read only now, since sending changes the row in a commit of its own.
    const current = await tx.get(orders, key);
    if (!current) return;
    const { order, news } = progress(current, sighting, clock.now());
    tx.set(orders, key, order);
    if (news) await this.report(tx, { personId, account, order, news, market });
    const delay = nextLookIn(order, clock.now(), market);
    if (delay === undefined) return;
    await this.book.follow(tx, key, clock.now() + delay);
    // Where jobs have no alarm, the fill price would otherwise wait for the minute sweep.
    if (!background.resident && delay <= WAIT_IN_REQUEST_MS) {
      tx.afterCommit(() => background.later(delay, "order", () => Promise.resolve(jobs.sweep())));
    }
  }

  async #lookOrSend(broker: Broker, key: OrderKey, order: Order): Promise<Sighting> {
    const sendable = maySend(order, this.core.clock.now()) ? order.ticket : undefined;
    if (sendable && order.sentAt === undefined) return await this.#send(broker, key, order, sendable);
    const sighting = await look(broker, order);
    return sendable && sighting.kind === "absent" ? await this.#send(broker, key, order, sendable) : sighting;
  }

  async #send(broker: Broker, key: OrderKey, order: Order, ticket: Ticket): Promise<Sighting> {
    let attempt: Attempt | undefined;
    const refused = (obstacle: Obstacle): Sighting => ({ kind: "refused", obstacle, ...attempt });
    try {
      if (broker.account.mode === "live" && !this.alpaca.allowsLive) return refused({ kind: "liveOff" });
      const obstacle = obstacleTo(ticket, await readStanding(broker, ticket.symbol, ticket.side));
      if (obstacle) return refused(obstacle);
      attempt = await this.#recordAttempt(key);
      if (!attempt) return { kind: "silent" };
      const answer = await broker.place(ticket, order.clientId);
      if (!("refusal" in answer)) return { kind: "found", placed: answer };
      // Its code is shared with other refusals, and has changed before.
      if (!/client.?order.?id.*unique/i.test(answer.refusal)) {
        return refused({ kind: "broker", message: answer.refusal });
      }
      const sighting = await look(broker, order);
      return sighting.kind === "found" ? sighting : { kind: "duplicate" };
    } catch (error) {
      if (error instanceof KeysRejected) return refused({ kind: "keys" });
      unlessUnavailable(error);
      return attempt ? await look(broker, order) : { kind: "silent" };
    }
  }

  /** Undefined if the time ran out meanwhile, or the account was disconnected. */
  #recordAttempt(key: OrderKey): Promise<Attempt | undefined> {
    return this.core.store.transact(async (tx) => {
      const order = await tx.get(orders, key);
      const now = this.core.clock.now();
      if (!order || !maySend(order, now)) return undefined;
      tx.set(orders, key, { ...order, sentAt: now });
      return order.sentAt === undefined ? { firstSentAt: now } : {};
    });
  }
}

async function look(broker: Broker, { placed: known, clientId }: Order): Promise<Sighting> {
  try {
    const placed = await (known ? broker.order(known.id) : broker.orderByClientId(clientId));
    return placed ? { kind: "found", placed } : { kind: "absent" };
  } catch (error) {
    return unlessUnavailable(error) ?? { kind: error instanceof KeysRejected ? "keys" : "silent" };
  }
}
