import { lines } from "../../mod/core/html.ts";
import { fold } from "../../mod/core/text.ts";
import { contactsOf } from "../../mod/footsteps/circles.ts";
import { end } from "../../mod/footsteps/rules.ts";
import { loadWalker } from "../../mod/footsteps/walkers.ts";
import { linkOf, makeLink, revokeLink } from "../../mod/footsteps/web_links.ts";
import { type Command, commandButton, menuButton, Refusal, type Screen, type Turn } from "../telegram/mod.ts";
import { walkButtons } from "./buttons.ts";
import { contactsScreen } from "./contacts.ts";
import { TRAIL_PATH } from "./page.ts";
import { command, mayWalk, type Parts, voiceOf } from "./parts.ts";
import { dropPlan } from "./plan.ts";
import { describeContacts, describePlan, describeShare, describeWorry } from "./summary.ts";
import { withWalker } from "./watch.ts";
import { WORDS } from "./wording/mod.ts";

export function overviewCommand(parts: Parts): Command {
  return command("footsteps", {
    async run(turn, args): Promise<void> {
      const word = fold(args);
      if (/^(link|enlace)$/.test(word)) return await sendLink(parts, turn);
      if (/^(unlink|revoke|revocar)$/.test(word)) {
        await revokeLink(parts, turn.tx, turn.person.id);
        return turn.show(turn.words(WORDS).link.revoked);
      }
      if (/^(stop|off|parar)$/.test(word)) return await dismiss(parts, turn);
      const { text, buttons } = await overview(parts, turn);
      turn.show(text, buttons);
    },
  });
}

export async function overview(parts: Parts, turn: Turn): Promise<Screen> {
  const voice = voiceOf(turn);
  const { words } = voice;
  const { tx, person: { id } } = turn;
  if (!turn.isPrivate) return { text: lines(words.intro, words.inPrivate) };
  if (!mayWalk(parts, turn)) return await contactsScreen(parts, turn);
  const walker = await loadWalker(parts.store, id);
  const link = await linkOf(parts, parts.store, id);
  const { share } = walker;
  const text = lines(
    share
      ? [describeShare(voice, share), words.soFar(voice.length(share, turn.now), voice.age(share.last))]
      : [words.intro, "", words.howToShare, "", words.notSharing],
    describeContacts(voice, await contactsOf(parts, tx, id)),
    describePlan(voice, walker),
    link && words.link.open,
    describeWorry(voice, walker),
    "",
    words.notEmergency,
  );
  return {
    text,
    buttons: [
      ...walkButtons(words, walker, parts.config.publicUrl !== undefined),
      link ? [commandButton(words.buttons.unlink, "/footsteps unlink")] : [],
      share ? [commandButton(words.buttons.dismiss, "/footsteps stop")] : [],
      [menuButton(words.buttons.contacts, "/contacts"), menuButton(words.buttons.trails, "/trails")],
    ],
  };
}

async function sendLink(parts: Parts, turn: Turn): Promise<void> {
  const voice = voiceOf(turn);
  const { words } = voice;
  const { tx, person } = turn;
  const { publicUrl } = parts.config;
  const { share } = await loadWalker(parts.store, person.id);
  if (!publicUrl) throw new Refusal(words.link.noAddress);
  if (!share) throw new Refusal(lines(words.notSharing, words.howToShare));
  const current = (await linkOf(parts, parts.store, person.id))?.link;
  const link = current?.trailId === share.id
    ? current
    : await makeLink(parts, tx, person.id, share.id, person.name);
  turn.reply(words.link.made(`${publicUrl}${TRAIL_PATH}/${link.secret}`, voice.moment(link.until)), [[
    menuButton(words.buttons.unlink, "/footsteps unlink"),
  ]]);
}

async function dismiss(parts: Parts, turn: Turn): Promise<void> {
  const { tx, person: { id } } = turn;
  if (!(await loadWalker(tx, id)).share) return await dropPlan(parts, turn);
  await revokeLink(parts, tx, id);
  await withWalker(parts, tx, id, ({ walker }) => end(walker, "dismissed", turn.sentAt));
}
