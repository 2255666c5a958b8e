import type { ModuleDefinition } from "../../../../handlers/telegram/mod.ts";
import { MINUTE } from "../../../../mod/core/clock.ts";
import { assert } from "../../../support/assert.ts";
import { startBot } from "../../../support/bot.ts";
import { notesModule } from "../../../support/notes_module.ts";
import { FAULTS, serve } from "../../../support/server.ts";

for (const instances of [undefined, 1]) {
  Deno.test(`the heartbeat comes each minute while all is well, ${instances ? "on Deploy" : "on a server"}`, async () => {
    await using watcher = serve(() => new Response("OK"));
    let stalled: string | undefined;
    const module: ModuleDefinition = {
      ...notesModule,
      create: (host) => ({ ...notesModule.create(host), health: () => stalled }),
    };
    const env = { HEARTBEAT_URL: `${watcher.url}/ping/made-up-secret/?status=up` };
    await using bot = await startBot({ modules: [module], env, instances });
    await bot.advance(3 * MINUTE);
    assert.deepEqual(watcher.requests.map(({ url }) => url.href), Array(3).fill(env.HEARTBEAT_URL));

    stalled = "Checks have stalled";
    await bot.advance(3 * MINUTE);
    assert.equal(watcher.requests.length, 3);

    [stalled, watcher.fault] = [undefined, FAULTS.down];
    await bot.advance(2 * MINUTE);
    assert.equal(watcher.requests.length, 5);
    assert.match(bot.logs.join(), /service_failed.*Heartbeat/);
    assert.doesNotMatch(bot.logs.join(), /made-up-secret/);
  });
}

Deno.test("a preview on Deploy sends no heartbeat", async () => {
  await using watcher = serve(() => new Response("OK"));
  const env = { HEARTBEAT_URL: watcher.url, DENO_TIMELINE: "preview/abc" };
  await using bot = await startBot({ modules: [], env, instances: 1 });
  await bot.advance(2 * MINUTE);
  assert.deepEqual(watcher.requests, []);
});
