import { createLog } from "../../../../mod/core/log.ts";
import { Keyring } from "../../../../mod/core/sealing.ts";
import { defineTable, Store } from "../../../../mod/core/store/mod.ts";
import { listRows } from "../../../../mod/core/upkeep/raw_rows.ts";
import { TestClock } from "../../../support/clock.ts";

export const OLD_KEY = "made-up-old-key-0123456789abcdefghijk";
export const NEW_KEY = "made-up-new-key-0123456789abcdefghijk";

export const things = defineTable<[id: number], string>("upkeep.things", { sealed: true });

/** Its timers fire at once, so the pauses between tries take no time. */
export const hastyClock = {
  now: () => new TestClock().now(),
  after(_: number, run: () => void) {
    const timer = setTimeout(run);
    return () => clearTimeout(timer);
  },
};

export function scratchFolder() {
  const path = Deno.makeTempDirSync();
  return {
    path,
    names: () => [...Deno.readDirSync(path)].map(({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

export async function openStore(kv: Deno.Kv, ...[key, ...older]: string[]) {
  const keyring = await Keyring.from(key!, older);
  const log = createLog(hastyClock, "error", () => {});
  return { keyring, store: await Store.open({ kv, keyring, log, exclusive: false }) };
}

export async function addThings(store: Store, count: number, text = (id: number) => `made-up thing ${id}`) {
  for (let start = 0; start < count; start += 10) {
    await store.transact((tx) => {
      for (let id = start; id < Math.min(start + 10, count); id++) tx.set(things, [id], text(id));
    });
  }
}

export function dump(kv: Deno.Kv) {
  return Array.fromAsync(listRows(kv));
}

/** A view of `kv` that calls `before` ahead of each atomic commit. */
export function watchingCommits(kv: Deno.Kv, before: (count: number) => unknown): Deno.Kv {
  let count = 0;
  const atomic = () => {
    const operation = kv.atomic();
    const commit = operation.commit.bind(operation);
    operation.commit = async () => {
      await before(++count);
      return await commit();
    };
    return operation;
  };
  return new Proxy(kv, {
    get: (target, name: keyof Deno.Kv) =>
      name === "atomic" ? atomic : (target[name] as () => unknown).bind(target),
  });
}

export function failingAt(kv: Deno.Kv, commit: number) {
  return watchingCommits(kv, (count) => count === commit && Promise.reject(new Error("disk is full")));
}
