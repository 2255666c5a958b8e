import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { FAULTS, serve } from "../../support/server.ts";
import { keysFor } from "./made_up_alpaca.ts";
import { assertHas, connectLine, startTrading } from "./support.ts";

const LIVE = { env: { ALLOW_LIVE_TRADING: "true" } };

function assertNoKeys(t, chatId = t.ada.chatId) {
  assert.doesNotMatch(t.bot.telegram.messages(chatId).map(({ text }) => text).join(), /madeup/i);
}

Deno.test("/connect deletes each key at once, and asks again when Alpaca says no", async () => {
  await using t = await startTrading({ connected: false });
  const { keyId, secret } = t.account.keys;
  assertHas((await t.ada.say("/trade")).text, "no Alpaca account");
  assertHas((await t.ada.tap("Connect")).text, "key id");
  assertHas((await t.ada.say("¿qué?")).text, "doesn't look like a key");
  assertHas((await t.ada.say(keyId)).text, "secret key");
  assertNoKeys(t);
  assertHas((await t.ada.say("madeUpWrong")).text, "did not accept", "key id");
  await t.ada.say(` “${keyId}”\u200b `);
  assertHas((await t.ada.say(`Secret: ${secret}`)).text, "🧪 Paper · Account 1", "$10,000.00");
  assertNoKeys(t);
  assert.equal(t.alpaca.live.requests.length, 0);
});

Deno.test("a pair of keys connects however and wherever it is pasted in private", async () => {
  await using t = await startTrading({ connected: false });
  const { keyId, secret } = t.account.keys;
  const pastes = [
    `${keyId} ${secret}`,
    `/connect ${secret} ${keyId}`,
    `/connect Key: ${keyId}\nSecret: ${secret}`,
    `APCA_API_KEY_ID=${keyId}\r\nAPCA_API_SECRET_KEY="${secret}"`,
  ];
  for (const paste of pastes) {
    assertHas((await t.ada.say(paste)).text, "Account 1", "✅");
    await t.ada.say("/trade");
  }
  assertNoKeys(t);
});

Deno.test("a key outside the dialog is deleted and never quoted back, whatever other modules run", async () => {
  await using t = await startTrading({ modules: undefined });
  const { keyId, secret } = t.account.keys;
  for (const text of [keyId, secret, `/quote ${secret}`, `/accounts ${secret}`]) {
    assertHas((await t.ada.say(text)).text, "I deleted it");
  }
  await t.ada.say(`${keyId} ${secret}`, { forwarded: true });
  await t.ada.say("/trade");
  assertHas((await t.ada.say(secret)).text, "I deleted it");
  assertNoKeys(t);
  assertHas((await t.ada.say("/cancel")).text, "Cancelled");
  assertHas((await t.ada.say("hello")).text, "didn't understand");
});

Deno.test("in a group keys are deleted and not used, and nothing else works", async () => {
  await using t = await startTrading({ connected: false });
  const ada = t.ada.in(t.bot.telegram.group({ id: -5, title: "Club", botIsAdmin: true }));
  for (const text of [connectLine(t.account), `mine: ${Object.values(t.account.keys).join(" / ")}`]) {
    assertHas((await ada.say(text)).text, "generate new ones");
  }
  assertNoKeys(t, -5);
  const names = "connect trade quicktrade portfolio positions balance quote orders accounts disconnect";
  for (const name of names.split(" ")) assertHas((await ada.say(`/${name}`)).text, "private chat");
  assert.equal(t.alpaca.paper.requests.length, 0);
});

Deno.test("Alpaca being down is not wrong keys, a 403 is, and keys follow no redirect", async () => {
  await using t = await startTrading({ connected: false });
  await using elsewhere = serve(() => Response.json({}));
  t.alpaca.paper.fault = FAULTS.down;
  assertHas((await t.ada.say(connectLine(t.account))).text, "Alpaca is down");
  t.alpaca.paper.fault = () => Response.redirect(elsewhere.url, 307);
  assertHas((await t.ada.say(connectLine(t.account))).text, "can't make sense");
  assert.equal(elsewhere.requests.length, 0);
  t.alpaca.paper.fault = () => new Response("<html>Forbidden</html>", { status: 403 });
  assertHas((await t.ada.say(connectLine(t.account))).text, "did not accept");
  assertNoKeys(t);
});

Deno.test("accounts are named, switched and disconnected, within limits", async () => {
  await using t = await startTrading();
  const second = t.alpaca.account("second");
  await t.ada.say(connectLine(second, "“Kids’ fund”"));
  await t.order("buy 1 apple at 100");
  assert.deepEqual([t.account.orders.length, second.orders.length], [0, 1]);
  assertHas((await t.ada.say("/accounts ACCOUNT 1")).text, "Account 1 ✓");
  await t.ada.tap("Rename");
  assertHas((await t.ada.say("kids' fund")).text, "has that name");
  assertHas((await t.ada.say("x".repeat(25))).text, "1 to 24");
  assertHas((await t.ada.say("<b>Mine")).text, "<b>Mine ✓");
  assertHas((await t.ada.tap("Use ")).text, "fund ✓");
  assertHas((await t.ada.say("/disconnect")).text, "1 open order");
  assertHas((await t.ada.tap("Disconnect")).text, "keys are erased", "Mine ✓");
  second.fill(second.orders[0]);
  assert.equal(await t.after(2 * MINUTE), "");

  for (const word of ["b", "c", "d", "e"]) await t.ada.say(connectLine(t.alpaca.account(word)));
  assertHas((await t.ada.say(connectLine(second))).text, "at most 5");
  for (let tries = 0; tries < 3; tries++) await t.ada.say("/connect wrong keys");
  assertHas((await t.ada.say("/connect wrong keys")).text, "a lot of tries");
});

Deno.test("new keys for the same account take over its open orders", async () => {
  await using t = await startTrading();
  await t.order("buy 1 apple at 100");
  t.account.keys = keysFor("fresh");
  assert.equal((await t.after(20 * MINUTE)).match(/no longer accepts your keys/g).length, 1);
  assertHas((await t.ada.say("/balance")).text, "/connect it again");
  t.account.fill(t.account.orders[0]);
  assertHas((await t.ada.say(connectLine(t.account))).text, "already knew", "Filled");
});

Deno.test("revoked keys that get a 403 are named as the cause, wherever they are used", async () => {
  await using t = await startTrading();
  await t.ada.say("/quicktrade buy 1 apple");
  t.alpaca.paper.fault = () => Response.json({ message: "forbidden." }, { status: 403 });
  assertHas((await t.ada.tap("Confirm")).text, "Not placed", "/connect it again");
  for (const command of ["/balance", "/orders", "/quote apple"]) {
    assertHas((await t.ada.say(command)).text, "/connect it again");
  }
});

Deno.test("/connect with only a name gives the account that name", async () => {
  await using t = await startTrading({ connected: false });
  await t.ada.say("/connect Savings");
  await t.ada.say(t.account.keys.keyId);
  assertHas((await t.ada.say(t.account.keys.secret)).text, "Paper · Savings", "Connected");
  assertHas((await t.ada.say("/connect savings")).text, "has that name");
  const halfAKey = await t.ada.say("/connect PKMADEUP1");
  const { keyId, secret } = t.alpaca.account("second").keys;
  await t.ada.say(keyId);
  assert.doesNotMatch(halfAKey.text + (await t.ada.say(secret)).text, /PKMADEUP1/);
});

Deno.test("live needs the operator's consent, also for an account connected earlier", async () => {
  await using t = await startTrading({ connected: false });
  const live = t.alpaca.account("real", "live");
  assertHas((await t.ada.say(connectLine(live))).text, "ALLOW_LIVE_TRADING");
  assert.equal(t.alpaca.live.requests.length, 0);
  await t.bot.restart(LIVE);
  await t.ada.say(connectLine(live));
  await t.ada.say("/quicktrade buy 1 apple");
  t.alpaca.live.fault = FAULTS.down;
  await t.ada.tap("Confirm");
  t.alpaca.live.fault = undefined;
  await t.bot.restart({ env: { ALLOW_LIVE_TRADING: "false" } });
  assertHas(await t.after(MINUTE), "Not placed", "switched off");
  assertHas((await t.ada.say("/trade")).text, "switched off");
  assertHas((await t.ada.say("/balance")).text, "$10,000.00");
  assert.equal(t.alpaca.posts.length, 0);
});

Deno.test("live is marked on every screen, and never becomes active by itself", async () => {
  await using t = await startTrading(LIVE);
  const live = t.alpaca.account("real", "live");
  assertHas((await t.ada.say(`/connect ${Object.values(live.keys).join(" ")}`)).text, "paper account, or");
  const steps =
    ">LIVE|/trade|apple|>AAPL|>Buy|lots|5|>Limit|190|>Confirm|/orders|>Cancel 1|/quote|aapl|/balance|" +
    "/portfolio|/menu|/accounts|/quote zzz|/quicktrade buy 999 apple|/disconnect";
  for (const step of steps.split("|")) {
    const { messages } = await (step[0] === ">" ? t.ada.tap(step.slice(1)) : t.ada.say(step));
    assert.ok(messages.length > 0, step);
    for (const { text } of messages) assertHas(text, "🔴 LIVE");
  }
  assert.deepEqual([t.account.orders.length, live.orders.length], [0, 1]);
  await t.ada.say("/accounts account 1");
  await t.ada.say("/disconnect");
  await t.ada.tap("Disconnect");
  assertHas((await t.ada.say("/trade")).text, "No account is in use");
});

Deno.test("a 429 pauses one account until its reset, and nobody else", async () => {
  await using t = await startTrading();
  await t.bot.member.say(connectLine(t.alpaca.account("max")));
  const headers = { "X-RateLimit-Reset": String(t.bot.clock.now() / 1000 + 20) };
  t.alpaca.paper.fault = () => Response.json({ message: "too many requests." }, { status: 429, headers });
  assertHas((await t.ada.say("/balance")).text, "room again in 20 s");
  t.alpaca.paper.fault = undefined;
  assertHas((await t.ada.say("/balance")).text, "rate-limited");
  assertHas((await t.bot.member.say("/balance")).text, "$10,000.00");
  await t.after(20_000);
  assertHas((await t.ada.tap("Try again")).text, "$10,000.00");
});
