import { lines, type Text } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import { type Monitor, type Result, statusOf } from "../../mod/monitor/monitor.ts";
import { commandButton, defineButton, menuButton, type Turn } from "../telegram/mod.ts";
import { describeOutcome, moment } from "./describe.ts";
import { WORDS } from "./wording/commands.ts";
import { FINDINGS } from "./wording/findings.ts";

export const SHOW_ADDRESS = defineButton("m.address");

/** A check of a monitor, with what else bears on its alerts. */
export function cardText(turn: Turn, { monitor, outcome }: Result): Text {
  const words = turn.words(WORDS);
  const { status, since, snoozedUntil = 0 } = monitor.state;
  const continues = outcome.problem && status === statusOf(outcome.problem);
  return lines(
    describeOutcome(monitor, outcome, turn),
    continues && words.troubleSince(moment(since, turn)),
    snoozedUntil > turn.now && words.snoozedUntil(moment(snoozedUntil, turn)),
    monitor.paused && words.isPaused,
  );
}

export function cardButtons(turn: Turn, { id, paused, kind }: Monitor): Buttons {
  const labels = turn.words(WORDS).buttons;
  return [
    [
      menuButton(turn.words(FINDINGS).checkNow, `/status #${id}`),
      commandButton(labels.chart, `/chart #${id}`),
      commandButton(labels.uptime, `/uptime #${id}`),
    ],
    [
      commandButton(labels.settings, `/set #${id}`),
      paused ? commandButton(labels.resume, `/resume #${id}`) : commandButton(labels.pause, `/pause #${id}`),
      commandButton(labels.remove, `/remove #${id}`),
    ],
    kind === "heartbeat" ? [SHOW_ADDRESS(turn.words(WORDS).showAddress, id)] : [],
  ];
}
