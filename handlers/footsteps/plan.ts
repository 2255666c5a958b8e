import { DAY } from "../../mod/core/clock.ts";
import type { Point } from "../../mod/core/geo.ts";
import { lines } from "../../mod/core/html.ts";
import { chunks } from "../../mod/core/lists.ts";
import { fold } from "../../mod/core/text.ts";
import { contactsOf } from "../../mod/footsteps/circles.ts";
import { amendPlan, arrive, reassure } from "../../mod/footsteps/rules.ts";
import { readPlan, type TypedPlan } from "../../mod/footsteps/typed_plan.ts";
import type { Destination, Plan } from "../../mod/footsteps/walker.ts";
import { loadWalker } from "../../mod/footsteps/walkers.ts";
import {
  commandButton,
  COMMON_WORDS,
  type Dialog,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { soundAllClear, tellContacts } from "./alerts.ts";
import { arrivedButton } from "./buttons.ts";
import { command, mayWalk, type Parts, voiceOf } from "./parts.ts";
import { describePlan, describeWorry } from "./summary.ts";
import { withWalker } from "./watch.ts";
import { WORDS } from "./wording/mod.ts";

const OFFERED_TIMES = ["10 min", "20 min", "30 min", "45 min", "1 h", "2 h"];

type Change = Pick<Plan, "arriveBy" | "destination">;

export function planning(parts: Parts): Part {
  const dialog: Dialog<null, "when" | "where"> = {
    name: "footsteps.plan",
    privateOnly: true,
    steps: {
      when: {
        ask: (turn) => ({
          text: turn.words(WORDS).plan.when,
          choices: chunks(OFFERED_TIMES.map((label) => ({ label, value: label })), 3),
        }),
        // The destination is offered afterwards, so that the time counts even if nothing more is answered.
        async answer(turn, _, { choice, text }): Promise<void> {
          await setPlan(parts, turn, await understand(parts, turn, choice ?? text ?? ""));
        },
      },
      where: {
        accepts: ["pin", "text"],
        async ask(turn) {
          const { plan, buttons } = turn.words(WORDS);
          const home = await parts.links.homeOf?.(turn.person.id);
          return { text: plan.where, choices: home ? [[{ label: buttons.home, value: "home" }]] : [] };
        },
        async answer(turn, _, { pin, choice, text }): Promise<void> {
          const change = pin
            ? { destination: pin.point }
            : await understand(parts, turn, choice ?? text ?? "");
          await setPlan(parts, turn, change);
        },
      },
    },
  };
  const run = async (turn: Turn, args: string): Promise<void> => {
    const word = fold(args);
    if (word === "") return await startDialog(turn, dialog, "when", null);
    if (/^(where|to|donde)$/.test(word)) return await startDialog(turn, dialog, "where", null);
    if (/^(now|ya|ahora)$/.test(word)) return await sayArrived(parts, turn);
    if (/^(off|cancel|cancelar|no)$/.test(word)) return await dropPlan(parts, turn);
    await setPlan(parts, turn, await understand(parts, turn, args));
  };
  return { commands: [command("arrive", { run })], dialogs: [dialog] };
}

export function setPlan(parts: Parts, turn: Turn, change: Change): Promise<void> {
  const voice = voiceOf(turn);
  const { words } = voice;
  const { arriveBy } = change;
  return withWalker(parts, turn.tx, turn.person.id, async (scene) => {
    const { walker } = scene;
    // Whoever sets a new time has answered the question. An SOS is called off only in so many words.
    const answers = arriveBy && (walker.question || (walker.alarm && !walker.alarm.sos));
    if (answers && walker.alarm && !walker.alarm.sos) await soundAllClear(scene, turn.sentAt);
    const isNews = arriveBy && arriveBy !== walker.plan?.arriveBy;
    amendPlan(walker, change, turn.now);
    if (answers) reassure(walker, parts.timing, turn.sentAt);
    if (isNews) {
      await tellContacts(scene, (to, name) => to.words.contact.expected(name, to.moment(arriveBy)));
    }

    const { plan, share } = walker;
    const alone = (await contactsOf(parts, turn.tx, turn.person.id)).length === 0;
    const text = lines(
      describePlan(voice, walker),
      arriveBy !== undefined && turn.locale.zone === "UTC" && words.plan.inUtc,
      describeWorry(voice, walker),
      alone ? words.noContacts : plan?.arriveBy !== undefined && words.plan.ifLate,
      !share && ["", words.plan.needsShare, words.howToShare],
    );
    turn.show(text, [
      plan?.arriveBy ? [] : [commandButton(words.buttons.arriveBy, "/arrive")],
      plan?.destination ? [] : [commandButton(words.buttons.destination, "/arrive where")],
      [arrivedButton(words), commandButton(words.buttons.dropPlan, "/arrive off")],
    ]);
  });
}

/** For another module, whose own checks say nothing about access to this one. */
export async function walkHome(parts: Parts, turn: Turn, home: Point, arriveBy: number): Promise<void> {
  const voice = voiceOf(turn);
  if (!turn.isPrivate) throw new Refusal(turn.words(COMMON_WORDS).privateOnly);
  if (!mayWalk(parts, turn)) throw new Refusal(turn.words(COMMON_WORDS).noAccess(turn.person.id));
  const problem = arriveBy <= turn.now ? "passed" : arriveBy > turn.now + DAY && "too_far";
  if (problem) throw new Refusal(voice.words.plan.problems(voice.moment(turn.now))[problem]);
  await setPlan(parts, turn, { arriveBy, destination: homeAt(home) });
}

export function dropPlan(parts: Parts, turn: Turn): Promise<void> {
  const words = turn.words(WORDS);
  return withWalker(parts, turn.tx, turn.person.id, async (scene) => {
    const { walker } = scene;
    if (!walker.plan && !walker.question) throw new Refusal(words.plan.none);
    if (walker.plan?.arriveBy) await tellContacts(scene, (to, name) => to.words.contact.planDropped(name));
    walker.plan = walker.question = undefined;
    if (walker.share) walker.share.quietAt ??= turn.now + parts.timing.silenceMs;
    turn.reply(lines(words.plan.dropped, walker.alarm && words.alarmStands));
  });
}

export async function sayArrived(parts: Parts, turn: Turn): Promise<void> {
  const { share, plan, question, alarm } = await loadWalker(turn.tx, turn.person.id);
  const words = turn.words(WORDS);
  if (alarm?.sos) throw new Refusal(words.sos.standsFirst);
  if (!share && !plan && !question && !alarm) throw new Refusal(words.plan.none);
  await withWalker(
    parts,
    turn.tx,
    turn.person.id,
    ({ walker }) => arrive(walker, turn.sentAt, { byWord: true }),
  );
}

async function understand(parts: Parts, turn: Turn, typed: string): Promise<Change> {
  const voice = voiceOf(turn);
  const read = readPlan(typed, turn.sentAt, turn.locale.zone);
  if (typeof read === "string") throw new Refusal(voice.words.plan.problems(voice.moment(turn.now))[read]);
  return { arriveBy: read.arriveBy, destination: await locate(parts, turn, read.place) };
}

async function locate(
  { links }: Parts,
  turn: Turn,
  place: TypedPlan["place"],
): Promise<Destination | undefined> {
  if (place !== "home") return place;
  const home = await links.homeOf?.(turn.person.id);
  if (home) return homeAt(home);
  const { plan } = turn.words(WORDS);
  throw new Refusal(links.homeOf ? plan.noHomeYet : plan.noHomes);
}

function homeAt({ latitude, longitude }: Point): Destination {
  return { latitude, longitude, home: true };
}
