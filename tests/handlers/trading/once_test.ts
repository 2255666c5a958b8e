// One confirmation is at most one order.
import * as fc from "fast-check";
import { HOUR, MINUTE, SECOND } from "../../../mod/core/clock.ts";
import { Big } from "../../../mod/trading/money.ts";
import { orders } from "../../../mod/trading/orders.ts";
import { assert } from "../../support/assert.ts";
import { FAULTS } from "../../support/server.ts";
import { problem } from "./made_up_market.ts";
import { assertHas, connectLine, startTrading } from "./support.ts";

const LOOKUP = "/v2/orders:by_client_order_id";
const notFound = () => problem(404, 40410000, "order not found");
const fills = (t) => t.ada.messages.filter(({ text }) => text.includes("✅ Filled")).length;
const clientIds = (t) => new Set(t.alpaca.posts.map((post) => post.client_order_id)).size;

/** Confirms, and returns while the broker holds the request. */
async function confirmUntilSent(t, { arrives }) {
  await t.ada.say("/quicktrade buy 5 apple");
  const sent = Promise.withResolvers();
  t.alpaca.onPost = (take) => {
    if (arrives) take();
    t.alpaca.onPost = undefined;
    sent.resolve();
    return FAULTS.slow();
  };
  const { message, data } = t.ada.button("Confirm");
  const tap = t.ada.client.tap(message, data);
  if (t.bot.instances.length > 1) {
    const [update] = t.bot.telegram.takeUpdates();
    const headers = { "x-telegram-bot-api-secret-token": t.bot.env.WEBHOOK_SECRET };
    const request = new Request("http://127.0.0.1/telegram", {
      method: "POST",
      headers,
      body: JSON.stringify(update),
    });
    t.bot.app.web.fetch(request, { remoteAddress: "127.0.0.1" });
  }
  await sent.promise;
  return tap;
}

for (const instances of [undefined, 3]) {
  Deno.test(`a triple tap is one order (${instances ?? 1} instances)`, async () => {
    await using t = await startTrading({ instances });
    await t.ada.say("/quicktrade buy 5 apple");
    const { message, data } = t.ada.button("Confirm");
    const taps = [1, 2, 3].map(() => t.ada.client.tap(message, data));
    if (instances) { for (const update of t.bot.telegram.takeUpdates()) t.bot.post(update); }
    await t.after(2 * SECOND);
    assert.equal(fills(t), 1, "the fill does not wait for the minute sweep");
    await t.after(3 * MINUTE);
    assert.deepEqual([t.alpaca.posts.length, t.alpaca.orders.length, fills(t)], [1, 1, 1]);
    assert.equal(taps.filter(({ text }) => text?.includes("already confirmed")).length, 2);
  });
}

Deno.test("an update replayed to every instance, and after a restart, is one order", async () => {
  await using t = await startTrading({ instances: 3 });
  await t.ada.say("/quicktrade buy 5 apple");
  const { message, data } = t.ada.button("Confirm");
  t.ada.client.tap(message, data);
  const [update] = t.bot.telegram.takeUpdates();
  for (let copy = 0; copy < 3; copy++) t.bot.post(update);
  await t.after(2 * SECOND);
  await t.bot.restart();
  await t.bot.post(update);
  await t.after(3 * MINUTE);
  assert.deepEqual([t.alpaca.posts.length, t.alpaca.orders.length, fills(t)], [1, 1, 1]);
});

for (const fault of ["slow", "down", "nonsense"]) {
  Deno.test(`an order that was taken and answered "${fault}" is looked up, not sent again`, async () => {
    await using t = await startTrading({ env: { REQUEST_TIMEOUT: fault === "slow" ? "2s" : "10s" } });
    t.alpaca.onPost = (take) => (take(), FAULTS[fault]());
    assertHas(await t.order("buy 5 apple"), "Bought 5 AAPL at $200.00");
    await t.after(5 * MINUTE);
    assert.deepEqual([t.alpaca.posts.length, t.alpaca.orders.length, fills(t)], [1, 1, 1]);
  });
}

Deno.test("after a 5xx that lost the order it is unknown, then sent again under the same id", async () => {
  await using t = await startTrading();
  t.alpaca.onPost = (take) => t.alpaca.posts.length === 1 ? FAULTS.down() : take();
  assertHas(await t.order("buy 5 apple"), "Outcome unknown", "Don't order it again");
  assertHas(await t.after(5 * SECOND), "Filled");
  assert.deepEqual([t.alpaca.posts.length, clientIds(t), t.alpaca.orders.length], [2, 1, 1]);
});

Deno.test("it stays unknown while Alpaca is silent, shows in /orders, and holds back the next order", async () => {
  await using t = await startTrading();
  t.alpaca.onPost = (take) => (take(), FAULTS.down());
  // A proxy's 404 is not Alpaca's.
  t.alpaca.intercept = (path) => path === LOOKUP ? new Response("<html>", { status: 404 }) : undefined;
  assertHas(await t.order("buy 5 apple"), "Outcome unknown");
  assertHas(await t.order("buy 5 apple"), "not settled yet");
  t.alpaca.paper.fault = FAULTS.down;
  assertHas((await t.ada.say("/orders")).text, "Outcome unknown: Buy 5 AAPL", "can't get your other orders");
  assert.doesNotMatch(await t.after(20 * MINUTE), /Not placed/);
  t.alpaca.paper.fault = t.alpaca.intercept = undefined;
  assertHas(await t.after(MINUTE), "Filled");
  assert.equal(t.alpaca.posts.length, 1);
});

Deno.test("a 404 proves nothing: the resend is refused as a duplicate, whatever its code", async () => {
  await using t = await startTrading();
  t.alpaca.onPost = (take) =>
    t.alpaca.posts.length === 1
      ? (take(), FAULTS.down())
      : problem(422, 42210000, "client_order_id must be unique");
  t.alpaca.intercept = (path) => path === LOOKUP ? notFound() : undefined;
  await t.order("buy 5 apple");
  assert.doesNotMatch(await t.after(8 * MINUTE), /Not placed/);
  t.alpaca.intercept = undefined;
  assertHas(await t.after(MINUTE), "Filled");
  assert.deepEqual([t.alpaca.posts.length, clientIds(t)], [2, 1]);
});

Deno.test("a resend that fails because the first took the cash is not reported as a refusal", async () => {
  await using t = await startTrading();
  t.alpaca.onPost = (take) => (take(), FAULTS.down());
  t.alpaca.intercept = (path) => path === LOOKUP ? notFound() : undefined;
  assert.doesNotMatch(await t.order("buy 45 apple") + await t.after(MINUTE), /Not placed/);
  t.alpaca.intercept = undefined;
  assertHas(await t.after(MINUTE), "Bought 45 AAPL");
});

Deno.test("a run that finds the cash gone, while another run sent the order, does not say 'not placed'", async () => {
  await using t = await startTrading({ instances: 3 });
  await t.ada.say("/quicktrade buy 45 apple");
  t.alpaca.intercept = (path) => {
    if (path !== "/v2/orders") return undefined;
    t.alpaca.intercept = undefined;
    // What an instance does that stalled past its lease, and wakes just now.
    return t.bot.core.store.transact(async (tx) => {
      const [{ key, value }] = await tx.list(orders);
      tx.set(orders, key, { ...value, sentAt: t.bot.clock.now() });
      t.account.fill(t.account.add({ qty: "45", client_order_id: value.clientId }));
      return Response.json([]);
    });
  };
  const text = (await t.ada.tap("Confirm")).text + await t.after(2 * MINUTE);
  assert.doesNotMatch(text, /Not placed/);
  assertHas(text, "Bought 45 AAPL");
});

Deno.test("an order that never arrives is called not placed, and corrected if it turns up", async () => {
  await using t = await startTrading();
  let deliver;
  t.alpaca.onPost = (take) => (deliver = take, FAULTS.down());
  await t.order("buy 5 apple");
  assertHas(await t.after(5 * MINUTE), "Not placed", "no record");
  const posts = t.alpaca.posts.length;
  deliver();
  assertHas(await t.after(10 * MINUTE), "Correction", "Filled");
  assert.deepEqual([t.alpaca.posts.length, clientIds(t)], [posts, 1]);
});

Deno.test("an order confirmed while Alpaca is down is not placed when it comes back late", async () => {
  await using t = await startTrading();
  await t.ada.say("/quicktrade buy 5 apple");
  t.alpaca.paper.fault = FAULTS.down;
  await t.ada.tap("Confirm");
  assertHas(await t.after(3 * MINUTE), "Not placed", "could not send it in time");
  t.alpaca.paper.fault = undefined;
  await t.after(HOUR);
  assert.equal(t.alpaca.posts.length, 0);
});

for (const arrives of [true, false]) {
  for (const late of [true, false]) {
    Deno.test(`killed while sending (arrived: ${arrives}, back an hour later: ${late})`, async () => {
      await using t = await startTrading();
      await confirmUntilSent(t, { arrives });
      await t.bot.restart({ afterMs: late ? HOUR : SECOND });
      const placed = arrives || !late;
      assertHas(await t.after(5 * SECOND), placed ? "Filled" : "Not placed");
      assert.deepEqual([t.alpaca.orders.length, clientIds(t)], [Number(placed), 1]);
      assert.equal(t.alpaca.posts.length, !arrives && !late ? 2 : 1);
    });
  }

  Deno.test(`one of three instances dies mid-job (arrived: ${arrives})`, async () => {
    await using t = await startTrading({ instances: 3 });
    await confirmUntilSent(t, { arrives });
    await t.bot.instances.shift().kill();
    assertHas(await t.after(5 * MINUTE), arrives ? "Filled" : "Not placed");
    assert.deepEqual([t.alpaca.posts.length, t.alpaca.orders.length, fills(t)], [1, +arrives, +arrives]);
  });
}

Deno.test("whatever fails in whatever order, there is at most one order and the last word is true", async () => {
  const fate = fc.record({
    arrives: fc.boolean(),
    answer: fc.constantFrom("real", "down", "limited", "nonsense"),
  });
  const lookup = fc.constantFrom("real", "404", "down");
  const property = fc.asyncProperty(fc.array(fate), fc.array(lookup), async (fates, lookups) => {
    await using t = await startTrading();
    const [posts, looks] = [[...fates], [...lookups]];
    t.alpaca.onPost = (take) => {
      const { arrives = true, answer = "real" } = posts.shift() ?? {};
      if (arrives && answer !== "real") take();
      return answer === "real" ? take() : FAULTS[answer]();
    };
    t.alpaca.intercept = (path) =>
      path === LOOKUP ? { 404: notFound, down: FAULTS.down }[looks.shift()]?.() : undefined;
    await t.order("buy 30 apple");
    await t.after(12 * MINUTE);
    assert.ok(t.alpaca.orders.length <= 1 && clientIds(t) === 1);
    assertHas(t.ada.messages.at(-1).text, t.alpaca.orders.length ? "Filled" : "Not placed");
  });
  await fc.assert(property, { seed: 7, numRuns: 12 });
});

Deno.test("a confirmation expires after a minute, and can be reviewed at the new price", async () => {
  await using t = await startTrading();
  await t.ada.say("/quicktrade buy 5 apple");
  const old = t.ada.button("Confirm");
  assertHas((await t.ada.say("yes")).text, "Nothing is ordered yet");
  await t.after(MINUTE);
  assertHas((await t.ada.press(old)).text, "expired", "nothing was ordered");
  t.alpaca.prices.AAPL = 210;
  assertHas((await t.ada.tap("Review again")).text, "about $1,050.00");
  assertHas((await t.ada.press(old)).text, "no longer open");
  assert.equal(t.alpaca.posts.length, 0);
});

Deno.test("a confirmation belongs to one person and one account, and Cancel ends it", async () => {
  await using t = await startTrading();
  const max = t.bot.member;
  const { messages: [message] } = await max.say(connectLine(t.alpaca.account("max")));
  await t.ada.say("/quicktrade buy 5 apple");
  const confirm = t.ada.button("Confirm");
  assertHas((await max.press({ message, data: confirm.data })).text, "no longer open");
  await t.ada.say(connectLine(t.alpaca.account("second")));
  assertHas((await t.ada.press(confirm)).text, "another account");
  await t.ada.tap("Review again");
  const renewed = t.ada.button("Confirm");
  assertHas((await t.ada.tap("Cancel")).text, "Nothing was ordered");
  await t.ada.press(renewed);
  assert.equal(t.alpaca.posts.length, 0);
});

Deno.test("cash and shares are checked again at the moment of sending", async () => {
  await using t = await startTrading();
  t.account.hold("AAPL", "5", "100");
  await t.ada.say("/quicktrade sell 5 apple");
  t.account.holdings.clear();
  assertHas((await t.ada.tap("Confirm")).text, "Not placed", "never sell short");
  await t.ada.say("/quicktrade buy 5 apple");
  t.account.cash = Big("900");
  assertHas((await t.ada.tap("Confirm")).text, "Not placed", "never buy on margin");
  assert.equal(t.alpaca.posts.length, 0);
});
