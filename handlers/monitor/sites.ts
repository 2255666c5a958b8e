import { lines } from "../../mod/core/html.ts";
import { shorten } from "../../mod/core/text.ts";
import type { Spec } from "../../mod/monitor/monitor.ts";
import { findExactly } from "../../mod/monitor/search.ts";
import { hasCredentials, holdsSecrets, readTarget, shownUrl } from "../../mod/monitor/target.ts";
import { type Fields, fieldsOfLine } from "../../mod/monitor/transfer/rows.ts";
import {
  defineButton,
  type Dialog,
  type Module,
  type Part,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { addMonitor, joinedName, refuseIfBlocked, specFrom } from "./adding.ts";
import { cardButtons, cardText } from "./card.ts";
import { describeOutcome } from "./describe.ts";
import { command, listOf, type Parts } from "./parts.ts";
import { monitorById, pick } from "./picking.ts";
import { importText, offers } from "./transfer.ts";
import { WORDS } from "./wording/commands.ts";
import { OPTION_WORDS } from "./wording/options.ts";

const TAKE_OFFER = defineButton("m.offer");
const AS_NAME = defineButton("m.asname");

/** `/add` and `/status`, and a bare address sent in private. */
export function siteFeature(parts: Parts): Part & Pick<Module, "onText"> {
  const { monitoring } = parts;

  const readSite = async (turn: Turn, fields: Fields): Promise<Spec> => {
    const target = readTarget(fields.url ?? "");
    if (typeof target !== "string" && holdsSecrets({ ...target, name: "" })) await turn.deleteMessage();
    return specFrom(turn, fields);
  };

  const add = async (turn: Turn, line: string): Promise<void> => {
    const rows = line.split("\n").filter((row) => row.trim());
    if (rows.length > 1 && rows.every((row) => typeof readTarget(fieldsOfLine(row).url ?? "") !== "string")) {
      return await importText(parts, turn, line);
    }
    const fields = fieldsOfLine(line.replace(/^(\S+)[,;]\s/, "$1 "));
    const spec = await readSite(turn, fields);
    await addMonitor(parts, turn, {
      spec,
      update: {
        ...fields.name && { name: spec.name },
        ...spec.keyword && { keyword: spec.keyword, absent: undefined },
        ...hasCredentials(spec.url) && { url: spec.url },
      },
      buttons: (monitor, { keywordFound }) =>
        spec.keyword && fields.name && keywordFound === false && !/["“”]/.test(line)
          ? [[
            AS_NAME(
              turn.words(WORDS).buttons.asName(shorten(joinedName(monitor), 30)),
              monitor.id,
              monitor.revision,
            ),
          ]]
          : [],
    });
  };

  const checkOnce = async (turn: Turn, url: string): Promise<void> => {
    const spec = await readSite(turn, { url });
    const outcome = await monitoring.examiner.attempt(spec, turn.person.role === "admin");
    const words = turn.words(WORDS);
    refuseIfBlocked(turn, outcome.problem, words.notChecked);
    const watch = TAKE_OFFER(words.buttons.watch, offers.put(turn, { text: spec.url }), "add");
    turn.show(lines(describeOutcome(spec, outcome, turn), "", words.notWatched), [[watch]]);
  };

  const isWatched = async (turn: Turn, typed: string): Promise<boolean> =>
    findExactly(await monitoring.engine.monitorsOf(listOf(turn)), typed).length > 0;

  const status = async (turn: Turn, typed: string): Promise<void> => {
    const isAddress = typeof readTarget(typed) !== "string" || typed.includes("://");
    if (isAddress && !await isWatched(turn, typed)) return await checkOnce(turn, typed);
    const monitor = await pick(parts, turn, typed, { command: "status", careful: typed === "" });
    const [result] = monitor ? await monitoring.check([monitor]) : [];
    if (result) turn.show(cardText(turn, result), cardButtons(turn, result.monitor));
  };

  const asking: Dialog<null, "url"> = {
    name: "monitor.add",
    steps: {
      url: {
        ask: (turn) => ({ text: turn.words(WORDS).askUrl }),
        answer: (turn, _, { text = "" }) => add(turn, text),
      },
    },
  };

  return {
    commands: [
      command("add", (turn, args) => args ? add(turn, args) : startDialog(turn, asking, "url", null)),
      command("status", status),
    ],
    dialogs: [asking],
    buttons: [{
      kind: AS_NAME,
      async run(turn, [id, revision]): Promise<void> {
        const monitor = await monitorById(parts, turn, id);
        if (String(monitor.revision) !== revision || !monitor.keyword) throw turn.stale();

        await addMonitor(parts, turn, {
          spec: monitor,
          update: { name: joinedName(monitor), keyword: undefined },
        });
      },
    }, {
      kind: TAKE_OFFER,
      async run(turn, [nonce, action]): Promise<void> {
        const { text } = await offers.get(turn, nonce) ?? {};
        if (text === undefined) throw turn.stale();
        await (action === "check" ? status(turn, text) : add(turn, text));
      },
    }],
    async onText(turn, text): Promise<boolean> {
      const words = turn.words(WORDS);
      const targets = text.split(/\s*\n\s*/).map(readTarget).filter((target) => typeof target !== "string");
      const [target] = targets;
      if (!target || targets.length < text.split(/\s*\n\s*/).length) return false;
      if (targets.length === 1 && await isWatched(turn, text)) {
        return await status(turn, text).then(() => true);
      }
      const nonce = offers.put(turn, { text });
      const watch = TAKE_OFFER(words.buttons.watch, nonce, "add");
      if (targets.length > 1) {
        turn.reply(turn.words(OPTION_WORDS).offerImport, [[TAKE_OFFER(words.buttons.import, nonce, "add")]]);
      } else {turn.reply(words.whatToDo(shownUrl(target)), [[
          TAKE_OFFER(words.buttons.checkOnce, nonce, "check"),
          watch,
        ]]);}
      return true;
    },
  };
}
