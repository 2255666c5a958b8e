import { type Fragment, lines } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import { shorten } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { Monitor, Outcome, Problem, Spec } from "../../mod/monitor/monitor.ts";
import { isTooLarge } from "../../mod/monitor/options.ts";
import { findSame } from "../../mod/monitor/search.ts";
import { withOptions } from "../../mod/monitor/state.ts";
import { MAX_NAME } from "../../mod/monitor/target.ts";
import { type Fields, readSpec } from "../../mod/monitor/transfer/rows.ts";
import { Refusal, type Turn } from "../telegram/mod.ts";
import { cardButtons, cardText } from "./card.ts";
import { cause, describeReason } from "./describe.ts";
import { claimControl, listOf, type Parts } from "./parts.ts";
import { WORDS } from "./wording/commands.ts";

/** The spec that typed fields give, or a refusal that says what is wrong with them. */
export function specFrom(turn: Turn, fields: Fields): Spec {
  const read = (fields.name?.length ?? 0) > MAX_NAME
    ? { reason: { kind: "option", option: "name" } as const }
    : readSpec(fields);
  if ("reason" in read) throw new Refusal(describeReason(read.reason, turn.locale.language));
  return read.spec;
}

export function refuseIfBlocked(
  turn: Turn,
  problem: Problem | undefined,
  say = turn.words(WORDS).notAdded,
): void {
  if (problem?.kind !== "blocked_address") return;
  throw new Refusal(say(cause(problem, undefined, turn)));
}

export interface Adding {
  spec: Spec;
  /** What it changes in a monitor that is already there. */
  update: Partial<Spec>;
  note?: Fragment;
  buttons?(monitor: Monitor, outcome: Outcome): Buttons;
}

/** Adds a monitor, or updates the one that watches the same thing, and shows a first check of it. */
export async function addMonitor(parts: Parts, turn: Turn, adding: Adding): Promise<Monitor> {
  const { engine, watchlists, examiner, limits } = parts.monitoring;
  const words = turn.words(WORDS);
  const list = listOf(turn);
  const here = await engine.monitorsOf(list);
  const known = findSame(here, adding.spec);
  if (!known && here.length >= limits.maxSites) throw new Refusal(words.full(limits.maxSites));
  const changes = known && changesTo(turn, known, adding.update);
  const [monitor] = known
    ? [withOptions(known, changes)]
    : await watchlists.add(turn.tx, list, [adding.spec], turn.person.id);
  if (!monitor) throw turn.stale();
  if (isTooLarge(monitor)) throw new Refusal(describeReason({ kind: "too_large" }, turn.locale.language));

  const outcome = await examiner.attempt(monitor, await examiner.isAdmin(monitor.owner));
  if (!known) refuseIfBlocked(turn, outcome.problem);
  if (known && changes) await watchlists.update(turn.tx, [known], (stored) => withOptions(stored, changes));
  // A failure is left for the next check to confirm.
  if (!outcome.problem && !outcome.noData) {
    turn.tx.afterCommit(() =>
      parts.host.background.run("first check", () => engine.record([{ monitor, outcome }]))
    );
  }
  const interval = formatDuration(limits.intervalOf(monitor));
  const added = monitor.kind === "heartbeat"
    ? words.addedHeartbeat
    : outcome.problem
    ? words.addedFailing(interval)
    : words.added(interval);
  const verdict = known ? changes ? words.updated : words.alreadyWatched : added;
  turn.show(
    lines(cardText(turn, { monitor, outcome }), "", verdict, adding.note),
    [...adding.buttons?.(monitor, outcome) ?? [], ...cardButtons(turn, monitor)],
  );
  return monitor;
}

function changesTo(turn: Turn, known: Monitor, update: Partial<Spec>): Partial<Monitor> | undefined {
  const given = Object.entries(update);
  // Refused whether or not it differs, or the answer would tell a guessed password from a wrong one.
  const claim = given.some(([name]) => name !== "name") && claimControl(turn, known);
  const differing = given.filter(([name, value]) =>
    JSON.stringify(known[name as keyof Spec]) !== JSON.stringify(value)
  );
  return differing.length > 0 ? { ...Object.fromEntries(differing), ...claim } : undefined;
}

/** `/add example.com My Shop` reads as a name and a keyword. This is the name it may have meant. */
export function joinedName({ name, keyword }: Spec): string {
  return shorten(`${name} ${keyword}`, MAX_NAME);
}
