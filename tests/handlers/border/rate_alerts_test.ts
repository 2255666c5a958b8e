import { HOUR, MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { FAULTS } from "../../support/server.ts";
import { startBorder, startServices } from "./services.ts";

/** What the member hears in that many hours. */
async function hours(bot: TestBot, count: number) {
  for (let hour = 0; hour < count; hour++) {
    bot.clock.jump(HOUR - MINUTE);
    await bot.advance(MINUTE);
  }
  return bot.member.news().text;
}

for (const instances of [undefined, 3]) {
  Deno.test(`an alert goes off once, when the rate reaches its level, on ${instances ?? 1} instance(s)`, async () => {
    await using services = await startServices();
    await using bot = await startBorder(services, { instances });
    await bot.member.say("/rates");
    await bot.member.tap("Alert me");
    assert.match((await bot.member.say("3.25")).text, /once when 1 SGD is at or above 3\.25 MYR/);
    await bot.member.say("/ratealert 3.1");
    services.state.rates["SGD MYR"] = 3.2499;
    assert.equal(await hours(bot, 2), "");
    await bot.restart();
    services.state.rates["SGD MYR"] = 3.25;
    assert.match(await hours(bot, 1), /^🔔 1 SGD is at or above 3\.25 MYR\n1 SGD = 3\.25 MYR\n.*Frankfurter/);
    assert.equal(await hours(bot, 2), "");
    services.state.rates["SGD MYR"] = 3;
    assert.match(await hours(bot, 1), /at or below 3\.1 MYR/);
    assert.match((await bot.member.say("/ratealert")).text, /None yet/);
  });
}

Deno.test("levels are understood as people type them, and the same one is kept once", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  for (
    const typed of ["3,25", "RM3.25", "sgd myr > 3.25", "SGD->MYR above 3.25", "sgd > myr >=3.25", "3,250"]
  ) {
    assert.match((await bot.member.say(`/ratealert ${typed}`)).text, /1 SGD is at or above 3\.25 MYR/, typed);
  }
  assert.equal((await bot.member.say("/ratealert")).text.match(/•/g)!.length, 1);
  assert.match((await bot.member.tap("🗑")).text, /None yet/);
  assert.match((await bot.member.say("/ratealert below 3.3")).text, /already so/);
  assert.match((await bot.member.say("/ratealert 0.31")).text, /right way round/);
  assert.match((await bot.member.say("/ratealert usd sgd")).text, /Now 1 USD = 1\.3 SGD/);
  assert.match((await bot.member.say("below")).text, /I need a level/);
  assert.match((await bot.member.say("<1.2")).text, /1 USD is at or below 1\.2 SGD/);
  for (let level = 4; level < 12; level++) await bot.member.say(`/ratealert ${level}`);
  assert.match((await bot.member.say("/ratealert 12")).text, /10 of these at most/);
});

Deno.test("the other source cannot set an alert off, and a day without its own is told once", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/ratealert 3.205");
  services.rates.fault = FAULTS.down;
  assert.equal(await hours(bot, 24), "");
  assert.match(await hours(bot, 1), /Frankfurter has given me no rate for a day/);
  assert.equal(await hours(bot, 2), "");
  services.rates.fault = undefined;
  services.state.rates["SGD MYR"] = 3.3;
  assert.match(await hours(bot, 1), /1 SGD = 3\.3 MYR/);
});

Deno.test("an alert set during an outage stays with the fallback", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  services.rates.fault = FAULTS.down;
  await bot.member.say("/ratealert 3.205");
  services.rates.fault = undefined;
  assert.equal(await hours(bot, 2), "");
  services.state.fallback.sgd!.myr = 3.204;
  assert.match(await hours(bot, 1), /at or below 3\.205 MYR[^]*currency-api/);
});

Deno.test("a rate older than the alert does not set it off", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/ratealert 3.25");
  Object.assign(services.state, { date: "2027-01-10", rates: { "SGD MYR": 3.3 } });
  assert.equal(await hours(bot, 1), "");
  services.state.date = "2027-01-12";
  assert.match(await hours(bot, 1), /1 SGD = 3\.3 MYR/);
});

Deno.test("/rates alert sets an alert too", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  assert.match((await bot.member.say("/rates alert sgd myr above 3.3")).text, /at or above 3.3 MYR/);
  assert.match((await bot.member.say("/rates Alertas")).text, /Rate alerts\n.*3.3 MYR/);
});
