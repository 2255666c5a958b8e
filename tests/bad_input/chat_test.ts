import type { LiveShare } from "../../handlers/standin/mod.ts";
import { HOUR, MINUTE } from "../../mod/core/clock.ts";
import { assert } from "../support/assert.ts";
import type { Person } from "../support/person.ts";
import { carelessModule } from "./careless_module.ts";
import { Dice, fuzz } from "./dice.ts";
import { Fuzzer, startFuzzer } from "./fuzzer.ts";
import { commandLines } from "./lines.ts";
import { startWorld } from "./world.ts";

const LINES_A_COMMAND = 4;

Deno.test("the fuzzer notices silence, a slip, a crash and a message that Telegram refuses", async () => {
  await using world = await startWorld({ extra: [carelessModule] });
  const fuzzer = new Fuzzer(world, new Dice(1));
  const expected = {
    silent: /^no answer/,
    slip: /^shows.*NaN km/,
    throw: /^logged update_failed/,
    link: /^sendMessage: /m,
  };
  for (const [name, fault] of Object.entries(expected)) {
    await fuzzer.say(world.bot.admin, `/faulty_${name} x`);
    assert.match(world.faults.splice(0).join().replace(/^ +/gm, ""), fault);
  }
});

fuzz("every command answers hostile and nearly valid arguments", async (dice) => {
  await using fuzzer = await startFuzzer(dice);
  const [lineFor, people] = [await commandLines(fuzzer), fuzzer.people()];
  const names = [...fuzzer.bot.app.registry.commands.keys()];
  for (let pass = 0; pass < LINES_A_COMMAND; pass++) {
    for (const name of names) await fuzzer.say(dice.pick(people), lineFor(name));
  }
  // What was stored must also show, and run.
  await fuzzer.bot.advance(5 * MINUTE);
  for (const name of names) await fuzzer.say(dice.pick(people), `/${name}`);
});

fuzz("live locations survive any edit, in any order", async (dice) => {
  await using fuzzer = await startFuzzer(dice);
  const { bot, hostile } = fuzzer;
  const lineFor = await commandLines(fuzzer);
  const commands = bot.app.registry.enabled.find((module) => module.onLiveLocation)!.commands;
  const periods = [1, 60, 900, 86_400, 0x7fffffff];
  const shares: [Person, LiveShare][] = [];
  const start = (person: Person) => {
    const share = [...hostile.point(), dice.pick(periods)] as const;
    return fuzzer.act(
      "live",
      person,
      `share ${share}`,
      (client) => shares.push([person, client.shareLive(...share)]),
    );
  };
  await start(bot.admin);
  for (let step = 0; step < 100; step++) {
    const [person, share] = dice.pick(shares.slice(-3));
    const edit = (input: unknown[], change: () => void) =>
      fuzzer.act("live", person, JSON.stringify(input), change);
    const move = () => {
      const [point, fix] = [hostile.point(), {
        accuracy: dice.pick([undefined, 0, 5, 1500]),
        heading: dice.below(361),
      }];
      return edit(["move", point, fix], () => share.move(...point, fix));
    };
    await dice.either<Promise<unknown>>(
      ...Array(6).fill(move),
      () => start(dice.pick([bot.admin, bot.admin, bot.member, bot.stranger])),
      () =>
        dice.oneIn(2) ? edit(["stop"], share.stop) : edit(["extend"], () => share.extend(dice.pick(periods))),
      () =>
        fuzzer.say(
          person,
          dice.oneIn(2) ? lineFor(dice.pick(commands).name) : `/${dice.pick(commands).name}`,
        ),
      () => bot.advance(dice.pick([MINUTE, MINUTE, HOUR / 4])),
    );
  }
  for (const line of ["/trails", "/trails gpx", "/trails geojson", "/export"]) {
    await fuzzer.say(bot.admin, line);
  }
});
