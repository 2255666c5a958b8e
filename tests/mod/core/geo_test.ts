import * as fc from "fast-check";
import { distanceMetres, isPoint } from "../../../mod/core/geo.ts";
import { assert } from "../../support/assert.ts";

const at = (latitude: number, longitude: number) => ({ latitude, longitude });

Deno.test("a point has two numbers within range", () => {
  for (const good of [at(0, 0), at(-90, 180), { ...at(1, 2), heading: 3 }]) assert.ok(isPoint(good));
  const bad = [null, "1,2", {}, at(90.1, 0), at(0, -181), at(NaN, 0), { latitude: "1", longitude: 2 }];
  for (const value of bad) assert.ok(!isPoint(value));
});

Deno.test("distances are right along a meridian, a parallel, the date line and to the antipode", () => {
  assert.equal(Math.round(distanceMetres(at(10, 5), at(11, 5))), 111_195);
  assert.equal(Math.round(distanceMetres(at(60, 0), at(60, 0.001))), 56);
  assert.equal(Math.round(distanceMetres(at(0, 179.5), at(0, -179.5))), 111_195);
  assert.equal(Math.round(distanceMetres(at(40, -3), at(-40, 177)) / 1000), 20_015);
});

Deno.test("distance is symmetric, and a detour is never shorter", async () => {
  const degrees = (max: number) => fc.double({ min: -max, max, noNaN: true });
  const point = fc.record({ latitude: degrees(90), longitude: degrees(180) });
  await fc.assert(
    fc.property(point, point, point, (a, b, c) => {
      assert.equal(distanceMetres(a, a), 0);
      assert.equal(distanceMetres(a, b), distanceMetres(b, a));
      assert.ok(distanceMetres(a, c) <= distanceMetres(a, b) + distanceMetres(b, c) + 1);
    }),
    { seed: 1 },
  );
});
