import { footstepsModule } from "../../../handlers/footsteps/mod.ts";
import { HOUR } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startBot } from "../../support/bot.ts";
import { PLANTED, populate, startServices, verify } from "./scenario.ts";
import { count, locations, setOff, startPair, tableKeys } from "./support.ts";

Deno.test("everything is sealed, survives a restart, is exported and can be forgotten", async () => {
  await using services = startServices();
  await using bot = await startBot({ modules: [footstepsModule], env: services.env, onDisk: true });
  const tables = async () => {
    const names = (await Array.fromAsync(bot.kv.list({ prefix: [] }))).map(({ key }) => String(key[0]));
    return [...new Set(names)].filter((name) => /^footsteps|jobs$/.test(name));
  };
  await populate(bot, services);
  assert.equal((await tables()).length, 9);
  await bot.restart();
  await verify(bot);
  const exported = new TextDecoder().decode((await bot.admin.say("/export")).messages[0].document.bytes);
  const readable = await bot.databaseBytes() + bot.logs.join();
  for (const secret of PLANTED) assert.ok(exported.includes(secret) && !readable.includes(secret), secret);

  assert.match((await bot.admin.say("/forget")).text, /Footsteps: your contacts/);
  await bot.admin.tap(/rase/);
  await bot.flush();
  assert.deepEqual(await tables(), ["footsteps.closed"]);
  assert.equal(count(bot.member, /removed you/), 1);
  assert.ok(locations(bot.member).every(({ live }) => !live));
});

Deno.test("a phone that goes on sharing after /forget leaves no new trail", async () => {
  await using bot = await startPair();
  const share = await setOff(bot, bot.ada);
  await bot.ada.say("/forget");
  await bot.ada.tap(/rase/);
  await share.stepTo(50);
  await bot.advance(HOUR);
  assert.deepEqual([await tableKeys(bot, "footsteps.walkers"), await tableKeys(bot, "footsteps.trails")], [
    [],
    [],
  ]);
});

Deno.test("a contact's /forget tells the walker", async () => {
  await using bot = await startPair();
  await bot.sam.say("/forget");
  await bot.sam.tap(/rase/);
  await bot.flush();
  assert.match(bot.ada.news().text, /Sam no longer watches/);
  assert.deepEqual(await tableKeys(bot, "footsteps.circles"), []);
});
