import * as fc from "fast-check";
import { timeTicks, valueAxis } from "../../../../mod/core/charts/axes.ts";
import { ChartsBusyError, type ChartSpec, drawChart } from "../../../../mod/core/charts/mod.ts";
import { chartSvg } from "../../../../mod/core/charts/picture.ts";
import { rasterise } from "../../../../mod/core/charts/rasterise.ts";
import { runsOf, thin } from "../../../../mod/core/charts/series.ts";
import { DAY, HOUR, MINUTE } from "../../../../mod/core/clock.ts";
import { assert } from "../../../support/assert.ts";

function chart(changes: Partial<ChartSpec> = {}): ChartSpec {
  const frame = { title: "Shop", from: 0, to: DAY, timeZone: "UTC", locale: "en", emptyLabel: "No data" };
  return { ...frame, points: [], ...changes };
}
const hourly = (...values: (number | null)[]) => values.map((value, hour) => ({ time: hour * HOUR, value }));

function ticks(timeZone: string, start: string, span: number, locale = "en") {
  const from = Date.parse(start);
  return timeTicks(chart({ timeZone, locale, from, to: from + span }))
    .map(({ at, label }) => `${new Date(at).toISOString().slice(11, 16)}Z ${label}`).join(", ");
}

Deno.test("time ticks follow the zone's clock through its changes", () => {
  assert.equal(
    ticks("Europe/Madrid", "2027-03-27T23:00Z", 3 * HOUR),
    "23:00Z Mar 28, 00:00Z 01:00, 01:00Z 03:00, 02:00Z 04:00",
  );
  assert.equal(
    ticks("Europe/Madrid", "2027-10-30T23:00Z", 4 * HOUR),
    "23:00Z 01:00, 00:00Z 02:00, 01:00Z 02:00, 02:00Z 03:00, 03:00Z 04:00",
  );
  assert.equal(
    ticks("Asia/Kathmandu", "2027-01-11T00:00Z", DAY, "es"),
    "00:15Z 6:00, 06:15Z 12:00, 12:15Z 18:00, 18:15Z 12 ene",
  );
  // That Sunday has no midnight in Santiago.
  assert.equal(
    ticks("America/Santiago", "2026-09-04T00:00Z", 4 * DAY),
    "04:00Z Sep 4, 04:00Z Sep 5, 04:00Z Sep 6, 03:00Z Sep 7",
  );
});

Deno.test("the value axis suits lag, money and far-off thresholds", () => {
  const labels = (changes: Partial<ChartSpec>, values: number[]) =>
    valueAxis(chart(changes), values).ticks.map(({ label }) => label).join(" | ");
  assert.equal(
    labels({ wholeNumbers: true, numberFormat: { signDisplay: "exceptZero" } }, [-1, 0]),
    "-2 | -1 | 0 | +1",
  );
  assert.equal(
    labels({ zeroBased: false, numberFormat: { style: "currency", currency: "USD" } }, [100, 101.5]),
    "$100.00 | $100.50 | $101.00 | $101.50",
  );
  const slow = (value: number) => ({ unit: "ms", thresholds: [{ value, label: "Slow" }] });
  assert.match(labels(slow(400), [100]), /^0 ms .* 400 ms$/);
  assert.match(labels(slow(30_000), [100]), /^0 ms .* 100 ms$/);
});

Deno.test("a missing value or a long pause breaks the line", () => {
  const points = [...hourly(1, 2, null, 3, NaN, 4, 5), { time: 9 * HOUR, value: 6 }, { time: -1, value: 7 }];
  const runs = runsOf(chart({ points: points.reverse(), maxGapMs: HOUR }));
  assert.deepEqual(runs.map((run) => run.map(({ value }) => value)), [[1, 2], [3], [4, 5], [6]]);
});

Deno.test("thinning keeps spikes and dips", () => {
  const points = Array.from(
    { length: 1440 },
    (_, i) => ({ time: i * MINUTE, value: { 7: 900, 8: 1 }[i] ?? 50 }),
  );
  const values = thin(runsOf(chart({ points }))[0], HOUR).map(({ value }) => value);
  assert.equal(values.length, 48);
  assert.deepEqual(values.slice(0, 3), [900, 1, 50]);
});

Deno.test("the legend and the empty label name only what is there", () => {
  const spans = [
    { label: "Outage", tone: "bad", ranges: [{ from: -DAY, to: HOUR }] },
    { label: "Maintenance", tone: "neutral", ranges: [{ from: 2 * DAY, to: 3 * DAY }] },
  ] as const;
  const named = (points: ChartSpec["points"]) =>
    chartSvg(chart({ spans, points, lineLabel: "Mean", bandLabel: "Range" }))
      .match(/Outage|Maintenance|Mean|Range|No data/g);
  assert.deepEqual(named(hourly(null)), ["No data", "Outage"]);
  assert.deepEqual(named(hourly(1)), ["Mean", "Outage"]);
  assert.deepEqual(named([{ time: 0, value: 2, min: 1, max: 3 }]), ["Mean", "Range", "Outage"]);
});

Deno.test("any data and any text give a well-formed picture", async () => {
  const value = fc.oneof(fc.constantFrom(null, NaN, Infinity, 0), fc.double({ min: -1e12, max: 1e12 }));
  const title = fc.string({ unit: fc.constantFrom(..."<>&\0\n東🚀a", "</text>", "\ud800") });
  await fc.assert(
    fc.property(
      fc.array(value),
      title,
      fc.boolean(),
      fc.boolean(),
      (values, title, zeroBased, wholeNumbers) => {
        const svg = chartSvg(chart({ title, points: hourly(...values), zeroBased, wholeNumbers }));
        assert.doesNotMatch(svg, /NaN|Infinity|undefined|\p{C}|&(?!#)/u);
        assert.equal(svg.split("<text").length, svg.split("</text>").length);
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});

Deno.test("charts asked for together each get their own PNG, with text and lone points drawn", async () => {
  const lone = (time: number) => chart({ points: [{ time, value: 5 }] });
  const specs = [chart(), chart(), chart({ title: "Ελλάδα <b>& 東京\0" }), lone(HOUR), lone(9 * HOUR)];
  const [plain, same, titled, early, late] = await Promise.all(specs.map(drawChart));
  const header = new DataView(plain.buffer, plain.byteOffset);
  assert.deepEqual([0, 16, 20].map((at) => header.getUint32(at)), [0x89504e47, 1080, 810]);
  assert.deepEqual(plain, same);
  assert.notDeepEqual(plain, titled);
  assert.notDeepEqual(early, late);
});

Deno.test("a failed picture does not stop the next, and a flood is refused", async () => {
  const dot = () => '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
  const results = await Promise.allSettled([() => "<svg", ...Array(20).fill(dot)].map(rasterise));
  const errors = results.map((result) => result.status === "rejected" ? result.reason : undefined);
  assert.match(errors[0].message, /could not be drawn/);
  assert.deepEqual(errors.slice(1, 20), Array(19).fill(undefined));
  assert.ok(errors[20] instanceof ChartsBusyError);
});

Deno.test("a spec that cannot be drawn is refused with the reason", async () => {
  await assert.rejects(drawChart(chart({ to: 0 })), /must end after it starts/);
  await assert.rejects(drawChart(chart({ timeZone: "Mars/Olympus" })), /time zone/);
  await assert.rejects(drawChart(chart({ points: hourly(...Array(10_001).fill(1)) })), /at most 10000/);
});
