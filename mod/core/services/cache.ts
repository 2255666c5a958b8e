import { utf8 } from "../bytes.ts";
import { type Clock, DAY } from "../clock.ts";
import { SingleFlight } from "../concurrency.ts";
import { Lru } from "../lru.ts";
import { defineTable, MAX_VALUE_BYTES, type Store } from "../store/mod.ts";
import { ServiceError } from "./service.ts";

interface CacheSpec<T> {
  /** `<module>.<what>` */
  name: string;
  /** How long an answer is used without asking again. */
  freshMs: number | ((value: T) => number);
  /** How old an answer may be and still stand in when the service fails. */
  staleMs?: number;
  /** How long a failure is repeated to callers before the service is asked again. */
  failureMs?: number;
  /** Entries kept in memory; 100 unless given. */
  capacity?: number;
  /** For values that are not JSON data, or too personal to store even sealed. */
  memoryOnly?: boolean;
}

export interface Cached<T> {
  value: T;
  fetchedAt: number;
  /** Set when this is an old answer standing in. The user must be told. */
  failure?: ServiceError;
}

const shared = defineTable<[cache: string, digest: string], Cached<unknown>>("core.cache", {
  sealed: true,
  keepMs: 2 * DAY,
});

/**
 * Answers shared by all users, with one request in flight per key. Callers must not change the values.
 * Instances that share a database also share the answers that fit a row.
 */
export class Cache<T> {
  readonly #answers: Lru<string, Cached<T>>;
  readonly #failures: Lru<string, { error: ServiceError; at: number }>;
  readonly #flights = new SingleFlight<Cached<T>>();

  constructor(private readonly parts: { store: Store; clock: Clock }, private readonly spec: CacheSpec<T>) {
    this.#answers = new Lru(spec.capacity ?? 100);
    this.#failures = new Lru(spec.capacity ?? 100);
  }

  /** `maxAgeMs` asks for a younger answer than the cache would otherwise give. */
  get(key: string, load: () => Promise<T>, maxAgeMs: number = Infinity): Promise<Cached<T>> {
    const known = this.#answers.get(key);
    if (known && this.#isFresh(known, maxAgeMs)) return Promise.resolve(known);
    return this.#flights.run(key, () => this.#refresh(key, load, maxAgeMs));
  }

  async #refresh(key: string, load: () => Promise<T>, maxAgeMs: number): Promise<Cached<T>> {
    const { store, clock } = this.parts;
    const row: [string, string] | undefined = store.exclusive || this.spec.memoryOnly
      ? undefined
      : [this.spec.name, await store.digest(key)];
    const stored = row && await store.get(shared, row).catch(() => undefined) as Cached<T> | undefined;
    if (stored && stored.fetchedAt >= (this.#answers.get(key)?.fetchedAt ?? 0)) {
      this.#answers.set(key, stored);
    }
    const known = this.#answers.get(key);
    if (known && this.#isFresh(known, maxAgeMs)) return known;

    let failure = this.#failures.get(key);
    if (!failure || !this.#isYounger(failure.at, this.spec.failureMs ?? 0)) {
      try {
        const fresh = { value: await load(), fetchedAt: clock.now() };
        this.#answers.set(key, fresh);
        this.#failures.delete(key);
        const fits = row && utf8(JSON.stringify(fresh)).length < MAX_VALUE_BYTES;
        if (fits) await store.transact((tx) => tx.set(shared, row, fresh));
        return fresh;
      } catch (error) {
        if (!(error instanceof ServiceError)) throw error;
        this.#failures.set(key, failure = { error, at: clock.now() });
      }
    }
    if (known && this.#isYounger(known.fetchedAt, this.spec.staleMs ?? 0)) {
      return { ...known, failure: failure.error };
    }
    throw failure.error;
  }

  #isFresh({ value, fetchedAt }: Cached<T>, maxAgeMs: number): boolean {
    const { freshMs } = this.spec;
    return this.#isYounger(
      fetchedAt,
      Math.min(typeof freshMs === "number" ? freshMs : freshMs(value), maxAgeMs),
    );
  }

  #isYounger(at: number, ms: number): boolean {
    return Math.abs(this.parts.clock.now() - at) < ms;
  }
}
