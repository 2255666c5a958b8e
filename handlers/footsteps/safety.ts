import { HOUR } from "../../mod/core/clock.ts";
import { lines } from "../../mod/core/html.ts";
import { shorten, tidy } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { contactsOf } from "../../mod/footsteps/circles.ts";
import type { Fix } from "../../mod/footsteps/odometer.ts";
import { type Phrase, readPhrase } from "../../mod/footsteps/phrases.ts";
import { end, PATIENCE_FACTOR, reassure } from "../../mod/footsteps/rules.ts";
import { loadWalker } from "../../mod/footsteps/walkers.ts";
import {
  type ButtonHandler,
  commandButton,
  type Dialog,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { raiseAlarm, soundAllClear, tellWalker } from "./alerts.ts";
import { safeButton, SEEN, walkButtons } from "./buttons.ts";
import { command, mayWalk, names, type Parts, voiceOf } from "./parts.ts";
import { sayArrived } from "./plan.ts";
import { describePlan, describeWorry } from "./summary.ts";
import { withWalker } from "./watch.ts";
import { WORDS } from "./wording/mod.ts";

const MAX_NOTE = 500;
/** For this long after an alert, what the walker writes is taken to be about it. */
const FOLLOW_UP_MS = 2 * HOUR;

/** Stays open after an SOS without a share. Its state is whether a pin has been sent. */
type WhereDialog = Dialog<boolean, "where">;

/** These mean one thing only, so they count at any time. */
const COMMANDS: Partial<Record<Phrase, string>> = { safe: "/safe", arrived: "/arrive now", sos: "/sos" };

export function commandForPhrase(text: string): string | undefined {
  const phrase = readPhrase(text);
  return phrase && COMMANDS[phrase];
}

/** Other words from someone who is being watched over. True if they were taken up. */
export async function hearWalker(parts: Parts, turn: Turn, text: string): Promise<boolean> {
  if (turn.event.kind !== "text" || turn.event.forwarded) return false;
  const walker = await loadWalker(turn.tx, turn.person.id);
  const { share, plan, question, alarm } = walker;
  if (!share && !plan && !question && !alarm) return false;
  const phrase = readPhrase(text);
  const fresh = alarm && turn.sentAt < alarm.at + FOLLOW_UP_MS ? alarm : undefined;
  const worried = question ?? fresh;
  if (
    fresh?.sos || phrase === "plea" || /^SOS\b/.test(text) || (worried && phrase === "help") ||
    (question && phrase === "no")
  ) {
    // A bare "no" would tell the contacts nothing.
    await callForHelp(parts, turn, phrase === "no" && !fresh?.sos ? "" : text);
  } else if (phrase === "home") await sayArrived(parts, turn);
  // Once contacts are alerted, "ok" may only mean "go ahead".
  else if (phrase === "yes" && question && !alarm) await saySafe(parts, turn);
  else if (worried || phrase === "help" || phrase === "no") {
    const voice = voiceOf(turn);
    const { words } = voice;
    turn.reply(lines(words.check.unclear, describeWorry(voice, walker)), [
      [safeButton(words)],
      [commandButton(words.buttons.sos, "/sos")],
    ]);
  } else return false;
  return true;
}

export function safety(parts: Parts): Part {
  const commands = [
    command("sos", {
      urgent: true,
      privateOnly: false,
      run: (turn, note) => callForHelp(parts, turn, note),
    }),
    // Open to guests, so that a walker whose access was taken away can still answer.
    command("safe", { urgent: true, access: "guest", run: (turn) => saySafe(parts, turn) }),
  ];
  const button: ButtonHandler = {
    kind: SEEN,
    access: "guest",
    privateOnly: true,
    run: (turn, [walkerId, alarmId]) => acknowledge(parts, turn, Number(walkerId) || 0, alarmId),
  };
  return { commands, dialogs: [whereDialog(parts)], buttons: [button] };
}

function whereDialog(parts: Parts): WhereDialog {
  return {
    name: "footsteps.sos",
    privateOnly: true,
    keepMs: FOLLOW_UP_MS,
    steps: {
      where: {
        accepts: ["pin", "text"],
        ask: (turn, pinned) => ({
          text: turn.words(WORDS).sos[pinned ? "whereNow" : "where"],
          location: true,
        }),
        async answer(turn, pinned, { pin, text }) {
          if (pin?.forwarded || pin?.venue) throw new Refusal(turn.words(WORDS).sos.notYours);
          await sendSos(parts, turn, text, pin && { ...pin.point, accuracy: pin.accuracy, at: turn.sentAt });
          if ((await loadWalker(turn.tx, turn.person.id)).share) return undefined;
          return { step: "where", state: pinned || pin !== undefined };
        },
      },
    },
  };
}

async function callForHelp(parts: Parts, turn: Turn, note: string): Promise<void> {
  await sendSos(parts, turn, note);
  if (!turn.isPrivate) return turn.reply(turn.words(WORDS).sos.inGroup);
  const { share } = await loadWalker(turn.tx, turn.person.id);
  if (!share) await startDialog(turn, whereDialog(parts), "where", false);
}

async function sendSos(parts: Parts, turn: Turn, typed = "", pin?: Fix): Promise<void> {
  const voice = voiceOf(turn);
  const { sos, notEmergency } = voice.words;
  const contacts = await contactsOf(parts, turn.tx, turn.person.id);
  if (contacts.length === 0) {
    throw new Refusal(sos.nobody, [[commandButton(voice.words.buttons.contacts, "/contacts")]]);
  }
  await withWalker(parts, turn.tx, turn.person.id, async (scene) => {
    const fix = await raiseAlarm(scene, "sos", {
      at: turn.sentAt,
      note: shorten(tidy(typed), MAX_NOTE) || undefined,
      pin,
    });
    scene.walker.question = undefined;
    const position = fix ? sos.withPosition(voice.age(fix)) : sos.withoutPosition;
    const text = lines(sos.alerting(names(contacts)), position, sos.writeMore, notEmergency);
    const buttons = [[safeButton(voice.words)]];
    if (turn.isPrivate) turn.reply(text, buttons);
    else await tellWalker(scene, () => [text, buttons]);
  });
}

function saySafe(parts: Parts, turn: Turn): Promise<void> {
  const voice = voiceOf(turn);
  const { words } = voice;
  return withWalker(parts, turn.tx, turn.person.id, async (scene) => {
    const { walker } = scene;
    if (!walker.share && !walker.plan && !walker.question && !walker.alarm) {
      return turn.reply(words.safe.idle);
    }
    // Contacts know the time to arrive by, but have heard nothing of a silence.
    const told = walker.question?.cause === "silent" && !walker.alarm
      ? ""
      : await soundAllClear(scene, turn.sentAt);
    reassure(walker, parts.timing, turn.sentAt);
    // Without access no more positions get through, nor does the share's end.
    if (walker.share && !mayWalk(parts, turn)) return end(walker, "dismissed", turn.sentAt);
    const patience = formatDuration(PATIENCE_FACTOR * parts.timing.silenceMs);
    turn.reply(
      lines(
        words.safe.glad,
        told !== "" && words.telling(told),
        walker.share && words.safe.stillFollowing(patience),
        describePlan(voice, walker),
      ),
      walker.share || walker.plan ? walkButtons(words, walker, false) : undefined,
    );
  });
}

async function acknowledge(parts: Parts, turn: Turn, walkerId: number, alarmId?: string): Promise<void> {
  const { alert, delivery: words } = turn.words(WORDS);
  const contact = (await contactsOf(parts, turn.tx, walkerId)).find(({ id }) => id === turn.person.id);
  if (!contact) throw turn.stale();
  await withWalker(parts, turn.tx, walkerId, async (scene) => {
    const { alarm } = scene.walker;
    const delivery = alarm?.id === alarmId && alarm?.deliveries.find(({ id }) => id === contact.id);
    if (!delivery) throw new Refusal(alert.outdated);
    if (!delivery.seen) await tellWalker(scene, (voice) => voice.words.delivery.seen(contact.name));
    delivery.seen = true;
    turn.setButtons();
    turn.toast(words.passedOn);
  });
}
