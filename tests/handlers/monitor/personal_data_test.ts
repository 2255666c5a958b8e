import { assert } from "../../support/assert.ts";
import { PLANTED, populate, startServices, verify } from "./scenario.ts";
import { during, ROUND, startMonitor, startSites, textOf } from "./support.ts";

for (const instances of [undefined, 3]) {
  Deno.test(`all is sealed, outlives a restart, is exported and can be erased, on ${instances ?? "one"}`, async () => {
    await using services = startServices();
    await using bot = await startMonitor({ onDisk: true, instances });
    await populate(bot, services);
    await bot.restart();
    await verify(bot);
    const readable = await bot.databaseBytes() + bot.logs.join();
    for (const secret of PLANTED) assert.ok(!readable.includes(secret), secret);
    assert.match(
      textOf((await bot.admin.say("/export")).messages[0]!.document),
      /planted-password[^]*planted-rpc-key/,
    );
    for (const person of [bot.admin, bot.member]) {
      await person.say("/forget");
      await person.tap(/erase/i);
    }
    assert.equal((await during(bot, 2 * ROUND)).text, "");
    const keys = (await Array.fromAsync(bot.kv.list({ prefix: [] }))).map(({ key }) => key.join(" "));
    assert.deepEqual(keys.filter((key) => /monitor\.(?!seeded)/.test(key)), []);
  });
}

Deno.test("what a forgotten person added to a group stays, without their name or rights", async () => {
  await using sites = startSites();
  await using bot = await startMonitor();
  const inGroup = bot.admin.in(bot.telegram.group({ id: -500, title: "Ops" }));
  await inGroup.say(`/add ${sites.url} Shop`);
  assert.match(textOf((await bot.admin.say("/export")).messages[0]!.document), /inGroups[^]*Shop/);
  assert.match((await bot.admin.say("/forget")).text, /1 monitor that you added in groups/);
  await bot.admin.tap(/erase/i);
  assert.doesNotMatch(textOf((await bot.admin.say("/export")).messages[0]!.document), /Shop/);
  assert.match((await during(bot, ROUND, inGroup)).text, /Shop is down\n.*private address/);
});
