import { MINUTE, SECOND } from "../../mod/core/clock.ts";
import { assert } from "../support/assert.ts";
import { startStage } from "./real_process.ts";
import { SEED, seeded } from "./weather.ts";

const LONG = Deno.args.includes("--long");
const KILLS = LONG ? 200 : 15;
const PATIENCE_MS = (LONG ? 12 : 3) * MINUTE;

Deno.test(`${KILLS} kills under mixed traffic lose nothing, double no order and leak nothing`, async () => {
  await using stage = await startStage();
  const { crowd, weather } = stage;
  const random = seeded("kills");
  let process = stage.spawn();
  await crowd.prepare();
  crowd.arrive({ restMs: LONG ? 3 * SECOND : SECOND, goals: LONG });
  for (const one of Object.values(weather)) one.storm();

  for (let kill = 1; kill <= KILLS; kill++) {
    // One in ten comes during the start, and half of the rest just as Telegram has taken a message.
    const [duringStart, onSend] = [kill % 10 === 5, random() < 0.5];
    while (!duringStart && !process.output.includes('"started"')) await crowd.step();
    await crowd.during(random() * (duringStart ? 0.3 : 1.2) * SECOND);
    if (onSend && !duringStart) {
      crowd.model.wire.onHeard = stage.kill;
      await crowd.during(0.3 * SECOND);
      crowd.model.wire.onHeard = undefined;
    }
    await stage.kill();
    process = stage.spawn();
  }
  for (const one of Object.values(weather)) one.calm();
  await crowd.leave(PATIENCE_MS);

  // So that the audit is answered from the files, and not from memory.
  await stage.kill();
  stage.spawn();
  const figures = await crowd.audit(PATIENCE_MS);
  await stage.kill();
  assert.deepEqual(stage.errors(), []);
  assert.deepEqual(await stage.leaks(), []);
  const spoilt = { telegram: weather.telegram.counts, services: weather.services.counts };
  console.log({ seed: SEED, kills: KILLS, ...figures, spoilt });
});
