import type { Fragment } from "../../mod/core/html.ts";
import type { Tie } from "../../mod/footsteps/circles.ts";
import type { Share, Walker } from "../../mod/footsteps/walker.ts";
import { names, type Voice } from "./parts.ts";

export function describeShare(voice: Voice, { endsAt }: Share): Fragment {
  return endsAt ? voice.words.followingUntil(voice.moment(endsAt)) : voice.words.following;
}

export function describeContacts({ words }: Voice, contacts: readonly Tie[]): Fragment[] {
  const reachable = names(contacts.filter((tie) => !tie.unreachable));
  const unreachable = names(contacts.filter((tie) => tie.unreachable));
  return [
    contacts.length === 0 && words.noContacts,
    reachable !== "" && words.watchers(reachable),
    unreachable !== "" && words.contacts.unreachable(unreachable),
  ];
}

/** What still waits for the walker's "I'm safe". */
export function describeWorry({ words }: Voice, { alarm, question }: Walker): Fragment {
  return alarm ? words.alarmStands : question && words.check.stillOpen;
}

export function describePlan(voice: Voice, { plan, share }: Walker): Fragment[] {
  const words = voice.words.plan;
  return [
    plan?.arriveBy !== undefined && words.expected(voice.moment(plan.arriveBy), voice.until(plan.arriveBy)),
    plan?.destination && [
      plan.destination.home ? words.toHome : words.toPlace,
      share && plan.away === false && words.alreadyThere,
    ],
  ];
}
