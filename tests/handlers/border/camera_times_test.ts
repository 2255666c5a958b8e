import { DAY, HOUR, MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { FAULTS } from "../../support/server.ts";
import { photosIn, startBorder, startServices } from "./services.ts";

/** Skips the idle minutes: the sweep finds whatever is due. */
async function skip(bot: TestBot, ms: number) {
  bot.clock.jump(ms - MINUTE);
  await bot.advance(MINUTE);
}

for (const instances of [undefined, 3]) {
  Deno.test(`pictures come at the set time on the chosen days, on ${instances ?? 1} instance(s)`, async () => {
    await using services = await startServices();
    await using bot = await startBorder(services, { instances });
    const set = await bot.member.say("/camera Tuas at 5:30 pm on Mon, Wed");
    assert.match(set.text, /Tuas 17:30, Mon Wed, Singapore time.*Mon 11 Jan/);
    await bot.advance(29 * MINUTE);
    assert.equal(bot.member.news().text, "");
    const counts = [];
    for (const wait of [MINUTE, DAY, DAY, DAY]) {
      await skip(bot, wait);
      counts.push(photosIn(bot.member.news()).length);
    }
    assert.deepEqual(counts, [3, 0, 3, 0]);
  });
}

Deno.test("a time is set by buttons, changed by setting it again, and removed", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  const { member } = bot;
  await member.say("/cameratimes");
  await member.tap("Add a time");
  await member.tap("Woodlands");
  assert.match((await member.say("25:00")).text, /can't read that as a time/);
  await member.tap("18:00");
  assert.match((await member.say("someday")).text, /can't read those days/);
  assert.match((await member.tap("Sat–Sun")).text, /Woodlands 18:00, Sat–Sun.*Sat 16 Jan/);
  await member.say("/cameratimes woodlands 18:00 daily");
  assert.deepEqual((await member.say("/cameratimes")).text.match(/•.*/g), ["• Woodlands 18:00, every day"]);
  assert.match((await member.tap("🗑")).text, /None yet/);
  await skip(bot, HOUR);
  assert.equal(member.news().text, "");
});

Deno.test("a chat has room for ten times", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  for (let hour = 1; hour <= 5; hour++) await bot.member.say(`/cameratimes both ${hour} daily`);
  assert.match((await bot.member.say("/cameratimes tuas 6 daily")).text, /10 of these at most/);
});

Deno.test("a failing feed is tried for two minutes, and then the chat is told", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/cameratimes tuas 17:01 daily");
  services.cameras.fault = FAULTS.down;
  await bot.advance(2 * MINUTE);
  assert.equal(bot.member.news().text, "");
  await bot.advance(MINUTE);
  assert.match(bot.member.news().text, /No Tuas pictures for 17:01\. data.gov.sg is down/);
  await skip(bot, DAY - 2 * MINUTE);
  services.cameras.fault = undefined;
  await bot.advance(MINUTE);
  assert.equal(photosIn(bot.member.news()).length, 3);
});

Deno.test("after downtime pictures come if they are still of use, or else one note", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/cameratimes tuas 17:01 daily");
  await bot.restart({ afterMs: 2 * DAY + 10 * MINUTE });
  assert.equal(photosIn(bot.member.news()).length, 3);
  await bot.restart({ afterMs: 2 * DAY + HOUR });
  assert.equal(bot.member.news().text, "⚠️ No Tuas pictures for 17:01. I wasn't running at that time.");
});

Deno.test("a time rests while the bot is blocked or its owner has no access", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/cameratimes tuas 17:01 daily");
  await bot.member.act((client) => client.block());
  await bot.advance(MINUTE);
  await bot.member.act((client) => client.unblock());
  await bot.admin.say("/deny 102");
  await skip(bot, DAY);
  assert.equal(services.cameras.requests.length, 0);
  await bot.admin.say("/allow 102");
  await skip(bot, DAY);
  assert.equal(photosIn(bot.member.news()).length, 3);
});

Deno.test("in a forum the pictures come to the topic they were set in", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  const topic = bot.member.in(
    bot.telegram.group({ id: -1001234567890123, title: "Carpool", forum: true }),
    7,
  );
  await topic.say("/cameratimes woodlands 17:01 mon");
  await bot.advance(MINUTE);
  assert.equal(photosIn(topic.news()).length, 3);
});
