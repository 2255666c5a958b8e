import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { FAULTS } from "../../support/server.ts";
import { MARKET } from "./motis.ts";
import { shows, startTransit } from "./support.ts";

const row = (time: string, state: string) => `${time} 🚌 101 → Marktplatz\n      ${state}`;

Deno.test("a board is cut to ten rows and refreshed in place", async () => {
  await using t = await startTransit();
  const board = await t.me.say("/depart marktplatz");
  shows(board, row("10:10", "on time"), "As of 10:00");
  assert.equal(board.text.match(/🚌/g)!.length, 10);
  await t.me.tap("Refresh");
  assert.equal(t.motis.asked("stoptimes").length, 1);
  Object.assign(t.world, { delays: { "09:10": 3, "09:30": -1 }, cancelled: ["09:20"] });
  await t.bot.advance(MINUTE);
  shows(
    await t.me.tap("Refresh"),
    row("10:13", "+3 min (planned 10:10)"),
    row("10:20", "❌ cancelled"),
    row("10:29", "−1 min"),
    "As of 10:01",
  );
  assert.equal(t.me.messages.length, 1);
});

Deno.test("copies from overlapping feeds collapse into the one that knows most; neighbours are named", async () => {
  await using t = await startTransit({ env: { TIME_ZONE: "Europe/Berlin" } });
  const at = (time: string) => `2027-01-11T${time}:00Z`;
  const stopTime = (line: string, planned: string, more = {}, place = {}) => ({
    mode: "TRAM",
    routeShortName: line,
    headsign: "Zoo",
    realTime: false,
    place: {
      name: "Marktplatz",
      lat: 1,
      lon: 1,
      departure: at(planned),
      scheduledDeparture: at(planned),
      ...place,
    },
    ...more,
  });
  const stopTimes = [
    stopTime("S 1 ", "09:05"),
    stopTime("S1", "09:05", { realTime: true }, { departure: at("09:09") }),
    stopTime("S2", "09:06", {}, { name: "Marktplatz Süd", scheduledTrack: "2" }),
    stopTime("S3", "09:20", { realTime: true }),
    stopTime("S3", "09:20", { tripCancelled: true }, { alerts: [{ headerText: "Strike" }] }),
    stopTime("Ends here", "09:30", {}, { departure: undefined, scheduledDeparture: undefined }),
  ];
  t.world.replies.stoptimes = () => Response.json({ stopTimes });
  assert.deepEqual(
    (await t.me.say("/depart Marktplatz")).text.split("\n").map((line) => line.trim()).filter(Boolean),
    [
      "🚏 Marktplatz, Musterstadt",
      "10:06 🚊 S2 → Zoo",
      "no live data · platform 2 · 🚏 Marktplatz Süd",
      "10:09 🚊 S1 → Zoo",
      "+4 min (planned 10:05)",
      "10:20 🚊 S3 → Zoo",
      "❌ cancelled",
      "⚠️ Strike",
      "As of 10:00",
      "Transitous · © OpenStreetMap",
    ],
  );
});

Deno.test("a stale stop id falls back to the position; a stop that is gone, or idle, is said to be", async () => {
  await using t = await startTransit();
  t.world.staleIds = true;
  shows(await t.me.say("/depart Marktplatz"), "10:10");
  assert.deepEqual(t.motis.asked("stoptimes"), [{ stopId: MARKET.id, n: "20" }, {
    center: "49.25,6.99",
    radius: "200",
    n: "20",
  }]);
  t.world.replies.stoptimes = () => Response.json({ error: "no stop" }, { status: 404 });
  shows(await t.me.say("/depart Universität"), "no longer knows this stop");
  t.world.replies.stoptimes = () => Response.json({ stopTimes: [] });
  shows(await t.me.say("/depart Hauptbahnhof"), "No departures are listed");
});

Deno.test("a failed refresh marks the old times, and after five minutes shows none", async () => {
  await using t = await startTransit();
  await t.me.say("/depart Marktplatz");
  t.motis.fault = FAULTS.down;
  await t.bot.advance(MINUTE);
  shows(await t.me.tap("Refresh"), "is down", "the last times I got", "As of 10:00");
  await t.bot.advance(5 * MINUTE);
  assert.deepEqual((await t.me.tap("Refresh")).labels, ["↻ Try again"]);
  t.motis.fault = undefined;
  shows(await t.me.tap("Try again"), "As of 10:06");
});

Deno.test("a pin offers departures nearby, with the other stops a tap away", async () => {
  await using t = await startTransit();
  await t.me.sendPin(49.249, 6.99);
  const board = await t.me.tap("Departures nearby");
  shows(board, "🚏 Marktplatz, Musterstadt");
  assert.deepEqual(board.labels.slice(2), ["🚏 Musterstadt Hauptbahnhof"]);
  assert.deepEqual((await t.me.tap("Hauptbahnhof")).labels.slice(2), ["🚏 Marktplatz"]);
  assert.ok(!(await t.me.tap("Add to favourites")).labels.join().includes("favourites"));
  assert.ok((await t.me.say("/favourites")).labels.includes("✕ Musterstadt Hauptbahnhof"));
  await t.me.sendPin(10, 10);
  shows(await t.me.tap("Departures nearby"), "no stop within 2 km");
});

Deno.test("only a chat's latest thirty views are kept", async () => {
  await using t = await startTransit();
  for (let count = 0; count < 31; count++) await t.me.say("/depart Marktplatz");
  shows(await t.me.tap("Refresh", t.me.messages[0]), "out of date");
  assert.equal((await t.me.tap("Refresh", t.me.messages[1])).text, "");
});
