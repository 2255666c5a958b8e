import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { photosIn, type Services } from "./services.ts";

export { startServices } from "./services.ts";

/** An alert's level, an amount, and the place that the nearest camera was asked for. */
export const PLANTED = ["3.918273", "7654321.09", "1.3519283", "103.6418273"];

/** Orders wait in `border.waiting` only while an upload runs, so that table ends up empty. */
export async function populate(bot: TestBot, _services: Services) {
  assert.match((await bot.member.say("/cameratimes tuas 6:45 mon-fri")).text, /Set: Tuas 06:45/);
  assert.match((await bot.member.say("/ratealert sgd myr above 3.918273")).text, /tell you once/);
  assert.match((await bot.member.say("/rates 7654321.09 sgd myr")).text, /Frankfurter/);
  assert.equal(photosIn(await bot.member.say("/camera 1.3519283, 103.6418273")).length, 1);
}

export async function verify(bot: TestBot) {
  assert.match((await bot.member.say("/cameratimes")).text, /Tuas 06:45, Mon–Fri/);
  assert.match((await bot.member.say("/ratealert")).text, /1 SGD is at or above 3\.918273 MYR/);
}
