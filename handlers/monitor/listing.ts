import { type Fragment, join, lines, rich } from "../../mod/core/html.ts";
import type { Buttons } from "../../mod/core/outbox/mod.ts";
import { fold, shorten } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { type Monitor, TROUBLES } from "../../mod/monitor/monitor.ts";
import { ruleOf } from "../../mod/monitor/options.ts";
import type { Pulse } from "../../mod/monitor/pulse.ts";
import { shownUrl } from "../../mod/monitor/target.ts";
import { commandButton, menuButton, pageOf, type Part, type Screen, type Turn } from "../telegram/mod.ts";
import { bold, cause, ICONS, moment, signed } from "./describe.ts";
import { command, limitHeavyWork, listOf, type Parts } from "./parts.ts";
import { monitorsHere, shownStatus } from "./picking.ts";
import { ABOUT_WORDS } from "./wording/about.ts";
import { WORDS } from "./wording/commands.ts";
import { FINDINGS } from "./wording/findings.ts";

const PAGE_SIZE = 10;
/** So that a page stays one message. */
const MAX_SHOWN_URL = 160;
const WORST_FIRST = [...TROUBLES, "unknown", "up", "paused"] as const;

/** The monitors with the worst first, and a line that counts them. */
function survey(turn: Turn, monitors: readonly Monitor[]): { sorted: Monitor[]; counts: Fragment } {
  const groups = Map.groupBy(monitors, shownStatus);
  const counts = WORST_FIRST.map((status) => {
    const count = groups.get(status)?.length;
    return count !== undefined && `${ICONS[status]} ${count} ${turn.words(FINDINGS).status[status]}`;
  });
  return {
    sorted: ([] as Monitor[]).concat(...WORST_FIRST.map((status) => groups.get(status) ?? [])),
    counts: join(counts, " · "),
  };
}

function entry(turn: Turn, monitor: Monitor, pulse: Pulse | undefined): Fragment {
  const [words, findings] = [turn.words(WORDS), turn.words(FINDINGS)];
  const { kind, period, paused, state: { status, problem, since, flapping } } = monitor;
  const value = pulse?.value === undefined
    ? undefined
    : kind === "node"
    ? words.shift(signed(pulse.value))
    : `${pulse.value} ms`;
  const facts = paused ? [findings.status.paused] : [
    status === "up" ? value ?? findings.status.up : findings.status[status],
    problem && findings.since(moment(since, turn)),
    flapping && words.flapping,
    pulse?.blind && status !== "unknown" && words.noDataNow,
  ];
  const address = period === undefined
    ? shorten(shownUrl(monitor), MAX_SHOWN_URL)
    : words.every(formatDuration(period));
  return lines(
    rich`${ICONS[shownStatus(monitor)]} ${bold(monitor)} · ${join(facts, " · ")}`,
    problem && cause(problem, ruleOf(monitor, problem), turn),
    address,
  );
}

export async function menu({ monitoring }: Parts, turn: Turn): Promise<Screen> {
  const words = turn.words(WORDS);
  const labels = words.buttons;
  const monitors = await monitoring.engine.monitorsOf(listOf(turn));
  const buttons: Buttons = [
    monitors.length > 0 ? [menuButton(labels.list, "/list"), menuButton(labels.checkAll, "/statusall")] : [],
    [menuButton(labels.add, "/add"), menuButton(labels.heartbeat, "/addheartbeat")],
    [menuButton(labels.node, "/addnode"), menuButton(labels.import, "/import")],
    monitors.length > 0
      ? [menuButton(labels.maintenance, "/maintenance"), commandButton(labels.export, "/watchlist")]
      : [],
  ];
  const state = monitors.length > 0 ? survey(turn, monitors).counts : words.empty;
  return { text: lines(rich`<b>${turn.words(ABOUT_WORDS).title}</b>`, words.intro, "", state), buttons };
}

export function listFeature(parts: Parts): Part {
  const { monitoring } = parts;

  const show = async (turn: Turn, wanted: string, heading?: string): Promise<void> => {
    const words = turn.words(WORDS);
    const { sorted, counts } = survey(turn, await monitorsHere(parts, turn));
    const page = pageOf(sorted, PAGE_SIZE, wanted, (label, number) => menuButton(label, `/list ${number}`));
    const pulses = await monitoring.engine.pulsesOf(page.items);
    const held = await monitoring.watchlists.inMaintenance(listOf(turn));
    const entries = page.items.map((monitor, index) => entry(turn, monitor, pulses[index]));
    turn.show(join([lines(heading, counts, held && words.inMaintenance), ...entries], "\n\n"), [
      page.arrows,
      [commandButton(words.buttons.open, "/status"), menuButton(words.buttons.checkAll, "/statusall")],
    ]);
  };

  const checkAll = async (turn: Turn, args: string): Promise<void> => {
    const monitors = await monitorsHere(parts, turn);
    await limitHeavyWork(parts, turn, "statusall");
    const onlyTroubled = fold(args) === "down";
    await monitoring.check(
      monitors.filter(({ paused, state }) => !paused && (!onlyTroubled || state.problem)),
    );
    await show(turn, "1", turn.words(WORDS).checked(moment(turn.now, turn)));
  };

  return { commands: [command("list", (turn, args) => show(turn, args)), command("statusall", checkAll)] };
}
