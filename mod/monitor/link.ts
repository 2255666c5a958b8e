import { type Clock, MINUTE, SECOND } from "../core/clock.ts";
import { SingleFlight } from "../core/concurrency.ts";
import type { Prober, ReachableClass } from "./probe/mod.ts";
import { endpointOf } from "./target.ts";

const WITNESSES = 4;
const WITNESS_FOR_MS = 15 * MINUTE;
const WITNESS_TIMEOUT_MS = 2 * SECOND;

interface Witness {
  url: string;
  at: number;
}

/** Tells a silent site from our own network being gone, by asking Telegram and hosts that answered lately. */
export class Link {
  readonly #witnesses: Record<ReachableClass, Witness[]> = { public: [], private: [], loopback: [] };
  readonly #asking = new SingleFlight<boolean>();
  readonly #verdicts = new Map<ReachableClass, { works: boolean; at: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly prober: Prober,
    private readonly telegramAnswers: () => Promise<boolean>,
  ) {}

  noteAnswer(url: string, from: ReachableClass, at: number): void {
    const witnesses = this.#witnesses[from];
    const known = witnesses.find((witness) => witness.url === url);
    if (known) known.at = at;
    else if (witnesses.push({ url, at }) > WITNESSES) witnesses.shift();
  }

  /** Whether we can reach hosts like those in `place`. A verdict younger than `maxAgeMs` will do. */
  works(place: ReachableClass = "public", maxAgeMs = 0): Promise<boolean> {
    const last = this.#verdicts.get(place);
    if (last && Math.abs(this.clock.now() - last.at) < maxAgeMs) return Promise.resolve(last.works);
    return this.#asking.run(place, async () => {
      const works = await this.telegramAnswers() || await this.#witnessAnswers(place);
      this.#verdicts.set(place, { works, at: this.clock.now() });
      return works;
    });
  }

  /** A machine next door says nothing about the internet, so it only speaks for its own kind. */
  async #witnessAnswers(place: ReachableClass): Promise<boolean> {
    const asked = [...new Set<ReachableClass>(["public", place])].flatMap((from) =>
      this.#witnesses[from].filter(({ at }) => this.clock.now() - at < WITNESS_FOR_MS).map(({ url }) =>
        this.prober.tcp({
          ...endpointOf(url),
          timeoutMs: WITNESS_TIMEOUT_MS,
          allowPrivate: from !== "public",
        })
      )
    );
    return (await Promise.all(asked)).some(({ answeredFrom }) => answeredFrom !== undefined);
  }
}
