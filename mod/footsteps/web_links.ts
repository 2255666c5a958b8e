import { DAY, HOUR } from "../core/clock.ts";
import type { Core } from "../core/core.ts";
import { randomToken } from "../core/ids.ts";
import { defineTable, type Reader, type Tx, unlessDamaged } from "../core/store/mod.ts";
import { findTrail } from "./trails.ts";
import type { Share, Trail, Walker } from "./walker.ts";
import { loadWalker } from "./walkers.ts";

const LINK_MS = DAY;
const AFTER_END_MS = HOUR;

/** Opens one trail to whoever has the secret. A person has one link at a time. */
interface WebLink {
  secret: string;
  trailId: string;
  name: string;
  until: number;
}

const OPTIONS = { sealed: true, keepMs: LINK_MS };
const links = defineTable<[personId: number], WebLink>("footsteps.links", OPTIONS);
const owners = defineTable<[digest: string], number>("footsteps.link_owners", OPTIONS);

export interface LinkView {
  personId: number;
  link: WebLink;
  walker: Walker;
  track: Share | Trail;
}

export async function makeLink(
  core: Core,
  tx: Tx,
  personId: number,
  trailId: string,
  name: string,
): Promise<WebLink> {
  await revokeLink(core, tx, personId);
  const link = { secret: randomToken(), trailId, name, until: core.clock.now() + LINK_MS };
  tx.set(links, [personId], link);
  tx.set(owners, [await core.store.digest(link.secret)], personId);
  return link;
}

export async function revokeLink({ store }: Core, tx: Tx, personId: number): Promise<void> {
  const link = await tx.get(links, [personId]).catch(unlessDamaged);
  tx.delete(links, [personId]);
  if (link) tx.delete(owners, [await store.digest(link.secret)]);
}

/** The person's link, if it still opens. It outlives the share by an hour, or longer during an alert. */
export async function linkOf(
  { clock }: Core,
  reader: Reader,
  personId: number,
): Promise<LinkView | undefined> {
  const link = await reader.get(links, [personId]).catch(unlessDamaged);
  if (!link || link.until <= clock.now()) return undefined;
  const walker = await loadWalker(reader, personId);
  if (walker.share?.id === link.trailId) return { personId, link, walker, track: walker.share };
  const track = await findTrail(reader, personId, link.trailId);
  // An alert holds an open link open. It does not bring back one that has lapsed.
  const open = track && track.endedAt + AFTER_END_MS > (walker.alarm?.since ?? clock.now());
  return open ? { personId, link, walker, track } : undefined;
}

export async function openLink(core: Core, secret: string): Promise<LinkView | undefined> {
  const { store } = core;
  const personId = await store.get(owners, [await store.digest(secret)]).catch(unlessDamaged);
  const view = personId === undefined ? undefined : await linkOf(core, store, personId);
  return view?.link.secret === secret ? view : undefined;
}
