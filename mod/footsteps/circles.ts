import { DAY } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { randomToken } from "../core/ids.ts";
import { defineTable, type Reader, type Tx, unlessDamaged } from "../core/store/mod.ts";

export const MAX_CONTACTS = 10;
export const MAX_WATCHED = 30;
const INVITE_MS = DAY;
const MAX_INVITES = 10;

/** The other person, under the name they had when the two agreed, which they cannot change afterwards. */
export interface Tie {
  id: number;
  name: string;
  /** They accepted, and the walker has until then to confirm who they are. */
  pendingUntil?: number;
  unreachable?: boolean;
}

/** Each tie is in both people's circles. */
interface Circle {
  /** Who watches over this person. */
  contacts: Tie[];
  /** Whom this person watches over. */
  watched: Tie[];
  invites: { digest: string; until: number }[];
}

const circles = defineTable<[personId: number], Circle>("footsteps.circles", { sealed: true });
const invites = defineTable<[digest: string], { walker: Tie; until: number }>("footsteps.invites", {
  sealed: true,
  keepMs: INVITE_MS,
});

/** Without what has expired. */
export async function circleOf({ clock }: Core, reader: Reader, personId: number): Promise<Circle> {
  const stored = await reader.get(circles, [personId]).catch(unlessDamaged);
  const stands = ({ pendingUntil = Infinity }: Tie): boolean => pendingUntil > clock.now();
  return {
    contacts: stored?.contacts.filter(stands) ?? [],
    watched: stored?.watched.filter(stands) ?? [],
    invites: stored?.invites.filter(({ until }) => until > clock.now()) ?? [],
  };
}

/** Only those whom the walker has confirmed. */
export async function contactsOf(core: Core, reader: Reader, walkerId: number): Promise<Tie[]> {
  return (await circleOf(core, reader, walkerId)).contacts.filter((tie) => !tie.pendingUntil);
}

/** Gives the invitation's secret. Past the limit, the oldest one stops working. */
export async function invite(core: Core, tx: Tx, walker: Tie): Promise<string> {
  const secret = randomToken();
  const [digest, until] = [await core.store.digest(secret), core.clock.now() + INVITE_MS];
  tx.set(invites, [digest], { walker, until });
  await edit(core, tx, walker.id, (circle) => circle.invites.push({ digest, until }));
  await withdrawInvites(core, tx, walker.id, MAX_INVITES);
  return secret;
}

export function withdrawInvites(core: Core, tx: Tx, walkerId: number, keep = 0): Promise<void> {
  return edit(core, tx, walkerId, (circle) => {
    const withdrawn = circle.invites.splice(0, Math.max(circle.invites.length - keep, 0));
    for (const { digest } of withdrawn) tx.delete(invites, [digest]);
  });
}

export async function inviterOf(core: Core, tx: Tx, secret: string): Promise<Tie | undefined> {
  const found = await tx.get(invites, [await core.store.digest(secret)]).catch(unlessDamaged);
  return found && found.until > core.clock.now() ? found.walker : undefined;
}

export async function spendInvite(core: Core, tx: Tx, walkerId: number, secret: string): Promise<void> {
  const spent = await core.store.digest(secret);
  tx.delete(invites, [spent]);
  await edit(core, tx, walkerId, (circle) => {
    circle.invites = circle.invites.filter(({ digest }) => digest !== spent);
  });
}

export async function propose(core: Core, tx: Tx, walker: Tie, contact: Tie): Promise<void> {
  const pendingUntil = core.clock.now() + INVITE_MS;
  await edit(core, tx, walker.id, (circle) => circle.contacts.push({ ...contact, pendingUntil }));
  await edit(core, tx, contact.id, (circle) => circle.watched.push({ ...walker, pendingUntil }));
}

/** Changes both ends of a tie, or with `null` removes them. Gives them as they were, if there is such a tie. */
export async function changeTie(
  core: Core,
  tx: Tx,
  { walkerId, contactId }: { walkerId: number; contactId: number },
  change: Pick<Tie, "pendingUntil" | "unreachable"> | null,
): Promise<{ walker: Tie; contact: Tie } | undefined> {
  const changeEnd = (ownerId: number, side: "contacts" | "watched", id: number): Promise<Tie | undefined> =>
    edit(core, tx, ownerId, (circle) => {
      const before = circle[side].find((tie) => tie.id === id);
      circle[side] = circle[side].flatMap((tie) =>
        tie !== before ? tie : change ? { ...tie, ...change } : []
      );
      return before;
    });
  const contact = await changeEnd(walkerId, "contacts", contactId);
  const walker = await changeEnd(contactId, "watched", walkerId);
  // One end is missing only if its row was damaged.
  const unnamed = (id: number): Tie => ({ id, name: String(id) });
  return (contact ?? walker) &&
    { walker: walker ?? unnamed(walkerId), contact: contact ?? unnamed(contactId) };
}

async function edit<T>(core: Core, tx: Tx, personId: number, change: (circle: Circle) => T): Promise<T> {
  const circle = await circleOf(core, tx, personId);
  const result = change(circle);
  if (Object.values(circle).some((list) => list.length > 0)) tx.set(circles, [personId], circle);
  else tx.delete(circles, [personId]);
  return result;
}
