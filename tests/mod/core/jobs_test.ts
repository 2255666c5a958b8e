import type { ModuleDefinition } from "../../../handlers/telegram/mod.ts";
import { HOUR, MINUTE, SECOND, systemClock } from "../../../mod/core/clock.ts";
import { defineJob, type Job, onJob, queueAlarm } from "../../../mod/core/jobs.ts";
import { assert } from "../../support/assert.ts";
import { type BotOptions, startBot, type TestBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";
import { until } from "../../support/process.ts";

const WORK = defineJob<string>("test.work");

async function start(work: (job: Job<string>) => unknown = () => {}, options: BotOptions = {}) {
  const done: string[] = [];
  const handler = onJob(WORK, async (tx, job) => {
    await work(job);
    tx.afterCommit(() => done.push(job.payload));
  });
  const module: ModuleDefinition = {
    name: "notes",
    create: (host) => ({ ...notesModule.create(host), jobs: [handler] }),
  };
  return Object.assign(await startBot({ modules: [module], ...options }), { done });
}

function schedule(bot: TestBot, id: string, inMs: number, payload = id) {
  return bot.core.store.transact((tx) =>
    bot.core.jobs.schedule(tx, WORK, id, bot.clock.now() + inMs, payload)
  );
}

Deno.test("a job can be moved and cancelled, and leaves no row behind", async () => {
  await using bot = await start();
  await schedule(bot, "a", 10 * SECOND, "first");
  await schedule(bot, "a", 20 * SECOND, "moved");
  await schedule(bot, "b", 15 * SECOND);
  await bot.core.store.transact((tx) => bot.core.jobs.cancel(tx, WORK, "b"));
  await bot.advance(19 * SECOND);
  assert.deepEqual(bot.done, []);
  await bot.advance(SECOND);
  assert.deepEqual(bot.done, ["moved"]);
  for (const table of ["core.jobs", "core.jobs_by_time"]) {
    assert.deepEqual(await Array.fromAsync(bot.kv.list({ prefix: [table] })), []);
  }
});

Deno.test("a job that is cancelled while it runs changes nothing", async () => {
  await using bot = await start(() => bot.core.store.transact((tx) => bot.core.jobs.cancel(tx, WORK, "a")));
  await schedule(bot, "a", SECOND);
  await bot.advance(MINUTE);
  assert.deepEqual(bot.done, []);
});

Deno.test("a failing job is tried again and holds up no other", async () => {
  await using bot = await start(({ id, failures }) => assert.ok(id !== "bad" || failures === 3));
  await schedule(bot, "bad", 0);
  await schedule(bot, "good", SECOND);
  await bot.advance(MINUTE);
  assert.deepEqual(bot.done, ["good", "bad"]);
  assert.equal(bot.takeErrors().length, 3);
});

for (const instances of [undefined, 3]) {
  Deno.test(`hundreds of jobs due together each run once (${instances ?? 1} instances)`, async () => {
    let runs = 0;
    await using bot = await start(() => runs++, { instances });
    for (let id = 0; id < 450; id++) await schedule(bot, String(id), MINUTE);
    await bot.advance(MINUTE);
    assert.deepEqual([runs, new Set(bot.done).size], [450, 450]);
  });
}

Deno.test("the job of an instance that died is run by another once the lease is over", async () => {
  const hang = Promise.withResolvers<void>();
  let runs = 0;
  await using bot = await start(() => ++runs === 1 && hang.promise, { instances: 2 });
  await schedule(bot, "a", 0);
  await until("the first run", () => runs === 1);
  const killed = bot.instances.shift()!.kill();
  hang.resolve();
  await killed;
  await bot.advance(MINUTE);
  assert.deepEqual(bot.done, []);
  await bot.advance(MINUTE);
  assert.deepEqual(bot.done, ["a"]);
});

Deno.test("when the clock jumps, the sweep finds what became due and nothing runs early", async () => {
  await using bot = await start();
  await schedule(bot, "soon", 2 * HOUR);
  await schedule(bot, "later", 3 * HOUR);
  bot.clock.jump(2 * HOUR);
  await bot.advance(MINUTE);
  assert.deepEqual(bot.done, ["soon"]);
  bot.clock.jump(-2 * HOUR);
  await bot.advance(2 * HOUR);
  assert.deepEqual(bot.done, ["soon"]);
  await bot.advance(HOUR);
  assert.deepEqual(bot.done, ["soon", "later"]);
});

Deno.test("KV's queue rings the alarm, and not before its time", async () => {
  using kv = await Deno.openKv(":memory:");
  const at = Date.now() + 100;
  let rungAt = 0;
  await queueAlarm(kv, systemClock)(at, () => rungAt = Date.now());
  assert.ok(await until("the alarm", () => rungAt) >= at - 2);
});
