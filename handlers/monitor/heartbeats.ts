import { Hono } from "hono";
import { DAY, HOUR, MINUTE } from "../../mod/core/clock.ts";
import { lines } from "../../mod/core/html.ts";
import { fold, splitWords } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import type { Monitor } from "../../mod/monitor/monitor.ts";
import type { Fields } from "../../mod/monitor/transfer/rows.ts";
import { type Dialog, type Module, type Part, Refusal, startDialog, type Turn } from "../telegram/mod.ts";
import { addMonitor, specFrom } from "./adding.ts";
import { SHOW_ADDRESS } from "./card.ts";
import { bold } from "./describe.ts";
import { claimControl, command, type Parts, sendPrivately } from "./parts.ts";
import { monitorById } from "./picking.ts";
import { WORDS } from "./wording/commands.ts";

const PATH = "/beat/";
const PERIODS = [5 * MINUTE, HOUR, DAY, 7 * DAY];
const NAMED_PERIODS: [RegExp, string][] = [
  [/\b(hourly|cada hora)\b/, "1h"],
  [/\b(daily|nightly|a diario|diari[oa])\b/, "1d"],
  [/\b(weekly|semanal)\b/, "7d"],
];

/** A period and perhaps a grace time, each of one word or of a number and its unit. */
function readTimes(typed: string): Pick<Fields, "period" | "grace"> | undefined {
  const text = NAMED_PERIODS.reduce((text, [name, period]) => text.replace(name, period), fold(typed));
  const [period, grace, ...more] = text.replace(/^(every|cada) /, "").replace(/(\d) (?=[a-z])/g, "$1").split(
    " ",
  );
  return /^\d/.test(period ?? "") && /^\d/.test(grace ?? "0") && more.length === 0
    ? { period, grace }
    : undefined;
}

export function heartbeatFeature(parts: Parts): Part & Pick<Module, "routes"> {
  const { host: { config }, monitoring } = parts;

  const sendAddress = (turn: Turn, monitor: Monitor): void => {
    const words = turn.words(WORDS);
    const url = (config.publicUrl ?? `http://127.0.0.1:${config.port}`) + PATH + monitor.token;
    const text = lines(words.heartbeatAddress(bold(monitor), url), !config.publicUrl && words.noPublicUrl);
    sendPrivately(parts, turn, { kind: "text", text });
  };

  const add = async (turn: Turn, name: string, typedTimes: string): Promise<void> => {
    const times = readTimes(typedTimes);
    if (!times) throw new Refusal(turn.words(WORDS).heartbeatUsage);
    const spec = specFrom(turn, { kind: "heartbeat", name, ...times });
    sendAddress(
      turn,
      await addMonitor(parts, turn, { spec, update: { period: spec.period, grace: spec.grace } }),
    );
  };

  const asking: Dialog<string, "name" | "period"> = {
    name: "monitor.heartbeat",
    steps: {
      name: {
        ask: (turn) => ({ text: turn.words(WORDS).askJobName }),
        answer: (turn, _, { text }) => (
          { step: "period", state: specFrom(turn, { kind: "heartbeat", name: text, period: "1d" }).name }
        ),
      },
      period: {
        ask: (turn) => ({
          text: turn.words(WORDS).askPeriod,
          choices: [PERIODS.map(formatDuration).map((label) => ({ label, value: label }))],
        }),
        answer: (turn, name, { text, choice }) => add(turn, name, text ?? choice ?? ""),
      },
    },
  };

  const addTyped = async (turn: Turn, args: string): Promise<void> => {
    const words = splitWords(args);
    if (words.length === 0) return await startDialog(turn, asking, "name", "");
    const split = words.findIndex((_, index) => index > 0 && readTimes(words.slice(index).join(" ")));
    if (split > 0) return await add(turn, words.slice(0, split).join(" "), words.slice(split).join(" "));
    await startDialog(
      turn,
      asking,
      "period",
      specFrom(turn, { kind: "heartbeat", name: words.join(" "), period: "1d" }).name,
    );
  };

  const routes = new Hono().on(["GET", "POST"], `${PATH}:token`, async (c) => {
    c.header("cache-control", "no-store");
    return await monitoring.beat(c.req.param("token")) ? c.text("OK\n") : c.text("No such heartbeat\n", 404);
  });

  return {
    routes,
    commands: [command("addheartbeat", addTyped)],
    dialogs: [asking],
    buttons: [{
      kind: SHOW_ADDRESS,
      async run(turn, [id]): Promise<void> {
        const monitor = await monitorById(parts, turn, id);
        if (!monitor.token) throw turn.stale();
        claimControl(turn, monitor);
        sendAddress(turn, monitor);
      },
    }],
  };
}
