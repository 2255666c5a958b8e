import { SECOND } from "../../mod/core/clock.ts";
import { type BotOptions, startBot } from "../support/bot.ts";
import { Instance, type World } from "../support/instance.ts";
import { Crowd, CROWD_ENV } from "./crowd.ts";
import { Model } from "./model.ts";
import { startServices } from "./product.ts";
import { MISHAPS, Weather } from "./weather.ts";
import { Life, Wire } from "./wire.ts";

const TICK_MS = 2 * SECOND;
/** A stall ends on a real timer, which the test's clock would have to wait for. */
const QUICK_MISHAPS = MISHAPS.filter((kind) => kind !== "stall");

/** The bot in this process on a clock that the crowd moves, behind weather. Use with `await using`. */
export async function startSimulation(options: BotOptions = {}) {
  const services = await startServices();
  const bot = await startBot({ ...options, env: { ...services.env, ...CROWD_ENV, ...options.env } });
  services.follow(bot.clock);
  const weather = new Weather("simulation", 0.1, QUICK_MISHAPS);
  const wire = new Wire(bot.telegram, weather);
  const lives = new Map<Life, Instance>();
  const dying: Promise<void>[] = [];

  /** Each instance has its own way out, so that it is known which of them made a call. */
  const replenish = async () => {
    while (bot.instances.length < (options.instances ?? 1)) {
      const life = new Life();
      const callService = async (request: Request) => {
        if (new URL(request.url).hostname !== "127.0.0.1") throw new TypeError("Tests talk to loopback only");
        const response = await weather.pass(() => fetch(request));
        hooks.onService?.(life, request);
        return response;
      };
      const { clock, kv, env, modules, logSink } = bot;
      const telegram = { fetch: (request: Request) => wire.carry(life, request) };
      const network = { fetch: callService };
      const world = { clock, kv, env, modules, logSink, diskFull: false, telegram, network } as World;
      lives.set(life, await Instance.start(world));
      bot.instances.push(lives.get(life)!);
    }
  };
  const hooks: { beforeTick?(): unknown; onService?(life: Life, request: Request): void } = {};
  await bot.stop();
  await replenish();

  const crowd = new Crowd(new Model(bot.telegram, wire, () => bot.clock.now()), services, async () => {
    await replenish();
    await hooks.beforeTick?.();
    await bot.advance(TICK_MS);
    await Promise.all(dying.splice(0));
    return TICK_MS;
  });
  return {
    bot,
    services,
    crowd,
    weather,
    hooks,
    lives,
    /** Cuts an instance off where it stands. Another takes its place at the next tick. */
    drop(life: Life) {
      const instance = lives.get(life);
      if (!instance) return false;
      life.dead = true;
      lives.delete(life);
      bot.instances.splice(bot.instances.indexOf(instance), 1);
      dying.push(instance.kill());
      return true;
    },
    async [Symbol.asyncDispose]() {
      await using _services = services;
      await using _bot = bot;
    },
  };
}
