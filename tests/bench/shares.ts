import type { Person } from "../support/person.ts";
import { until } from "../support/process.ts";
import {
  assertNoErrors,
  cpuMs,
  memoryMiB,
  pause,
  readMetric,
  report,
  reportSpread,
  startStage,
} from "./support.ts";

const WALKERS = 2000;
/** Enough to use all of Telegram's rate on moving their locations. */
const WATCHED = 500;
const ROUNDS = 24;
const ROUND_MS = 5000;
const BATCH = 20;

async function everyone(people: Person[], what: string, done: (person: Person) => unknown) {
  for (const person of people) await until(what, () => done(person), 180_000);
}

/** 2,000 live shares with an update every 5 s each, for two minutes. */
export async function shares() {
  await using stage = await startStage({ PUBLIC_MODULES: "footsteps" });
  const bot = await stage.start();
  const crowd = (count: number, firstId: number) =>
    Array.from(
      { length: count },
      (_, index) => stage.api.person({ id: firstId + index, first_name: `P${index}` }),
    );
  const [walkers, contacts] = [crowd(WALKERS, 10_000), crowd(WATCHED, 20_000)];
  await introduce(walkers.slice(0, WATCHED), contacts);
  const live = walkers.map(({ client }) => client.shareLive(48.1, 11.5, 3600));
  await everyone(
    contacts,
    "the contacts' locations",
    ({ messages }) => messages.some(({ location }) => location),
  );

  const [cpu, began] = [cpuMs(bot.pid), Date.now()];
  const backlogs: number[] = [];
  const answers: number[] = [];
  let walking = true;
  const watching = (async () => {
    while (walking) {
      backlogs.push(stage.api.telegram.pendingUpdates() + await readMetric(bot, "inbox_depth"));
      answers.push(await stage.timeAnswer(stage.api.admin, "/footsteps"));
      await pause(1000);
    }
  })();
  for (let sent = 0; sent < WALKERS * ROUNDS; sent += BATCH) {
    const latitude = Number((48.1 + (Math.floor(sent / WALKERS) + 1) * 0.00006).toFixed(6));
    for (const share of live.slice(sent % WALKERS, sent % WALKERS + BATCH)) share.move(latitude, 11.5);
    await pause(began + (sent + BATCH) / WALKERS * ROUND_MS - Date.now());
  }
  walking = false;
  await watching;
  const half = backlogs.length / 2;
  report("CPU per update", (cpuMs(bot.pid) - cpu) / (WALKERS * ROUNDS), "ms");
  report("memory", memoryMiB(bot.pid), "MiB");
  report(
    "largest backlog: first minute; second",
    `${Math.max(...backlogs.slice(0, half))}; ${Math.max(...backlogs.slice(half))}`,
    "updates",
  );
  reportSpread("a command meanwhile", answers);

  for (const share of live) share.stop();
  for (const { client } of walkers) client.say("/trails geojson");
  const trailOf = ({ messages }: Person) => messages.find(({ document }) => document)?.document;
  await everyone(walkers, "the trails", trailOf);
  const points = walkers.map((walker) =>
    JSON.parse(new TextDecoder().decode(trailOf(walker)!.bytes)).features[0].geometry.coordinates.length
  );
  report("positions stored", `${points.reduce((sum, count) => sum + count)} of ${WALKERS * (ROUNDS + 1)}`);
  assertNoErrors(bot);
}

async function introduce(walkers: Person[], contacts: Person[]) {
  const tapWhenOffered = async (people: Person[], label: RegExp) => {
    await everyone(
      people,
      `the button ${label}`,
      ({ messages }) => messages.at(-1)?.buttons.flat().some(({ text }) => label.test(text)),
    );
    for (const person of people) await person.tap(label);
  };
  for (const { client } of walkers) client.say("/contacts invite");
  await everyone(walkers, "the invitations", ({ messages }) => messages[0]);
  for (const [index, { client }] of contacts.entries()) {
    client.say(`/start ${walkers[index]!.messages[0]!.text.match(/start=(\S+)/)![1]}`);
  }
  await tapWhenOffered(contacts, /Accept/);
  await tapWhenOffered(walkers, /Confirm/);
}
