import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";

const modules = [notesModule];
const ONLY_THE_ID = "This bot is private. Your id is 999.";

Deno.test("a stranger is told their id and nothing else, and nothing is kept about them", async () => {
  await using bot = await startBot({ modules });
  const { stranger } = bot;
  for (const text of ["/start", "/help", "/note x", "/nonsense", "hello", "/export", "/allow 999"]) {
    assert.equal((await stranger.say(text)).text, ONLY_THE_ID, text);
  }
  assert.equal((await stranger.sendPin(1, 2)).text, ONLY_THE_ID);
  assert.equal((await stranger.press({ message: stranger.messages[0]!, data: "^/menu" })).text, ONLY_THE_ID);
  assert.equal(await bot.core.profiles.get(bot.core.store, 999), undefined);
});

Deno.test("admins let people in and shut them out, and the shut-out can still take their data", async () => {
  await using bot = await startBot({ modules });
  const { admin, member, stranger } = bot;
  assert.match((await member.say("/allow 999")).text, /Only an admin/);
  await admin.say("/allow 999");
  assert.equal((await stranger.say("/note mine")).text, "Saved mine");
  assert.match((await admin.say("/allow")).text, /Ada \(101\), admin[^]*Sam \(999\)/);
  await admin.say("/deny 999");
  assert.equal((await stranger.say("/notes")).text, ONLY_THE_ID);
  assert.ok((await stranger.say("/export")).messages[0]?.document);
  await admin.say("/deny 102");
  assert.match((await member.say("/notes")).text, /private/);
  assert.match((await admin.say("/deny 101")).text, /your own access/);
  assert.match((await admin.say("/allow two words")).text, /numeric id/);
  await admin.say("/allow 102 ADMIN");
  assert.match((await member.say("/deny 101")).text, /ADMIN_IDS/);
});

Deno.test("a username lets in whoever has it first, and only while it is listed", async () => {
  await using bot = await startBot({ modules, env: { ALLOWED_USERS: "@Kim_K" } });
  const first = bot.person({ id: 5, first_name: "Kim", username: "kim_k" });
  const second = bot.person({ id: 6, first_name: "Kim", username: "KIM_K" });
  assert.equal((await first.say("/notes")).text, "None");
  assert.match((await second.say("/notes")).text, /private/);
  await bot.restart({ env: { ALLOWED_USERS: "" } });
  assert.match((await first.say("/notes")).text, /private/);
  await bot.admin.say("/allow @lee_l");
  const lee = bot.person({ id: 7, first_name: "Lee", username: "Lee_L" });
  assert.equal((await lee.say("/notes")).text, "None");
  await bot.admin.say("/deny @lee_l");
  assert.match((await lee.say("/notes")).text, /private/);
});

Deno.test("a positive CHAT_ID is an admin", async () => {
  await using bot = await startBot({ modules, env: { ADMIN_IDS: "", CHAT_ID: "999" } });
  assert.match((await bot.stranger.say("/allow 5")).text, /now has access/);
});

Deno.test("a public module is open to anyone", async () => {
  await using bot = await startBot({ modules, env: { PUBLIC_MODULES: "Notes" } });
  assert.equal((await bot.stranger.say("/start")).text, "Your notes");
  assert.equal((await bot.stranger.say("/note hi")).text, "Saved hi");
  assert.match((await bot.stranger.say("/allow 999")).text, /Only an admin/);
});

Deno.test("in a group: outsiders change nothing, and bots, anonymous admins and other bots' commands are left alone", async () => {
  await using bot = await startBot({ modules });
  const group = bot.telegram.group({ id: -5, title: "Ops", botIsAdmin: true });
  const [max, sam] = [bot.member.in(group), bot.stranger.in(group)];
  assert.equal((await sam.say("/note x")).text, ONLY_THE_ID);
  for (const text of ["just talking", "/note@other_bot x", "/their_command"]) {
    assert.equal((await max.say(text)).text, "");
  }
  assert.equal((await max.say("/NOTE@Lookout_Bot x")).text, "Saved x");
  assert.equal((await sam.tap("Delete")).text, ONLY_THE_ID);
  assert.equal(
    (await bot.person({ id: 102, first_name: "B", is_bot: true }).in(group).say("/notes")).text,
    "",
  );
  const chat = { id: -5, type: "group", title: "Ops" } as const;
  const from = { id: 1087968824, is_bot: true, first_name: "Group" };
  const message = {
    message_id: 1,
    date: bot.clock.now() / 1000,
    chat,
    sender_chat: chat,
    from,
    text: "/note y",
  };
  assert.match((await max.act(() => bot.telegram.push({ message }))).text, /anonymously/);
});

Deno.test("a flood gets one warning, and a backlog is not taken for one", async () => {
  await using bot = await startBot({ modules, env: { RATE_LIMIT: "5" } });
  const { member } = bot;
  const flood = await member.act((client) => Array.from({ length: 20 }, () => client.say("/notes")));
  assert.equal(flood.messages.length, 6);
  assert.match(flood.text, /wait 1 min/);
  await bot.kill();
  for (let count = 0; count < 12; count++) {
    await bot.advance(MINUTE);
    member.client.say("/notes");
  }
  await bot.start();
  assert.deepEqual(member.news().messages.map(({ text }) => text), Array(12).fill("None"));
});

Deno.test("a decision about a username also reaches someone who was let in by id", async () => {
  await using bot = await startBot({ modules, env: { ALLOWED_USERS: "5,7" } });
  await bot.admin.say("/deny @kim_k");
  await bot.admin.say("/allow @lee_l admin");
  const kim = bot.person({ id: 5, first_name: "Kim", username: "kim_k" });
  const lee = bot.person({ id: 7, first_name: "Lee", username: "lee_l" });
  assert.match((await kim.say("/notes")).text, /private/);
  assert.match((await lee.say("/allow 8")).text, /now has access/);
});

Deno.test("a damaged grant shuts its person out until an admin decides again", async () => {
  await using bot = await startBot({ modules });
  await bot.kv.set(["core.grants", 102], "rubbish");
  assert.match((await bot.member.say("/notes")).text, /private/);
  assert.match((await bot.admin.say("/allow")).text, /Who has access/);
  await bot.admin.say("/allow 102");
  assert.equal((await bot.member.say("/notes")).text, "None");
  assert.ok(bot.takeErrors().every(({ event }) => event === "damaged_record"));
});

Deno.test("a listed username is used up also by someone who had access anyway", async () => {
  await using bot = await startBot({ modules, env: { ALLOWED_USERS: "5,@kim_k" } });
  await bot.person({ id: 5, first_name: "Kim", username: "kim_k" }).say("/notes");
  const next = bot.person({ id: 6, first_name: "Kim", username: "kim_k" });
  assert.match((await next.say("/notes")).text, /private/);
});
