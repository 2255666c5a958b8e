import * as fc from "fast-check";
import { momentMeant, splitEnds, splitWhen } from "../../../mod/transit/typed_trip.ts";
import { assert } from "../../support/assert.ts";

Deno.test("the ends of a trip, as people type them", () => {
  const cases: [string, string?, string?][] = [
    ["A to B", "A", "B"],
    ["From  A   TO b", "A", "b"],
    ["A->B", "A", "B"],
    ["A → Road to Nowhere", "A", "Road to Nowhere"],
    ["“Road to Nowhere” to B", "Road to Nowhere", "B"],
    ["Gate A to Terminal A Nord", "Gate A", "Terminal A Nord"],
    ["Terminal A Nord", undefined, "Terminal A Nord"],
    ["to B from A", "A", "B"],
    ["to B", undefined, "B"],
    ["from A", "A", undefined],
    ["A to", "A", undefined],
    ["von Saarbrücken nach Trier", "Saarbrücken", "Trier"],
    ["desde Sol hasta Plaza de España", "Sol", "Plaza de España"],
    ["Sol al aeropuerto", "Sol", "aeropuerto"],
    ["Baden-Baden - Trier", "Baden-Baden", "Trier"],
    ["De Panne to Gent", "De Panne", "Gent"],
    ["Von der Heydt to Burbach", "Von der Heydt", "Burbach"],
    ["de Sol a Atocha", "Sol", "Atocha"],
    ["Vigo a A Coruña", "Vigo", "A Coruña"],
    [""],
  ];
  for (const [typed, from, to] of cases) assert.deepEqual(splitEnds(typed, "en"), { from, to }, typed);
  assert.deepEqual(splitEnds("a Sol", "es"), { from: undefined, to: "Sol" });
  assert.deepEqual(splitEnds("A Coruña a Vigo", "es"), { from: "A Coruña", to: "Vigo" });
  assert.equal(splitEnds("A to B to C", "en"), undefined);
});

Deno.test("times, on the eve of a change of the clocks", () => {
  const now = Date.parse("2027-03-27T17:33:00Z");
  const cases = {
    "at 18:30": "03-27T17:30",
    "at 18:00": "03-28T16:00",
    "19:05": "03-27T18:05",
    "at 19.05.": "03-27T18:05",
    "at 19:05?": "03-27T18:05",
    "@ 7pm": "03-27T18:00",
    "um 19.30 Uhr": "03-27T18:30",
    "a las 19h30": "03-27T18:30",
    "tomorrow at 19:00": "03-28T17:00",
    "at 19:00 tomorrow": "03-28T17:00",
    "mañana para las 9": "03-28T07:00",
    "in 1h30": "03-27T19:03",
  };
  for (const [typed, expected] of Object.entries(cases)) {
    const { rest, when } = splitWhen(`A to B ${typed}`)!;
    assert.equal(rest, "A to B", typed);
    assert.equal(
      new Date(momentMeant(when!, now, "Europe/Berlin")).toISOString().slice(5, 16),
      expected,
      typed,
    );
  }
});

Deno.test("house numbers are not times, and impossible times are refused", () => {
  for (
    const rest of ["A to Hauptstraße 18", "A to Church at Main", "A to Rue Neuve 12 bis", "A to Calle 5 en 3"]
  ) {
    assert.deepEqual(splitWhen(rest), { rest });
  }
  for (const typed of ["at 25:00", "18:75", "tomorrow", "in 9 days"]) {
    assert.equal(splitWhen(`A to B ${typed}`), undefined, typed);
  }
});

Deno.test("any line is parted into pieces of itself", async () => {
  const word = fc.constantFrom("to", "from", "a", "->", "at", "18:30", '"', "X", "tomorrow", "in", "5", "-");
  const lines = fc.array(word).map((words) => words.join(" "));
  await fc.assert(
    fc.property(lines, (line) => {
      const { from = "", to = "" } = splitEnds(splitWhen(line)?.rest ?? "", "es") ?? {};
      return line.includes(from) && line.includes(to) && from.length + to.length <= line.length;
    }),
    { seed: 6, numRuns: 500 },
  );
});
