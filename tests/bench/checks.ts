import { assert } from "../support/assert.ts";
import { ROOT, until } from "../support/process.ts";
import {
  assertNoErrors,
  memoryMiB,
  pause,
  readMetric,
  report,
  reportSpread,
  type Stage,
  startStage,
  watch,
} from "./support.ts";

const WARM_UP_S = 40;
const WINDOW_S = 60;
const BLACKBOX = "/usr/bin/prometheus-blackbox-exporter";

/** Every twentieth one hangs, if any do. */
function addresses(origin: string, count: number, hanging = false) {
  return Array.from(
    { length: count },
    (_, id) => `${origin}/lookout/${hanging && id % 20 === 7 ? "hang" : "ok"}/${id}`,
  );
}

export async function idle() {
  await using stage = await startStage();
  // The first start also fills Deno's caches.
  await (await stage.start()).signal("SIGTERM");
  const bot = await stage.start();
  await stage.timeAnswer(stage.api.admin, "/start");
  await pause(65_000);
  report("memory, a minute after /start", memoryMiB(bot.pid), "MiB");
}

/** 1,000 monitors every 20 s, with the bare loop and blackbox_exporter at the same rate at the same time. */
export async function peers() {
  await using stage = await startStage();
  const { home, sites } = stage;
  await stage.import(addresses(sites.http, 1000));
  const bot = await stage.start();
  const loop = [
    Deno.execPath(),
    "run",
    "-A",
    "--no-config",
    "--unstable-kv",
    `${ROOT}tests/bench/bare_loop.ts`,
  ];
  const bare = home.spawn({
    command: loop,
    args: [`${sites.http}/bare/ok`, "50", String(WARM_UP_S + WINDOW_S + 10)],
  });
  using blackbox = await startBlackbox(stage);
  await pause(WARM_UP_S * 1000);
  const seen = await watch(stage, {
    lookout: bot.pid,
    bare: bare.pid,
    ...blackbox && { blackbox: blackbox.pid },
  }, WINDOW_S);
  for (const [who, { cpuPerCheck, checks, memory }] of Object.entries(seen)) {
    report(`${who}: CPU per check, over ${checks}`, cpuPerCheck, "ms");
    report(`${who}: memory`, memory, "MiB");
    if (who !== "lookout") {
      report(`Lookout's CPU as a multiple of ${who}`, seen.lookout!.cpuPerCheck / cpuPerCheck);
    }
  }
  if (!blackbox) report("blackbox", "not installed");
  assertNoErrors(bot);
}

async function startBlackbox({ home, sites }: Stage) {
  if (!await Deno.stat(BLACKBOX).catch(() => false)) return undefined;
  await Deno.writeTextFile(`${home.folder}/blackbox.yml`, "modules:\n  http_2xx:\n    prober: http\n");
  const process = home.spawn({
    command: [BLACKBOX, "--config.file=blackbox.yml", "--web.listen-address=127.0.0.1:0"],
  });
  const address = await until(
    "blackbox_exporter",
    () => process.output.match(/address=(127\.0\.0\.1:[1-9]\d*)/)?.[1],
  );
  const timer = setInterval(() => {
    for (let id = 0; id < 50; id++) {
      fetch(`http://${address}/probe?target=${sites.http}/blackbox/ok/${id}`).then(
        (reply) => reply.text(),
        () => {},
      );
    }
  }, 1000);
  return { pid: process.pid, [Symbol.dispose]: () => clearInterval(timer) };
}

export async function https() {
  await using stage = await startStage();
  await stage.import(addresses(stage.sites.https, 1000));
  const bot = await stage.start({ DENO_CERT: `${stage.home.folder}/ca.pem` });
  await pause(WARM_UP_S * 1000);
  const { lookout } = await watch(stage, { lookout: bot.pid }, WINDOW_S);
  assert.equal(await readMetric(bot, 'monitors{state="up"}'), 1000);
  report(`CPU per check, over ${lookout!.checks}`, lookout!.cpuPerCheck, "ms");
  report("memory", lookout!.memory, "MiB");
}

async function steadyLoad(stage: Stage, count: number, intervalS: number) {
  await stage.import(addresses(stage.sites.http, count, true));
  const bot = await stage.start({ CHECK_INTERVAL: String(intervalS) });
  await pause((intervalS + 30) * 1000);
  const { lookout } = await watch(stage, { lookout: bot.pid }, WINDOW_S);
  report(`CPU per check, over ${lookout!.checks}`, lookout!.cpuPerCheck, "ms");
  report("memory", lookout!.memory, "MiB");
  const started = (within: string) => readMetric(bot, `checks_started_total{within="${within}"}`);
  report(
    "checks started within 1 s of due, since the start",
    100 * await started("1") / await started("+Inf"),
    "%",
  );
  report(
    "monitors up; down",
    `${await readMetric(bot, 'monitors{state="up"}')}; ${await readMetric(bot, 'monitors{state="down"}')}`,
  );
  return bot;
}

/** 10,000 monitors every 20 s in one chat, 5% of them hanging; then commands, charts, alerts and a restart. */
export async function tenThousand() {
  const others = Array.from({ length: 20 }, (_, index) => 201 + index);
  await using stage = await startStage({ ADMIN_IDS: [101, ...others].join() });
  const { api, sites } = stage;
  const bot = await steadyLoad(stage, 10_000, 20);
  const people = others.map((id) => api.person({ id, first_name: "Ops" }));
  for (const { id } of people) {
    for (let site = 0; site < 5; site++) {
      await stage.timeAnswer(
        people[id - 201]!,
        `/add ${sites.http}/lookout/ok/s${id}x${site} s${id}x${site}`,
      );
    }
  }

  const timeCommands = async () => {
    const samples = [];
    for (let count = 0; count < 400; count++) {
      samples.push(
        await stage.timeAnswer(api.admin, count % 2 ? "/list" : `/uptime ${sites.http}/lookout/ok/${count}`),
      );
      await pause(40);
    }
    return samples;
  };
  reportSpread("/list and /uptime in that chat", await timeCommands());
  const timing = timeCommands();
  let drawing = true;
  timing.finally(() => drawing = false);
  const charts = [];
  while (drawing) charts.push(await stage.timeAnswer(people[0]!, "/chart s201x0 24h"));
  assert.ok(people[0]!.messages.at(-1)?.photo);
  reportSpread("the same while charts are drawn without pause", await timing);
  reportSpread("a chart", charts);
  report("memory after the charts", memoryMiB(bot.pid), "MiB");

  reportSpread(
    "confirmed failure to alert",
    await timeAlerts(stage, others.flatMap((id) => [0, 1, 2, 3, 4].map((site) => `s${id}x${site}`))),
  );
  assertNoErrors(bot);

  await bot.signal("SIGKILL");
  await sites.control("forget");
  const began = Date.now();
  const [firstReply] = await Promise.all([stage.timeAnswer(api.admin, "/list"), stage.start()]);
  report("restart after SIGKILL: /list answered after", firstReply, "ms");
  await pause(25_000);
  const { checked, allCheckedAt } = await sites.control();
  report(`restart: ${checked} of 10100 checked, the last after`, (allCheckedAt - began) / 1000, "s");
}

/** From the site's answer to the confirming recheck until Telegram has a message that names it. */
async function timeAlerts({ api, sites }: Stage, names: string[]) {
  const alertedAt = new Map<string, number>();
  const stop = api.telegram.intercept(({ payload }, proceed) => {
    for (const name of String(payload.text).match(/s\d+x\d/g) ?? []) {
      alertedAt.set(name, alertedAt.get(name) ?? Date.now());
    }
    return proceed();
  });
  for (const name of names) await sites.control(`fail/${name}`);
  await until("every alert", () => alertedAt.size === names.length, 60_000).finally(stop);
  const { failures } = await sites.control();
  return names.map((name) => alertedAt.get(name)! - failures[name]![1]!);
}

export async function fiftyThousand() {
  await using stage = await startStage();
  assertNoErrors(await steadyLoad(stage, 50_000, 60));
}

/** The 10,000 for twenty minutes, with a command each second and a chart each minute. */
export async function soak() {
  await using stage = await startStage();
  await stage.import(addresses(stage.sites.http, 10_000, true));
  const bot = await stage.start();
  for (let minute = 2; minute <= 20; minute += 2) {
    const samples = [];
    for (let second = 0; second < 120; second++) {
      const text = second % 60 === 30 ? `/chart ${stage.sites.http}/lookout/ok/0` : "/list";
      await Promise.all([stage.timeAnswer(stage.api.admin, text), pause(1000)]);
      samples.push(memoryMiB(bot.pid));
    }
    samples.sort((a, b) => a - b);
    report(
      `minute ${minute}: median memory; most`,
      `${samples[60]!.toFixed(0)}; ${samples[119]!.toFixed(0)}`,
      "MiB",
    );
  }
  assertNoErrors(bot);
}
