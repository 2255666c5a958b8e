import { ProbeError, toFailure } from "./failure.ts";
import type { Failure, HttpResult, Phase, ProbeRequest, ReachableClass } from "./types.ts";

const DISTANCE = { loopback: 0, private: 1, public: 2 };

/** One check in progress: what it has learnt so far, and what must be closed when it ends. */
export class Check {
  phase: Phase = "dns";
  readonly result: HttpResult = { durationMs: 0 };
  #closers: (() => void)[] = [];
  #ended = false;

  constructor(readonly allowPrivate: boolean) {}

  /** Work that outlives the deadline stops here, before it can open anything. */
  enter(phase: Phase): void {
    if (this.#ended) throw new ProbeError({ kind: "aborted" });
    this.phase = phase;
  }

  /** `close` must bear being called on something already closed. */
  onEnd(close: () => void): void {
    if (this.#ended) close();
    else this.#closers.push(close);
  }

  noteAnswer(from: ReachableClass): void {
    const before = this.result.answeredFrom;
    if (!before || DISTANCE[from] > DISTANCE[before]) this.result.answeredFrom = from;
  }

  end(): void {
    this.#ended = true;
    for (const close of this.#closers.splice(0)) close();
  }
}

/** Settles when the work does, at the deadline or on abort, whichever comes first. Never rejects. */
export function runCheck(request: ProbeRequest, work: (check: Check) => Promise<void>): Promise<HttpResult> {
  if (request.signal?.aborted) return Promise.resolve({ durationMs: 0, failure: { kind: "aborted" } });
  return new Promise((resolve) => {
    const check = new Check(request.allowPrivate);
    const startedAt = performance.now();
    const finish = (failure?: Failure): void => {
      clearTimeout(timer);
      waiting?.delete(finish);
      const result = { ...check.result, durationMs: Math.round(performance.now() - startedAt) };
      if (failure) result.failure = failure;
      resolve(result);
      check.end();
    };
    const timer = setTimeout(() => finish({ kind: "timeout", phase: check.phase }), request.timeoutMs);
    const waiting = request.signal && waitingOn(request.signal).add(finish);
    work(check).then(() => finish(), (error) => finish(toFailure(error)));
  });
}

type Finishers = Set<(failure: Failure) => void>;
const finishersBySignal = new WeakMap<AbortSignal, Finishers>();

/** Thousands of checks may share one shutdown signal, and adding a listener scans all the others. */
function waitingOn(signal: AbortSignal): Finishers {
  const known = finishersBySignal.get(signal);
  if (known) return known;
  const finishers: Finishers = new Set();
  finishersBySignal.set(signal, finishers);
  signal.addEventListener("abort", () => finishers.forEach((finish) => finish({ kind: "aborted" })));
  return finishers;
}
