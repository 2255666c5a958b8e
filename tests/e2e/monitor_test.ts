import { assert } from "../support/assert.ts";
import { hears, Home, serveTelegram, until } from "../support/process.ts";
import { startSite } from "../support/sites.ts";

Deno.test("killed as the site goes down, the bot still alerts, and later tells of the recovery", async () => {
  await using site = startSite();
  await using api = serveTelegram();
  await using home = new Home({ ...api.env, CHECK_INTERVAL: "1" });
  const bot = await home.start();
  await api.admin.say(`/add ${site.url} Shop`);
  await hears(api.admin, /Shop is up/);

  // It dies between confirming the failure and sending the alert, or else just before.
  const before = site.requests.length;
  site.status = 503;
  await until("the check and its recheck", () => site.requests.length >= before + 2);
  await bot.signal("SIGKILL");

  await home.start();
  await hears(api.admin, /^🔴 Shop is down\nHTTP 503/);
  site.status = 200;
  await hears(api.admin, /^🟢 Shop is back up\nDown for \d+/);
  assert.equal(api.admin.messages.filter(({ text }) => text.includes("is down")).length, 1);
});

Deno.test("the import subcommand fills a watchlist that the bot then checks", async () => {
  await using site = startSite({ status: 500 });
  await using api = serveTelegram();
  await using home = new Home({ ...api.env, CHECK_INTERVAL: "1" });
  await Deno.writeTextFile(`${home.folder}/sites.csv`, `url;name\n${site.url};Shop\nnonsense;Typo\n`);
  const run = (...args: string[]) => home.run({ args: ["import", ...args] });
  const { code, output } = await run("--chat", "101", "sites.csv");
  assert.match(output, /^Row 3, Typo: That is not a web address.*\nImported 1 monitor, skipped 1\.$/);
  assert.equal(code, 0);
  assert.match((await run("sites.csv")).output, /^Use: lookout import --chat ID/);
  assert.deepEqual(await run("--chat=-5", "gone.csv"), {
    code: 1,
    output: "gone.csv cannot be read. Check its name and permissions.",
  });
  await api.admin.say("/start");
  await home.start();
  await hears(api.admin, /Shop is down/);
});
