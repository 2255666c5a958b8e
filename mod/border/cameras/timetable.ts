import { MINUTE } from "../../core/clock.ts";
import type { Core } from "../../core/core.ts";
import { defineJob, type Job, type JobHandler, onJob } from "../../core/jobs.ts";
import type { Message } from "../../core/outbox/mod.ts";
import { ServiceError, type ServiceProblem } from "../../core/services/mod.ts";
import { defineTable, type Tx } from "../../core/store/mod.ts";
import type { Language } from "../../core/wording.ts";
import { nextTimeOfDay, type TimeOfDay } from "../../core/zones.ts";
import { type ChatEntries, type Entry, type Origin, StandingRequests } from "../standing.ts";
import type { Courier } from "./courier.ts";
import type { CameraFeed } from "./feed.ts";
import { crossingOrder } from "./order.ts";
import { BORDER_ZONE, type Crossing } from "./places.ts";

/** A failing feed is asked each minute for this long before the chat is told. */
const RETRY_FOR_MS = 2 * MINUTE;
const TOO_LATE_MS = 30 * MINUTE;

/** Pictures at a set time, by the clocks at the border. Monday is 1. */
export interface CameraTime {
  crossing: Crossing;
  time: TimeOfDay;
  weekdays: number[];
}

const times = defineTable<[chatId: number], ChatEntries<CameraTime>>("border.camera_times", { sealed: true });
const DUE = defineJob<number>("border.camera_time");

/** Says why the pictures did not come. `late`: the bot was not running. */
type Excuse = (wanted: CameraTime, why: ServiceProblem | "late", language: Language) => Message;

export class Timetable {
  readonly requests: StandingRequests<CameraTime>;
  readonly job: JobHandler = onJob(DUE, (tx, job) => this.#run(tx, job));

  constructor(
    private readonly core: Core,
    private readonly feed: CameraFeed,
    private readonly courier: Courier,
    private readonly excuse: Excuse,
  ) {
    this.requests = new StandingRequests(core, times, DUE);
  }

  /** When the first pictures come, or undefined if the chat has no room. A time that is set gets the new days. */
  async add(tx: Tx, origin: Origin, wanted: CameraTime): Promise<number | undefined> {
    const nextAt = this.#next(wanted);
    const isSame = ({ crossing, time }: CameraTime): boolean =>
      crossing === wanted.crossing && time.hour === wanted.time.hour && time.minute === wanted.time.minute;
    return await this.requests.add(tx, { ...origin, ...wanted }, nextAt, isSame) ? nextAt : undefined;
  }

  #next({ time, weekdays }: CameraTime, after: number = this.core.clock.now()): number {
    return nextTimeOfDay(after, time, BORDER_ZONE, weekdays);
  }

  async #run(tx: Tx, { id, payload: chatId }: Job<number>): Promise<void> {
    const found = await this.requests.find(tx, chatId, id);
    if (!found) return;
    const { entry, paused } = found;
    const now = this.core.clock.now();
    // Not the job's own time: after days of downtime, today's pictures may still be worth sending.
    const dueAt = this.#next(entry, now - TOO_LATE_MS);
    const done = paused || await this.#deliver(tx, entry, dueAt > now ? Infinity : now - dueAt);
    await this.requests.runAt(tx, entry, done ? this.#next(entry) : now + MINUTE);
  }

  /** False if it is worth another try. */
  async #deliver(tx: Tx, entry: Entry<CameraTime>, lateMs: number): Promise<boolean> {
    const { profiles, store, outbox } = this.core;
    const to = { chatId: entry.chatId, threadId: entry.threadId };
    const { language } = await profiles.localeOf(store, to.chatId);
    try {
      if (lateMs > TOO_LATE_MS) outbox.send(tx, to, this.excuse(entry, "late", language));
      else {
        const order = crossingOrder(await this.feed.latest(), entry.crossing, {
          to,
          language,
          scheduled: true,
        });
        await this.courier.send(tx, order);
      }
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      if (lateMs < RETRY_FOR_MS) return false;
      outbox.send(tx, to, this.excuse(entry, error.problem, language));
    }
    return true;
  }
}
