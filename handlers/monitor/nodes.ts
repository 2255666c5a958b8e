import { splitWords } from "../../mod/core/text.ts";
import type { Spec } from "../../mod/monitor/monitor.ts";
import { MAX_REFERENCES } from "../../mod/monitor/node.ts";
import { defaultName, holdsSecrets, readTarget, shownUrl } from "../../mod/monitor/target.ts";
import type { Fields } from "../../mod/monitor/transfer/rows.ts";
import { join } from "../../mod/core/html.ts";
import { type Dialog, type Part, Refusal, startDialog, type Turn } from "../telegram/mod.ts";
import { addMonitor, refuseIfBlocked, specFrom } from "./adding.ts";
import { cardButtons, cardText } from "./card.ts";
import { describeReason } from "./describe.ts";
import { command, limitHeavyWork, type Parts } from "./parts.ts";
import { monitorsHere, pick } from "./picking.ts";
import { WORDS } from "./wording/commands.ts";

const SHOWN_TOGETHER = 5;

export function nodeFeature(parts: Parts): Part {
  const { monitoring } = parts;

  /** Refuses a reference on another chain. Gives a note about those that did not tell theirs. */
  const compareChains = async (turn: Turn, spec: Spec): Promise<string | false> => {
    const words = turn.words(WORDS);
    const answers = await monitoring.examiner.chainsOf(spec, turn.person.role === "admin");
    const named = [spec.url, ...spec.references ?? []].map((url, index) => (
      { shown: shownUrl({ kind: "node", url }), ...answers[index] }
    ));
    const ours = named.find(({ chain }) => chain !== undefined)?.chain;
    for (const { shown, chain, problem } of named) {
      refuseIfBlocked(turn, problem);
      if (ours !== undefined && chain !== undefined && chain !== ours) {
        throw new Refusal(words.otherChain(shown, chain, ours));
      }
    }
    const untold = named.filter(({ chain }) => chain === undefined).map(({ shown }) => shown);
    return untold.length > 0 && words.chainUnknown(untold.join(", "));
  };

  const add = async (turn: Turn, fields: Fields): Promise<void> => {
    const spec = specFrom(turn, { ...fields, kind: "node" });
    const note = await compareChains(turn, spec);
    const update = { url: spec.url, references: spec.references, ...fields.name && { name: spec.name } };
    await addMonitor(parts, turn, { spec, update, note });
  };

  const readRpc = (turn: Turn, typed: string): string => {
    const target = readTarget(typed);
    if (typeof target !== "string" && target.kind === "http") return target.url;
    throw new Refusal(
      describeReason({ kind: typeof target === "string" ? target : "not_address" }, turn.locale.language),
    );
  };

  const asking: Dialog<Fields, "url" | "name" | "references"> = {
    name: "monitor.node",
    steps: {
      url: {
        secret: true,
        ask: (turn) => ({ text: turn.words(WORDS).askRpc }),
        answer: (turn, _, { text = "" }) => ({ step: "name", state: { url: readRpc(turn, text) } }),
      },
      name: {
        ask(turn, { url = "" }) {
          const name = defaultName({ kind: "node", url });
          return { text: turn.words(WORDS).askName, choices: [[{ label: name, value: name }]] };
        },
        answer: (turn, { url }, { text, choice }) => (
          { step: "references", state: { url, name: specFrom(turn, { url, name: text ?? choice }).name } }
        ),
      },
      references: {
        secret: true,
        ask: (turn) => ({ text: turn.words(WORDS).askReferences(MAX_REFERENCES) }),
        answer: (turn, fields, { text }) => add(turn, { ...fields, references: text }),
      },
    },
  };

  const addTyped = async (turn: Turn, args: string): Promise<void> => {
    const [typedUrl, ...rest] = splitWords(args);
    if (typedUrl === undefined) return await startDialog(turn, asking, "url", {});
    if (holdsSecrets({ kind: "node", name: "", url: typedUrl, references: rest })) await turn.deleteMessage();
    const url = readRpc(turn, typedUrl);
    // The first word is the name unless it has a scheme. The name then runs up to the first address.
    const first = rest.findIndex((word, index) =>
      word.includes("://") || (index > 0 && typeof readTarget(word) !== "string")
    );
    const name = rest.slice(0, first < 0 ? undefined : first).join(" ");
    if (first < 0) return await startDialog(turn, asking, name ? "references" : "name", { url, name });
    await add(turn, { url, name, references: rest.slice(first).join(" ") });
  };

  const report = async (turn: Turn, typed: string): Promise<void> => {
    const offer = { only: ({ kind }: Spec): boolean => kind === "node", none: turn.words(WORDS).noNodes };
    const nodes = typed ? [] : (await monitorsHere(parts, turn)).filter(offer.only);
    if (nodes.length > 1 && nodes.length <= SHOWN_TOGETHER) {
      await limitHeavyWork(parts, turn, "node");
      return turn.show(join((await monitoring.check(nodes)).map((result) => cardText(turn, result)), "\n\n"));
    }
    const monitor = await pick(parts, turn, typed, { command: "node", offer });
    const [result] = monitor ? await monitoring.check([monitor]) : [];
    if (result) turn.show(cardText(turn, result), cardButtons(turn, result.monitor));
  };

  return { commands: [command("addnode", addTyped), command("node", report)], dialogs: [asking] };
}
