import { assert } from "../../support/assert.ts";
import type { TestBot } from "../../support/bot.ts";
import { PHOTO } from "./support.ts";

const [DESCRIPTION, ADDRESS, LATITUDE, LONGITUDE] = [
  "Zorblat is inside",
  "Quuxley Terrace 9",
  "19.43261",
  "99.13321",
];
export const PLANTED = [DESCRIPTION, ADDRESS, LATITUDE, LONGITUDE];

/** Reports use no outside service. */
export function startServices() {
  return { env: {}, [Symbol.asyncDispose]: () => Promise.resolve() };
}

/** Ends with a digest and an expiry pending. Map links are made only with `PUBLIC_URL`. */
export async function populate(bot: TestBot, _services?: unknown) {
  const { admin, member } = bot;
  await admin.in(bot.telegram.group({ id: -7005, title: "Made-up rescue team" })).say("/responders here");
  await admin.say("/responders add 7005");
  await admin.say("/responders invite");
  await member.say(`/report trapped ${LATITUDE}, -${LONGITUDE}; ${DESCRIPTION}`);
  await member.sendPhoto(PHOTO);
  await member.say(`/report damage ${ADDRESS}`);
  for (let filed = 0; filed < 5; filed++) await member.say(`/report road 10.5, 2${filed}.5`);
  await member.say("/cancel");
  for (const line of ["1 verify", "1 claim", "2 close", "3 block"]) await admin.say(`/ticket ${line}`);
  await admin.say("/map");
  await admin.say("/cancel");
}

export async function verify(bot: TestBot) {
  const { admin, member } = bot;
  const { text, messages } = await admin.say("/ticket 1");
  assert.match(text, new RegExp(`Assigned · Ada\n📍 ${LATITUDE}, -${LONGITUDE}\n💬 ${DESCRIPTION}`));
  assert.ok(messages.some(({ photo }) => photo));
  assert.match((await admin.say("/tickets all")).text, /^7 tickets/);
  assert.match((await admin.say("/responders")).text, /7005[^]*Made-up rescue team/);
  assert.match((await member.say("/myreports 2")).text, new RegExp(`Closed[^]*${ADDRESS}`));
  assert.match((await member.say("/report")).text, /blocked/);
  assert.match((await member.say("/map 19.4, -99.1")).text, /#1 .*People trapped/);
}
