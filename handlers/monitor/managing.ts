import { fold } from "../../mod/core/text.ts";
import type { Monitor } from "../../mod/monitor/monitor.ts";
import { findExactly } from "../../mod/monitor/search.ts";
import { withPaused } from "../../mod/monitor/state.ts";
import { COMMON_WORDS, defineButton, menuButton, type Part, Refusal, type Turn } from "../telegram/mod.ts";
import { bold } from "./describe.ts";
import { command, type Parts } from "./parts.ts";
import { monitorById, monitorsHere, pick } from "./picking.ts";
import { WORDS } from "./wording/commands.ts";
import { FINDINGS } from "./wording/findings.ts";

const REMOVE = defineButton("m.remove");
const EVERYTHING = /^(all|everything|todos?|todas)$/;

/** `/pause`, `/resume` and `/remove`. */
export function managingFeature(parts: Parts): Part {
  const { watchlists } = parts.monitoring;

  const switching = (name: "pause" | "resume") => async (turn: Turn, typed: string): Promise<void> => {
    const words = turn.words(WORDS);
    const paused = name === "pause" || undefined;
    const offer = {
      only: (monitor: Monitor): boolean => !monitor.paused === Boolean(paused),
      none: paused ? words.nothingRunning : words.nothingPaused,
    };
    const here = await monitorsHere(parts, turn);
    const isAll = typed === "*" || (EVERYTHING.test(fold(typed)) && findExactly(here, typed).length === 0);
    const extra = [menuButton(words.buttons.all, `/${name} *`)];
    const one = isAll
      ? undefined
      : await pick(parts, turn, typed, { command: name, offer, extra, careful: true });
    if (!isAll && !one) return;
    const monitors = one ? [one] : here.filter(offer.only);
    if (monitors.length === 0) throw new Refusal(offer.none);
    await watchlists.update(turn.tx, monitors, (monitor) => withPaused(monitor, paused, turn.now));
    const what = one ? bold(one) : turn.words(FINDINGS).monitors(monitors.length);
    const undo = paused && one && menuButton(words.buttons.resume, `/resume #${one.id}`);
    turn.show(paused ? words.paused(what) : words.resumed(what), undo ? [[undo]] : undefined);
  };

  const remove = async (turn: Turn, monitor: Monitor): Promise<void> => {
    await watchlists.update(turn.tx, [monitor], () => null);
    turn.show(turn.words(WORDS).removed(bold(monitor)));
  };

  return {
    commands: [
      command("pause", switching("pause")),
      command("resume", switching("resume")),
      command("remove", async (turn, typed) => {
        const words = turn.words(WORDS);
        const monitor = await pick(parts, turn, typed, { command: "remove", careful: true });
        if (!monitor) return;
        // A finger slips more easily than a name is typed.
        if (turn.event.kind !== "tap") return await remove(turn, monitor);
        const choices = [REMOVE(words.buttons.remove, monitor.id), REMOVE(words.buttons.keep, "keep")];
        turn.show(words.confirmRemove(bold(monitor)), [choices]);
      }),
    ],
    buttons: [{
      kind: REMOVE,
      run: async (turn, [id]) =>
        id === "keep"
          ? turn.show(turn.words(COMMON_WORDS).cancelled)
          : await remove(turn, await monitorById(parts, turn, id)),
    }],
  };
}
