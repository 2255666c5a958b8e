import { existsSync } from "node:fs";
import { assert } from "../../support/assert.ts";
import type { Home } from "../../support/process.ts";
import { addThings, openStore, things } from "../../mod/core/upkeep/support.ts";

/** Runs a subcommand, checks its exit code and output, and gives the output. */
export async function expectRun(home: Home, line: string, code: number, says: RegExp, env = {}) {
  const result = await home.run({ args: line.split(" "), env });
  assert.match(result.output, says);
  assert.equal(result.code, code, result.output);
  return result.output;
}

/** Every file under a folder, with its size and time of change. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    const { size, mtime } = Deno.statSync(`${folder}/${name}`);
    return isDirectory ? [name, ...filesIn(`${folder}/${name}`)] : [`${name} ${size} ${mtime?.getTime()}`];
  }).sort();
}

export function keysOf(home: Home) {
  return Deno.readTextFileSync(`${home.folder}/data/lookout.key`).trim().split("\n");
}

/** Lays down a database and its key file, as a bot that has run would leave them. */
export async function plantDatabase(home: Home, key: string, count: number) {
  await Deno.mkdir(`${home.folder}/data`);
  await Deno.writeTextFile(`${home.folder}/data/lookout.key`, key + "\n", { mode: 0o600 });
  using kv = await Deno.openKv(`${home.folder}/data/lookout.kv`);
  await addThings((await openStore(kv, key)).store, count);
}

export async function countThings(home: Home, ...keys: string[]) {
  assert.ok(existsSync(`${home.folder}/data/lookout.kv`));
  using kv = await Deno.openKv(`${home.folder}/data/lookout.kv`);
  return (await (await openStore(kv, ...keys)).store.list(things)).length;
}
