import { MINUTE, SECOND } from "../../../mod/core/clock.ts";
import { Choices } from "../../../mod/football/choices.ts";
import { Results } from "../../../mod/football/results.ts";
import { assert } from "../../support/assert.ts";
import { FAULTS } from "../../support/server.ts";
import { fixture, game, startFootball } from "./services.ts";

/** The requests that each source gets when this many people send /online at once. */
async function costOf(people: number, instances?: number) {
  await using world = await startFootball({ instances, env: { PUBLIC_MODULES: "football" } });
  const { bot } = world;
  world.data.games = [game(1, -30), game(2, 600)];
  world.data.fixtures = [fixture(1, -30, "IN_PLAY", [1, 0]), fixture(2, 600, "TIMED")];
  const fans = Array.from(
    { length: people },
    (_, index) => bot.person({ id: 1000 + index, first_name: "Fan" }),
  );
  const choices = new Choices(bot.core);
  for (const { id } of fans) await bot.core.store.transact((tx) => choices.setLeagues(tx, id, ["bl1", "PL"]));
  for (const fan of fans) fan.client.say("/online");
  await bot.flush();
  for (const fan of fans) assert.match(fan.messages.at(-1)!.text, /Adler[^]*Home1 FC 1–0/);
  return [world.openLiga.requests.length, world.footballData.requests.length];
}

for (const instances of [undefined, 3]) {
  Deno.test(`1,000 users cost the sources what one does (${instances ?? 1} instances)`, async () => {
    assert.deepEqual([await costOf(1, instances), await costOf(1000, instances)], [[3, 1], [3, 1]]);
  });
}

for (const [name, fault] of Object.entries({ down: FAULTS.down, empty: () => Response.json([]) })) {
  Deno.test(`a crowd that keeps asking a source that is ${name} does not use up its daily quota`, async () => {
    await using world = await startFootball();
    const { bot, openLiga } = world;
    world.data.games = [game(1, 2000)];
    openLiga.fault = fault;
    const results = new Results(bot.core);
    const leagues = results.offered.filter(({ source }) => source === "OpenLigaDB");
    for (let halfMinutes = 0; halfMinutes < 24 * 120; halfMinutes++) {
      await Promise.all(leagues.map((league) => results.board(league)));
      bot.clock.jump(30 * SECOND);
    }
    assert.ok(openLiga.requests.length < 4800 / 3, `${openLiga.requests.length} requests`);
    openLiga.fault = undefined;
    bot.clock.jump(10 * MINUTE);
    assert.ok("matches" in await results.board(leagues[0]));
  });
}
