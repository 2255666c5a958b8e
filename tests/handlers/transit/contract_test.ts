// Real replies, replayed through the bot. What is expected is worked out from each recording.
import { assert } from "../../support/assert.ts";
import { contractTest, recordedText, recording } from "../../support/recordings.ts";
import { shows, startTransit, TRIP } from "./support.ts";

type Transit = Awaited<ReturnType<typeof startTransit>>;

function contract(
  file: string,
  endpoint: string,
  check: (t: Transit, reply: ReturnType<typeof JSON.parse>) => Promise<void>,
) {
  contractTest(`replays ${file}`, async () => {
    const bytes = await recording(`transit/${file}`);
    await using t = await startTransit({ env: { TIME_ZONE: "Asia/Tokyo" } });
    t.world.replies[endpoint] = () => new Response(bytes);
    await check(t, JSON.parse(new TextDecoder().decode(bytes)));
  });
}

const clock = (at: string, timeZone = "Europe/Berlin") =>
  new Date(at).toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" });

contract("motis-2024-geocode.json", "geocode", async ({ me, motis }, [best, ...others]) => {
  await me.say("/trip");
  const { labels } = await me.say(best.name.slice(0, 6));
  assert.equal(labels[0], `🚏 ${best.name}`);
  assert.equal(labels.filter((label) => label.includes(best.name)).length, 1);
  assert.equal(new Set(labels).size, labels.length);
  shows({ text: labels[1]! }, others.find(({ type }) => type === "PLACE").name);
  // These matches have no zone.
  await me.say(`/trip ${best.name} to 49.0001, 8.0001 at 20:00`);
  assert.equal(motis.asked("plan")[0]!.fromPlace, best.id);
});

contract("motis-2026-geocode.transcribed.json", "geocode", async ({ me, motis }, matches) => {
  const lastWord = matches[0].name.split(" ").at(-1);
  shows(await me.say(`/depart ${lastWord}`), `🚏 ${matches[0].name}\n`);
  assert.equal(motis.asked("stoptimes")[0]!.stopId, matches[0].id);
  await me.say("/favourites add");
  assert.deepEqual((await me.say("x y z")).labels.slice(0, -2), matches.map(({ name }) => `🚏 ${name}`));
});

contract("motis-2024-reverse-geocode.json", "reverse-geocode", async ({ me }, [stop]) => {
  await me.sendPin(stop.lat, stop.lon);
  const board = await me.tap("Departures nearby");
  shows(board, `🚏 ${stop.name}\n`);
  assert.deepEqual(board.labels, ["↻ Refresh", "☆ Add to favourites"]);
  shows(await me.say(`/sethome ${stop.lat}, ${stop.lon}`), `Home saved: near ${stop.name}.`);
});

contract("motis-2024-plan.json", "plan", async ({ me }, { itineraries: [trip] }) => {
  const overview = `${clock(trip.startTime)} – ${clock(trip.endTime)} · ${
    trip.duration / 60
  } min · ${trip.transfers} change`;
  shows(await me.say(TRIP), overview, "no live data");
  const details = await me.tap("Details 1");
  for (const leg of trip.legs.filter(({ mode }) => mode !== "WALK")) {
    const boarding = `${clock(leg.startTime)} ${leg.from.name} · no live data`;
    shows(
      details,
      `${leg.routeShortName.trim()} → ${leg.headsign}\n${boarding}\n${clock(leg.endTime)} ${leg.to.name}`,
    );
  }
  shows(details, `(${trip.legs.at(-1).distance} m) to Universität`);
  assert.doesNotMatch(details.text, /START|END|on time|\(0 m\)/);
});

contract("motis-2024-plan-walk-only.json", "plan", async ({ me }, { direct: [walk] }) => {
  const list = await me.say("/trip 52.5001, 13.4001 to 52.5021, 13.4021");
  shows(list, `${clock(walk.startTime, "Asia/Tokyo")} – ${clock(walk.endTime, "Asia/Tokyo")}`, "on foot");
  assert.ok(!list.labels.includes("Later ›"));
  shows(await me.tap("Details 1"), `(${walk.legs[0].distance} m) to 📍 Location`);
});

contract("motis-2024-stoptimes.json", "stoptimes", async ({ me }, { stopTimes }) => {
  const board = await me.say("/depart Marktplatz");
  for (const { place, routeShortName, headsign } of stopTimes) {
    assert.match(
      board.text,
      new RegExp(`${clock(place.departure)} \\S+ ${routeShortName}${headsign ? " → " : "\n"}`),
    );
    if (place.track) shows(board, `platform ${place.track}`);
  }
  assert.equal(board.text.match(/no live data/g)!.length, stopTimes.length);
});

contract("motis-2026-stoptimes.transcribed.json", "stoptimes", async ({ me }, { stopTimes }) => {
  const board = await me.say("/depart Marktplatz");
  for (const { place, displayName, headsign, cancelled } of stopTimes) {
    const late = (Date.parse(place.departure) - Date.parse(place.scheduledDeparture)) / 60_000;
    const state = cancelled
      ? "❌ cancelled"
      : late
      ? `+${late} min (planned ${clock(place.scheduledDeparture)})`
      : "on time";
    shows(board, clock(place.departure), `${displayName} → ${headsign}\n      ${state} · 🚏 ${place.name}`);
  }
  assert.doesNotMatch(board.text, /no live data/);
});

contractTest("every request is one the published contract knows", async () => {
  const paths = (await recordedText("transit/motis-openapi.yaml")).split(
    /^ {2}(?=\/api\/)/m,
  );
  await using t = await startTransit();
  t.world.staleIds = true;
  for (const line of ["/depart 49.2501, 6.9901", "/depart Marktplatz", `${TRIP} by 18:00`]) {
    await t.me.say(line);
  }
  await t.me.tap("Later");
  assert.equal(new Set(t.motis.requests.map(({ url }) => url.pathname)).size, 4);
  for (const { url } of t.motis.requests) {
    const text = paths.find((path) => path.startsWith(`${url.pathname}:`)) ?? "";
    for (const name of url.searchParams.keys()) {
      assert.ok(text.includes(`- name: ${name}\n`), `${url.pathname} ${name}`);
    }
  }
});
