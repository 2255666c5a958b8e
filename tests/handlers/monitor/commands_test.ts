import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { startSite, startTcpSite, testResolver } from "../../support/sites.ts";
import { during, ROUND, startMonitor, startSites, textOf } from "./support.ts";

Deno.test("/add reads its line as people type it", async () => {
  await using site = startSite({ body: "<h1>Add  To CART</h1>" });
  await using bot = await startMonitor({ network: { resolver: testResolver() } });
  const lines = [
    `1 Shop add to cart`,
    `2 “Shop” “add to cart”`,
    `3   'Shop'\u00a0"add to cart" `,
    `4\nShop\nadd to cart`,
  ];
  for (const rest of lines) {
    assert.match(
      (await bot.admin.say(`/add ${site.url}${rest}`)).text,
      /Shop is up[^]*“add to cart” found[^]*Added/,
      rest,
    );
  }
  assert.match((await bot.admin.say(`/add My shop ${site.url.toUpperCase()}5`)).text, /My shop is up/);
  assert.match(
    (await bot.admin.say("/add shop.test/a")).text,
    /shop.test\/a is down\nhttps:\/\/shop.test\/a\n/,
  );
  assert.match((await bot.admin.say(`/add ${site.url}6 My Blog`)).text, /My: keyword missing/);
  assert.match((await bot.admin.tap("name it")).text, /My Blog is up/);
  await bot.admin.say("/add");
  for (
    const [typed, why] of [
      ["shop", /not a web address/],
      ["me@shop.test", /not a web address/],
      ["ftp://shop.test", /Only http/],
      ["tcp://shop.test", /host and a port/],
      [`shop.test/${"a".repeat(1000)}`, /at most 1,000/],
      [`shop.test ${"n".repeat(65)}`, /up to 64/],
      [`shop.test Shop ${"k".repeat(201)}`, /up to 200/],
    ] as const
  ) assert.match((await bot.admin.say(typed)).text, why);
  assert.match((await bot.admin.say(`${site.url}7`)).text, /Added/);
});

Deno.test("adding an address again keeps its history, and the limit is told", async () => {
  await using sites = startSites();
  await using bot = await startMonitor({ env: { MAX_SITES: "1" } });
  await bot.admin.say(`/add ${sites.url} Shop`);
  await bot.advance(10 * MINUTE);
  assert.match((await bot.admin.say(`/add ${sites.url}/`)).text, /Shop is up[^]*Already on the watchlist/);
  assert.match((await bot.admin.say(`/add ${sites.url}/#top Store OK`)).text, /Store is up[^]*Updated/);
  assert.match((await bot.admin.say("/uptime store")).text, /100% up.*watched for (9|10) min/);
  assert.match((await bot.admin.say(`/add ${sites.url}/b`)).text, /full, at 1 monitor/);
  assert.match((await bot.admin.say(`/remove ${sites.url}`)).text, /Removed Store/);
  assert.match((await bot.admin.say(`/add ${sites.url}`)).text, /Added/);
  assert.doesNotMatch((await bot.admin.say("/uptime")).text, /watched for \d+ min/);
});

Deno.test("/list pages with the worst first; names are matched, and asked about when unclear", async () => {
  await using sites = startSites();
  await using bot = await startMonitor();
  for (
    const command of [
      "list",
      "status",
      "statusall",
      "remove",
      "pause",
      "resume",
      "set",
      "chart",
      "uptime",
      "node",
      "watchlist",
    ]
  ) {
    assert.match((await bot.admin.say(`/${command}`)).text, /Nothing is watched/, command);
  }
  await bot.admin.say(`/import ${sites.list(25)}`);
  sites.status["/17"] = 404;
  assert.match((await bot.admin.say("/statusall")).text, /🔴 1 down · 🟢 24 up\n\n🔴 site17/);
  await bot.admin.tap("2/3");
  assert.match((await bot.admin.tap("3/3")).text, /site24/);
  assert.match((await bot.admin.say("/status SITE2")).text, /site2 is up[^]*HTTP 200 · \d+ ms/);
  assert.match((await bot.admin.say("/status te24")).text, /site24 is up/);
  assert.match((await bot.admin.say("/status nothing")).text, /Nothing here has that name/);
  assert.deepEqual((await bot.admin.say("/remove te24")).labels, ["🟢 site24"]);
  await bot.admin.tap("site24");
  const confirm = bot.admin.button("Remove");
  assert.match((await bot.admin.press(confirm)).text, /Removed site24/);
  assert.match((await bot.admin.press(confirm)).text, /out of date/);
  await bot.admin.say("/uptime");
  await bot.admin.tap("2/2");
  assert.match((await bot.admin.tap("site17")).text, /so far · HTTP 404/);
});

for (const instances of [undefined, 3]) {
  Deno.test(`paused and removed monitors are not checked, on ${instances ?? "one"}`, async () => {
    await using sites = startSites();
    await using bot = await startMonitor({ instances });
    await bot.admin.say(`/import ${sites.list(3)}`);
    const checked = async () => {
      sites.requests.length = 0;
      await bot.advance(MINUTE);
      return sites.requests.map(({ url }) => url.pathname).sort().join("");
    };
    await bot.admin.say("/pause site1");
    assert.equal(await checked(), "/0/2");
    await bot.admin.say("/pause");
    assert.match((await bot.admin.tap("All")).text, /Paused 2 monitors/);
    await bot.restart();
    assert.equal(await checked() + await checked(), "");
    await bot.admin.say("/resume all");
    await bot.admin.say("/remove site0");
    assert.equal(await checked(), "/1/2");
    await bot.admin.say("/pause site1");
    await bot.admin.act((client) => client.block());
    assert.equal(await checked(), "");
    await bot.admin.act((client) => client.unblock());
    assert.equal(await checked(), "/2");
  });
}

Deno.test("a bare address, or /status of an unlisted one, offers to watch it", async () => {
  await using site = startSite();
  await using bot = await startMonitor();
  assert.deepEqual((await bot.admin.say(site.url)).labels, ["🔎 Check it once", "➕ Watch it"]);
  assert.equal(site.requests.length, 0);
  assert.match((await bot.admin.tap("Check it once")).text, /is up[^]*not on the watchlist/);
  assert.match((await bot.admin.tap("Watch it")).text, /Added/);
  assert.ok((await bot.admin.say(site.url)).labels.includes("📈 Chart"));
  assert.match((await bot.admin.say("hello.")).text, /didn't understand/);
});

Deno.test("a TCP port is watched", async () => {
  await using port = startTcpSite();
  await using bot = await startMonitor();
  assert.match(
    (await bot.admin.say(`/add tcp://localhost:${port.port} Database`)).text,
    /Connected in \d+ ms/,
  );
  await port.stop();
  assert.match((await during(bot)).text, /Database is down\nConnection refused/);
  assert.match(
    (await bot.admin.say("/set Database keyword x")).text,
    /settings are: name, interval, timeout, slow/,
  );
});

Deno.test("each topic has its own watchlist and gets its own alerts", async () => {
  await using sites = startSites();
  await using bot = await startMonitor();
  const forum = bot.telegram.group({ id: -1001234567890, title: "Ops", forum: true });
  const [web, db] = [bot.admin.in(forum, 7), bot.admin.in(forum, 8)];
  await web.say(`/add ${sites.url} Shop`);
  assert.match((await db.say("/list")).text, /Nothing is watched/);
  sites.status["*"] = 500;
  assert.match((await during(bot, ROUND, web)).text, /Shop is down/);
  assert.equal(db.news().text + bot.admin.news().text, "");
  assert.doesNotMatch((await bot.stranger.in(forum, 7).tap("Acknowledge")).text, /acknowledged/);
  assert.match((await bot.member.in(forum, 7).tap("Acknowledge")).text, /Max acknowledged Shop/);
});

Deno.test("private addresses are for monitors whose owner is an admin at the time", async () => {
  await using site = startSite({ name: "inside.test" });
  await using bot = await startMonitor({
    network: { resolver: testResolver({ "inside.test": ["127.0.0.1"] }) },
  });
  for (
    const line of [
      `/add ${site.url}`,
      `/status ${site.url}`,
      `/add tcp://127.0.0.1:${site.port}`,
      `/addnode ${site.url} N ${site.url}r`,
    ]
  ) {
    assert.match((await bot.member.say(line)).text, /private address/, line);
  }
  assert.match(
    (await bot.member.say(`/import http://127.0.0.1:${site.port}`)).text,
    /Imported 0[^]*Only an admin's/,
  );
  await bot.member.say(`/import ${site.url} Inside`);
  assert.match((await during(bot, ROUND, bot.member)).text, /Inside is down\n.*private address/);
  assert.equal(site.connections, 0);
  await bot.admin.say("/allow 102 admin");
  assert.match((await during(bot, ROUND, bot.member)).text, /back up/);
  await bot.admin.say("/deny 102");
  const before = site.connections;
  await bot.advance(ROUND);
  assert.equal(site.connections, before);
});

Deno.test("a member can neither steer an admin's monitor nor read its secrets", async () => {
  await using site = startSite();
  await using bot = await startMonitor();
  const group = bot.telegram.group({ id: -500, title: "Ops", botIsAdmin: true });
  await bot.admin.say("/start");
  const [admin, member] = [bot.admin.in(group), bot.member.in(group)];
  const address = `127.0.0.1:${site.port}/`;
  await admin.say(`/add http://ops:sesame1@${address} Panel`);
  await admin.say(`/add ${site.url}open Open`);
  await admin.say("/set Panel headers X-Key: sesame2");
  await admin.say("/addheartbeat backup 1d");
  const token = bot.admin.news().text.match(/beat\/([\w-]+)/)![1]!;
  for (
    const line of [
      ...[
        "method DELETE",
        "headers Host: other",
        "body x",
        "keyword root",
        "json a = 1",
        "codes 302",
        "selfsigned yes",
      ].map((one) => `/set Panel ${one}`),
      `/add http://${address} Panel root`,
      `/add http://ops:guess@${address}`,
      "/addheartbeat backup 1d",
    ]
  ) assert.match((await member.say(line)).text, /Only whoever set up/, line);
  await bot.advance(ROUND);
  await member.say("/status backup");
  assert.match((await member.tap("Address")).text, /Only whoever set up/);
  assert.match((await member.say("/set Panel interval 5m")).text, /✓ Interval: 5 min/);
  for (const line of ["/set Panel", "/list", "/status Panel", "/status sesame1"]) await member.say(line);
  const file = (await member.say("/watchlist")).messages[0]!;
  assert.match(file.text, /1 monitor\.[^]*Left out: 2/);
  assert.match((await admin.say("/watchlist")).text, /sent it to you in private/);
  assert.match(textOf(bot.admin.news().messages[0]!.document), /sesame1[^]*sesame2/);
  const visible = admin.messages.map((one) => one.text + textOf(one.document)).join();
  for (const secret of ["sesame", token]) assert.ok(!visible.includes(secret), secret);
});

Deno.test("a secret that an admin gives a member's monitor stays the admin's", async () => {
  await using bot = await startMonitor();
  const group = bot.telegram.group({ id: -500, title: "Ops" });
  await bot.member.in(group).say("/import shop.test Shop");
  await bot.admin.in(group).say("/set Shop headers X-Key: sesame");
  assert.match((await bot.member.in(group).say("/watchlist")).text, /Left out: 1/);
  const own = textOf((await bot.member.say("/export")).messages[0]!.document);
  assert.ok(own.includes("shop.test") && !own.includes("sesame"));
});
