import { SECOND, sleep, systemClock } from "../core/clock.ts";
import { Semaphore } from "../core/concurrency.ts";
import type { Core } from "../core/core.ts";
import { Chains } from "./chains.ts";
import type { Heartbeats } from "./heartbeats.ts";
import type { Link } from "./link.ts";
import {
  isTrouble,
  type Monitor,
  type Options,
  type Outcome,
  type Problem,
  type Spec,
  statusOf,
} from "./monitor.ts";
import {
  type Access,
  ask,
  compareHeights,
  type Endpoint,
  endpointsOf,
  type Head,
  nodeProblem,
  type Reply,
  shiftOf,
} from "./node.ts";
import type { HttpRequest, HttpResult, Prober } from "./probe/mod.ts";
import { type Pulse, tipAfter } from "./pulse.ts";
import type { Limits } from "./settings.ts";
import { endpointOf } from "./target.ts";

/** For healthy monitors, and as many again for those in trouble, which therefore cannot crowd them out. */
const MAX_RUNNING = 1500;
/** Part of the check, so like its deadline it is real time. */
const RECHECK_AFTER_MS = 500;
const MAX_JSON_BYTES = 1024 * 1024;
/** For a monitor already down, a stale verdict on our network costs a little history and no false alert. */
const LINK_VERDICT_MS = 30 * SECOND;
const LATENESS = [1, 10, Infinity].map((seconds) => ({
  seconds,
  labels: { within: seconds === Infinity ? "+Inf" : String(seconds) },
}));

interface ExaminerParts extends Pick<Core, "clock" | "access" | "background" | "metrics" | "log"> {
  prober: Prober;
  link: Link;
  heartbeats: Heartbeats;
  limits: Limits;
}

/** One round of checks. Each owner's rights are looked up once in it, at the time. */
export type Round = (monitor: Monitor, pulse: Pulse) => Promise<Outcome>;

/** Runs checks of every kind, and confirms their failures. */
export class Examiner {
  readonly #healthy = new Semaphore(MAX_RUNNING);
  readonly #troubled = new Semaphore(MAX_RUNNING);
  readonly #chains: Chains;
  readonly #countStarts: (labels: { within: string }, by: number) => void;
  readonly #count: (labels: { result: string }) => void;

  constructor(private readonly parts: ExaminerParts) {
    const { metrics, clock, prober } = parts;
    this.#chains = new Chains(clock, prober);
    this.#count = metrics.counter("checks_total", "Checks of monitors, by result");
    this.#countStarts = metrics.counter(
      "checks_started_total",
      "Scheduled checks that started within so many seconds of due",
    );
  }

  round(dueAt?: number): Round {
    const rights = new Map<number, Promise<boolean>>();
    return (monitor, pulse) =>
      (isTrouble(monitor.state.status) ? this.#troubled : this.#healthy).run(async () => {
        let isAdmin = rights.get(monitor.owner);
        if (!isAdmin) rights.set(monitor.owner, isAdmin = this.isAdmin(monitor.owner));
        const allowPrivate = await isAdmin;
        if (dueAt !== undefined) this.#noteLateness(this.parts.clock.now() - dueAt);
        const outcome = await this.#confirmed(monitor, pulse, allowPrivate);
        this.#count({ result: outcome.noData ? "no_data" : statusOf(outcome.problem) });
        return outcome;
      });
  }

  async isAdmin(personId: number): Promise<boolean> {
    return await this.parts.access.roleOf(personId) === "admin";
  }

  /** One attempt, without a recheck. */
  async attempt(
    spec: Spec | Monitor,
    allowPrivate: boolean,
    pulse?: Pulse,
    isRecheck = false,
  ): Promise<Outcome> {
    const { prober, clock, heartbeats } = this.parts;
    const at = clock.now();
    if (spec.kind === "heartbeat" && "state" in spec) return await heartbeats.check(spec, at);
    const access = this.#access(spec, allowPrivate);
    if (spec.kind === "node") return await this.#attemptNode(spec, access, at, isRecheck, pulse);
    const result: HttpResult = spec.kind === "tcp"
      ? await prober.tcp({ ...endpointOf(spec.url), ...access })
      : await prober.http(requestOf(spec, access));
    const outcome = this.#outcomeOf(spec, result, at);
    if (outcome.noData) return outcome;
    if (!result.failure || result.failure.kind === "keyword") outcome.value = result.durationMs;
    if (spec.json) outcome.problem ??= jsonProblem(spec.json, result.body ?? "");
    if (spec.slow && result.durationMs > spec.slow) {
      outcome.problem ??= { kind: "slow", ms: result.durationMs, limit: spec.slow };
    }
    return outcome;
  }

  /** The chain of a node and of each reference, where they tell. */
  async chainsOf(spec: Spec, allowPrivate: boolean): Promise<{ chain?: number; problem?: Problem }[]> {
    const access = this.#access(spec, allowPrivate);
    const replies = await Promise.all(endpointsOf(spec).map((one) => this.#chains.ask(one, access)));
    return replies.map((reply) => ({
      chain: reply.quantity,
      problem: this.#outcomeOf(undefined, reply, 0).problem,
    }));
  }

  async #confirmed(monitor: Monitor, pulse: Pulse, allowPrivate: boolean): Promise<Outcome> {
    const first = await this.attempt(monitor, allowPrivate, pulse);
    if (!first.problem) return first;
    const { at } = first;
    const known = statusOf(first.problem) === monitor.state.status;
    // Asked before the recheck: a network that came back in between must not leave the site with the blame.
    if (await this.#wasOffline(first, pulse, known ? LINK_VERDICT_MS : 0)) return { at, noData: "offline" };
    if (known || monitor.kind === "heartbeat") return first;
    await sleep(systemClock, RECHECK_AFTER_MS, this.parts.background.stopping);
    const second = await this.attempt(monitor, allowPrivate, pulse, true);
    // The network may have gone in the middle of the first attempt.
    if (!isSilence(first) && await this.#wasOffline(second, pulse, 0)) return { at, noData: "offline" };
    return { ...second, at };
  }

  async #wasOffline(outcome: Outcome, { from }: Pulse, maxAgeMs: number): Promise<boolean> {
    const place = outcome.problem?.kind === "unreferenced" ? "public" : from;
    if (!isSilence(outcome) || await this.parts.link.works(place, maxAgeMs)) return false;
    this.parts.heartbeats.noteDeaf(outcome.at);
    return true;
  }

  async #attemptNode(
    spec: Spec,
    access: Access,
    at: number,
    isRecheck: boolean,
    pulse: Pulse = { buckets: [] },
  ): Promise<Outcome> {
    const askHead = async (endpoint: Endpoint): Promise<Reply & Head> => {
      const [chain, reply] = await Promise.all([
        // An address may have been pointed at another chain, so no alert rests on a remembered one.
        this.#chains.of(endpoint, access, isRecheck),
        ask(this.parts.prober, endpoint, "eth_blockNumber", access),
      ]);
      return { ...reply, height: reply.quantity, chain };
    };
    const [first, ...references] = endpointsOf(spec);
    const [own, ...others] = await Promise.all([askHead(first), ...references.map(askHead)]);
    if (access.signal?.aborted) return { at, noData: "internal" };
    const node = compareHeights(own, others);
    const outcome = { ...this.#outcomeOf(spec, own, at), node, value: shiftOf(node) };
    if (!outcome.noData) outcome.problem ??= nodeProblem(spec, node, tipAfter(pulse, outcome), at);
    return outcome;
  }

  #outcomeOf(spec: Spec | undefined, result: HttpResult, at: number): Outcome {
    const { failure, status, keywordFound, certificate, answeredFrom } = result;
    if (failure?.kind === "internal") this.parts.log.warn("check_not_made", { code: failure.code });
    if (failure?.kind === "internal" || failure?.kind === "aborted") return { at, noData: "internal" };
    if (spec && answeredFrom) this.parts.link.noteAnswer(spec.url, answeredFrom, at);
    return { at, problem: failure, code: status, keywordFound, certificate, answeredFrom };
  }

  #access(spec: Spec, allowPrivate: boolean): Access {
    return {
      timeoutMs: this.parts.limits.timeoutOf(spec),
      allowPrivate,
      signal: this.parts.background.stopping,
    };
  }

  #noteLateness(ms: number): void {
    for (const { seconds, labels } of LATENESS) this.#countStarts(labels, ms <= seconds * SECOND ? 1 : 0);
  }
}

/** What our own network being gone would look like. A refused connection is an answer. */
function isSilence({ problem, answeredFrom }: Outcome): boolean {
  if (problem?.kind === "unreferenced" || problem?.kind === "no_beat") return true;
  return !answeredFrom && ["dns", "timeout", "unreachable"].includes(problem?.kind ?? "");
}

function requestOf(spec: Spec, { timeoutMs, allowPrivate, signal }: Access): HttpRequest {
  const { url, method, body, keyword, absent } = spec;
  const text = keyword ?? absent;
  const isJson = body !== undefined && /^\s*[[{]/.test(body);
  return {
    url,
    timeoutMs,
    allowPrivate,
    signal,
    method,
    body,
    headers: isJson ? { "Content-Type": "application/json", ...spec.headers } : spec.headers,
    acceptSelfSigned: spec.selfsigned,
    acceptedStatus: spec.codes,
    keyword: text === undefined ? undefined : { text, mustBe: keyword ? "present" : "absent" },
    keepBodyBytes: spec.json && MAX_JSON_BYTES,
  };
}

function jsonProblem({ path, value }: NonNullable<Options["json"]>, body: string): Problem | undefined {
  let found: unknown;
  try {
    found = JSON.parse(body);
  } catch {
    return { kind: "json", reason: "invalid" };
  }
  for (const part of path.split(/[.[\]]+/).filter(Boolean)) {
    if (typeof found !== "object" || !found || !Object.hasOwn(found, part)) {
      return { kind: "json", reason: "missing" };
    }
    found = (found as Record<string, unknown>)[part];
  }
  const same = typeof found === "number"
    ? value !== "" && found === Number(value)
    : (typeof found === "string" ? found : JSON.stringify(found)) === value;
  return same ? undefined : { kind: "json", reason: "different" };
}
