import * as fc from "fast-check";
import { Keyring } from "../../../../mod/core/sealing.ts";
import { backUp, remoteSource } from "../../../../mod/core/upkeep/backup.ts";
import { BackupReader } from "../../../../mod/core/upkeep/backup_file.ts";
import { restore, verifyBackup } from "../../../../mod/core/upkeep/restore.ts";
import { snapshotRows } from "../../../../mod/core/upkeep/snapshot.ts";
import { assert } from "../../../support/assert.ts";
import {
  addThings,
  dump,
  hastyClock as clock,
  NEW_KEY,
  OLD_KEY,
  openStore,
  scratchFolder,
  things,
} from "./support.ts";

const embedded = (path: string) => ({ rows: () => snapshotRows(path), stoodStill: () => true });
const contents = async (kv: Deno.Kv) =>
  (await dump(kv)).filter(({ key }) => key[0] !== "core.restore").map(({ key, value }) => ({ key, value }));

Deno.test("any key and value goes from the file, through a backup, into another database", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(`${folder.path}/a.kv`);
  using target = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await addThings(store, 30, () => "x".repeat(64_000));
  const odd = fc.constantFrom("", "\0", "a\0\u00ff", "\ufeffa", "a\r\nb", "\u2028", -0, 0, Infinity, -1e15);
  const part = fc.oneof(odd, fc.string({ unit: "binary" }), fc.double({ noNaN: true }));
  const row = fc.tuple(fc.array(part, { maxLength: 4 }), fc.uint8Array());
  for (const [key, bytes] of await fc.sample(row, { seed: 8, numRuns: 300 })) {
    await kv.set(["upkeep.any", ...key], Uint8Array.of("b".charCodeAt(0), ...bytes));
  }
  const file = `${folder.path}/backup`;
  await backUp(embedded(`${folder.path}/a.kv`), file, { keyring, clock });
  await restore(target, await verifyBackup(file, keyring));
  assert.deepEqual(await contents(target), await contents(kv));
});

Deno.test("a snapshot is one moment, whatever is written while it is read", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(`${folder.path}/a.kv`);
  const { store } = await openStore(kv, OLD_KEY);
  await addThings(store, 1200);
  const before = await contents(kv);
  const read = [];
  for (const row of snapshotRows(`${folder.path}/a.kv`)) {
    if (read.push(row) !== 10) continue;
    await store.transact((tx) => {
      tx.delete(things, [1100]);
      tx.set(things, [-1], "moved");
      tx.set(things, [1199], "changed");
    });
  }
  assert.deepEqual(read, before);
});

Deno.test("a remote backup is tried again until the database stands still, or says that it did not", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await addThings(store, 120);
  const file = `${folder.path}/backup`;
  const changing = (times: number) => {
    const source = remoteSource(kv);
    const stoodStill = async () => {
      await kv.set(["core.scratch", "a lease"], Uint8Array.of(times));
      if (times-- > 0) await store.transact((tx) => tx.set(things, [0], `change ${times}`));
      return source.stoodStill();
    };
    return { ...source, stoodStill };
  };
  let retries = 0;
  const summary = await backUp(changing(2), file, { keyring, clock, onChange: () => retries++ });
  assert.deepEqual([retries, summary.consistent], [2, true]);
  const kept = (await contents(kv)).filter(({ key }) => key[0] !== "core.scratch");
  assert.deepEqual(await Array.fromAsync(new BackupReader(file).rows()), kept);

  const earlier = await Deno.readTextFile(file);
  await assert.rejects(backUp(changing(99), file, { keyring, clock }), /changed during each of 8 tries/);
  assert.equal(await Deno.readTextFile(file), earlier);
  assert.deepEqual(folder.names(), ["backup"]);

  await backUp(changing(99), file, { keyring, clock, anyway: true });
  assert.equal((await verifyBackup(file, keyring)).summary.consistent, false);
});

Deno.test("every cut and every changed byte is noticed, and Windows line ends are not damage", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await addThings(store, 1);
  const file = `${folder.path}/backup`;
  await backUp(remoteSource(kv), file, { keyring, clock });
  const text = await Deno.readTextFile(file);
  const verify = (changed: string) =>
    Deno.writeTextFile(file, changed).then(() => verifyBackup(file, keyring));
  const refused = (changed: string) => assert.rejects(verify(changed), { name: "OperatorError" }, changed);
  for (let at = 0; at < text.length - 1; at++) {
    await refused(text.slice(0, at));
    await refused(text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1));
  }
  await refused(text + text);
  await refused(text.split("\n").toSpliced(3, 1).join("\n"));
  await assert.rejects(verify(text.replace(":1}", ":2}")), /newer Lookout/);
  await assert.rejects(verify(text.slice(0, 40) + "x".repeat(500_000)), /too long/);
  assert.equal((await verify(text.replaceAll("\n", "\r\n"))).summary.rows, 3);
});

Deno.test("a backup needs the right key and a place of its own, and counts rows that were damaged", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(":memory:");
  const file = `${folder.path}/backup`;
  const wrong = { keyring: await Keyring.from(NEW_KEY), clock };
  await assert.rejects(backUp(remoteSource(kv), file, wrong), /nothing to back up/);
  const { keyring } = await openStore(kv, OLD_KEY);
  await assert.rejects(backUp(remoteSource(kv), file, wrong), /key is not the one/);
  await assert.rejects(backUp(remoteSource(kv), `${file}/inside`, { keyring, clock }), /Check its folder/);
  await Deno.writeTextFile(`${folder.path}/lookout.key`, OLD_KEY);
  for (const taken of [`${folder.path}/lookout.key`, folder.path]) {
    await assert.rejects(backUp(remoteSource(kv), taken, { keyring, clock }), /not a Lookout backup/);
  }
  assert.deepEqual(folder.names(), ["lookout.key"]);

  await kv.set([things.name, 1], new TextEncoder().encode("sealed no more"));
  await backUp(remoteSource(kv), file, { keyring, clock });
  assert.equal((await verifyBackup(file, keyring)).summary.damaged, 1);
});

Deno.test("data of a newer format is refused, and a damaged format row is told as damage", async () => {
  using folder = scratchFolder();
  using kv = await Deno.openKv(":memory:");
  const { keyring, store } = await openStore(kv, OLD_KEY);
  await addThings(store, 150);
  const file = `${folder.path}/backup`;
  await backUp(remoteSource(kv), file, { keyring, clock });
  const text = await Deno.readTextFile(file);
  await Deno.writeTextFile(file, text.replace(/(?<="version"\],")[^"]+/, btoa("j{")));
  await assert.rejects(verifyBackup(file, keyring), /checksum does not match/);

  await kv.set(["core.format", "version"], new TextEncoder().encode("j99"));
  await assert.rejects(
    backUp(remoteSource(kv), file, { keyring, clock }),
    /format 99.*Install a newer Lookout/,
  );
});
