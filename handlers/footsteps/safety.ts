import { lines } from "../../mod/core/html.ts";
import { fold, shorten, tidy } from "../../mod/core/text.ts";
import { formatDuration } from "../../mod/core/time.ts";
import { contactsOf } from "../../mod/footsteps/circles.ts";
import type { Fix } from "../../mod/footsteps/odometer.ts";
import { PATIENCE_FACTOR, reassure } from "../../mod/footsteps/rules.ts";
import {
  type ButtonHandler,
  type Command,
  commandButton,
  type Dialog,
  each,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { raiseAlarm, soundAllClear, tellWalker } from "./alerts.ts";
import { safeButton, SEEN, walkButtons } from "./buttons.ts";
import { command, names, type Parts, voiceOf } from "./parts.ts";
import { describePlan } from "./summary.ts";
import { withWalker } from "./watch.ts";
import { WORDS } from "./wording/mod.ts";

const MAX_NOTE = 500;
const MAX_PHRASE = 60;

/** Matched against letters and spaces alone, so no apostrophe, accent or emoji matters. */
const PHRASES: [RegExp, string][] = [
  [/^((yes|si) )?(i ?a?m (safe|ok|okay|fine)|(ya )?estoy (a salvo|bien))( (now|thanks|gracias))?$/, "/safe"],
  [/^(i ?(ve|have)? ?arrived|(ya )?(he llegado|llegue))$/, "/arrive now"],
  [/^(s ?o ?s|socorro|auxilio)$/, "/sos"],
];

export function commandForPhrase(text: string): string | undefined {
  if (text.length > MAX_PHRASE || /[?\d]/.test(text)) return undefined;
  const letters = fold(text).replace(/[^\p{Ll}\p{Lo}]+/gu, " ").trim();
  return PHRASES.find(([pattern]) => pattern.test(letters))?.[1];
}

export function safety(
  parts: Parts,
): { commands: Command[]; dialog: Dialog<null, "where">; button: ButtonHandler } {
  const dialog: Dialog<null, "where"> = {
    name: "footsteps.sos",
    privateOnly: true,
    steps: {
      where: {
        accepts: ["pin", "text"],
        ask: (turn) => ({ text: turn.words(WORDS).sos.where, location: true }),
        async answer(turn, _, { pin, text }) {
          if (pin?.forwarded || pin?.venue) throw new Refusal(turn.words(WORDS).sos.notYours);
          await sendSos(parts, turn, text, pin && { ...pin.point, accuracy: pin.accuracy, at: turn.sentAt });
          return pin ? undefined : { step: "where", state: null };
        },
      },
    },
  };
  const commands = [
    command("sos", {
      urgent: true,
      usage: each(WORDS, (words) => words.usage.sos),
      async run(turn, note): Promise<void> {
        if (await sendSos(parts, turn, note) === "unlocated") await startDialog(turn, dialog, "where", null);
      },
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
  return { commands, dialog, button };
}

async function sendSos(parts: Parts, turn: Turn, typed = "", pin?: Fix): Promise<"unlocated" | undefined> {
  const voice = voiceOf(turn);
  const { sos, notEmergency } = voice.words;
  const contacts = await contactsOf(parts, turn.tx, turn.person.id);
  if (contacts.length === 0) {
    throw new Refusal(sos.nobody, [[commandButton(voice.words.buttons.contacts, "/contacts")]]);
  }
  let located = pin !== undefined;
  await withWalker(parts, turn.tx, turn.person.id, async (scene) => {
    const fix = await raiseAlarm(scene, "sos", {
      at: turn.sentAt,
      note: shorten(tidy(typed), MAX_NOTE) || undefined,
      pin,
    });
    scene.walker.question = undefined;
    located ||= scene.walker.share !== undefined;
    const position = fix ? sos.withPosition(voice.age(fix)) : sos.withoutPosition;
    turn.reply(lines(sos.alerting(names(contacts)), position, notEmergency), [[safeButton(voice.words)]]);
  });
  return located ? undefined : "unlocated";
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
