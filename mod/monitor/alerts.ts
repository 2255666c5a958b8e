import { DAY, MINUTE, SECOND } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import type { Text } from "../core/html.ts";
import { randomToken } from "../core/ids.ts";
import { defineJob, type JobHandler, onJob } from "../core/jobs.ts";
import {
  type Address,
  type Buttons,
  defineReceipt,
  onReceipt,
  type ReceiptHandler,
} from "../core/outbox/mod.ts";
import { defineTable, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { shorten } from "../core/text.ts";
import type { Locale } from "../core/wording.ts";
import type { Link } from "./link.ts";
import { listId, type ListKey, type Monitor } from "./monitor.ts";
import { ruleOf } from "./options.ts";
import type { News } from "./state.ts";
import { shownUrl } from "./target.ts";

/** A watchlist of up to this many is checked within one moment, so what fails together is found together. */
export const CHECKED_TOGETHER = 50;
const GATHER_MS = 1.2 * SECOND;
const MAX_NAMED = 15;
/** A longer watchlist takes its whole interval. There, once this many were reported, later ones join the message. */
const WAVE_SIZE = 3;
const WAVE_MS = MINUTE;
const LINK_RETRY_MS = 15 * SECOND;

/** News, with as much of its monitor as a message needs. */
export type Notice = News & Pick<Monitor, "id" | "name" | "url"> & { rule?: string };

/** News of one kind, for one message. */
export interface Bulletin {
  count: number;
  named: [Notice, ...Notice[]];
  /** All of it came while alerts were held, so it makes no sound. */
  silent: boolean;
}

interface Wave {
  bulletin: Bulletin;
  /** Counting the messages just before this one. */
  total: number;
  at: number;
  nonce: string;
  messageId?: number;
}

interface Desk {
  waiting: Bulletin[];
  waves: Partial<Record<"trouble" | "recovery", Wave>>;
}

/** The words are the handlers' business. */
export interface AlertWriter {
  bulletin(bulletin: Bulletin, locale: Locale, now: number): { text: Text; buttons?: Buttons };
  blackout(from: number, locale: Locale, now: number): Text;
}

const desks = defineTable<ListKey, Desk>("monitor.alerts", { sealed: true, keepMs: 30 * DAY });
const ANNOUNCE = defineJob<ListKey>("monitor.announce");
const BLACKOUT = defineJob<{ list: ListKey; from: number }>("monitor.blackout");
const WAVE_SENT = defineReceipt<{ list: ListKey; nonce: string }>("monitor.wave");

export function noticeOf(monitor: Monitor, news: News): Notice {
  const { id, name } = monitor;
  const rule = "problem" in news ? ruleOf(monitor, news.problem) : undefined;
  return { ...news, id, name, url: shownUrl(monitor), rule: rule && shorten(rule, 60) };
}

/** Gathers a watchlist's news for a moment, so that many monitors make one message. */
export class Alerts {
  constructor(
    private readonly core: Core,
    private readonly writer: AlertWriter,
    private readonly link: Link,
    private readonly sizeOf: (list: ListKey) => Promise<number>,
  ) {}

  readonly jobs: JobHandler[] = [
    onJob(ANNOUNCE, async (tx, { payload: list }) => {
      const desk = await this.#desk(tx, list);
      await this.#send(tx, list, desk);
      this.#save(tx, list, desk);
    }),
    onJob(BLACKOUT, async (tx, { id, payload }) => {
      const { jobs, clock, outbox, profiles, store } = this.core;
      if (!await this.link.works()) {
        return await jobs.schedule(tx, BLACKOUT, id, clock.now() + LINK_RETRY_MS, payload);
      }
      const text = this.writer.blackout(
        payload.from,
        await profiles.localeOf(store, payload.list[0]),
        clock.now(),
      );
      outbox.send(tx, addressOf(payload.list), { kind: "text", text, silent: true }, { lane: "monitor" });
    }),
  ];

  readonly receipts: ReceiptHandler[] = [
    onReceipt(WAVE_SENT, async (tx, { list, nonce }, delivery) => {
      const desk = await this.#desk(tx, list);
      const wave = Object.values(desk.waves).find((wave) => wave.nonce === nonce);
      if (!wave || delivery.outcome !== "sent") return;
      wave.messageId = delivery.messageId;
      this.#save(tx, list, desk);
    }),
  ];

  /** In the commit of the change that the news is about. */
  async post(tx: Tx, list: ListKey, bulletins: readonly Bulletin[]): Promise<void> {
    const { jobs, clock, config } = this.core;
    const desk = await this.#desk(tx, list);
    for (const bulletin of bulletins) {
      const [{ kind }] = bulletin.named;
      // A monitor's second piece of news must not overtake its first.
      if (kind !== "certificate" && desk.waiting.some((one) => overlap(one, bulletin))) {
        await this.#send(tx, list, desk);
      }
      const index = desk.waiting.findIndex(({ named }) => named[0].kind === kind);
      const like = desk.waiting[index];
      if (like) desk.waiting[index] = merge(like, bulletin);
      else desk.waiting.push(bulletin);
    }
    this.#save(tx, list, desk);
    if (await jobs.find(tx, ANNOUNCE, listId(list)).catch(unlessDamaged)) return;
    // Without timers a later job would wait for the next minute, and a round is gathered in any case.
    await jobs.schedule(tx, ANNOUNCE, listId(list), clock.now() + (config.shared ? 0 : GATHER_MS), list);
  }

  /** Sees to it that the chat is told once, when our network is back. */
  async noteBlackout(tx: Tx, list: ListKey, from: number): Promise<void> {
    const { jobs, clock } = this.core;
    if (await jobs.find(tx, BLACKOUT, listId(list)).catch(unlessDamaged)) return;
    await jobs.schedule(tx, BLACKOUT, listId(list), clock.now() + LINK_RETRY_MS, { list, from });
  }

  async erase(tx: Tx, list: ListKey): Promise<void> {
    tx.delete(desks, list);
    await this.core.jobs.cancel(tx, ANNOUNCE, listId(list));
    await this.core.jobs.cancel(tx, BLACKOUT, listId(list));
  }

  async #send(tx: Tx, list: ListKey, desk: Desk): Promise<void> {
    const { outbox, profiles, store, clock } = this.core;
    const [now, locale] = [clock.now(), await profiles.localeOf(store, list[0])];
    const isLong = await this.sizeOf(list) > CHECKED_TOGETHER;
    const message = (bulletin: Bulletin, edit?: number): Parameters<typeof outbox.send>[2] => (
      { kind: "text", ...this.writer.bulletin(bulletin, locale, now), silent: bulletin.silent, edit }
    );
    for (const bulletin of desk.waiting.splice(0)) {
      const [{ kind }] = bulletin.named;
      if (!isLong || (kind !== "trouble" && kind !== "recovery")) {
        outbox.send(tx, addressOf(list), message(bulletin), { lane: "monitor" });
        continue;
      }
      const last = desk.waves[kind];
      const wave = last && Math.abs(now - last.at) < WAVE_MS && !overlap(last.bulletin, bulletin)
        ? last
        : undefined;
      const total = (wave?.total ?? 0) + bulletin.count;
      if (wave?.messageId && wave.total >= WAVE_SIZE && (bulletin.silent || !wave.bulletin.silent)) {
        Object.assign(wave, { total, bulletin: merge(wave.bulletin, bulletin) });
        outbox.send(tx, addressOf(list), message(wave.bulletin, wave.messageId), {
          lane: "monitor",
          slot: wave.nonce,
        });
      } else {
        const nonce = randomToken(6);
        desk.waves[kind] = { bulletin, total, at: now, nonce };
        outbox.send(tx, addressOf(list), message(bulletin), {
          lane: "monitor",
          receipt: WAVE_SENT({ list, nonce }),
        });
      }
    }
  }

  async #desk(tx: Tx, list: ListKey): Promise<Desk> {
    return await tx.get(desks, list).catch(unlessDamaged) ?? { waiting: [], waves: {} };
  }

  #save(tx: Tx, list: ListKey, desk: Desk): void {
    if (desk.waiting.length + Object.keys(desk.waves).length > 0) tx.set(desks, list, desk);
    else tx.delete(desks, list);
  }
}

function merge(first: Bulletin, second: Bulletin): Bulletin {
  const [head, ...rest] = first.named;
  // Only a message about one monitor shows its address.
  const more = [...rest, ...second.named].slice(0, MAX_NAMED - 1).map((notice) => ({ ...notice, url: "" }));
  return { count: first.count + second.count, named: [head, ...more], silent: first.silent && second.silent };
}

function overlap(first: Bulletin, second: Bulletin): boolean {
  return first.named.some(({ id }) => second.named.some((notice) => notice.id === id));
}

function addressOf([chatId, threadId]: ListKey): Address {
  return { chatId, threadId: threadId || undefined };
}
