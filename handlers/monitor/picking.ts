import type { Text } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { shorten } from "../../mod/core/text.ts";
import type { Monitor, Status } from "../../mod/monitor/monitor.ts";
import { findExactly, findLoosely } from "../../mod/monitor/search.ts";
import { defaultName } from "../../mod/monitor/target.ts";
import { menuButton, pageOf, Refusal, type Turn } from "../telegram/mod.ts";
import { ICONS } from "./describe.ts";
import { type CommandName, listOf, type Parts } from "./parts.ts";
import { WORDS } from "./wording/commands.ts";

const BUTTONS_A_PAGE = 12;

interface Picking {
  /** The buttons run this command, with `#<id>` and then `suffix`. */
  command: CommandName;
  suffix?: string;
  /** Which are offered when nothing was typed, and what to say if there are none. */
  offer?: { only(monitor: Monitor): boolean; none: Text };
  /** Above the monitors' own buttons. */
  extra?: Button[];
  /** Asks unless exactly this monitor was named. */
  careful?: boolean;
}

export function shownStatus({ paused, state }: Monitor): Status | "paused" {
  return paused ? "paused" : state.status;
}

export async function monitorsHere({ monitoring }: Parts, turn: Turn): Promise<Monitor[]> {
  const monitors = await monitoring.engine.monitorsOf(listOf(turn));
  if (monitors.length > 0) return monitors;
  const words = turn.words(WORDS);
  throw new Refusal(words.empty, [[menuButton(words.buttons.add, "/add")]]);
}

/** The monitor that a button or an open question names. */
export async function monitorById(
  { monitoring }: Parts,
  turn: Turn,
  id: string | number = "",
): Promise<Monitor> {
  const monitor = /^\d+$/.test(String(id)) && await monitoring.watchlists.get(listOf(turn), Number(id));
  if (!monitor) throw turn.stale();
  return monitor;
}

/** The monitor that was meant. If that is not clear it offers buttons, and gives undefined. */
export async function pick(
  parts: Parts,
  turn: Turn,
  typed: string,
  picking: Picking,
): Promise<Monitor | undefined> {
  const words = turn.words(WORDS);
  // Only buttons speak in ids and pages, so a monitor may be named "#1".
  const [, mark, number] = turn.event.kind === "tap" && typed.match(/^([#@])(\d+)$/) || [];
  if (mark === "#") return await monitorById(parts, turn, number);
  const all = await monitorsHere(parts, turn);
  const { command, suffix = "", offer, extra = [], careful } = picking;
  const search = mark ? "" : typed;
  const exact = search ? findExactly(all, search) : [];
  const found = exact.length > 0
    ? exact
    : search
    ? findLoosely(all, search)
    : offer
    ? all.filter(offer.only)
    : all;
  if (found.length === 0) throw new Refusal(search || !offer ? words.notFound : offer.none);
  if (exact.length === 1 || (found.length === 1 && !careful)) return found[0];

  const page = pageOf(
    found,
    BUTTONS_A_PAGE,
    number,
    (label, to) => menuButton(label, `/${command} @${to}${suffix}`),
  );
  const label = (monitor: Monitor): string => {
    const hasTwin = monitor.url && found.some((other) => other !== monitor && other.name === monitor.name);
    return hasTwin ? `${shorten(monitor.name, 20)} · ${defaultName(monitor)}` : shorten(monitor.name, 40);
  };
  const buttons = page.items.map((monitor) =>
    menuButton(`${ICONS[shownStatus(monitor)]} ${label(monitor)}`, `/${command} #${monitor.id}${suffix}`)
  );
  const rows = chunks(buttons, buttons.some((button) => button.label.length > 19) ? 1 : 2);
  const more = search ? found.length - page.items.length : 0;
  turn.show(search ? words.whichOf(more) : words.which, search ? rows : [extra, ...rows, page.arrows]);
}
