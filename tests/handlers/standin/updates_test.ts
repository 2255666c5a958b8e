import { Api, InputFile } from "grammy/web";
import { apiError, StandIn } from "../../../handlers/standin/mod.ts";
import { DAY, SECOND } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { apiFor, png, refused, setUp, TOKEN } from "./support.ts";

const texts = (updates) => updates.map((update) => update.message?.text);
const turn = () => new Promise((resolve) => setTimeout(resolve, 5));

Deno.test("updates stay until an offset confirms them", async () => {
  const { api, standIn, ana } = setUp();
  for (const text of ["a", "b", "c"]) ana.say(text);
  const [first] = await api.getUpdates({ limit: 1 });
  assert.deepEqual(texts(await api.getUpdates({ offset: first.update_id + 9999 })), ["a", "b", "c"]);
  assert.deepEqual(texts(await api.getUpdates({ offset: first.update_id + 1, limit: 1 })), ["b"]);
  assert.equal(standIn.pendingUpdates(), 2);
  assert.deepEqual(texts(await api.getUpdates({ offset: -1 })), ["c"]);
});

Deno.test("a long poll ends on an update, an abort, a newer poll or closing", async () => {
  const { api, standIn, ana } = setUp();
  const older = refused(api.getUpdates({ timeout: 30 }), 409, "terminated by other getUpdates");
  await turn();
  const newer = api.getUpdates({ timeout: 30 });
  await older;
  ana.say("hi");
  assert.deepEqual(texts(await newer), ["hi"]);
  standIn.takeUpdates();
  const stop = new AbortController();
  const aborted = api.getUpdates({ timeout: 30 }, stop.signal);
  await turn();
  stop.abort();
  assert.deepEqual(await aborted, []);
  const closed = api.getUpdates({ timeout: 30 });
  await turn();
  standIn.close();
  assert.deepEqual(await closed, []);
  await refused(api.getUpdates(), 502, "Bad Gateway");
});

Deno.test("allowed_updates is remembered, and old updates expire", async () => {
  const { api, standIn, ana, clock } = setUp();
  await api.getUpdates({ allowed_updates: ["message", "callback_query"] });
  await api.getUpdates();
  const share = ana.shareLive(1, 2, 900);
  share.move(3, 4);
  ana.tap(share.message, "x");
  assert.equal((await api.getUpdates()).length, 2);
  clock.jump(151 * SECOND);
  assert.equal((await api.getUpdates()).length, 1);
  clock.jump(DAY);
  assert.equal(standIn.pendingUpdates(), 0);
});

Deno.test("a webhook is validated and shuts out polling", async () => {
  const { api, standIn } = setUp();
  await refused(api.setWebhook("http://example.org/"), 400, "HTTPS");
  await refused(api.setWebhook("https://example.org:8000/"), 400, "ports");
  await refused(api.setWebhook("https://example.org/", { secret_token: "a=" }), 400, "secret token");
  await api.setWebhook("https://example.org/telegram", { secret_token: "abc" });
  assert.equal(standIn.webhook.secretToken, "abc");
  assert.equal((await api.getWebhookInfo()).url, "https://example.org/telegram");
  await refused(api.getUpdates(), 409, "webhook is active");
  await api.deleteWebhook();
  assert.deepEqual(await api.getUpdates(), []);
});

Deno.test("a restarted stand-in repeats no id", () => {
  const { standIn, ana, clock } = setUp();
  for (let i = 0; i < 100; i++) ana.say("before");
  clock.jump(SECOND);
  const restarted = new StandIn({ clock, token: TOKEN });
  restarted.user({ id: 1, first_name: "Ana" }).say("after");
  const [before, after] = [standIn.takeUpdates().at(-1), restarted.takeUpdates()[0]];
  assert.ok(after.update_id > before.update_id && after.message.message_id > before.message.message_id);
});

Deno.test("interceptors fail a call before or after it takes effect", async () => {
  const { api, standIn } = setUp();
  let remove = standIn.intercept(() => apiError(429, "Too Many Requests: retry after 3", { retry_after: 3 }));
  await refused(api.sendMessage(1, "refused"), 429, "retry after 3");
  remove();
  remove = standIn.intercept(async (_call, proceed) => {
    await proceed();
    throw new Error("connection reset");
  });
  await assert.rejects(api.sendMessage(1, "answer lost"), /Network request/);
  remove();
  await api.sendMessage(1, "fine");
  assert.deepEqual(standIn.messages(1).map(({ text }) => text), ["answer lost", "fine"]);
  assert.deepEqual(standIn.calls.map(({ status }) => status), [429, 0, 200]);
});

Deno.test("it serves a real socket and checks the token", async () => {
  const { standIn } = setUp();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, standIn.fetch);
  try {
    const api = new Api(TOKEN, { apiRoot: `http://127.0.0.1:${server.addr.port}` });
    assert.equal((await api.getMe()).username, "lookout_bot");
    await api.sendPhoto(1, new InputFile(png()));
    assert.deepEqual(standIn.messages(1)[0].photo.bytes, png());
    assert.deepEqual(await api.getUpdates({ timeout: 1 }), []);
    await refused(apiFor(standIn, "42:wrong").getMe(), 401, "Unauthorized");
  } finally {
    await server.shutdown();
  }
});
