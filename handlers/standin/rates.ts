import { type Clock, MINUTE, SECOND } from "../../mod/core/clock.ts";
import { Denied } from "./errors.ts";

/** At most `count` calls in any `spanMs`. */
class Window {
  #times: number[] = [];

  constructor(private readonly count: number, private readonly spanMs: number) {}

  wait(now: number): number {
    // A clock that was set back must not leave the chat shut until it catches up.
    this.#times = this.#times.filter((time) => time <= now);
    const oldest = this.#times.at(-this.count);
    return oldest === undefined ? 0 : oldest + this.spanMs - now;
  }

  note(now: number): void {
    if (this.#times.push(now) > this.count) this.#times.shift();
  }
}

const PRIVATE_BURST = 5;

/** Telegram's published guidance, taken as exact thresholds. */
export class Rates {
  #overall = new Window(30, SECOND);
  #windows = new Map<string, Window>();

  constructor(private readonly clock: Clock) {}

  /** Counts one call, or throws the 429. Edits have a limit of their own, in groups only. */
  spend(chatId: number, kind: "send" | "edit"): void {
    const inGroup = chatId < 0;
    if (kind === "edit" && !inGroup) return;
    const key = `${kind} ${chatId}`;
    const own = this.#windows.get(key) ??
      (inGroup ? new Window(20, MINUTE) : new Window(PRIVATE_BURST, PRIVATE_BURST * SECOND));
    this.#windows.set(key, own);
    const windows = kind === "send" ? [own, this.#overall] : [own];
    const now = this.clock.now();
    const seconds = Math.ceil(Math.max(...windows.map((window) => window.wait(now))) / SECOND);
    if (seconds > 0) {
      throw new Denied(429, `Too Many Requests: retry after ${seconds}`, { retry_after: seconds });
    }
    for (const window of windows) window.note(now);
  }
}
