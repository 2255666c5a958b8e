import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { until } from "../../support/process.ts";
import { FAULTS } from "../../support/server.ts";
import { during, startMonitor, startNodes } from "./support.ts";

const rpcError = () => Response.json({ jsonrpc: "2.0", id: 1, error: { code: -32005, message: "limit" } });

Deno.test("the report has the median, the maximum and the signed shift, without bad references", async () => {
  await using nodes = startNodes({
    own: 98,
    a: 100,
    b: 100,
    c: 103,
    d: 90,
    limited: FAULTS.limited,
    garbled: FAULTS.nonsense,
    erring: rpcError,
    empty: () => Response.json({ result: null }),
  });
  await using bot = await startMonitor();
  const added = await bot.admin.say(
    `/addnode ${nodes.urls("own/KEY123")} My node ${
      nodes.urls("a/KEY456 b c d limited garbled erring empty")
    }`,
  );
  assert.match(added.text, /could not confirm the chain/);
  assert.match(
    (await bot.admin.say("/node")).text,
    /^🟢 My node is up\n.*\/•••\nNode: 98 \(-2\)\nReferences' median: 100 \(2 of 4\)\nHighest: \+3 \(1 of 4\)\nLeft out: 4 references/,
  );
  nodes.heights.b = 101;
  assert.match(
    (await bot.admin.say("/node my node")).text,
    /median: 101 \(1 of 4\)/,
    "a height that one really gave",
  );
  await bot.admin.say("/list");
  assert.doesNotMatch(JSON.stringify([bot.telegram.messages(bot.admin.id), bot.logs]), /KEY\d/);
});

Deno.test("lag either way, silence, lost references, a stopped chain and recovery are alerted", async () => {
  await using nodes = startNodes({ own: 100, a: 100, b: 100 });
  await using bot = await startMonitor();
  await bot.admin.say("/addnode");
  for (const answer of [nodes.urls("own"), "Geth", nodes.urls("a b")]) await bot.admin.say(answer);
  const when = async (heights: typeof nodes.heights) => {
    Object.assign(nodes.heights, heights);
    return (await during(bot)).text;
  };
  assert.equal(await when({ a: 105, b: 105 }), "");
  assert.match(await when({ a: 106, b: 106 }), /Geth is out of step\n6 blocks behind/);
  assert.match(await when({ a: rpcError, b: rpcError }), /^🟡 Geth: lag unknown\nNo reference answered/);
  assert.match(await when({ own: 120, a: 110, b: 110 }), /10 blocks ahead/);
  assert.match(await when({ own: rpcError }), /Geth is down\nIt did not respond/);
  assert.match((await bot.admin.say("/node Geth")).text, /Node: did not respond\nReferences' median: 110/);
  assert.match(await when({ own: 121, a: 121, b: 121 }), /back up/);
  assert.equal((await during(bot, 8 * MINUTE)).text, "");
  assert.match((await during(bot, 3 * MINUTE)).text, /the chain has stopped\nNo block after 121/);
  assert.match(await when({ a: 122 }), /back up/);
});

Deno.test("a reference on another chain is refused by name, and so is the node as its own reference", async () => {
  await using nodes = startNodes({ own: 1, a: 1 });
  await using polygon = startNodes({ rpc: 1 });
  polygon.chains.rpc = 137;
  await using bot = await startMonitor();
  const { text } = await bot.admin.say(
    `/addnode ${nodes.urls("own")} Geth ${nodes.urls("a")} ${polygon.urls("rpc")}`,
  );
  assert.ok(text.includes(`${polygon.url}/••• is on chain 137, not chain 1`), text);
  assert.match(
    (await bot.admin.say(`/addnode ${nodes.urls("own")} Geth ${nodes.urls("own")}`)).text,
    /needs 1 to 8 references/,
  );
  assert.match((await bot.admin.say("/list")).text, /Nothing is watched/);
});

for (const instances of [undefined, 3]) {
  Deno.test(`a reference on another chain never yields a lag, however it got in, on ${instances ?? "one"}`, async () => {
    await using nodes = startNodes({ own: 100, good: 100, silent: FAULTS.down, imported: 9000 });
    Object.assign(nodes.chains, { silent: 137, imported: 10 });
    await using bot = await startMonitor({ instances });
    await bot.admin.say(`/addnode ${nodes.urls("own")} Geth ${nodes.urls("good silent")}`);
    nodes.heights.silent = 5000;
    assert.equal((await during(bot)).text, "");
    assert.match(
      (await bot.admin.say("/node Geth")).text,
      /Node: 100 \(0\)[^]*\nLeft out: \S+••• is on chain 137, not chain 1/,
    );
    nodes.chains.good = 56;
    nodes.heights.good = 7000;
    assert.match((await during(bot, 2 * MINUTE)).text, /^🟡 Geth: lag unknown\n[^🟠]*$/u);

    const monitors = [{
      kind: "node",
      name: "Moved",
      url: nodes.urls("own/2"),
      references: nodes.urls("imported"),
    }];
    await bot.admin.sendDocument("watchlist.json", JSON.stringify({ monitors }), { caption: "/import" });
    assert.match((await during(bot, 2 * MINUTE)).text, /^🟡 Moved: lag unknown/);
    assert.match((await bot.admin.tap("Check now")).text, /is on chain 10, not chain 1/);
  });
}

Deno.test("a usual check costs each endpoint one request", async () => {
  await using nodes = startNodes({ own: 100, a: 100 });
  await using bot = await startMonitor();
  await bot.admin.say(`/addnode ${nodes.urls("own")} Geth ${nodes.urls("a")}`);
  nodes.requests.length = 0;
  await bot.advance(3 * MINUTE);
  assert.equal(nodes.requests.length, 6);
});

/** Not in deno.json, or every first start of the bot would download it and warn of its install script. */
async function findAnvil() {
  const info = await new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).output();
  const cache = JSON.parse(new TextDecoder().decode(info.stdout)).npmCache;
  const version = "1.7.1";
  const system = Deno.build.os === "windows" ? "win32" : Deno.build.os;
  const platform = `anvil-${system}-${Deno.build.arch === "aarch64" ? "arm64" : "amd64"}`;
  const args = ["cache", "--no-config", "--no-lock", `npm:@foundry-rs/anvil@${version}`];
  await new Deno.Command(Deno.execPath(), { args, cwd: cache }).output();
  for await (const { name } of Deno.readDir(cache)) {
    const path = `${cache}/${name}/@foundry-rs/${platform}/${version}/bin/anvil${
      system === "win32" ? ".exe" : ""
    }`;
    if (await Deno.stat(path).catch(() => false)) return path;
  }
  return assert.fail(`${platform} could not be fetched from npm.`);
}

async function startAnvil(binary: string, chain: number) {
  const args = ["--host", "127.0.0.1", "--port", "0", "--accounts", "0", "--chain-id", String(chain)];
  const child = new Deno.Command(binary, { args, stdin: "null", stdout: "piped", stderr: "null" }).spawn();
  let output = "";
  const reading = child.stdout.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => void (output += text) }),
  );
  let running = true;
  const stop = async () => {
    if (running) child.kill("SIGKILL");
    running = false;
    await Promise.all([child.status, reading]);
  };
  const address = await until("anvil", () => output.match(/Listening on (\S+)\n/)?.[1]).catch(
    async (error) => {
      await stop();
      throw error;
    },
  );
  const url = `http://${address}`;
  const mine = async (blocks: number) => {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "anvil_mine", params: [blocks] });
    await (await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body }))
      .text();
  };
  return { url, mine, stop, [Symbol.asyncDispose]: stop };
}

Deno.test("real nodes: another chain, lag, recovery and silence", async () => {
  const binary = await findAnvil();
  await using own = await startAnvil(binary, 31337);
  await using reference = await startAnvil(binary, 31337);
  await using foreign = await startAnvil(binary, 10);
  await using bot = await startMonitor();
  assert.match(
    (await bot.admin.say(`/addnode ${own.url} Anvil ${foreign.url}`)).text,
    /on chain 10, not chain 31337/,
  );
  assert.match(
    (await bot.admin.say(`/addnode ${own.url} Anvil ${reference.url}`)).text,
    /Anvil is up[^]*Node: 0 \(0\)/,
  );
  await reference.mine(12);
  assert.match((await during(bot)).text, /12 blocks behind/);
  await own.mine(11);
  assert.match((await during(bot)).text, /back up/);
  await own.stop();
  assert.match((await during(bot)).text, /Anvil is down\nConnection refused/);
});
