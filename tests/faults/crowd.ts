import { MINUTE } from "../../mod/core/clock.ts";
import { game, goal, START } from "../handlers/football/services.ts";
import { assert } from "../support/assert.ts";
import { ACCESS, type Model, type Story } from "./model.ts";
import type { Services } from "./product.ts";
import { following, RESPONDERS, ROUNDS, type Setting } from "./stories.ts";
import { seeded } from "./weather.ts";

export const CROWD_ENV = {
  ...ACCESS,
  WALK_ANSWER_TIME: "2s",
  TRANSIT_TRIPS_A_MINUTE: "1000",
  LOG_LEVEL: "debug",
};

/** Mixed traffic: every story over and over, side by side. `pass` lets time go by, and says how much did. */
export class Crowd {
  readonly #setting: Setting;
  readonly #audits: (() => Story)[] = [];
  #leaving = false;

  constructor(readonly model: Model, services: Services, private readonly pass: () => Promise<number>) {
    this.#setting = { model, services, fans: [], tickets: new Set() };
  }

  /** The responders' group, and a match under way with its first fans. */
  async prepare(fans = 1) {
    const { model, services } = this.#setting;
    services.football.data.games = [game(1, (model.now() - START) / MINUTE - 5)];
    const chief = model.newcomer("admin").in(model.telegram.group({ id: RESPONDERS, title: "Rescue" }));
    model.begin(model.asks(chief, "/responders here", /./));
    for (let fan = 0; fan < fans; fan++) model.begin(following(this.#setting));
    await this.finish(MINUTE);
  }

  /** Goals are looked for once a minute, which is too seldom for a short run on the real clock. */
  arrive({ restMs, goals }: { restMs: number; goals: boolean }) {
    for (const [name, round] of Object.entries(ROUNDS)) this.model.begin(this.#repeat(name, round, restMs));
    // Orders and outages take longest, and matter most.
    for (const name of ["order", "order", "outage"] as const) {
      this.model.begin(this.#repeat(name, ROUNDS[name], restMs));
    }
    if (goals) this.model.begin(this.#goals(restMs));
  }

  async step() {
    this.model.tick(await this.pass());
  }

  async during(ms: number) {
    for (const end = this.model.elapsed + ms; this.model.elapsed < end;) await this.step();
  }

  /** Every story that has begun must come to its end. One that does not has lost something. */
  async finish(patienceMs: number) {
    for (const end = this.model.elapsed + patienceMs; this.model.waiting.length > 0; await this.step()) {
      if (this.model.elapsed > end) assert.fail(`Lost:\n${this.model.waiting.join("\n")}`);
    }
  }

  leave(patienceMs: number) {
    this.#leaving = true;
    return this.finish(patienceMs);
  }

  /** Asks the bot for all that it acknowledged, and gives the run's figures. */
  async audit(patienceMs: number) {
    const { model, tickets } = this.#setting;
    for (const audit of this.#audits) model.begin(audit());
    const total = new RegExp(`^${tickets.size} tickets?\\b`);
    model.begin(model.asks(model.newcomer("admin"), "/tickets all", total));
    await this.finish(patienceMs);
    assert.deepEqual(model.telegram.refusals, []);
    return { ...model.counts, messages: model.wire.chats.flat().length, duplicates: model.duplicates() };
  }

  *score(): Story {
    const { model, services, fans } = this.#setting;
    const { goals } = services.football.data.games[0]!;
    goals.push(goal(goals.length + 1, 0, 5));
    const alert = new RegExp(`Goal: Adler Nordheim ${goals.length}–0`);
    for (const fan of [...fans]) {
      yield* model.gets(fan, alert);
      model.count("goal alerts");
    }
  }

  *#goals(restMs: number): Story {
    do {
      yield* this.score();
      yield* this.model.rest(restMs, () => this.#leaving);
    } while (!this.#leaving);
  }

  *#repeat(name: string, round: typeof following, restMs: number): Story {
    const random = seeded(name);
    do {
      this.#audits.push(yield* round(this.#setting));
      this.model.count(name);
      yield* this.model.rest(random() * 2 * restMs, () => this.#leaving);
    } while (!this.#leaving);
  }
}
