// These run the real bot in this process, on a clock that is moved.
import { MINUTE } from "../../mod/core/clock.ts";
import { assert } from "../support/assert.ts";
import { startBot, type TestBot } from "../support/bot.ts";
import { report, startStage } from "./support.ts";

async function watchSites(bot: TestBot, origin: string, count: number) {
  const urls = Array.from({ length: count }, (_, id) => `${origin}/lookout/ok/${id}`);
  await bot.admin.sendDocument("sites.txt", urls.join("\n"), { caption: "/import" });
}

const sizeOf = ({ key, value }: { key: Deno.KvKey; value: unknown }) =>
  JSON.stringify(key).length + ((value as Uint8Array | null)?.length ?? 0);

/** History rows have a fixed size, so a check each half hour fills them as one each minute would. */
export async function growth() {
  const monitors = 96;
  await using stage = await startStage();
  await using bot = await startBot({ onDisk: true, env: { CHECK_INTERVAL: "30m", MAX_SITES: "100" } });
  await watchSites(bot, stage.sites.http, monitors);
  for (let day = 1; day <= 40; day++) {
    for (let halfHour = 0; halfHour < 48; halfHour++) {
      bot.clock.jump(29 * MINUTE);
      await bot.advance(MINUTE);
    }
    if (![1, 7, 30, 40].includes(day)) continue;
    const rows = await Array.fromAsync(bot.kv.list({ prefix: [] }));
    report(
      `day ${day}: rows' bytes per monitor`,
      Math.round(rows.reduce((sum, row) => sum + sizeOf(row), 0) / monitors),
    );
  }
  assert.ok((await stage.sites.control()).requests.lookout! >= monitors * 48 * 39);
}

/** What a quiet minute costs in KV on Deno Deploy. A read unit is 4 KiB and a write unit 1 KiB. */
export async function deploy() {
  await using stage = await startStage();
  for (const monitors of [0, 50, 10_000]) {
    await using bot = await startBot({ instances: 1, env: { MAX_SITES: "100000" } });
    if (monitors > 0) await watchSites(bot, stage.sites.http, monitors);
    await bot.advance(5 * MINUTE);
    const use = countUse(bot.kv);
    await bot.advance(10 * MINUTE);
    report(`${monitors} monitors: reads; read units`, `${use.reads / 10}; ${use.readUnits / 10}`, "a minute");
    report(
      `${monitors} monitors: writes; write units`,
      `${use.writes / 10}; ${use.writeUnits / 10}`,
      "a minute",
    );
  }
}

/** Each row counts as an operation of its own, and so does a list that finds none. */
function countUse(kv: Deno.Kv) {
  const use = { reads: 0, readUnits: 0, writes: 0, writeUnits: 0 };
  const read = (bytes: number) => [use.reads++, use.readUnits += Math.ceil(bytes / 4096)];
  const write = (bytes: number) => [use.writes++, use.writeUnits += Math.ceil(bytes / 1024)];
  const [get, list, atomic] = [kv.get.bind(kv), kv.list.bind(kv), kv.atomic.bind(kv)];
  Object.assign(kv, {
    async get(key: Deno.KvKey) {
      const entry = await get(key);
      read(sizeOf(entry));
      return entry;
    },
    async *list(...args: Parameters<typeof list>) {
      const entries = await Array.fromAsync(list(...args));
      for (const bytes of entries.length > 0 ? entries.map(sizeOf) : [1]) read(bytes);
      yield* entries;
    },
    atomic() {
      const operation = atomic();
      const [set, remove] = [operation.set.bind(operation), operation.delete.bind(operation)];
      operation.set = (key, value, options) => write(sizeOf({ key, value })) && set(key, value, options);
      operation.delete = (key) => write(1) && remove(key);
      return operation;
    },
  });
  return use;
}
