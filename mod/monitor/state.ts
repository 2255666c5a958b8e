import { DAY, MINUTE } from "../core/clock.ts";
import {
  isOutage,
  isTrouble,
  type Monitor,
  type Outcome,
  type Problem,
  type State,
  statusOf,
  type Trouble,
} from "./monitor.ts";

const WARNING_DAYS = [1, 7, 14];
export const FLAP_ONSETS = 3;
/** Counted in intervals, of `MAX_FLAP_UNIT_MS` at most: three outages in a week are three outages. */
const FLAP_SPAN = 20;
const STEADY_UP = 10;
const STEADY_DOWN = 5;
const MAX_FLAP_UNIT_MS = 3 * MINUTE;

/** Something the chat must be told about one monitor. */
export type News =
  | { kind: "trouble" | "reminder"; problem: Problem; since: number }
  /** `was` is missing after several kinds of trouble in a row. */
  | { kind: "recovery"; was?: Trouble; since: number; until: number }
  | { kind: "flapping"; problem: Problem; since: number }
  | { kind: "steady"; since: number }
  | { kind: "certificate"; expiresAt: number };

interface Moment {
  now: number;
  interval: number;
  /** A maintenance window is open. */
  maintenance: boolean;
}

/** Whether an outcome certainly changes nothing. It spares nearly every check the work of `advance`. */
export function isRoutine(monitor: Monitor, { problem, certificate, noData }: Outcome, now: number): boolean {
  if (noData) return noData !== "offline";
  const { state } = monitor;
  return statusOf(problem) === state.status && !state.streak && problem?.kind === state.problem?.kind &&
    (!certificate || certificate.expiresAt === state.certificateExpiresAt) &&
    !state.flapping && !owesAlert(monitor, now) && warningDue(state, now) === undefined;
}

/** An alert or reminder that is due, unless a maintenance window holds it back. */
export function owesAlert({ state, remind }: Monitor, now: number): boolean {
  const { status, told, flapping, snoozedUntil = 0 } = state;
  if (!isTrouble(status) || flapping || snoozedUntil > now) return false;
  if (told?.status !== status) return true;
  return !told.acknowledged && (snoozedUntil > told.at || now - told.at >= (remind ?? Infinity));
}

/** The state after a confirmed outcome, and what to tell the chat. */
export function advance(monitor: Monitor, outcome: Outcome, moment: Moment): { state: State; news: News[] } {
  const state = observe(monitor, outcome);
  const quiet = moment.maintenance || (state.snoozedUntil ?? 0) > moment.now;
  const began = isTrouble(state.status) && monitor.state.status !== state.status;
  if (began && !quiet) {
    state.onsets = [...state.onsets?.slice(1 - 2 * FLAP_ONSETS) ?? [], [state.status, state.since]];
  }
  const news = [
    tell({ ...monitor, state }, began, quiet, moment),
    quiet ? undefined : warn(state, moment.now),
  ];
  return { state, news: news.filter((one) => one !== undefined) };
}

function observe({ state: before, failures = 1 }: Monitor, { problem, certificate, at }: Outcome): State {
  const state = { ...before, streak: undefined };
  if (certificate) state.certificateExpiresAt = certificate.expiresAt;
  const status = statusOf(problem);
  if (status === before.status) return problem?.kind === before.problem?.kind ? state : { ...state, problem };
  const streak = { count: (before.streak?.count ?? 0) + 1, since: before.streak?.since ?? at };
  if (problem && streak.count < failures) return { ...state, streak };
  return { ...state, status, problem, since: problem ? streak.since : at };
}

/** Brings what the chat knows in line with the status, noting it in `monitor.state`. */
function tell(monitor: Monitor, began: boolean, quiet: boolean, { now, interval }: Moment): News | undefined {
  const { state } = monitor;
  const { status, problem, since, told, outageSince, onsets = [] } = state;
  const unit = Math.min(interval, MAX_FLAP_UNIT_MS);
  if (state.flapping) {
    // Being slow now and then must not hold back the news of a real outage.
    const isWorse = isOutage(status) && onsets.filter(([one]) => isOutage(one)).length === 1;
    if (quiet || (!isWorse && now - since < (problem ? STEADY_DOWN : STEADY_UP) * unit)) return undefined;
    state.flapping = state.onsets = undefined;
    if (!problem) return { kind: "steady", since };
  }
  if (!problem || !isTrouble(status)) {
    state.told = state.outageSince = undefined;
    const was = outageSince === undefined ? told?.status : undefined;
    return told && { kind: "recovery", was, since: outageSince ?? told.since, until: since };
  }
  if (quiet || !owesAlert(monitor, now)) return undefined;
  const first = onsets.filter(([one]) => one === status).at(-FLAP_ONSETS)?.[1];
  if (began && first !== undefined && since - first <= FLAP_SPAN * unit) {
    state.flapping = true;
    state.told = state.outageSince = undefined;
    return { kind: "flapping", problem, since: first };
  }
  if (told && told.status !== status && isOutage(told.status)) state.outageSince ??= told.since;
  state.told = { status, since, at: now };
  return { kind: told?.status === status ? "reminder" : "trouble", problem, since };
}

function warn(state: State, now: number): News | undefined {
  const [days, expiresAt] = [warningDue(state, now), state.certificateExpiresAt];
  if (days === undefined || expiresAt === undefined) return undefined;
  state.warned = { expiresAt, days };
  return { kind: "certificate", expiresAt };
}

/** Not while the site is in trouble: the date may be of a certificate that is no longer served. */
function warningDue(
  { certificateExpiresAt: expiresAt, warned, status }: State,
  now: number,
): number | undefined {
  if (expiresAt === undefined || expiresAt <= now || status === "down") return undefined;
  const days = WARNING_DAYS.find((days) => expiresAt - now <= days * DAY);
  return days !== undefined && (warned?.expiresAt !== expiresAt || days < warned.days) ? days : undefined;
}

/** Paused time is unwatched, so whatever was going on ends there. */
export function withPaused(monitor: Monitor, paused: Monitor["paused"], now: number): Monitor {
  if (monitor.paused === paused) return monitor;
  const { incidents, troubleEndedAt, certificateExpiresAt, warned } = monitor.state;
  const state: State = {
    status: "unknown",
    since: now,
    incidents,
    troubleEndedAt,
    certificateExpiresAt,
    warned,
  };
  return { ...monitor, paused, state, watchedSince: now, revision: monitor.revision + 1 };
}

export function withOptions(monitor: Monitor, changes: Partial<Monitor> | undefined): Monitor {
  return changes ? { ...monitor, ...changes, revision: monitor.revision + 1 } : monitor;
}
