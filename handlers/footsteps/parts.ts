import { MINUTE } from "../../mod/core/clock.ts";
import { formatDistance } from "../../mod/core/geo.ts";
import type { Text } from "../../mod/core/html.ts";
import type { Buttons, SendOptions } from "../../mod/core/outbox/mod.ts";
import type { Tx } from "../../mod/core/store/mod.ts";
import { formatDuration, formatMoment } from "../../mod/core/time.ts";
import type { Locale } from "../../mod/core/wording.ts";
import type { Tie } from "../../mod/footsteps/circles.ts";
import { type Fix, totalMetres } from "../../mod/footsteps/odometer.ts";
import type { Timing } from "../../mod/footsteps/settings.ts";
import type { Track } from "../../mod/footsteps/walker.ts";
import { commandsFrom, type Host, type Turn } from "../telegram/mod.ts";
import { WORDS, type Words } from "./wording/mod.ts";

export interface Parts extends Host {
  timing: Timing;
}

/** How to put things to one person. */
export class Voice {
  readonly words: Words;

  constructor(readonly locale: Locale, private readonly now: number) {
    this.words = WORDS[locale.language];
  }

  moment(at: number): string {
    return formatMoment(at, this.locale, this.now);
  }

  /** The time too, because a message may be read long after it was written. */
  age({ at }: Fix): string {
    return this.words.age(roughly(this.now - at), this.moment(at));
  }

  /** Undefined once the moment has passed. */
  until(at: number): string | undefined {
    const left = at - this.now;
    return left > 0 ? roughly(left) : undefined;
  }

  length(track: Track, until: number): string {
    return `${formatDuration(until - track.startedAt)}, ${
      formatDistance(totalMetres(track.odometer), this.locale.language)
    }`;
  }
}

function roughly(ms: number): string {
  return formatDuration(ms > 2 * MINUTE ? Math.round(ms / MINUTE) * MINUTE : ms);
}

export function voiceOf(turn: Turn): Voice {
  return new Voice(turn.locale, turn.now);
}

export function names(people: readonly Pick<Tie, "name">[]): string {
  return people.map(({ name }) => name).join(", ");
}

export type Compose = (voice: Voice) => Text | [Text, Buttons];

/** Writes to a person in their own language and time zone. */
export async function tell(
  parts: Parts,
  tx: Tx,
  chatId: number,
  compose: Compose,
  options?: SendOptions,
): Promise<void> {
  const composed = compose(new Voice(await parts.profiles.localeOf(parts.store, chatId), parts.clock.now()));
  const [text, buttons] = Array.isArray(composed) ? composed : [composed];
  parts.outbox.send(tx, { chatId }, { kind: "text", text, buttons }, options);
}

/** Contacts who have no access to the bot may watch, but not be watched over. */
export function mayWalk({ config }: Parts, turn: Turn): boolean {
  return turn.person.role !== "stranger" || config.publicModules.includes("footsteps");
}

export const command = commandsFrom(WORDS, { privateOnly: true });
