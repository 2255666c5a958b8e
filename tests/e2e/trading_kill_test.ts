import { MadeUpAlpaca } from "../handlers/trading/made_up_alpaca.ts";
import { connectLine } from "../handlers/trading/support.ts";
import { assert } from "../support/assert.ts";
import { hears, Home, serveTelegram, until } from "../support/process.ts";
import { FAULTS } from "../support/server.ts";

Deno.test("SIGKILL between sending an order and recording it leaves one order, which is reported", async () => {
  await using alpaca = new MadeUpAlpaca();
  await using api = serveTelegram();
  await using home = new Home({ ...api.env, ...alpaca.env, MODULES: "trading", REQUEST_TIMEOUT: "2m" });
  const account = alpaca.account("ada");
  const first = await home.start();
  await api.admin.say(connectLine(account));
  await hears(api.admin, /Connected/);
  await api.admin.say("/quicktrade buy 5 apple");
  await hears(api.admin, /Confirm within/);

  alpaca.onPost = (take) => (take(), FAULTS.slow());
  const confirm = api.admin.button("Confirm");
  await api.admin.press(confirm);
  await until("the order", () => alpaca.orders.length > 0);
  await first.signal("SIGKILL");
  assert.ok(!api.admin.messages.some(({ text }) => text.includes("Filled")));

  alpaca.onPost = undefined;
  const second = await home.start();
  await hears(api.admin, /Bought 5 AAPL at \$200\.00/);
  const { tap } = await api.admin.press(confirm);
  await until("the answer to a second tap", () => tap?.text?.includes("already confirmed"));
  assert.deepEqual([alpaca.posts.length, alpaca.orders.length], [1, 1]);
  for (const key of Object.values(account.keys)) assert.ok(!(first.output + second.output).includes(key));
});
