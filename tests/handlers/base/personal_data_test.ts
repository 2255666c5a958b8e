import type { ModuleDefinition } from "../../../handlers/telegram/mod.ts";
import { MINUTE } from "../../../mod/core/clock.ts";
import { DamagedRecord } from "../../../mod/core/store/mod.ts";
import { assert } from "../../support/assert.ts";
import { startBot, type TestBot } from "../../support/bot.ts";
import { notesModule } from "../../support/notes_module.ts";
import type { Person } from "../../support/person.ts";

const modules = [notesModule];
const rowsOf = (bot: TestBot, table: string) => Array.fromAsync(bot.kv.list({ prefix: [table] }));

async function forget(person: Person) {
  await person.say("/forget");
  return (await person.tap("Yes")).text;
}

Deno.test("/forget drops the news that still waited for the person, but not a call for help", async () => {
  await using bot = await startBot({ modules });
  const { store, outbox } = bot.core;
  await bot.member.say("/forget");
  const mend = bot.telegram.intercept(({ method }, proceed) => {
    if (method.startsWith("send")) throw new TypeError("connection refused");
    return proceed();
  });
  await store.transact((tx) => {
    const to = { chatId: 102 };
    outbox.send(tx, to, { kind: "text", text: "Your site is down" }, { lane: "monitor" });
    outbox.send(tx, to, { kind: "document", file: { name: "a.txt", bytes: Uint8Array.of(1) } });
    outbox.send(tx, to, { kind: "text", text: "Ada needs help" }, { lane: "safety" });
  });
  await bot.member.tap("Yes");
  assert.deepEqual(await rowsOf(bot, "core.outbox_files"), []);
  mend();
  await bot.advance(MINUTE);
  assert.deepEqual(bot.member.messages.map(({ text }) => text.slice(0, 14)), [
    "Your data is e",
    "Ada needs help",
  ]);
});

Deno.test("/forget drops a username unless the operator lists it, and access stays", async () => {
  await using bot = await startBot({ modules, env: { ALLOWED_USERS: "@kim_k" } });
  await bot.admin.say("/allow @lee_l");
  const kim = bot.person({ id: 5, first_name: "Kim", username: "kim_k" });
  const lee = bot.person({ id: 7, first_name: "Lee", username: "lee_l" });
  for (const person of [kim, lee]) assert.match(await forget(person), /erased/);
  assert.equal((await rowsOf(bot, "core.usernames")).length, 1);
  assert.equal(await bot.core.access.ownerOf("lee_l"), undefined);
  for (const person of [kim, lee]) assert.equal((await person.say("/notes")).text, "None");
  assert.match(
    (await bot.person({ id: 6, first_name: "K", username: "kim_k" }).say("/notes")).text,
    /private/,
  );
});

Deno.test("/forget leaves no update that was set aside, however many there are", async () => {
  await using bot = await startBot({ modules });
  for (let count = 0; count < 250; count++) await bot.kv.set(["core.set_aside", 102, `${count}`], "made up");
  await forget(bot.member);
  assert.equal((await rowsOf(bot, "core.set_aside")).length, 0);
});

Deno.test("one module's damaged row keeps nobody from the rest of their data, or from erasing it", async () => {
  const fail = () => Promise.reject(new DamagedRecord(["broken.rows"]));
  const broken: ModuleDefinition = {
    name: "broken",
    create: (host) => ({
      ...notesModule.create(host),
      ...{ commands: [], buttons: [], dialogs: [], pinOffers: [], jobs: [] },
      ...{ exportPerson: fail, erasePerson: fail, forgetWarning: fail },
    }),
  };
  await using bot = await startBot({ modules: [broken, notesModule] });
  await bot.member.say("/note mine");
  const file = (await bot.member.say("/export")).messages[0]!.document!;
  const data = JSON.parse(new TextDecoder().decode(file.bytes));
  assert.deepEqual(data.notes, ["mine"]);
  assert.match(data.broken, /damaged/);
  assert.match(await forget(bot.member), /Sorry/);
  assert.deepEqual(await rowsOf(bot, "notes.notes"), []);
  assert.equal(bot.takeErrors().length, 3);
});
