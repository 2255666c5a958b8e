import { HOUR, MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import type { BotOptions } from "../../support/bot.ts";
import { FAULTS } from "../../support/server.ts";
import { shows, startTransit, TRIP } from "./support.ts";

/** For the 11:00 bus (10:00 UTC): leave at 10:56, a first look at 10:41, the reminder at 10:51. */
async function withReminder(options?: BotOptions) {
  const t = await startTransit(options);
  await t.me.say(`${TRIP} at 10:55`);
  await t.me.tap("Details 1");
  shows(await t.me.tap("Remind me"), "remind you at 10:51 to leave at 10:56");
  const until = async (minutesPastTen: number) => {
    await t.bot.advance(Date.parse("2027-01-11T09:00:00Z") + minutesPastTen * MINUTE - t.bot.clock.now());
    return t.me.news();
  };
  return { ...t, until };
}

for (const instances of [undefined, 3]) {
  Deno.test(`a reminder rings once, though asked for twice and restarted, on ${instances ?? 1} instance(s)`, async () => {
    await using t = await withReminder({ instances });
    await t.me.tap("Remind me");
    await t.bot.restart();
    assert.equal((await t.until(50)).text, "");
    const rung = await t.until(51);
    shows(rung, "Time to get ready: leave at 10:56", "platform B · on time", "As of 10:51");
    assert.equal(rung.messages.length, 1);
    assert.equal((await t.until(75)).text, "");
    shows(await t.me.say("/leaving"), "no reminders");
  });
}

Deno.test("a delay found at the last moment puts the reminder off", async () => {
  await using t = await withReminder();
  await t.until(48);
  t.world.delays["10:00"] = 7;
  shows(await t.until(51), "The time to leave is now 11:03. I'll remind you at 10:58.");
  assert.equal((await t.until(57)).text, "");
  shows(await t.until(58), "leave at 11:03", "+7 min (planned 11:00)");
});

Deno.test("a delay that is made up brings the reminder forward again", async () => {
  await using t = await withReminder();
  t.world.delays["10:00"] = 15;
  shows(await t.until(41), "now 11:11");
  assert.equal((await t.until(52)).text, "");
  t.world.delays = {};
  shows(await t.until(56), "Leave now", "10:56 – ");
});

Deno.test("a cancellation, which the planner only leaves out, is told at the first look", async () => {
  await using t = await withReminder();
  t.world.cancelled.push("10:00");
  shows(await t.until(41), "Your connection is cancelled", "❌ cancelled");
  shows(await t.me.tap("Again"), "1. 11:06");
  assert.equal((await t.until(70)).text, "");
});

Deno.test("a connection that is no longer suggested is not called cancelled", async () => {
  await using t = await withReminder();
  t.world.unlisted.push("10:00");
  shows(await t.until(41), "10:51 still stands", "no longer suggested");
  shows(await t.until(51), "leave at 10:56", "no longer suggested");
});

Deno.test("without the planner, the board gives the delay", async () => {
  await using t = await withReminder();
  t.world.replies.plan = FAULTS.limited;
  t.world.delays["10:00"] = 6;
  shows(await t.until(41), "now 11:02", "not whether the changes still work", "11:14 Marktplatz · +6 min");
  shows(await t.until(57), "leave at 11:02");
});

Deno.test("with the service down it rings on time, and says that it could not check", async () => {
  await using t = await withReminder();
  t.motis.fault = FAULTS.down;
  shows(await t.until(51), "leave at 10:56", "couldn't check for delays", "As of 10:00");
});

Deno.test("a reminder that an outage made late says so", async () => {
  await using t = await withReminder();
  await t.bot.restart({ afterMs: 2 * HOUR });
  shows(t.me.news(), "comes too late: the time to leave was 10:56");
});

Deno.test("reminders are limited, listed and cancelled", async () => {
  await using t = await withReminder();
  const remind = async (time: string) => {
    await t.me.say(`${TRIP} at ${time}`);
    await t.me.tap("Details 1");
    return await t.me.tap("Remind me");
  };
  for (const time of ["12:00", "13:00", "14:00", "15:00"]) await remind(time);
  shows(await remind("16:00"), "You can have 5");
  shows(
    await t.me.say("/leaving"),
    "1. Musterstadt Hauptbahnhof → Universität, Musterstadt · leave at 10:56",
    "5. ",
  );
  const first = t.me.button("Cancel 1");
  assert.equal((await t.me.press(first)).labels.length, 4);
  shows(await t.me.press(first), "already rung or was cancelled");
  await t.me.say(TRIP);
  await t.me.tap("Details 1");
  assert.equal((await t.until(2)).text, "");
  shows(await t.me.tap("Remind me"), "too late for a reminder");
  assert.equal((await t.until(60)).text, "");
});
