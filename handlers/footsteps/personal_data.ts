import { circleOf, withdrawInvites } from "../../mod/footsteps/circles.ts";
import { totalMetres } from "../../mod/footsteps/odometer.ts";
import { eraseTrails, PRUNE, readWhole, trailsOf } from "../../mod/footsteps/trails.ts";
import type { Share, Trail } from "../../mod/footsteps/walker.ts";
import { loadWalker, markClosed } from "../../mod/footsteps/walkers.ts";
import { revokeLink } from "../../mod/footsteps/web_links.ts";
import { cutTie } from "./contacts.ts";
import type { Parts } from "./parts.ts";
import { withWalker } from "./watch.ts";

export async function exportPerson(parts: Parts, personId: number): Promise<unknown> {
  const { store } = parts;
  const { contacts, watched } = await circleOf(parts, store, personId);
  const { share, plan, alarm } = await loadWalker(store, personId);
  const tracks: (Share | Trail)[] = [...share ? [share] : [], ...await trailsOf(store, personId)];
  if (contacts.length + watched.length + tracks.length === 0 && !plan && !alarm) return undefined;
  const iso = (at: number | undefined): string | undefined => at ? new Date(at).toISOString() : undefined;
  const trails = [];
  for (const track of tracks) {
    trails.push({
      startedAt: iso(track.startedAt),
      ..."ending" in track && { endedAt: iso(track.endedAt), ending: track.ending },
      metres: Math.round(totalMetres(track.odometer)),
      pointFormat: "time latitude longitude [accuracy in metres]",
      points: (await readWhole(store, personId, track)).map(([at, ...rest]) => [iso(at), ...rest].join(" ")),
    });
  }
  return {
    contacts,
    watched,
    plan: plan && { arriveBy: iso(plan.arriveBy), destination: plan.destination },
    alert: alarm && { at: iso(alarm.at), cause: alarm.cause, deliveries: alarm.deliveries },
    trails,
  };
}

export async function erasePerson(parts: Parts, personId: number): Promise<void> {
  const { store } = parts;
  const { contacts, watched } = await circleOf(parts, store, personId);
  for (const { id } of contacts) await store.transact((tx) => cutTie(parts, tx, personId, id, personId));
  for (const { id } of watched) await store.transact((tx) => cutTie(parts, tx, id, personId, personId));
  await store.transact(async (tx) => {
    await withdrawInvites(parts, tx, personId);
    await revokeLink(parts, tx, personId);
    await withWalker(parts, tx, personId, async ({ walker }) => {
      const { share } = walker;
      walker.share =
        walker.plan =
        walker.question =
        walker.alarm =
          undefined;
      if (!share) return;
      await markClosed(parts, tx, personId, share);
      await parts.jobs.cancel(tx, PRUNE, share.id);
    });
  });
  await eraseTrails(parts, personId);
}
