import { lines, rich } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { fold, shorten, tidy } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { LANGUAGES } from "../../mod/core/wording.ts";
import { graceOf } from "../../mod/monitor/heartbeats.ts";
import type { Monitor, Options } from "../../mod/monitor/monitor.ts";
import { USUAL_LAG, USUAL_STALL } from "../../mod/monitor/node.ts";
import {
  isTooLarge,
  OPTION_NAMES,
  type OptionName,
  OPTIONS,
  optionsFor,
  readOption,
  writeOption,
} from "../../mod/monitor/options.ts";
import { findExactly, findLoosely } from "../../mod/monitor/search.ts";
import { withOptions } from "../../mod/monitor/state.ts";
import {
  defineButton,
  type Dialog,
  menuButton,
  type Part,
  Refusal,
  startDialog,
  type Step,
  type Turn,
} from "../telegram/mod.ts";
import { bold, describeReason } from "./describe.ts";
import { claimControl, command, type Parts } from "./parts.ts";
import { monitorById, monitorsHere, pick } from "./picking.ts";

import { FINDINGS } from "./wording/findings.ts";
import { OPTION_WORDS } from "./wording/options.ts";

const CHANGE = defineButton("m.set");
const RESET = /^(-|off|none|default|reset|ninguno|ninguna|quitar|por defecto)$/;
const SECRET: OptionName[] = ["headers", "body"];
/** Words a name and an option's label can have between them. */
const MAX_LEADING_WORDS = 40;
const SUGGESTIONS: Partial<Record<OptionName, string[]>> = {
  interval: ["30 s", "5 min", "1 h"],
  timeout: ["5 s", "20 s", "30 s"],
  slow: ["500 ms", "2 s", "5 s"],
  failures: ["2", "3", "5"],
  remind: ["15 min", "1 h", "6 h"],
  lag: ["2", "10", "50"],
  stall: ["2 min", "30 min", "6 h"],
  period: ["1 h", "1 d", "7 d"],
  grace: ["5 min", "30 min", "2 h"],
  codes: ["200", "200-399", "200-499"],
  method: ["HEAD", "POST"],
};

interface Subject {
  id: number;
  option: OptionName;
}

/** Each option by its own name and by its labels. */
function optionNamed(typed: string): OptionName | undefined {
  const bare = (text: string): string => fold(text).replace(/[-_ :=]/g, "").replace(/s$/, "");
  return OPTION_NAMES.find((name) =>
    [name, ...LANGUAGES.map((language) => OPTION_WORDS[language].options[name][0])].map(bare).includes(
      bare(typed),
    )
  );
}

export function optionsFeature(parts: Parts): Part {
  const { limits, watchlists } = parts.monitoring;

  const shown = (turn: Turn, monitor: Monitor, option: OptionName): string => {
    const words = turn.words(OPTION_WORDS);
    const { remind, period, stall = USUAL_STALL, slow, headers, body } = monitor;
    const times: Partial<Record<OptionName, number>> = {
      interval: limits.intervalOf(monitor),
      timeout: limits.timeoutOf(monitor),
      grace: graceOf(monitor),
      remind,
      period,
      stall,
    };
    const others: Partial<Record<OptionName, string>> = {
      slow: slow === undefined ? undefined : `${slow} ms`,
      selfsigned: monitor.selfsigned ? words.yes : words.no,
      headers: headers && Object.keys(headers).map((name) => `${name}: •••`).join(", "),
      body: body && words.hidden,
    };
    const usual: Partial<Record<OptionName, string>> = {
      failures: "1",
      lag: String(USUAL_LAG),
      codes: "200-299",
      method: "GET",
    };
    const time = times[option];
    return time === undefined
      ? others[option] ?? writeOption(option, monitor) ?? usual[option] ?? words.off
      : formatDuration(time);
  };

  const showAll = (turn: Turn, monitor: Monitor, saved?: OptionName): void => {
    const words = turn.words(OPTION_WORDS);
    const options = optionsFor(monitor.kind);
    const label = (option: OptionName): string => words.options[option][0];
    const rows = options.map((option) => {
      const value = shorten(shown(turn, monitor, option), 100);
      return option === saved
        ? rich`<b>${words.saved(label(option), value)}</b>`
        : `${label(option)}: ${value}`;
    });
    turn.show(lines(words.heading(bold(monitor)), "", rows, "", words.oneLine), [
      ...chunks(options.map((option) => CHANGE(label(option), monitor.id, option)), 2),
      [menuButton(turn.words(FINDINGS).checkNow, `/status #${monitor.id}`)],
    ]);
  };

  const claim = (turn: Turn, monitor: Monitor, option: OptionName): Partial<Monitor> => {
    const options = optionsFor(monitor.kind);
    if (!options.includes(option)) throw new Refusal(turn.words(OPTION_WORDS).notForThis(options.join(", ")));
    return OPTIONS[option].guarded ? claimControl(turn, monitor) : {};
  };

  const save = async (turn: Turn, monitor: Monitor, option: OptionName, typed: string): Promise<Monitor> => {
    const words = turn.words(OPTION_WORDS);
    const { language } = turn.locale;
    const claimed = claim(turn, monitor, option);
    const unquoted = SECRET.includes(option)
      ? typed.replace(/^["“]([^"“”]*)["”]$/, "$1")
      : tidy(typed).replace(/^["“„«'‘]([^"“”]*)["”“»'’]$/, "$1");
    const change: Partial<Options> | undefined = RESET.test(fold(typed)) && !OPTIONS[option].required
      ? { [option]: undefined }
      : readOption(option, unquoted);
    if (!change) throw new Refusal(`${describeReason({ kind: "option", option }, language)}.`);
    if ((change.interval ?? Infinity) < limits.minInterval) {
      throw new Refusal(words.tooOften(formatDuration(limits.minInterval)));
    }
    const changed = withOptions(monitor, change);
    if (changed.method === "HEAD" && (changed.keyword || changed.absent || changed.json)) {
      throw new Refusal(words.headHasNoBody);
    }
    if (isTooLarge(changed)) throw new Refusal(describeReason({ kind: "too_large" }, language));
    await watchlists.update(turn.tx, [monitor], (stored) => withOptions(stored, { ...change, ...claimed }));
    return changed;
  };

  const step: Step<Subject, "value" | "secret"> = {
    async ask(turn, { id, option }) {
      const words = turn.words(OPTION_WORDS);
      const [label, takes] = words.options[option];
      const suggested = (option === "selfsigned" ? [words.yes, words.no] : SUGGESTIONS[option] ?? [])
        .filter((one) => (readOption(option, one)?.interval ?? Infinity) >= limits.minInterval);
      const reset = OPTIONS[option].required || option === "selfsigned"
        ? []
        : [{ label: words.usual, value: "-" }];
      return {
        text: words.ask(label, shown(turn, await monitorById(parts, turn, id), option), takes),
        choices: [suggested.map((one) => ({ label: one, value: one })), reset],
      };
    },
    async answer(turn, { id, option }, { text, choice }): Promise<void> {
      showAll(
        turn,
        await save(turn, await monitorById(parts, turn, id), option, text ?? choice ?? ""),
        option,
      );
    },
  };
  const asking: Dialog<Subject, "value" | "secret"> = {
    name: "monitor.set",
    steps: { value: step, secret: { ...step, secret: true } },
  };
  const ask = (turn: Turn, monitor: Monitor, option: OptionName): Promise<void> => {
    claim(turn, monitor, option);
    return startDialog(turn, asking, SECRET.includes(option) ? "secret" : "value", {
      id: monitor.id,
      option,
    });
  };

  const set = async (turn: Turn, args: string): Promise<void> => {
    const words = turn.words(OPTION_WORDS);
    const readings = readingsOf(args);
    if (readings.some(({ option, value }) => SECRET.includes(option) && value)) await turn.deleteMessage();
    const here = await monitorsHere(parts, turn);
    const candidates = findExactly(here, args).length > 0 ? [] : readings;
    for (
      const { name, option, value } of [findExactly, findLoosely].flatMap((find) =>
        candidates.filter((one) => find(here, one.name).length > 0)
      )
    ) {
      const monitor = await pick(parts, turn, name, { command: "set" });
      if (!monitor) return;
      if (!value) return await ask(turn, monitor, option);
      const changed = await save(turn, monitor, option, value);
      const text = lines(bold(changed), words.saved(words.options[option][0], shown(turn, changed, option)));
      return turn.reply(text, [[menuButton(turn.words(FINDINGS).checkNow, `/status #${monitor.id}`)]]);
    }
    const [leading] = findExactly(here, args).length > 0 ? [] : findExactly(here, args.split(/\s/)[0] ?? "");
    if (leading && findLoosely(here, args).length === 0) {
      throw new Refusal(words.notForThis(optionsFor(leading.kind).join(", ")));
    }
    const monitor = await pick(parts, turn, args, { command: "set" });
    if (monitor) showAll(turn, monitor);
  };

  return {
    commands: [command("set", set)],
    dialogs: [asking],
    buttons: [{
      kind: CHANGE,
      async run(turn, [id, name]): Promise<void> {
        const option = OPTION_NAMES.find((one) => one === name);
        if (!option) throw turn.stale();
        await ask(turn, await monitorById(parts, turn, id), option);
      },
    }],
  };
}

/** The ways to read `<name> <option> [value]`, since a name may hold spaces and an option's name too. */
function readingsOf(args: string): { name: string; option: OptionName; value: string }[] {
  const words = [...args.matchAll(/[^\s=]+/g)].slice(0, MAX_LEADING_WORDS);
  return words.flatMap((first, index) =>
    words.slice(index, index + 3).reverse().flatMap((last) => {
      const end = last.index + last[0].length;
      const option = optionNamed(args.slice(first.index, end));
      const value = args.slice(end).replace(/^\s*=/, "").trim();
      return option ? [{ name: args.slice(0, first.index).trim(), option, value }] : [];
    })
  );
}
