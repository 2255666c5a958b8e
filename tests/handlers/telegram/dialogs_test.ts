import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";
import { FAULTS, serve } from "../../support/server.ts";

const modules = [notesModule];

for (const instances of [undefined, 3]) {
  Deno.test(`a dialog survives a restart at every step (${instances ?? 1} instances)`, async () => {
    await using bot = await startBot({ modules, instances });
    const { member } = bot;
    await member.say("/note");
    await bot.restart();
    assert.equal((await member.say("milk")).text, "Which colour?");
    await bot.restart();
    await member.tap("Red");
    assert.deepEqual(member.client.keyboard()?.[0], [{
      text: "📍 Send my location",
      request_location: true,
    }]);
    await bot.restart();
    assert.match((await member.sendPin(49.25, 7)).text, /Saved milk red 49.25/);
    assert.equal(member.client.keyboard(), undefined);
  });
}

Deno.test("Back, typed labels and /cancel work at every step", async () => {
  await using bot = await startBot({ modules });
  const { member } = bot;
  await member.say("/note");
  await member.say("milk");
  assert.equal((await member.tap("Back")).text, "What shall I note?");
  await member.say("eggs");
  assert.equal((await member.say(" RED ")).text, "Where?");
  assert.match((await member.say("atrás")).text, /Which colour\?/);
  await member.tap("Blue");
  assert.equal((await member.say("/cancel")).text, "Cancelled.");
  assert.equal(member.client.keyboard(), undefined);
  assert.match((await member.say("/cancel")).text, /nothing to cancel/);
  assert.equal((await member.say("/notes")).text, "None");
});

Deno.test("a wrong answer leaves the question open", async () => {
  await using bot = await startBot({ modules });
  const { member } = bot;
  await member.say("/note");
  assert.match((await member.say("x".repeat(21))).text, /At most 20/);
  assert.match((await member.sendPin(1, 2)).text, /doesn't answer/);
  await member.say("milk");
  assert.match((await member.say("green")).text, /tap one of the buttons/);
  assert.match((await member.say("€blue")).text, /tap one of the buttons/);
  await member.tap("Blue");
  assert.match((await member.say("nowhere")).text, /Saved milk blue nowhere/);
});

Deno.test("a command interrupts, and the old buttons answer politely", async () => {
  await using bot = await startBot({ modules });
  const { member } = bot;
  await member.say("/note");
  await member.say("milk");
  await member.say("/notes");
  assert.match((await member.tap("Red")).text, /out of date/);
  assert.match((await member.say("Red")).text, /didn't understand/);
});

Deno.test("an abandoned dialog expires, and a late secret is still deleted", async () => {
  await using bot = await startBot({ modules });
  const { member } = bot;
  await member.say("/note");
  await bot.advance(31 * MINUTE);
  assert.match((await member.say("milk")).text, /expired/);
  await member.say("/secret");
  await bot.advance(31 * MINUTE);
  assert.match((await member.say("hunter2")).text, /expired/);
  assert.ok(!bot.telegram.messages(member.id).some(({ text }) => text === "hunter2"));
});

Deno.test("in a group each person has their own dialog", async () => {
  await using bot = await startBot({ modules });
  const group = bot.telegram.group({ id: -100, title: "Ops", forum: true });
  const [ada, max] = [bot.admin.in(group, 7), bot.member.in(group, 7)];
  assert.match((await ada.say("/note")).text, /reply to this message/);
  await ada.reply("milk");
  assert.match((await max.tap("Red")).text, /someone else/);
  await ada.tap("Red");
  assert.match((await ada.tap("Nowhere")).text, /Saved milk red nowhere/);
  assert.match((await ada.say("/secret")).text, /private chat/);
});

Deno.test("a failing service is named, and Try again needs no retyping", async () => {
  await using quotes = serve(() => Response.json({ text: "carpe diem" }));
  await using bot = await startBot({ modules, env: { QUOTES_URL: quotes.url, REQUEST_TIMEOUT: "1" } });
  const { member } = bot;
  await member.say("/note");
  quotes.fault = FAULTS.down;
  assert.match((await member.say("quote")).text, /Quotes is down/);
  quotes.fault = FAULTS.nonsense;
  assert.match((await member.tap("Try again")).text, /can't make sense/);
  quotes.fault = FAULTS.slow;
  assert.match((await member.tap("Try again")).text, /too slow/);
  assert.ok(bot.telegram.calls.some(({ method }) => method === "sendChatAction"));
  quotes.fault = FAULTS.limited;
  assert.match((await member.tap("Try again")).text, /rate-limited.*30 s/);
  quotes.fault = undefined;
  const asked = quotes.requests.length;
  assert.match((await member.tap("Try again")).text, /rate-limited/);
  assert.equal(quotes.requests.length, asked);
  await bot.advance(MINUTE);
  assert.equal((await member.tap("Try again")).text, "Which colour?");
  assert.match(quotes.requests[0]!.headers.get("user-agent")!, /^Lookout\//);
});

Deno.test("a pin outside a dialog offers what the modules can do", async () => {
  await using bot = await startBot({ modules });
  assert.deepEqual((await bot.member.sendPin(49.25, 7)).labels, ["Note it"]);
  assert.match((await bot.member.tap("Note it")).text, /Saved at 49.25/);
});

Deno.test("taking the location keyboard away leaves no message of its own", async () => {
  await using bot = await startBot({ modules });
  const { member } = bot;
  for (const text of ["/note", "milk", "red"]) await member.say(text);
  assert.equal((await member.sendPin(49.25, 7)).text, "Saved milk red 49.25");
  assert.equal(member.client.keyboard(), undefined);
});

Deno.test("a group's talk is left alone while a question waits for a button", async () => {
  await using bot = await startBot({ modules });
  const ada = bot.admin.in(bot.telegram.group({ id: -5, title: "Ops", botIsAdmin: true }));
  await ada.say("/note");
  await ada.say("milk");
  assert.equal((await ada.say("anyone for lunch?")).text, "");
  assert.match((await ada.reply("green")).text, /tap one of the buttons/);
  assert.match((await ada.say("blue")).text, /Where\?/);
});
