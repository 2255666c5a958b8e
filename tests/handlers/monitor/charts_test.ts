import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startMonitor, startSites } from "./support.ts";

Deno.test("/chart sends a PNG for each span, and says when there is no data", async () => {
  await using sites = startSites();
  await using bot = await startMonitor();
  await bot.admin.say(`/import ${sites.url} "Shop 2"`);
  assert.match((await bot.admin.say("/chart")).text, /^Shop 2\n24 h: no data/);
  await bot.advance(10 * MINUTE);
  const [message] = (await bot.admin.say("/chart shop 2 6H")).messages;
  assert.match(message!.text, /6 h: 100% up · average \d+ ms/);
  assert.equal(new TextDecoder().decode(message!.photo!.bytes.subarray(1, 4)), "PNG");
  assert.match((await bot.admin.tap("30 d")).text, /30 d: 100% up/);
  assert.match((await bot.admin.say("/chart 7 days")).text, /7 d: 100% up/);
  assert.match((await bot.admin.say("/chart shop 2 3d")).text, /6h, 24h, 7d or 30d/);
});
