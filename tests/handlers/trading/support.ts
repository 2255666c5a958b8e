import { tradingModule } from "../../../handlers/trading/mod.ts";
import { SECOND } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { type BotOptions, startBot } from "../../support/bot.ts";
import type { Person } from "../../support/person.ts";
import { MadeUpAlpaca } from "./made_up_alpaca.ts";
import type { MadeUpAccount } from "./made_up_market.ts";

export function connectLine({ keys, mode }: MadeUpAccount, name = "") {
  return `/connect ${mode} ${keys.keyId} ${keys.secret} ${name}`;
}

/** The bot, a made-up Alpaca, and Ada with $10,000 in a paper account. Use with `await using`. */
export async function startTrading(
  { connected = true, ...options }: BotOptions & { connected?: boolean } = {},
) {
  const alpaca = new MadeUpAlpaca();
  const env = { ...alpaca.env, ...options.env };
  const bot = await startBot({ modules: [tradingModule], start: "2027-01-11T15:00:00Z", ...options, env });
  alpaca.now = () => bot.clock.now();
  const account = alpaca.account("ada");
  const ada = bot.admin;
  if (connected) assert.match((await ada.say(connectLine(account))).text, /Connected/);
  /** What the person is told while the clock moves. */
  const after = async (ms: number, person: Person = ada) => {
    await bot.advance(ms);
    return person.news().text;
  };
  return {
    bot,
    alpaca,
    account,
    ada,
    after,
    /** Confirms an order typed on one line, and gives all that is said in the next second. */
    async order(line: string) {
      await ada.say(`/quicktrade ${line}`);
      return `${(await ada.tap("Confirm")).text}\n\n${await after(SECOND)}`;
    },
    async [Symbol.asyncDispose]() {
      await using _alpaca = alpaca;
      await using _bot = bot;
    },
  };
}

export function assertHas(text: string, ...parts: string[]) {
  for (const part of parts) {
    assert.ok(text.replaceAll("\u00a0", " ").includes(part), `No "${part}" in:\n${text}`);
  }
}
