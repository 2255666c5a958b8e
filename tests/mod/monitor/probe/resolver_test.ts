import { MINUTE } from "../../../../mod/core/clock.ts";
import {
  createResolver,
  MAX_CACHED_NAMES,
  type NameSources,
} from "../../../../mod/monitor/probe/resolver.ts";
import { assert } from "../../../support/assert.ts";
import { TestClock } from "../../../support/clock.ts";

const never = () => new Promise<string[]>(() => {});

function setUp(sources: Partial<NameSources> = {}) {
  const clock = new TestClock();
  const queried: string[] = [];
  const resolve = createResolver(clock, {
    readHostsFile: () => Promise.reject(new Deno.errors.NotFound()),
    query(hostname, type) {
      if (type === "A") queried.push(hostname);
      return Promise.resolve(hostname === "gone.test" ? [] : [type === "A" ? "127.0.0.1" : "::1"]);
    },
    askSystem: () => Promise.resolve([]),
    ...sources,
  });
  return { clock, queried, resolve };
}

Deno.test("the hosts file comes before DNS", async () => {
  const hosts = "# 127.0.0.9 nas\r\n127.0.0.2\tNAS nas.test # old\r\n::1 nas\r\n";
  const { resolve, queried } = setUp({ readHostsFile: () => Promise.resolve(hosts) });
  assert.deepEqual(await resolve("nas"), ["127.0.0.2", "::1"]);
  assert.deepEqual(await resolve("nas.test."), ["127.0.0.2"]);
  assert.deepEqual(await resolve("old"), ["127.0.0.1", "::1"]);
  assert.deepEqual(queried, ["old"]);
});

Deno.test("look-ups are shared and addresses cached briefly, but a miss is not", async () => {
  const { resolve, queried, clock } = setUp();
  await Promise.all([resolve("a.test"), resolve("a.test")]);
  for (const name of ["a.test", "gone.test", "gone.test"]) await resolve(name);
  clock.jump(MINUTE);
  await resolve("a.test");
  assert.deepEqual(queried, ["a.test", "gone.test", "gone.test", "a.test"]);
});

Deno.test("the cache drops its oldest name when full", async () => {
  const { resolve, queried } = setUp();
  for (let i = 0; i <= MAX_CACHED_NAMES; i++) await resolve(`${i}.test`);
  queried.length = 0;
  for (const name of ["1.test", "0.test"]) await resolve(name);
  assert.deepEqual(queried, ["0.test"]);
});

Deno.test("hanging look-ups hold up no others, and at most two threads", async () => {
  let threads = 0;
  const { resolve } = setUp({
    query: (name, type) =>
      name.endsWith(".local")
        ? Promise.resolve([])
        : name === "a.test" && type === "A"
        ? Promise.resolve(["127.0.0.1"])
        : never(),
    askSystem: () => (threads++, never()),
  });
  for (let i = 0; i < 50; i++) [`${i}.test`, `${i}.local`].forEach((name) => resolve(name));
  assert.deepEqual(await resolve("a.test"), ["127.0.0.1"]);
  assert.equal(threads, 2);
});

Deno.test("the system is asked for names that DNS lacks, but not after a timeout", async () => {
  const { resolve } = setUp({
    query: (name) => name === "slow.test" ? Promise.reject(new Deno.errors.TimedOut()) : Promise.resolve([]),
    askSystem: () => Promise.resolve(["127.0.0.3"]),
  });
  const found = await Promise.all(["a", "b", "c"].map((name) => resolve(`${name}.local`)));
  assert.deepEqual(found.flat(), ["127.0.0.3", "127.0.0.3", "127.0.0.3"]);
  await assert.rejects(resolve("slow.test"), Deno.errors.TimedOut);
});
