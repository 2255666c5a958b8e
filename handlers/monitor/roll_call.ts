import { utf8 } from "../../mod/core/bytes.ts";
import { lines, plainText, rich } from "../../mod/core/html.ts";
import { ruleOf } from "../../mod/monitor/options.ts";
import { type ButtonHandler, defineButton } from "../telegram/mod.ts";
import { bold, cause, ICONS, moment } from "./describe.ts";
import { limitHeavyWork, listOf, type Parts } from "./parts.ts";
import { shownStatus } from "./picking.ts";
import { FINDINGS } from "./wording/findings.ts";

/** More than this come as a file. */
const MAX_IN_CHAT = 100;

/** Under an alert that could not name everyone. It carries the bulletin's `from`, or `certificate`. */
export const ROLL_CALL = defineButton("m.all");

/** Names those that have recovered since, too: they may be in no other message. */
export function rollCall(parts: Parts): ButtonHandler {
  return {
    kind: ROLL_CALL,
    async run(turn, [subject = ""]): Promise<void> {
      const words = turn.words(FINDINGS);
      const [ofCertificates, from] = [subject === "certificate", Number(subject)];
      if (!ofCertificates && !/^\d{1,13}$/.test(subject)) throw turn.stale();
      await limitHeavyWork(parts, turn, "list");
      const monitors = await parts.monitoring.engine.monitorsOf(listOf(turn));
      const entries = monitors.flatMap((monitor) => {
        const { problem, since, troubleEndedAt = -1, warned, certificateExpiresAt } = monitor.state;
        const story = ofCertificates
          ? warned && warned.expiresAt === certificateExpiresAt && moment(warned.expiresAt, turn)
          : problem
          ? `${cause(problem, ruleOf(monitor, problem), turn)} · ${words.since(moment(since, turn))}`
          : troubleEndedAt >= from && words.until(moment(troubleEndedAt, turn));
        return story ? [rich`${ICONS[shownStatus(monitor)]} ${bold(monitor)} · ${story}`] : [];
      });
      if (entries.length === 0) return turn.toast(words.alreadyOver);
      const heading = ofCertificates
        ? words.many.certificate(entries.length)
        : words.troubledSince(entries.length, moment(from, turn));
      if (entries.length <= MAX_IN_CHAT) return turn.reply(lines(heading, "", entries));
      const file = { name: "monitors.txt", bytes: utf8(entries.map(plainText).join("\n")) };
      turn.send({ kind: "document", file, caption: heading });
    },
  };
}
