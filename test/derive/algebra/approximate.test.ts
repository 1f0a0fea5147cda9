import fc from "fast-check";
import { expect, test } from "vitest";
import { distinctRoots } from "../../../derive/algebra/approximate/roots.ts";
import { Z } from "../../../derive/algebra/domain.ts";
import { formatAngle } from "../../../derive/algebra/format.ts";
import { multiply } from "../../../derive/algebra/integer-polynomial.ts";

test("the roots of a product of conjugate pairs are found, with their multiplicities", () => {
  const pair = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 3 }));
  fc.assert(
    fc.property(fc.array(pair, { minLength: 1, maxLength: 6 }), (pairs) => {
      const p = pairs.map(([re, im]) => [re * re + im * im, -2 * re, 1].map(BigInt)).reduce(multiply);
      const found = distinctRoots(Z, p)
        .filter(({ im }) => im > 0)
        .flatMap(({ re, im, multiplicity }) => Array(multiplicity).fill([Math.abs(re) < 1e-50 ? 0 : re, im]));
      expect(found.map(String).sort()).toEqual(pairs.map(String).sort());
    }),
  );
});

test("a cluster is resolved", () => {
  const unit = 10n ** 40n;
  const p = [1n, 2n, 3n].map((k) => [-unit - k, unit]).reduce(multiply);
  const excesses = distinctRoots(Z, p, 768).map(({ excess }) => excess * 1e40);
  expect(excesses.sort()).toEqual([1, 2, 3].map((k) => expect.closeTo(k, 12)));
});

test("a tiny root has the digits of a double", () => {
  const [small] = distinctRoots(Z, multiply([-3n, 10n ** 150n], [-1n, 1n])).sort((a, b) => a.re - b.re);
  expect(small.re * 1e150).toBeCloseTo(3, 14);
});

test("an angle is never shown wider than it is, nor as 0 or 90", () => {
  const alpha = fc.oneof(
    fc.double({ min: 1e-6, max: 90, noNaN: true }),
    fc.integer({ min: 1, max: 17 }).map((k) => 90 - 10 ** -k),
  );
  fc.assert(
    fc.property(alpha, fc.integer({ min: 2, max: 9 }), (angle, places) => {
      const shown = Number(formatAngle(angle, false, places));
      expect([shown > 0, shown <= angle, shown < 90]).toEqual([true, true, true]);
      expect(angle - shown).toBeLessThan(1.001 * 10 ** -places);
    }),
    { numRuns: 2000 },
  );
  expect([formatAngle(90, true, 2), formatAngle(51.8398, false, 2)]).toEqual(["90", "51.83"]);
});
