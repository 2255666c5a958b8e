import { DatabaseSync } from "node:sqlite";
import { HOUR, MINUTE } from "../../../../mod/core/clock.ts";
import { Keyring } from "../../../../mod/core/sealing.ts";
import { defineTable } from "../../../../mod/core/store/mod.ts";
import { backUp, remoteSource } from "../../../../mod/core/upkeep/backup.ts";
import { restore, verifyBackup } from "../../../../mod/core/upkeep/restore.ts";
import { watchForRestore } from "../../../../mod/core/upkeep/restore_mark.ts";
import { assert } from "../../../support/assert.ts";
import { startBot, type TestBot } from "../../../support/bot.ts";
import { notesModule } from "../../../support/notes_module.ts";
import {
  addThings,
  dump,
  failingAt,
  hastyClock as clock,
  NEW_KEY,
  OLD_KEY,
  openStore,
  scratchFolder,
  things,
} from "./support.ts";

async function backupOf(kv: Deno.Kv, keyring: Keyring, folder: { path: string }) {
  await backUp(remoteSource(kv), `${folder.path}/backup`, { keyring, clock });
  return await verifyBackup(`${folder.path}/backup`, keyring);
}

async function backupOfThings(count: number, folder: { path: string }) {
  using kv = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await addThings(store, count);
  return await backupOf(kv, keyring, folder);
}

async function backupOfBot(bot: TestBot, folder: { path: string }) {
  return await backupOf(bot.kv, await Keyring.from(bot.env.ENCRYPTION_KEY!), folder);
}

Deno.test("from a server to Deploy: notes, an open dialog and a pending job all go on", async () => {
  using folder = scratchFolder();
  await using server = await startBot({ modules: [notesModule] });
  await server.admin.say("/note planted-words");
  await server.admin.say("/remind 5m");
  await server.member.say("/note");
  const backup = await backupOfBot(server, folder);
  assert.doesNotMatch(await Deno.readTextFile(backup.path), /planted-words/);

  await using deploy = await startBot({
    modules: [notesModule],
    instances: 2,
    start: server.clock.now() + MINUTE,
  });
  await deploy.stop();
  await restore(deploy.kv, backup);
  await deploy.start();
  assert.equal((await deploy.admin.say("/notes")).text, "planted-words");
  await deploy.advance(5 * MINUTE);
  assert.equal(deploy.admin.news().text, "Reminder");
  assert.match((await deploy.member.say("milk")).text, /Which colour/);
});

Deno.test("a database that has only been started counts as empty, with every module on", async () => {
  using folder = scratchFolder();
  const backup = await backupOfThings(3, folder);
  for (const instances of [undefined, 2]) {
    await using bot = await startBot({ instances, env: { ADMIN_IDS: "" } });
    await bot.advance(HOUR);
    await bot.stop();
    await restore(bot.kv, backup);
    assert.equal((await (await openStore(bot.kv, OLD_KEY)).store.list(things)).length, 3);
    assert.ok(
      !(await dump(bot.kv)).some(({ key }) => key[0] === "core.claims"),
      "the old claim link is void",
    );
  }
});

Deno.test("a database with data is refused and left as it was", async () => {
  using folder = scratchFolder();
  const backup = await backupOfThings(3, folder);
  using kv = await Deno.openKv(":memory:");
  await restore(kv, backup);
  const before = await dump(kv);
  await assert.rejects(restore(kv, backup), /already holds data/);
  assert.deepEqual(await dump(kv), before);

  using foreign = await Deno.openKv(":memory:");
  await foreign.set(["another app"], { keeps: "objects" });
  await assert.rejects(restore(foreign, backup), /already holds data/);
});

Deno.test("a restore cut short at any commit passes for nothing, and can be run again", async () => {
  using folder = scratchFolder();
  const backup = await backupOfThings(250, folder);
  for (const commit of [1, 2, 3, 4]) {
    using kv = await Deno.openKv(":memory:");
    await openStore(kv, NEW_KEY);
    await assert.rejects(restore(failingAt(kv, commit), backup), /disk is full/);
    await assert.rejects(watchForRestore(kv), /has not finished/);
    await assert.rejects(backupOf(kv, backup.keyring, folder), /has not finished/);
    await restore(kv, backup);
    await watchForRestore(kv);
    assert.equal((await (await openStore(kv, OLD_KEY)).store.list(things)).length, 250);
  }
});

Deno.test("instances that run during a restore leave it alone, and end after it", async () => {
  using folder = scratchFolder();
  await using server = await startBot({ modules: [notesModule] });
  await server.admin.say("/remind 1m");
  await addThings(server.core.store, 150);
  const backup = await backupOfBot(server, folder);

  await using deploy = await startBot({ modules: [notesModule], instances: 1 });
  await assert.rejects(restore(failingAt(deploy.kv, 3), backup));
  const half = await dump(deploy.kv);
  assert.ok(half.some(({ key }) => key[0] === "core.jobs"));
  await deploy.advance(3 * MINUTE);
  assert.equal((await deploy.post({ update_id: 1 })).status, 503);
  assert.deepEqual(await dump(deploy.kv), half);

  await restore(deploy.kv, backup);
  await deploy.advance(MINUTE);
  assert.match((await deploy.app.failed).message, /Start Lookout again/);
  await deploy.restart();
  assert.equal((await deploy.post({ update_id: 1 })).status, 200);
});

Deno.test("an old backup needs its key, and comes back sealed with the new one", async () => {
  using folder = scratchFolder();
  const { path } = await backupOfThings(5, folder);
  await assert.rejects(verifyBackup(path, await Keyring.from(NEW_KEY)), /key is not the one/);
  using kv = await Deno.openKv(":memory:");
  await restore(kv, await verifyBackup(path, await Keyring.from(NEW_KEY, [OLD_KEY])));
  assert.equal((await (await openStore(kv, NEW_KEY)).store.list(things)).length, 5);
});

Deno.test("a backup made halfway through a rotation needs both keys", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(":memory:");
  await openStore(kv, OLD_KEY);
  const { keyring, store } = await openStore(kv, NEW_KEY, OLD_KEY);
  await addThings(store, 2);
  const { path } = await backupOf(kv, keyring, folder);
  await assert.rejects(verifyBackup(path, await Keyring.from(OLD_KEY)), /needs the other key/);
});

Deno.test("rows that expire still do after a restore", async () => {
  using folder = scratchFolder();
  const fleeting = defineTable<[number], string>("upkeep.fleeting", { sealed: true, keepMs: HOUR });
  using kv = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await store.transact((tx) => tx.set(fleeting, [1], "soon gone"));
  {
    using target = await Deno.openKv(`${folder.path}/b.kv`);
    await restore(target, await backupOf(kv, keyring, folder));
  }
  const file = new DatabaseSync(`${folder.path}/b.kv`);
  const expiring = file.prepare("SELECT k FROM kv WHERE expiration_ms > 0").all();
  file.close();
  assert.deepEqual(
    expiring.map(({ k }) => new TextDecoder().decode(k as Uint8Array).includes(fleeting.name)),
    [true],
  );
});
