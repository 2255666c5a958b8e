import { assert } from "../../support/assert.ts";
import { startBot, type TestBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";
import { FAULTS, serve } from "../../support/server.ts";

const METRICS_TOKEN = "made-up-metrics-token";

/** The peer's address is only handed to the app; nothing connects to it. */
async function status(bot: TestBot, remoteAddress: string | undefined, headers: HeadersInit = {}) {
  const request = new Request("http://127.0.0.1:8000/metrics", { headers });
  return (await bot.app.web.fetch(request, { remoteAddress })).status;
}

Deno.test("metrics are well formed, and follow what the bot does", async () => {
  await using quotes = serve(FAULTS.down);
  await using bot = await startBot({ modules: [notesModule], env: { QUOTES_URL: quotes.url } });
  await bot.admin.say("/quote");
  const response = await bot.fetch("/metrics");
  assert.match(response.headers.get("content-type")!, /^text\/plain; version=0\.0\.4/);
  const lines = (await response.text()).trimEnd().split("\n");
  for (const line of lines) {
    assert.match(line, /^(# (HELP|TYPE) lookout_\w+ .+|lookout_\w+(\{.+\})? [\d.]+)$/);
  }
  for (
    const line of [
      'lookout_service_requests_total{service="Quotes",outcome="down"} 1',
      'lookout_updates_total{outcome="handled"} 1',
      "lookout_outbox_depth 0",
      "lookout_outbox_oldest_seconds 0",
    ]
  ) assert.ok(lines.includes(line), line);
});

Deno.test("without a token, metrics are for this machine and not for what a proxy passes on", async () => {
  await using bot = await startBot({ modules: [] });
  for (const peer of ["127.0.0.1", "::1", "::ffff:127.0.0.1"]) assert.equal(await status(bot, peer), 200);
  for (const peer of ["192.0.2.7", "2001:db8::1", undefined]) {
    assert.equal(await status(bot, peer), 403);
    assert.equal(await status(bot, peer, { "x-forwarded-for": "127.0.0.1" }), 403);
  }
  for (
    const name of [
      "Forwarded",
      "Via",
      "X-Forwarded-For",
      "X-Forwarded-Proto",
      "X-Real-IP",
      "CF-Connecting-IP",
    ]
  ) {
    assert.equal(await status(bot, "127.0.0.1", { [name]: "127.0.0.1" }), 403, name);
  }
  assert.equal(await status(bot, "127.0.0.1", { host: "lookout.test" }), 403);

  await using deploy = await startBot({ modules: [], instances: 1 });
  assert.equal(await status(deploy, "127.0.0.1"), 403);
});

Deno.test("with a token, metrics are for its holder only", async () => {
  await using bot = await startBot({ modules: [], env: { METRICS_TOKEN } });
  assert.equal(
    await status(bot, "192.0.2.7", { authorization: `Bearer ${METRICS_TOKEN}`, via: "proxy" }),
    200,
  );
  for (const authorization of ["", "Bearer ", `Bearer ${METRICS_TOKEN}x`, METRICS_TOKEN]) {
    assert.equal(await status(bot, "127.0.0.1", { authorization }), 401);
  }
});
