import * as fc from "fast-check";
import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { testResolver } from "../../support/sites.ts";
import { startMonitor } from "./support.ts";

// No name resolves and no scheduled check ever runs, so nothing is connected to.
const start = () => startMonitor({ network: { resolver: testResolver() } });
const word = fc.constantFrom(
  ..."shop job all @2 #0 #99 -1 0 1e9 NaN 5m 30d daily 4-5 off name headers json period __proto__ constructor"
    .split(" "),
  ...[
    "<b>",
    "“",
    '"',
    "=",
    ":",
    "\n",
    "💥",
    "a.test",
    "tcp://a.test:80",
    "tcp://a.test:99999",
    "https://",
    "http://u:%@a.test/%",
  ],
);

Deno.test("any words after any command, and any button data, get an answer", async () => {
  await using bot = await start();
  const { commands, buttons = [] } = bot.app.registry.enabled[0]!;
  const input = fc.tuple(
    fc.constantFrom(
      ...commands.filter(({ name }) => name !== "chart").map(({ name }) => `/${name}`),
      ...buttons.map(({ kind }) => kind.id),
    ),
    fc.array(word, { maxLength: 3 }),
  );
  await bot.member.say("/import shop.test shop");
  const [message] = (await bot.member.say("/addheartbeat job 1d")).messages;
  for (const [head, words] of await fc.sample(input, { seed: 3, numRuns: 300 })) {
    if (head.startsWith("/")) {
      assert.notEqual((await bot.member.say([head, ...words].join(" "))).text, "", head);
    } else await bot.member.press({ message: message!, data: [head, ...words].join(":").slice(0, 50) });
  }
});

Deno.test("any JSON in an import gets a report", async () => {
  await using bot = await start();
  const keys = fc.constantFrom(
    ..."url name kind type hostname port interval headers references token period accepted_statuscodes basic_auth_user from daily"
      .split(" "),
  );
  const value = fc.oneof(
    word,
    fc.constantFrom("a.test", "node", "heartbeat", "port", "push"),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const list = fc.array(fc.oneof(fc.dictionary(keys, value), value), { maxLength: 40, size: "max" });
  for (const [index, rows] of (await fc.sample(list, { seed: 5, numRuns: 30 })).entries()) {
    const file =
      [{ monitors: rows, maintenance: rows }, { monitorList: rows }, { sites: { ...rows } }][index % 3];
    bot.clock.jump(MINUTE);
    const { text } = await bot.member.sendDocument("a.json", JSON.stringify(file), { caption: "/import" });
    assert.match(text, /^Imported|no monitors/);
  }
});
