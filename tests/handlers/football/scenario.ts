import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { finish, fixture, game, serveSources, START, TOKEN } from "./services.ts";

/** League codes are quoted, since a few bare letters can turn up in ciphertext by chance. */
export const PLANTED = ["Adler Nordheim", "Bundesliga", "Premier League", '"bl1"', "bl1/1", TOKEN];

export function startServices() {
  return serveSources();
}

/** A bulletin exists only while it is being sent, so that table alone stays empty. */
export async function populate(bot: TestBot, { data }: ReturnType<typeof startServices>) {
  const now = (bot.clock.now() - START) / 60_000;
  data.games = [finish(game(1, now - 600, { pair: 1 }), 2, 1), game(2, now + 30 * 24 * 60)];
  data.fixtures = [fixture(1, now - 600, "FINISHED", [3, 0]), fixture(2, now + 30 * 24 * 60, "TIMED")];
  await bot.admin.say("/leagues bundesliga, premier league");
  await bot.admin.say("/alerts adler");
  await bot.admin.say("/online");
  const { message } = bot.admin.button("Update");
  await bot.admin.press({ message, data: "g.update:0" });
  await bot.member.say("/leagues");
  await bot.member.tap("DFB-Pokal");
}

export async function verify(bot: TestBot) {
  assert.match((await bot.admin.say("/leagues")).text, /Bundesliga\n.*Premier League/);
  assert.match((await bot.admin.say("/alerts")).text, /• Adler Nordheim/);
  assert.match((await bot.admin.say("/online")).text, /Rot Westtal 2–1 Rot Ostberg|Next: .*Adler Nordheim/);
}
