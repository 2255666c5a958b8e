import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { assertHas, startTrading } from "./support.ts";

for (const typed of ["/cancel", "Cancel", "no", "¡Cancelar!"]) {
  Deno.test(`"${typed}" withdraws the confirmation that is showing`, async () => {
    await using t = await startTrading({ instances: typed === "/cancel" ? 3 : undefined });
    await t.ada.say("/quicktrade buy 5 apple");
    const confirm = t.ada.button("Confirm");
    assertHas((await t.ada.say(typed)).text, "Paper", "Nothing was ordered");
    assertHas((await t.ada.press(confirm)).text, "no longer open");
    assertHas((await t.ada.say("/cancel")).text, "nothing to cancel");
    await t.after(2 * MINUTE);
    assert.equal(t.alpaca.posts.length, 0);
  });
}

Deno.test("/cancel ends a question and a confirmation at once, and a refused order too", async () => {
  await using t = await startTrading();
  await t.ada.say("/quicktrade buy 5 apple");
  const confirm = t.ada.button("Confirm");
  await t.ada.say("/quote");
  assertHas((await t.ada.say("/cancel")).text, "Nothing was ordered");
  assertHas((await t.ada.press(confirm)).text, "no longer open");
  assert.doesNotMatch((await t.ada.say("apple")).text, /Price/);
  await t.ada.say("/quicktrade buy 5000 apple");
  assertHas((await t.ada.say("/cancel")).text, "Nothing was ordered");
});

Deno.test("/cancel after confirming does not pass for a cancelled order, and says how to cancel", async () => {
  await using t = await startTrading();
  await t.order("buy 5 apple at 100");
  const { text } = await t.ada.say("/cancel");
  assertHas(text, "1 open order", "/orders");
  assert.doesNotMatch(text, /nothing to cancel|Nothing was ordered/);
  assert.equal(t.account.orders[0].status, "new");
  await t.ada.say("/quote");
  assert.equal((await t.ada.say("/cancel")).text, "Cancelled.");
});

Deno.test("/cancel in a group says nothing of a person's orders", async () => {
  await using t = await startTrading();
  await t.order("buy 5 apple at 100");
  await t.ada.say("/quicktrade buy 1 apple");
  assertHas(
    (await t.ada.in(t.bot.telegram.group({ id: -5, title: "Club" })).say("/cancel")).text,
    "nothing to cancel",
  );
});
