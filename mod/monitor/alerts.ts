import { DAY, MINUTE, SECOND } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import type { Text } from "../core/html.ts";
import { randomToken } from "../core/ids.ts";
import { defineJob, type JobHandler, onJob } from "../core/jobs.ts";
import {
  type Address,
  type Buttons,
  defineReceipt,
  type Message,
  onReceipt,
  type ReceiptHandler,
  type SendOptions,
} from "../core/outbox/mod.ts";
import { defineTable, type Tx, unlessDamaged } from "../core/store/mod.ts";
import type { Locale } from "../core/wording.ts";
import { type Bulletin, follows, kindOf, merge } from "./bulletin.ts";
import type { Link } from "./link.ts";
import { listId, type ListKey } from "./monitor.ts";
import type { Limits } from "./settings.ts";
import { RECOUNT, type Watchlists } from "./watchlists.ts";

/** A watchlist of up to this many is checked within one moment, so what fails together is found together. */
export const CHECKED_TOGETHER = 50;
const GATHER_MS = 1.2 * SECOND;
/** With the waves, this many fit one row. */
const MAX_WAITING = 3;
/** A longer watchlist takes its whole interval. There, once this many were reported, later ones join the message. */
const WAVE_SIZE = 3;
const MAX_WAVE_MS = MINUTE;
/** Ends before the next minute's sweep. */
const SHARED_WAVE_MS = 45 * SECOND;
const LINK_RETRY_MS = 15 * SECOND;

/** A message that takes in later news without a sound, and is sent anew with one when the wave ends. */
interface Wave {
  bulletin: Bulletin;
  /** What came after it was sent. */
  late?: Bulletin;
  /** Counting the messages just before this one. */
  total: number;
  at: number;
  nonce: string;
  messageId?: number;
}

const WAVE_KINDS = ["trouble", "recovery"] as const;
type WaveKind = typeof WAVE_KINDS[number];

interface Desk {
  waiting: Bulletin[];
  waves: Partial<Record<WaveKind, Wave>>;
}

/** The words are the handlers' business. */
export interface AlertWriter {
  bulletin(bulletin: Bulletin, locale: Locale, now: number): { text: Text; buttons?: Buttons };
  blackout(from: number, locale: Locale, now: number): Text;
  /** `count` is missing where it cannot be known. */
  loss(count: number | undefined, locale: Locale): Text;
}

const desks = defineTable<ListKey, Desk>("monitor.alerts", { sealed: true, keepMs: 30 * DAY });
const ANNOUNCE = defineJob<ListKey>("monitor.announce");
const END_WAVES = defineJob<ListKey>("monitor.waves");
const BLACKOUT = defineJob<{ list: ListKey; from: number }>("monitor.blackout");
const WAVE_SENT = defineReceipt<{ list: ListKey; nonce: string }>("monitor.wave");

/** Gathers a watchlist's news for a moment, so that many monitors make one message. */
export class Alerts {
  constructor(
    private readonly core: Core,
    private readonly writer: AlertWriter,
    private readonly link: Link,
    private readonly watchlists: Watchlists,
    private readonly limits: Limits,
  ) {}

  readonly jobs: JobHandler[] = [
    ...[ANNOUNCE, END_WAVES].map((kind) =>
      onJob(kind, async (tx, { payload: list }) => {
        const desk = await this.#desk(tx, list);
        await this.#send(tx, list, desk);
        this.#save(tx, list, desk);
      })
    ),
    onJob(RECOUNT, async (tx, { payload: list }) => {
      const { outbox, profiles, store } = this.core;
      const loss = await this.watchlists.takeLoss(tx, list);
      if (!loss) return;
      const text = this.writer.loss(loss.count, await profiles.localeOf(store, list[0]));
      outbox.send(tx, addressOf(list), { kind: "text", text }, { lane: "monitor" });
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
      const isLike = (one: Bulletin): boolean => kindOf(one) === kindOf(bulletin);
      const isFull = desk.waiting.length >= MAX_WAITING && !desk.waiting.some(isLike);
      if (isFull || desk.waiting.some((one) => follows(bulletin, one))) await this.#send(tx, list, desk);
      const index = desk.waiting.findIndex(isLike);
      const like = desk.waiting[index];
      if (like) desk.waiting[index] = merge(like, bulletin);
      else desk.waiting.push(bulletin);
    }
    this.#save(tx, list, desk);
    if (await jobs.find(tx, ANNOUNCE, listId(list))) return;
    // Without timers a later job would wait for the next minute, and a round is gathered in any case.
    await jobs.schedule(tx, ANNOUNCE, listId(list), clock.now() + (config.shared ? 0 : GATHER_MS), list);
  }

  /** Sees to it that the chat is told once, when our network is back. */
  async noteBlackout(tx: Tx, list: ListKey, from: number): Promise<void> {
    const { jobs, clock } = this.core;
    if (await jobs.find(tx, BLACKOUT, listId(list))) return;
    await jobs.schedule(tx, BLACKOUT, listId(list), clock.now() + LINK_RETRY_MS, { list, from });
  }

  async erase(tx: Tx, list: ListKey): Promise<void> {
    tx.delete(desks, list);
    for (const kind of [ANNOUNCE, END_WAVES, BLACKOUT, RECOUNT]) {
      await this.core.jobs.cancel<unknown>(tx, kind, listId(list));
    }
  }

  async #send(tx: Tx, list: ListKey, desk: Desk): Promise<void> {
    const { outbox, profiles, store, clock, config, jobs } = this.core;
    const [now, locale] = [clock.now(), await profiles.localeOf(store, list[0])];
    const isLong = (await this.watchlists.summary(list)).count > CHECKED_TOGETHER;
    const waveMs = config.shared
      ? SHARED_WAVE_MS
      : Math.min(this.limits.intervalOf({}), MAX_WAVE_MS) + GATHER_MS;
    const send = (message: Message, options?: SendOptions): void =>
      outbox.send(tx, addressOf(list), message, { lane: "monitor", ...options });
    const worded = (bulletin: Bulletin, edit?: number): Message => (
      { kind: "text", ...this.writer.bulletin(bulletin, locale, now), silent: bulletin.silent, edit }
    );
    const endWaves = (isOver: (wave: Wave) => boolean): void => {
      for (const kind of WAVE_KINDS) {
        const wave = desk.waves[kind];
        if (!wave || !isOver(wave)) continue;
        delete desk.waves[kind];
        const { bulletin, late, messageId, nonce } = wave;
        if (!late) continue;
        send(worded(messageId ? { ...merge(late, bulletin), silent: late.silent } : late));
        outbox.withdraw(tx, list[0], "monitor", nonce);
        if (messageId) send({ kind: "delete", messageId });
      }
    };

    endWaves(({ at }) => Math.abs(now - at) >= waveMs);
    for (const bulletin of desk.waiting.splice(0)) {
      endWaves((wave) => [wave.bulletin, wave.late].some((one) => one && follows(bulletin, one)));
      const kind = WAVE_KINDS.find((one) => isLong && one === kindOf(bulletin));
      const wave = kind && desk.waves[kind];
      if (!kind) send(worded(bulletin));
      else if (wave && wave.total >= WAVE_SIZE) {
        wave.late = wave.late ? merge(wave.late, bulletin) : bulletin;
        const { late, messageId, nonce } = wave;
        if (messageId) send(worded(merge(late, wave.bulletin), messageId), { slot: nonce });
      } else {
        const nonce = randomToken(6);
        desk.waves[kind] = { bulletin, total: (wave?.total ?? 0) + bulletin.count, at: now, nonce };
        send(worded(bulletin), { receipt: WAVE_SENT({ list, nonce }) });
      }
    }
    const began = Object.values(desk.waves).filter(({ late }) => late).map(({ at }) => at);
    if (began.length > 0) await jobs.schedule(tx, END_WAVES, listId(list), Math.min(...began) + waveMs, list);
  }

  async #desk(tx: Tx, list: ListKey): Promise<Desk> {
    return await tx.get(desks, list).catch(unlessDamaged) ?? { waiting: [], waves: {} };
  }

  #save(tx: Tx, list: ListKey, desk: Desk): void {
    if (desk.waiting.length + Object.keys(desk.waves).length > 0) tx.set(desks, list, desk);
    else tx.delete(desks, list);
  }
}

function addressOf([chatId, threadId]: ListKey): Address {
  return { chatId, threadId: threadId || undefined };
}
