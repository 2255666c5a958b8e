import type { TestBot } from "../../support/bot.ts";
import { startMotis } from "./motis.ts";
import { shows } from "./support.ts";

export const PLANTED = [
  "Quittenweg",
  "49.287654",
  "7.012345",
  "Pulpa",
  "49.212345",
  "6.954321",
  "Universität",
];

export function startServices() {
  const motis = startMotis();
  return {
    env: { TRANSIT_URL: motis.url },
    motis,
    mocks: [motis],
    [Symbol.asyncDispose]: motis[Symbol.asyncDispose],
  };
}

/** A home, a favourite, recent stops, two views and a reminder for six days from now. */
export async function populate(bot: TestBot, { motis }: ReturnType<typeof startServices>) {
  motis.world.now = () => bot.clock.now();
  await bot.member.say("/sethome Quittenweg 17");
  await bot.member.say("/favourites add Zahnarzt");
  await bot.member.say("/depart Marktplatz");
  await bot.member.say("/trip Universität to home in 6 days");
  await bot.member.tap("Details 1");
  shows(await bot.member.tap("Remind me"), "I'll remind you");
}

export async function verify(bot: TestBot) {
  shows(await bot.member.say("/leaving"), "Universität, Musterstadt → 🏠 Home");
  shows(
    { text: (await bot.member.say("/favourites")).labels.join() },
    "Zahnarzt Dr. Pulpa",
    "Clear recent stops",
  );
  shows(await bot.member.say("/sethome"), "Quittenweg 17");
  await bot.member.say("/cancel");
  shows(await bot.member.say("/home Marktplatz"), "Marktplatz, Musterstadt → 🏠 Home", "101");
}
