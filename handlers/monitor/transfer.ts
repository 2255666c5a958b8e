import { utf8 } from "../../mod/core/bytes.ts";
import { lines } from "../../mod/core/html.ts";
import type { Message } from "../../mod/core/outbox/mod.ts";
import type { Language } from "../../mod/core/wording.ts";
import { holdsSecrets } from "../../mod/monitor/target.ts";
import { exportWatchlist } from "../../mod/monitor/transfer/export.ts";
import type { Imported } from "../../mod/monitor/transfer/import.ts";
import {
  defineButton,
  type Dialog,
  Held,
  menuButton,
  type Module,
  type Part,
  Refusal,
  type SentFile,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { describeReason } from "./describe.ts";
import { command, controls, limitHeavyWork, listOf, type Parts, sendPrivately } from "./parts.ts";
import { monitorsHere } from "./picking.ts";
import { WORDS } from "./wording/commands.ts";
import { OPTION_WORDS } from "./wording/options.ts";

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
const SKIPPED_IN_MESSAGE = 15;
const IMPORT_OFFERED = defineButton("m.import");

/** An address or file that was sent without a command, while its buttons ask what to do with it. */
export const offers = new Held<{ text?: string; file?: SentFile }>("monitor.offers");

export function describeImport(
  imported: Imported,
  language: Language,
): { summary: string[]; skipped: string[] } {
  const words = OPTION_WORDS[language];
  const { added, skipped, paused, heartbeats, guessedEncoding } = imported;
  const notes = [
    paused > 0 && words.importedPaused(paused),
    heartbeats > 0 && words.importedHeartbeats,
    guessedEncoding && words.guessedEncoding,
  ];
  return {
    summary: [words.imported(added, skipped.length), ...notes.filter((note) => note !== false)],
    skipped: skipped.map(({ number, label, reason }) =>
      words.row(number, label, describeReason(reason, language))
    ),
  };
}

async function importBytes(parts: Parts, turn: Turn, bytes: Uint8Array): Promise<void> {
  const words = turn.words(OPTION_WORDS);
  const { importFile } = await import("../../mod/monitor/transfer/import.ts");
  const imported = await importFile(parts.monitoring, turn.tx, listOf(turn), turn.person.id, bytes);
  if (typeof imported === "string") throw new Refusal(words.faults[imported]);
  const { summary, skipped } = describeImport(imported, turn.locale.language);
  const buttons = [[menuButton(turn.words(WORDS).buttons.list, "/list")]];
  if (skipped.length <= SKIPPED_IN_MESSAGE) {
    return turn.show(lines(summary, skipped.length > 0 && "", skipped), buttons);
  }
  turn.show(lines(summary), buttons);
  turn.send({
    kind: "document",
    file: { name: "skipped.txt", bytes: utf8(skipped.join("\n")) },
    caption: words.skippedInFile,
  });
}

export function importText(parts: Parts, turn: Turn, text: string): Promise<void> {
  return importBytes(parts, turn, utf8(text));
}

export function transferFeature(parts: Parts): Part & Pick<Module, "onDocument"> {
  const importDocument = async (turn: Turn, { fileId }: SentFile): Promise<void> => {
    await limitHeavyWork(parts, turn, "import");
    const bytes = await parts.host.telegram.download(fileId, MAX_FILE_BYTES);
    if (!bytes) throw new Refusal(turn.words(OPTION_WORDS).fileTooLarge);
    await importBytes(parts, turn, bytes);
  };

  const asking: Dialog<null, "file"> = {
    name: "monitor.import",
    steps: {
      file: {
        accepts: ["document", "text"],
        ask: (turn) => ({ text: turn.words(OPTION_WORDS).askFile }),
        answer: (turn, _, { document, text = "" }) =>
          document ? importDocument(turn, document) : importText(parts, turn, text),
      },
    },
  };

  const exportHere = async (turn: Turn): Promise<void> => {
    const words = turn.words(OPTION_WORDS);
    const all = await monitorsHere(parts, turn);
    await limitHeavyWork(parts, turn, "watchlist");
    const monitors = all.filter((monitor) => controls(turn, monitor) || !holdsSecrets(monitor));
    const { windows } = await parts.monitoring.watchlists.summary(listOf(turn));
    const isSecret = monitors.some(holdsSecrets);
    const message: Message = {
      kind: "document",
      file: {
        name: "watchlist.json",
        bytes: utf8(JSON.stringify(exportWatchlist(monitors, windows), null, 1)),
      },
      caption: lines(
        words.exported(monitors.length),
        isSecret && words.holdsSecrets,
        monitors.length < all.length && words.withheld(all.length - monitors.length),
      ),
    };
    if (isSecret) sendPrivately(parts, turn, message);
    else turn.send(message);
  };

  return {
    commands: [
      command("import", (turn, args) => {
        if (turn.event.kind === "document") return importDocument(turn, turn.event.file);
        return args ? importText(parts, turn, args) : startDialog(turn, asking, "file", null);
      }),
      command("watchlist", exportHere),
    ],
    dialogs: [asking],
    buttons: [{
      kind: IMPORT_OFFERED,
      async run(turn, [nonce]): Promise<void> {
        const { file } = await offers.get(turn, nonce) ?? {};
        if (!file) throw turn.stale();
        await importDocument(turn, file);
      },
    }],
    onDocument(turn, file): boolean {
      if (!/\.(txt|[ct]sv|json)$/i.test(file.name)) return false;
      const button = IMPORT_OFFERED(turn.words(WORDS).buttons.import, offers.put(turn, { file }));
      turn.reply(turn.words(OPTION_WORDS).offerImport, [[button]]);
      return true;
    },
  };
}
