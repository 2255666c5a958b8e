import * as fc from "fast-check";
import { DAY, HOUR, MINUTE, SECOND } from "../../../mod/core/clock.ts";
import { parseDecimal } from "../../../mod/core/decimal.ts";
import { Html, markupOf, plainText, rich, splitMarkup } from "../../../mod/core/html.ts";
import { decodeText, splitWords } from "../../../mod/core/text.ts";
import { formatDuration, formatMoment, parseDuration, parseTimeOfDay } from "../../../mod/core/time.ts";
import { findZones, momentOf, nextTimeOfDay, wallTime } from "../../../mod/core/zones.ts";
import { assert } from "../../support/assert.ts";

const seeded = { seed: 1, numRuns: 300 };

Deno.test("numbers read the same however they are grouped, and doubt is named", () => {
  for (const typed of ["1250.5", "1,250.50", "1.250,50", "1 250,5", "1’250.50", "１２５０．５"]) {
    assert.deepEqual(parseDecimal(typed), { value: "1250.5" }, typed);
  }
  assert.deepEqual(parseDecimal("1,250"), { value: "1250", otherwise: "1.25" });
  assert.deepEqual(parseDecimal("1,250", ","), { value: "1.25", otherwise: "1250" });
  assert.deepEqual(
    ["0,125", "100", "0", ".5"].map((typed) => parseDecimal(typed)),
    ["0.125", "100", "0", "0.5"].map((value) => ({ value })),
  );
  for (const typed of ["", ".", "1,2,3", "1e5", "-1", "12 34"]) {
    assert.equal(parseDecimal(typed), undefined, typed);
  }
});

Deno.test("durations and times of day read as people type them", () => {
  for (const typed of ["90m", "1h30", "1 h 30 min", "1,5 horas", "1.5H", "1 hour and 30 minutes"]) {
    assert.equal(parseDuration(typed), 90 * MINUTE, typed);
  }
  for (const typed of ["", "5", "5 apples", "-5m", "1,500s", "5 5"]) {
    assert.equal(parseDuration(typed), undefined, typed);
  }
  assert.equal(parseDuration("5", SECOND), 5000);
  for (const typed of ["18:30", "18.30", "18h30", "1830", "6:30 PM", "6.30 p. m."]) {
    assert.deepEqual(parseTimeOfDay(typed), { hour: 18, minute: 30 }, typed);
  }
  assert.deepEqual(parseTimeOfDay("12am"), { hour: 0, minute: 0 });
  for (const typed of ["25:00", "24:01", "7:60", "13 pm", "soon"]) {
    assert.equal(parseTimeOfDay(typed), undefined, typed);
  }
});

Deno.test("a duration that is shown can be typed back", async () => {
  assert.deepEqual([0, 59_600, 61 * MINUTE, 25 * HOUR].map(formatDuration), [
    "0 s",
    "1 min",
    "1 h 1 min",
    "1 d 1 h",
  ]);
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 90 * DAY }), (ms) => {
      assert.equal(formatDuration(parseDuration(formatDuration(ms))!), formatDuration(ms));
    }),
    seeded,
  );
});

Deno.test("local times follow the zone's offset on that day", async () => {
  const next = (after: string, hour: number, minute: number, weekdays?: number[]) =>
    new Date(nextTimeOfDay(Date.parse(after), { hour, minute }, "Europe/Berlin", weekdays)).toISOString()
      .slice(5, 16);
  assert.equal(next("2027-03-27T00:00Z", 4, 0), "03-27T03:00");
  assert.equal(next("2027-03-27T03:00Z", 4, 0), "03-28T02:00");
  assert.equal(next("2027-03-27T12:00Z", 2, 30), "03-28T01:30");
  assert.equal(next("2027-10-30T12:00Z", 2, 30), "10-31T00:30");
  assert.equal(next("2027-10-31T00:30Z", 2, 30), "11-01T01:30");
  assert.equal(next("2027-01-11T09:00Z", 8, 0, [1]), "01-18T07:00");
  const zones = fc.constantFrom("Europe/Berlin", "Asia/Kathmandu", "America/Santiago", "Australia/Lord_Howe");
  await fc.assert(
    fc.property(fc.integer({ min: 1.7e12, max: 1.9e12 }), zones, (at, zone) => {
      assert.deepEqual(wallTime(momentOf(wallTime(at, zone), zone), zone), wallTime(at, zone));
    }),
    seeded,
  );
  const now = Date.parse("2027-01-11T23:30Z");
  assert.equal(formatMoment(now - HOUR, { language: "es", zone: "Europe/Madrid" }, now), "lun 11 ene 23:30");
  assert.equal(formatMoment(now - HOUR, { language: "en", zone: "UTC" }, now), "22:30 UTC");
});

Deno.test("zones are found by name, city or offset", () => {
  const found = ["europe/berlin", "New York", "GMT-5", "utc", "Mordor"].map((typed) => findZones(typed)[0]);
  assert.deepEqual(found, ["Europe/Berlin", "America/New_York", "Etc/GMT+5", "UTC", undefined]);
});

Deno.test("quotes keep words together, and files open in any usual encoding", () => {
  assert.deepEqual(splitWords(` a\u00a0“b c”  'd e' it's "f`), ["a", "b c", "d e", "it's", '"f']);
  const utf16 = (text: string) => new Uint8Array(Uint16Array.from(text, (c) => c.charCodeAt(0)).buffer);
  const files = [
    new TextEncoder().encode("\ufeffcafé\r\n"),
    utf16("\ufeffcafé\r"),
    utf16("café\n"),
    Uint8Array.of(99, 97, 102, 233, 10),
  ];
  assert.deepEqual(files.map(decodeText), Array(4).fill("café\n"));
});

Deno.test("any text stays text, and splitting loses none of it", async () => {
  const text = fc.string({
    unit: fc.constantFrom("<", ">", "&", "&lt;", '"', "a", "😀", "\n", "</b>"),
    maxLength: 120,
  });
  await fc.assert(
    fc.property(text, text, fc.integer({ min: 4, max: 50 }), (first, second, max) => {
      const whole = rich`${first}<b><i>${second}</i></b>`;
      assert.equal(plainText(whole), first + second);
      const parts = splitMarkup(markupOf(whole), max);
      const shown = parts.map((part) => plainText(new Html(part)));
      assert.equal(shown.join("").replaceAll("\n", ""), (first + second).replaceAll("\n", ""));
      assert.ok(shown.every((part) => part.length <= max && part.isWellFormed()));
      assert.ok(parts.every((part) => part.split("<b>").length === part.split("</b>").length));
    }),
    seeded,
  );
});
