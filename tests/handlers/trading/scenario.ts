// What whole-product tests need of trading. All of it is made up.
import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { keysFor, MadeUpAlpaca } from "./made_up_alpaca.ts";
import { assertHas, connectLine } from "./support.ts";

const KEYS = keysFor("planted");
const NAME = "Nestegg Zebra";

export const PLANTED = [KEYS.keyId, KEYS.secret, NAME, "187.43", "Berkshire", "BRK.B"];

/** `alpaca.orders` are the orders that exist, and `alpaca.posts` the attempts to place one. */
export function startServices() {
  const alpaca = new MadeUpAlpaca();
  return {
    env: alpaca.env,
    alpaca,
    account: alpaca.account("planted"),
    mocks: [alpaca.paper, alpaca.live, alpaca.data],
    [Symbol.asyncDispose]: () => alpaca[Symbol.asyncDispose](),
  };
}

/** Leaves the admin an account, a waiting limit order with its job, and an unanswered confirmation. */
export async function populate(bot: TestBot, { alpaca, account }: ReturnType<typeof startServices>) {
  alpaca.now = () => bot.clock.now();
  account.hold("BRK.B", "2", "350");
  assertHas((await bot.admin.say(connectLine(account, NAME))).text, "Connected");
  await bot.admin.say("/quicktrade buy 3 apple at 187.43");
  await bot.admin.tap("Confirm");
  assertHas((await bot.admin.say("/quicktrade sell 1 berkshire")).text, "Sell 1 BRK.B");
  assert.equal(alpaca.orders.length, 1);
}

/** The services that `populate` was given must still be running. */
export async function verify(bot: TestBot) {
  assertHas((await bot.admin.say("/accounts")).text, NAME);
  assertHas((await bot.admin.say("/orders")).text, "Waiting: Buy 3 AAPL at $187.43 or less");
  assertHas((await bot.admin.say("/forget")).text, "1 open order");
  await bot.admin.say("/cancel");
}
