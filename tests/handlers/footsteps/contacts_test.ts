import { footstepsModule } from "../../../handlers/footsteps/mod.ts";
import { DAY, MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startBot } from "../../support/bot.ts";
import { befriend, count, failCalls, inviteFrom, locations, north, setOff, startPair } from "./support.ts";

Deno.test("an invitation works once, expires, can be withdrawn, and shows nothing until confirmed", async () => {
  await using bot = await startBot({ modules: [footstepsModule] });
  const { admin: ada, member: max, stranger: sam } = bot;
  const link = await inviteFrom(ada);
  assert.match((await ada.say(link)).text, /your own invitation/);
  await max.say(link);
  assert.match((await sam.say(link)).text, /Ada asks you to watch over/);
  await sam.tap("Accept");
  assert.match((await max.tap("Accept")).text, /expired, was used/);
  assert.match(ada.news().text, /Sam \(id 999\) accepted/);

  await setOff(bot, ada);
  assert.match((await ada.say("/sos")).text, /Nobody was alerted/);
  assert.equal(sam.news().text, "");
  await ada.tap("Confirm Sam");
  await bot.flush();
  assert.deepEqual(locations(sam).map(({ live }) => live), [true]);

  const withdrawn = await inviteFrom(ada);
  await ada.say("/contacts");
  await ada.tap("Withdraw 1 open invitation");
  assert.match((await max.say(withdrawn)).text, /withdrawn/);
  const late = await inviteFrom(ada);
  bot.clock.jump(DAY);
  assert.match((await max.say(late)).text, /expired/);
});

Deno.test("declining and rejecting leave no tie", async () => {
  await using bot = await startBot({ modules: [footstepsModule] });
  const { admin: ada, stranger: sam } = bot;
  await sam.say(await inviteFrom(ada));
  await sam.tap("Decline");
  assert.match(ada.news().text, /Sam declined/);
  await sam.say(await inviteFrom(ada));
  await sam.tap("Accept");
  await bot.flush();
  const confirm = ada.button("Confirm");
  await ada.tap("reject");
  await bot.flush();
  assert.match(sam.news().text, /did not confirm/);
  assert.match((await ada.press(confirm)).text, /out of date/);
  assert.match((await sam.say("/contacts")).text, /bot is private/);
});

Deno.test("a contact gains no access, and odd buttons change nothing", async () => {
  await using bot = await startPair();
  const { ada, sam } = bot;
  for (const command of ["/footsteps", "/sos", "/arrive 5", "/trails", "/contacts invite"]) {
    assert.match((await sam.say(command)).text, /access/, command);
  }
  assert.deepEqual((await sam.say("/contacts")).labels, ["Stop watching over Ada"]);
  assert.match((await sam.say("/start")).text, /You watch over\n• Ada/);
  assert.doesNotMatch((await sam.act((client) => client.shareLive(1, 2, 900))).text, /I'm following/);
  for (const id of ["accept", "confirm", "remove", "leave", "seen", "trail"]) {
    for (const args of ["", ":101", ":999:y", ":NaN:all", ":-1e999"]) {
      const seen = await bot.member.press({ message: { id: 1, chatId: 102 }, data: `f.${id}${args}` });
      assert.match(seen.text, /out of date|expired|deleted/);
    }
  }
  assert.match((await ada.say("/contacts")).text, /Your contacts\n• Sam$/);
});

for (const who of ["walker", "contact"]) {
  Deno.test(`the ${who} can revoke at once, even with an alert unsent`, async () => {
    await using bot = await startPair();
    const { ada, sam } = bot;
    const share = await setOff(bot, ada);
    await sam.say("/contacts");
    await ada.say("/contacts");
    const mend = failCalls(bot, ({ payload }) => Number(payload.chat_id) === sam.id);
    await share.stepTo(50);
    await ada.say("/sos");
    await (who === "walker" ? ada.tap("Remove Sam") : sam.tap("Stop watching"));
    mend();
    await share.stepTo(100);
    await bot.flush();
    assert.deepEqual(locations(sam).map(({ latitude, live }) => [latitude, live]), [[48.1, false]]);
    assert.deepEqual([count(sam, /🆘/), count(ada, /Nobody has your alert/)], [0, 1]);
    assert.equal(who === "walker" ? count(sam, /removed you/) : count(ada, /no longer watches/), 1);
  });
}

Deno.test("the walker hears once that a contact cannot be reached, and when they are back", async () => {
  await using bot = await startPair();
  const { ada, sam, member: max } = bot;
  await befriend(bot, ada, max);
  max.client.deactivate();
  const share = await setOff(bot, ada);
  await sam.act((client) => client.block());
  await share.stepTo(50);
  await share.stepTo(100);
  assert.deepEqual([count(ada, /can't reach Max/), count(ada, /can't reach Sam/)], [1, 1]);
  assert.match((await ada.say("/contacts")).text, /Sam \(can't be reached\)/);
  await sam.act((client) => client.unblock());
  await share.stepTo(150);
  assert.equal(count(ada, /reach Sam again/), 1);
  assert.deepEqual(locations(sam).filter(({ live }) => live).map(({ latitude }) => latitude), [
    north(150)[0],
  ]);
});

Deno.test("ten contacts at most, and each reads their own language and time", async () => {
  await using bot = await startPair();
  const { ada } = bot;
  const people = Array.from(
    { length: 9 },
    (_, at) => bot.person({ id: 500 + at, first_name: `P${at}`, language_code: "es" }),
  );
  for (const person of people) await befriend(bot, ada, person);
  assert.match((await ada.say("/contacts invite")).text, /can have 10 contacts/);
  await bot.core.store.transact((tx) => bot.core.profiles.update(tx, 500, { zone: "Europe/Madrid" }));
  await ada.say("/sos");
  await bot.advance(MINUTE);
  assert.match(people[0].news().text, /Ada pide ayuda \(10:0\d\)/);
  assert.equal(count(ada, /delivered to/), 1);
});
