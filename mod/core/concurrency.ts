/** Lets a bounded number of tasks run at once, in the order they came. */
export class Semaphore {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(size: number) {
    this.#free = size;
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((admit) => this.#waiting.add(admit));
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next) {
        this.#waiting.delete(next);
        next();
      } else this.#free++;
    }
  }
}

/** Mutexes by name, within this process. */
export class Locks {
  readonly #tails = new Map<string, Promise<void>>();

  /** Resolves to the function that releases the lock. */
  async acquire(name: string): Promise<() => void> {
    const before = this.#tails.get(name);
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#tails.set(name, promise);
    await before;
    return () => {
      if (this.#tails.get(name) === promise) this.#tails.delete(name);
      resolve();
    };
  }
}

/** Callers asking for the same key at the same time share one piece of work. */
export class SingleFlight<T> {
  readonly #flying = new Map<string, Promise<T>>();

  run(key: string, work: () => Promise<T>): Promise<T> {
    let flight = this.#flying.get(key);
    if (!flight) this.#flying.set(key, flight = work().finally(() => this.#flying.delete(key)));
    return flight;
  }
}
