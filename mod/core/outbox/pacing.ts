import type { Background } from "../background.ts";
import { backoff, type Clock, DAY, MINUTE, SECOND } from "../clock.ts";
import { type Rate, type Scratch, type Uses, waitForRoom, withUse } from "../scratch.ts";

/** Most urgent first. `reply` answers something the person just did. */
export const LANES = ["safety", "reply", "monitor", "other"] as const;
export type Lane = typeof LANES[number];

const PRIVATE_RATE: Rate = { count: 5, perMs: 5 * SECOND };
const PRIVATE_BURST: Rate = { count: 3, perMs: 3 * SECOND };
const GROUP_RATE: Rate = { count: 20, perMs: MINUTE };
const BULK_RATE: Rate = { count: 28, perMs: SECOND };
/** Longer than a send can take. */
const LEASE_MS = 45 * SECOND;
const CROWDED_FOR_MS = MINUTE;
const MAX_RETRY_WAIT_MS = 30 * SECOND;

interface Gate {
  uses: Uses;
  failures: number;
  /** Nothing is sent before `until`. */
  pause?: { from: number; until: number; ordered: boolean };
  leasedUntil?: number;
}

/** Keeps one chat within Telegram's rate for it, and lets one instance at a time send to it. */
export class ChatGates {
  constructor(private readonly scratch: Scratch, private readonly clock: Clock) {}

  /** Milliseconds until a message in this lane may go; 0 for now. */
  wait(chatId: number, lane: Lane): Promise<number> {
    return this.#update(chatId, (gate) => ({ result: this.#wait(gate, chatId, lane) }));
  }

  /** Like `wait`, but 0 also takes the chat until `leave`. */
  enter(chatId: number, lane: Lane): Promise<number> {
    return this.#update(chatId, (gate, now) => {
      const result = this.#wait(gate, chatId, lane);
      return { result, value: result === 0 ? { ...gate, leasedUntil: now + LEASE_MS } : undefined };
    });
  }

  /** `sent` counts towards the rate. `retry` pauses the chat, for as long as Telegram said if it did. */
  leave(chatId: number, attempt: { sent?: boolean; retry?: { afterMs?: number } }): Promise<void> {
    return this.#update(chatId, (gate, now) => {
      // A send without an answer may have arrived, and a group's minute has no room to spare.
      const unanswered = chatId < 0 && attempt.retry !== undefined && attempt.retry.afterMs === undefined;
      const uses = attempt.sent || unanswered ? withUse(gate.uses, rateOf(chatId), now) : gate.uses;
      if (!attempt.retry) return { result: undefined, value: { uses, failures: 0 } };
      const failures = gate.failures + 1;
      const { afterMs } = attempt.retry;
      const until = now + (afterMs ?? backoff(failures, SECOND, MAX_RETRY_WAIT_MS));
      const pause = { from: now, until, ordered: afterMs !== undefined };
      return { result: undefined, value: { uses, failures, pause } };
    });
  }

  /** Ends a pause after failed sends, to try at once. One that Telegram ordered still holds. */
  resume(chatId: number): Promise<void> {
    return this.#update(chatId, (gate) => ({
      result: undefined,
      value: gate.pause && !gate.pause.ordered ? { ...gate, pause: undefined } : undefined,
    }));
  }

  #wait({ uses, pause, leasedUntil = 0 }: Gate, chatId: number, lane: Lane): number {
    const now = this.clock.now();
    if (leasedUntil > now && leasedUntil <= now + 2 * LEASE_MS) return leasedUntil - now;
    if (pause && pause.until > now && pause.from <= now + MINUTE) return pause.until - now;
    if (chatId < 0) return waitForRoom(uses, GROUP_RATE, now);
    // Telegram tolerates the short bursts that a conversation or a call for help makes.
    if (lane === "reply" || lane === "safety") return 0;
    return Math.max(waitForRoom(uses, PRIVATE_RATE, now), waitForRoom(uses, PRIVATE_BURST, now));
  }

  #update<R>(chatId: number, change: (gate: Gate, now: number) => { result: R; value?: Gate }): Promise<R> {
    return this.scratch.update<Gate, R>(
      `gate ${chatId}`,
      DAY,
      (gate = { uses: [], failures: 0 }) => {
        const now = this.clock.now();
        return change(withAbandonedSend(gate, chatId, now), now);
      },
    );
  }
}

/** An instance that never gave its lease back may still have sent its message. */
function withAbandonedSend(gate: Gate, chatId: number, now: number): Gate {
  const { uses, leasedUntil = Infinity } = gate;
  if (leasedUntil > now) return gate;
  return { ...gate, uses: withUse(uses, rateOf(chatId), leasedUntil - LEASE_MS), leasedUntil: undefined };
}

function rateOf(chatId: number): Rate {
  return chatId > 0 ? PRIVATE_RATE : GROUP_RATE;
}

/** Across chats an alert goes before a crowd's replies. */
const LINES: readonly Lane[] = ["safety", "monitor", "reply", "other"];

/** Keeps messages within Telegram's overall rate, the most urgent first. Replies join only in a crowd. */
export class BulkTurnstile {
  readonly #waiting = LINES.map(() => new Set<number>());
  readonly #passes = new Set<number>();
  #pumping = false;
  #crowdedAt = -Infinity;

  constructor(
    private readonly scratch: Scratch,
    private readonly clock: Clock,
    private readonly background: Background,
    private readonly resume: (chatId: number) => void,
  ) {}

  /** Telegram said to slow down. Unpaced replies would now use up the rate that a call for help needs. */
  crowded(): void {
    this.#crowdedAt = this.clock.now();
  }

  /** False puts the chat in line; `resume` is called when its turn has come. */
  async admit(chatId: number, lane: Lane): Promise<boolean> {
    if (this.#passes.delete(chatId)) return true;
    const rank = LINES.indexOf(lane);
    const calm = Math.abs(this.clock.now() - this.#crowdedAt) > CROWDED_FOR_MS && !this.#waiting[rank]?.size;
    if (lane === "reply" && calm) return true;
    const othersFirst = this.#waiting.some((line, index) => index <= rank && line.size > 0);
    if (!othersFirst && await this.scratch.take("bulk", BULK_RATE) === 0) return true;
    this.#waiting[rank]?.add(chatId);
    if (!this.#pumping) this.background.run("turnstile", () => this.#pump());
    return false;
  }

  async #pump(): Promise<void> {
    this.#pumping = true;
    let timer;
    try {
      while (this.#waiting.some((line) => line.size > 0)) {
        const wait = await this.scratch.take("bulk", BULK_RATE);
        if (wait > 0) return void (timer = this.background.later(wait, "turnstile", () => this.#pump()));
        const [chatId] = this.#waiting.find((line) => line.size > 0) ?? [];
        if (chatId === undefined) return;
        for (const line of this.#waiting) line.delete(chatId);
        this.#passes.add(chatId);
        this.resume(chatId);
      }
    } finally {
      this.#pumping = timer !== undefined;
      // With nobody to call them, the chats in line are left to the sweep.
      if (!timer) { for (const line of this.#waiting) line.clear(); }
    }
  }
}
