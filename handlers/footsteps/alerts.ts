/** What contacts are told, and what the walker is told about who got it. */
import { HOUR, SECOND } from "../../mod/core/clock.ts";
import { lines } from "../../mod/core/html.ts";
import { randomToken } from "../../mod/core/ids.ts";
import { defineReceipt, type SendOptions } from "../../mod/core/outbox/mod.ts";
import type { Tx } from "../../mod/core/store/mod.ts";
import { contactsOf } from "../../mod/footsteps/circles.ts";
import type { Fix } from "../../mod/footsteps/odometer.ts";
import { trailsOf } from "../../mod/footsteps/trails.ts";
import type { Alarm, Walker } from "../../mod/footsteps/walker.ts";
import { safeButton, SEEN } from "./buttons.ts";
import { placeOf } from "./mirrors.ts";
import { type Compose, nameOf, names, type Parts, tell, type Voice } from "./parts.ts";

const REPORT_AFTER_MS = 30 * SECOND;
const MAX_NOTES = 3;
/** Slots go out in the order of their names. They let a removed contact's unsent alert be taken back. */
const SLOTS = { alert: "1", pin: "2", sequel: "3" };

export const TOLD = defineReceipt<{ walkerId: number; contactId: number; alarmId?: string }>(
  "footsteps.told",
);

/** One walker, within one commit. */
export interface Scene {
  parts: Parts;
  tx: Tx;
  walkerId: number;
  walker: Walker;
}

export function tellWalker(
  { parts, tx, walkerId }: Scene,
  compose: Compose,
  options: SendOptions = {},
): Promise<void> {
  return tell(parts, tx, walkerId, compose, { lane: "reply", ...options });
}

/** While an alarm stands, news is as urgent as the alert, and follows it. Gives who is being told. */
export async function tellContacts(
  scene: Scene,
  compose: (voice: Voice, name: string) => string,
): Promise<string> {
  const { parts, tx, walkerId, walker } = scene;
  const contacts = await contactsOf(parts, tx, walkerId);
  const name = await nameOf(parts, tx, walkerId);
  for (const { id: contactId } of contacts) {
    await tell(parts, tx, contactId, (voice) => compose(voice, name), {
      ...walker.alarm && urgently(walkerId, "sequel"),
      receipt: TOLD({ walkerId, contactId }),
    });
  }
  return names(contacts.filter((tie) => !tie.unreachable));
}

/** Alerts every contact. Gives the position they get, if one is known. */
export async function raiseAlarm(
  scene: Scene,
  cause: Alarm["cause"],
  extra: { at?: number; note?: string; pin?: Fix } = {},
): Promise<Fix | undefined> {
  const { parts, tx, walkerId, walker } = scene;
  const contacts = await contactsOf(parts, tx, walkerId);
  const name = await nameOf(parts, tx, walkerId);
  const earlier = walker.alarm;
  const pin = extra.pin ?? earlier?.pin;
  const tracked = await lastKnown(scene);
  const fix = pin && pin.at >= (tracked?.at ?? 0) ? pin : tracked;
  const notes = [...earlier?.notes ?? [], ...extra.note ? [extra.note] : []].slice(-MAX_NOTES);
  const [alarmId, at] = [randomToken(6), parts.clock.now()];
  if (contacts.length === 0) return fix;
  walker.alarm = {
    id: alarmId,
    since: earlier?.since ?? at,
    at,
    cause,
    sos: cause === "sos" || earlier?.sos === true,
    notes,
    pin,
    deliveries: contacts.map(({ id, name }) => ({ id, name, state: "waiting" })),
    reportAt: at + REPORT_AFTER_MS,
  };
  for (const { id: contactId } of contacts) {
    parts.outbox.withdraw(tx, contactId, "safety", slotOf(walkerId, "sequel"));
    await tell(parts, tx, contactId, (voice) => {
      const { alert, buttons } = voice.words;
      const text = lines(
        alert[cause](name, voice.moment(cause === "overdue" ? walker.plan?.arriveBy ?? at : extra.at ?? at)),
        cause !== "sos" && earlier?.sos && alert.sosStands,
        notes.length > 0 && alert.note(notes.join("\n")),
        "",
        fix
          ? alert.position(coordinates(fix), voice.age(fix), Math.round(fix.accuracy ?? 0))
          : alert.noPosition,
        "",
        alert.advice(name),
      );
      return [text, [[SEEN(buttons.seen, walkerId, alarmId)]]];
    }, { ...urgently(walkerId, "alert"), receipt: TOLD({ walkerId, contactId, alarmId }) });
    if (!fix) continue;
    parts.outbox.send(
      tx,
      { chatId: contactId },
      { kind: "location", ...placeOf(fix) },
      urgently(walkerId, "pin"),
    );
  }
  return fix;
}

/** Tells the contacts that the walker is safe, and ends the alarm if there is one. Gives who is being told. */
export async function soundAllClear(scene: Scene, at: number): Promise<string> {
  const told = await tellContacts(scene, (voice, name) => voice.words.contact.safe(name, voice.moment(at)));
  scene.walker.alarm = undefined;
  return told;
}

export async function reportDeliveries(scene: Scene): Promise<void> {
  const { alarm } = scene.walker;
  if (!alarm) return;
  alarm.reportAt = undefined;
  const who = (wanted: string): string => names(alarm.deliveries.filter(({ state }) => state === wanted));
  const [sent, waiting, failed] = [who("sent"), who("waiting"), who("failed")];
  await tellWalker(scene, ({ words }) => [
    lines(
      sent !== "" && words.delivery.sent(sent),
      waiting !== "" && words.delivery.waiting(waiting),
      failed !== "" && words.delivery.failed(failed),
      sent === "" && words.delivery.nobody,
    ),
    [[safeButton(words)]],
  ]);
}

export function withdrawAlerts({ outbox }: Parts, tx: Tx, walkerId: number, contactId: number): void {
  for (const slot of ["alert", "pin", "sequel"] as const) {
    outbox.withdraw(tx, contactId, "safety", slotOf(walkerId, slot));
  }
}

/** The end of an earlier share counts if it belongs to this walk or is fresh. An old one would mislead. */
async function lastKnown({ parts, tx, walkerId, walker }: Scene): Promise<Fix | undefined> {
  if (walker.share) return walker.share.last;
  const [trail] = await trailsOf(tx, walkerId, 1);
  const since = Math.min(walker.plan?.setAt ?? Infinity, parts.clock.now() - HOUR);
  return trail && trail.endedAt >= since ? trail.last : undefined;
}

function coordinates({ latitude, longitude }: Fix): string {
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

function urgently(walkerId: number, slot: keyof typeof SLOTS): SendOptions {
  return { lane: "safety", slot: slotOf(walkerId, slot) };
}

function slotOf(walkerId: number, slot: keyof typeof SLOTS): string {
  return `f${walkerId} ${SLOTS[slot]}`;
}
