import { assert } from "../../support/assert.ts";
import { startBot, type TestBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";

const WEBHOOK = { UPDATE_MODE: "webhook", PUBLIC_URL: "https://lookout.test" };
const start = (env = {}) => startBot({ modules: [notesModule], env: { ...WEBHOOK, ...env } });

function noteUpdate(bot: TestBot) {
  bot.admin.client.say("/note milk");
  return bot.telegram.takeUpdates()[0]!;
}

async function post(bot: TestBot, body: BodyInit, headers: Record<string, string> = {}) {
  const secret = { "x-telegram-bot-api-secret-token": bot.telegram.webhook!.secretToken! };
  const { status } = await bot.fetch("/telegram", {
    method: "POST",
    body,
    headers: { ...secret, ...headers },
  });
  await bot.settle();
  return status;
}

Deno.test("only the secret that Telegram was given opens the webhook, also a derived one", async () => {
  for (const WEBHOOK_SECRET of ["chosen-secret", undefined]) {
    await using bot = await start({ WEBHOOK_SECRET });
    const body = JSON.stringify(noteUpdate(bot));
    assert.equal((await bot.fetch("/telegram", { method: "POST", body })).status, 401);
    for (const wrong of ["", "chosen-secre", "undefined", bot.env.BOT_TOKEN!]) {
      assert.equal(await post(bot, body, { "x-telegram-bot-api-secret-token": wrong }), 401);
    }
    assert.equal(bot.admin.news().text, "");
    assert.equal(await post(bot, body), 200);
    assert.equal(bot.admin.news().text, "Saved milk");
  }
});

Deno.test("a polling bot has no webhook route", async () => {
  await using bot = await start({ UPDATE_MODE: "polling" });
  assert.equal((await bot.post({ update_id: 1 })).status, 404);
});

Deno.test("a body past 1 MiB is refused without being read to its end", async () => {
  await using bot = await start();
  assert.equal(await post(bot, "{}", { "content-length": "1048577" }), 413);
  let parts = 0;
  const long = new ReadableStream({
    pull: (stream) => ++parts > 100 ? stream.close() : stream.enqueue(new Uint8Array(65_536)),
  });
  assert.equal(await post(bot, long), 413);
  assert.ok(parts < 20, `${parts} parts were read`);
  assert.equal(await post(bot, JSON.stringify(noteUpdate(bot)).padEnd(1024 * 1024)), 200);
});

Deno.test("what is no update gets 400, and an update of no use is accepted so that it does not return", async () => {
  await using bot = await start();
  for (const body of ["", "{", "null", "[]", "7", '"text"', "{}", '{"update_id":"1"}', '{"update_id":1.5}']) {
    assert.equal(await post(bot, body), 400, body);
  }
  const useless = [{}, { poll: {} }, { message: null }, { message: {} }, {
    message: { chat: 1, from: 2, text: 3 },
  }, {
    callback_query: {},
  }];
  for (const [index, rest] of useless.entries()) {
    assert.equal(await post(bot, JSON.stringify({ update_id: index, ...rest })), 200);
  }
  assert.equal((await bot.admin.say("/notes")).text, "None");
});

Deno.test("an update that comes again, at once or after a restart, takes effect once", async () => {
  await using bot = await startBot({ modules: [notesModule], instances: 3 });
  const body = JSON.stringify(noteUpdate(bot));
  assert.deepEqual(await Promise.all([1, 2, 3].map(() => post(bot, body))), [200, 200, 200]);
  await bot.restart();
  assert.equal(await post(bot, body), 200);
  assert.equal(bot.admin.news().text, "Saved milk");
  assert.equal((await bot.admin.say("/notes")).text, "milk");
});

Deno.test("an update that cannot be stored is not confirmed", async () => {
  await using bot = await start();
  const body = JSON.stringify(noteUpdate(bot));
  bot.diskFull = true;
  assert.equal(await post(bot, body), 500);
  assert.deepEqual(bot.takeErrors().map(({ event }) => event), ["request_failed"]);
  bot.diskFull = false;
  assert.equal(await post(bot, body), 200);
  assert.equal(bot.admin.news().text, "Saved milk");
});
