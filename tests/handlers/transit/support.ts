import type { Links } from "../../../handlers/links.ts";
import type { ModuleDefinition } from "../../../handlers/telegram/mod.ts";
import { transitModule } from "../../../handlers/transit/mod.ts";
import { assert } from "../../support/assert.ts";
import { type BotOptions, startBot } from "../../support/bot.ts";
import { startMotis } from "./motis.ts";

export const TRIP = "/trip Hauptbahnhof to Universität";

/** The bot at 09:00 UTC, which is 10:00 at the made-up stops. */
export async function startTransit(options: BotOptions = {}) {
  const motis = startMotis();
  const bot = await startBot({
    modules: [transitModule],
    ...options,
    env: { TRANSIT_URL: motis.url, ...options.env },
  });
  motis.world.now = () => bot.clock.now();
  return {
    bot,
    motis,
    world: motis.world,
    me: bot.member,
    async [Symbol.asyncDispose]() {
      await motis[Symbol.asyncDispose]();
      await bot[Symbol.asyncDispose]();
    },
  };
}

export function shows({ text }: { text: string }, ...parts: string[]) {
  for (const part of parts) assert.ok(text.includes(part), `${JSON.stringify(part)} is not in:\n${text}`);
}

/** A made-up module in the place of footsteps. `/whereishome` asks transit for the home. */
export function escortModule(): ModuleDefinition {
  const both = { en: "Escort", es: "Escolta" };
  const walkHome: Links["walkHome"] = (turn, { home, arriveBy }) =>
    Promise.resolve(turn.show(`Watching you to ${home.latitude} by ${new Date(arriveBy).toISOString()}`));
  return {
    name: "escort",
    create: ({ links }) => ({
      title: both,
      summary: both,
      privacy: both,
      menu: () => ({ text: "Escort" }),
      commands: [{
        name: "whereishome",
        description: both,
        run: async (turn) => turn.reply(JSON.stringify(await links.homeOf?.(turn.person.id) ?? null)),
      }],
      offers: { walkHome },
      exportPerson: () => Promise.resolve(undefined),
      erasePerson: () => Promise.resolve(),
    }),
  };
}
