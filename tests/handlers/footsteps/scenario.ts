import { FOREVER } from "../../../handlers/standin/mod.ts";
import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { befriend, downloadTrail, inviteFrom } from "./support.ts";

/** Made up: where the walks start, and the destination. */
export const PLANTED = ["47.318642", "8.975319", "47.529753", "9.186421"];

export function startServices() {
  return { env: { PUBLIC_URL: "https://lookout.test" }, async [Symbol.asyncDispose]() {} };
}

/** The admin has the member as a contact, an open invitation, a finished trail, and a share with a link. */
export async function populate(bot: TestBot, _services?: unknown) {
  const { admin } = bot;
  await befriend(bot, admin, bot.member);
  await inviteFrom(admin);
  const finished = admin.client.shareLive(47.318642, 8.975319, 900);
  for (let step = 1; step <= 40; step++) finished.move(47.318642 + step / 100_000, 8.975319);
  finished.stop();
  admin.client.shareLive(47.318642, 8.975319, FOREVER);
  await admin.say("/arrive 12 h 47.529753, 9.186421");
  await admin.say("/footsteps link");
  await bot.flush();
}

export async function verify({ admin, member }: TestBot) {
  assert.match((await member.say("/contacts")).text, /You watch over\n• Ada/);
  assert.match(
    (await admin.say("/footsteps")).text,
    /until you turn it off.*Max.*expect you by.*Destination/s,
  );
  const { coordinates } = (await downloadTrail(admin)).geometry;
  assert.deepEqual([coordinates.length, coordinates[0]], [41, [8.975319, 47.318642]]);
}
