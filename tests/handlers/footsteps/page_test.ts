import { FOREVER } from "../../../handlers/standin/mod.ts";
import { DAY, HOUR, MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { north, setOff, startPair, webLink } from "./support.ts";

const env = { PUBLIC_URL: "https://lookout.test" };

Deno.test("the link shows the trail and its age, then only what is new", async () => {
  await using bot = await startPair({ env });
  const share = await setOff(bot, bot.ada);
  await share.stepTo(50);
  const path = await webLink(bot.ada);
  assert.match(path, /^\/trail\/[\w-]{24}$/);
  const page = await bot.fetch(path, { headers: { "accept-language": "de, es-MX;q=0.8" } });
  assert.deepEqual([page.headers.get("cache-control"), page.headers.get("referrer-policy")], [
    "no-store",
    "strict-origin",
  ]);
  assert.match(await page.text(), /Recorrido de Ada/);
  await bot.advance(2 * MINUTE);
  const first = await (await bot.fetch(`${path}/points?from=junk`)).json();
  assert.deepEqual([first.points, first.last.ageMs, first.live], [[north(0), north(50)], 2 * MINUTE, true]);
  await share.stepTo(100);
  assert.deepEqual((await (await bot.fetch(`${path}/points?from=${first.next}`)).json()).points, [
    north(100),
  ]);
});

Deno.test("the link ends on request, an hour after the share, after a day, and with its trail", async () => {
  await using bot = await startPair({ env });
  const { ada } = bot;
  const status = async (path) =>
    [(await bot.fetch(path)).status, (await bot.fetch(`${path}/points`)).status].join();
  const share = await setOff(bot, ada, FOREVER);
  const revoked = await webLink(ada);
  await ada.tap("Revoke");
  const old = await webLink(ada);
  assert.deepEqual([await status(revoked), await status(old)], ["404,404", "200,200"]);
  bot.clock.jump(DAY);
  assert.equal(await status(old), "404,404");

  await share.stepTo(50);
  await ada.say("/safe");
  const path = await webLink(ada);
  share.stop();
  await bot.advance(HOUR - MINUTE);
  assert.match((await (await bot.fetch(`${path}/points`)).json()).state, /stopped/);
  await bot.advance(2 * MINUTE);
  assert.equal(await status(path), "404,404");
  await ada.say("/sos");
  assert.equal(await status(path), "404,404");
  await ada.say("/safe");

  const last = await setOff(bot, ada);
  const deleted = await webLink(ada);
  last.stop();
  await ada.say("/trails delete");
  await ada.tap("Delete all");
  assert.equal(await status(deleted), "404,404");
});

Deno.test("links need PUBLIC_URL, and keep its path", async () => {
  await using bot = await startPair();
  await setOff(bot, bot.ada);
  assert.ok(!bot.ada.news().labels.join().includes("link"));
  assert.match((await bot.ada.say("/footsteps link")).text, /no web address/);
  await bot.restart({ env: { PUBLIC_URL: "https://lookout.test/bot" } });
  const path = await webLink(bot.ada);
  const page = await (await bot.fetch(path.replace("/bot", ""))).text();
  assert.ok(page.includes(`"${path}/points"`) && page.includes('"/bot/assets/footsteps/trail.js"'));
});
