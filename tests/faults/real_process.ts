import { StandIn } from "../../handlers/standin/mod.ts";
import { sleep, systemClock } from "../../mod/core/clock.ts";
import { assert } from "../support/assert.ts";
import { TOKEN } from "../support/bot.ts";
import { Home, type LookoutProcess } from "../support/process.ts";
import { Crowd, CROWD_ENV } from "./crowd.ts";
import { Model } from "./model.ts";
import { startServices } from "./product.ts";
import { PLANTED } from "./stories.ts";
import { MISHAPS, serveRoughly, Weather } from "./weather.ts";
import { Life, Wire } from "./wire.ts";

const TICK_MS = 25;
/** Pictures are fetched from where the camera list says, and the public address is never called. */
const DIRECT = ["CAMERA_PICTURES_URL", "PUBLIC_URL"];

function failOnExit({ output }: LookoutProcess): void {
  assert.fail(`Lookout ended by itself:\n${output}`);
}

/** The real process on the real clock, with Telegram and the services behind weather. Use with `await using`. */
export async function startStage(onExit = failOnExit) {
  const services = await startServices();
  services.follow(systemClock);
  const telegram = new StandIn({ clock: systemClock, token: TOKEN });
  const weather = {
    telegram: new Weather("telegram", 0.12, MISHAPS),
    services: new Weather("services", 0.15, MISHAPS),
  };
  const wire = new Wire(telegram, weather.telegram);
  const runs: { life: Life; process: LookoutProcess }[] = [];

  // The path begins with the number of the run that calls Telegram, or with the setting that names a service.
  const front = await serveRoughly(async (request) => {
    const [, party = "", rest] = request.url.match(/^http:\/\/[^/]+\/(\w+)(.*)$/)!;
    const { method, headers, signal } = request;
    const init = { method, headers, body: request.body && await request.bytes() };
    const run = runs[Number(party)];
    if (run) return await wire.carry(run.life, new Request(front.url + rest, { ...init, signal }));
    return await weather.services.pass(() => fetch(services.env[party]! + rest, init));
  });
  const fronted = Object.keys(services.env).filter((name) => name.endsWith("_URL") && !DIRECT.includes(name));
  const home = new Home({
    ...services.env,
    ...Object.fromEntries(fronted.map((name) => [name, `${front.url}/${name}`])),
    ...CROWD_ENV,
    BOT_TOKEN: TOKEN,
    CHECK_INTERVAL: "1",
  });
  const output = () => runs.map(({ process }) => process.output).join("");
  const crowd = new Crowd(new Model(telegram, wire, systemClock.now), services, async () => {
    const { life, process } = runs.at(-1)!;
    if (process.ended && !life.dead) {
      life.dead = true;
      onExit(process);
    }
    await sleep(systemClock, TICK_MS);
    return TICK_MS;
  });
  return {
    crowd,
    weather,
    home,
    output,
    spawn(command?: string[]) {
      const process = home.spawn({ command, env: { TELEGRAM_API_URL: `${front.url}/${runs.length}` } });
      runs.push({ life: new Life(), process });
      return process;
    },
    async kill() {
      const { life, process } = runs.at(-1)!;
      life.dead = true;
      await process.signal("SIGKILL");
    },
    errors: () => output().split("\n").filter((line) => line && !/"level":"(debug|info|warn)"/.test(line)),
    /** The planted words that can be read in the database's files or in the log. */
    async leaks() {
      const folder = `${home.folder}/data`;
      const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
      const files = await Promise.all(names.map((name) => Deno.readTextFile(`${folder}/${name}`)));
      const all = [...files, output()].join();
      assert.ok(all.includes("reports.tickets") && all.includes('"started"'), "The scan reads nothing");
      const key = files[names.indexOf("lookout.key")]!.trim();
      return [...PLANTED.filter((word) => all.includes(word)), ...output().includes(key) ? ["the key"] : []];
    },
    async [Symbol.asyncDispose]() {
      await home[Symbol.asyncDispose]();
      for (const one of Object.values(weather)) one.calm();
      telegram.close();
      await front[Symbol.asyncDispose]();
      await services[Symbol.asyncDispose]();
    },
  };
}
