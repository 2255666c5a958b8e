import { MINUTE } from "../../../mod/core/clock.ts";
import { assert } from "../../support/assert.ts";
import { FAULTS, serve } from "../../support/server.ts";
import { jpeg, md5, photosIn, startBorder, startServices, uploads } from "./services.ts";

const WOODLANDS = ["2701-1", "2702-1", "2704-1"];
const TOLD = { slow: /too slow/, down: /is down/, limited: /rate-limited/, nonsense: /can't make sense/ };

Deno.test("a crossing comes as one album, each picture with its view and its own time", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  services.state.entries = {
    2702: { timestamp: "2027-01-11T16:20:30+08:00" },
    2704: { timestamp: "soon" },
    4703: { timestamp: "2027-01-10T23:00:00" },
  };
  const seen = await bot.member.say("/camera woodlands");
  assert.deepEqual(photosIn(seen), WOODLANDS);
  assert.ok(
    seen.messages.slice(0, 3).every(({ albumId }) => albumId && albumId === seen.messages[0]!.albumId),
  );
  assert.deepEqual(seen.messages.slice(0, 3).map(({ text }) => text), [
    "Causeway, towards Johor\n16:58 Singapore time",
    "Woodlands Checkpoint, towards the BKE\n16:20 Singapore time\n⚠️ Stale: this picture is 39 min old.",
    "Woodlands Flyover, on the approach\n⚠️ Time unknown: this picture may be old.",
  ]);
  assert.match(seen.text, /LTA/);
  assert.match(JSON.stringify(seen.messages[3]!.entities), /open-data-licence/);
  assert.match(
    (await bot.member.tap("Tuas")).text,
    /Second Link at Tuas\nSun 10 Jan 23:00 Singapore time\n⚠️ Stale/,
  );
  assert.equal(services.cameras.requests[0]!.url.pathname, "/v1/transport/traffic-images");
});

Deno.test("crossings are understood as people type them", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  for (const typed of ["  WOODLANDS ", "woodland", "“Causeway”", "Woodlands checkpoint."]) {
    assert.deepEqual(photosIn(await bot.member.say(`/camera ${typed}`)), WOODLANDS, typed);
  }
  assert.deepEqual(photosIn(await bot.member.say("/camera 2nd link")), ["4703-1", "4713-1", "4712-1"]);
  assert.equal(photosIn(await bot.member.say("/camera both")).length, 6);
  const unknown = await bot.member.say("/camera <b>sentosa");
  assert.match(unknown.text, /don't know the crossing “<b>sentosa”/);
  assert.deepEqual(unknown.labels, ["Woodlands", "Tuas"]);
});

Deno.test("a missing or unreadable camera is named, and the rest still come", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  services.state.cameras = ["2701", "2704"];
  services.state.entries = { 2704: { image: null } };
  const seen = await bot.member.say("/camera woodlands");
  assert.deepEqual(photosIn(seen), ["2701-1"]);
  assert.match(seen.text, /No picture right now from: Woodlands Checkpoint.*\n.*from: Woodlands Flyover/);
});

Deno.test("every kind of empty reply reads as no pictures now", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  const api_info = { status: "healthy" };
  for (const reply of [{ items: [], api_info }, { items: [{}] }, { api_info, message: "no results found" }]) {
    services.cameras.fault = () => Response.json(reply);
    assert.match((await bot.member.say("/camera tuas")).text, /has no pictures of this crossing right now/);
    await bot.advance(MINUTE);
  }
  services.cameras.fault = () => Response.json({ something: "else" });
  assert.match((await bot.member.say("/camera tuas")).text, TOLD.nonsense);
});

for (const [problem, told] of Object.entries(TOLD)) {
  Deno.test(`a feed that is ${problem} is told as such, and can be tried again`, async () => {
    await using services = await startServices();
    await using bot = await startBorder(services, {
      env: problem === "slow" ? { REQUEST_TIMEOUT: "1s" } : {},
    });
    services.cameras.fault = FAULTS[problem];
    assert.match((await bot.member.say("/camera woodlands")).text, told);
    services.cameras.fault = undefined;
    await bot.advance(MINUTE);
    assert.deepEqual(photosIn(await bot.member.tap("Try again")), WOODLANDS);
  });
}

Deno.test("while the feed is down its last pictures stand in, and say so", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.say("/camera woodlands");
  services.cameras.fault = FAULTS.down;
  await bot.advance(20 * MINUTE);
  const seen = await bot.member.tap("Refresh");
  assert.deepEqual(photosIn(seen), WOODLANDS);
  assert.match(seen.text, /22 min old[^]*is down[^]*last pictures I know of/);
});

Deno.test("a failing feed is asked at most six times in ten seconds", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  services.cameras.fault = FAULTS.down;
  for (let count = 0; count < 8; count++) await bot.member.say("/camera tuas");
  assert.equal(services.cameras.requests.length, 6);
});

Deno.test("only a whole JPEG from an expected host is sent", async () => {
  await using services = await startServices();
  await using elsewhere = serve(() => new Response(jpeg("elsewhere")));
  await using bot = await startBorder(services);
  const { state } = services;
  const cutOff = () => new Response(jpeg(`2702-${state.round}`).slice(0, -3));
  const cases = {
    "cut off": { file: cutOff },
    "cut off, with no md5": { file: cutOff, entry: { image_metadata: undefined } },
    "a web page": { file: FAULTS.nonsense, entry: { image_metadata: undefined } },
    "too large": { file: () => new Response(new Uint8Array(6 * 1024 * 1024)) },
    "redirected": { file: () => Response.redirect(elsewhere.url) },
    "another host": { entry: { image: `${elsewhere.url}/a.jpg`, image_metadata: undefined } },
    "no address": { entry: { image: "a.jpg" } },
  };
  for (const [name, { file, entry }] of Object.entries(cases)) {
    Object.assign(state, { round: state.round + 1, files: { 2702: file }, entries: { 2702: entry } });
    await bot.advance(MINUTE);
    const seen = await bot.member.say("/camera woodlands");
    assert.deepEqual(photosIn(seen), [`2701-${state.round}`, `2704-${state.round}`], name);
    assert.match(seen.text, /couldn't load: Woodlands Checkpoint/, name);
  }
  assert.equal(elsewhere.requests.length, 0);
});

Deno.test("a whole JPEG is sent whatever the feed's md5 says, and so is one that matches it", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  const padded = (length: number) => Uint8Array.of(...jpeg("padded"), ...new Uint8Array(length));
  const wrong = { image_metadata: { md5: md5(jpeg("another")) } };
  services.state.files = { 2702: () => new Response(padded(7)), 2704: () => new Response(padded(500)) };
  services.state.entries = { 2701: wrong, 2702: wrong, 2704: { image_metadata: { md5: md5(padded(500)) } } };
  assert.equal(photosIn(await bot.member.say("/camera woodlands")).length, 3);
});

Deno.test("a broken picture is not fetched for every request, unless it is all there is", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  services.pictures.fault = FAULTS.down;
  assert.match((await bot.member.say("/camera woodlands")).text, TOLD.down);
  services.pictures.fault = undefined;
  services.state.files = { 2702: FAULTS.down };
  assert.equal(photosIn(await bot.member.tap("Try again")).length, 2);
  await bot.member.say("/camera woodlands");
  assert.equal(services.pictures.requests.length, 6);
  services.state.files = {};
  await bot.advance(MINUTE);
  assert.deepEqual(photosIn(await bot.member.say("/camera woodlands")), WOODLANDS);
  assert.equal(uploads(bot).length, 2);
});

Deno.test("a location gives the nearest camera that has a picture", async () => {
  await using services = await startServices();
  await using bot = await startBorder(services);
  await bot.member.sendPin(1.43, 103.77);
  const offered = await bot.member.tap("Nearest camera");
  assert.deepEqual(photosIn(offered), ["2704-1"]);
  assert.match(offered.text, /Nearest camera, 90 m away/);

  await bot.member.say("/camera nearest");
  assert.match((await bot.member.say("at home")).text, /can't read a position/);
  // At Sentosa, whose own cameras are left out.
  assert.deepEqual(photosIn(await bot.member.sendPin(1.26, 103.8236)), ["2704-1"]);
  assert.equal(bot.member.client.keyboard(), undefined);

  services.state.cameras = ["2701", "2702"];
  await bot.advance(MINUTE);
  const typed = await bot.member.say("/camera 1.43, 103.77");
  assert.deepEqual(photosIn(typed), ["2702-1"]);
  assert.match(typed.text, /1\.7 km away.*\n.*No picture right now from: Woodlands Flyover/);
});
