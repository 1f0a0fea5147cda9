import fc from "fast-check";
import { expect, test } from "vitest";
import { enclosedIntervals } from "../../../derive/algebra/descartes.ts";
import { gcd, multiply, primitive, squareFreeFactors } from "../../../derive/algebra/integer-polynomial.ts";
import { compare, simplestBetween } from "../../../derive/algebra/interval.ts";
import { Q, rational, toDecimal } from "../../../derive/algebra/rational.ts";
import {
  approximateRoot,
  compareRoot,
  isolatePositiveRoots,
  isolateRealRoots,
} from "../../../derive/algebra/real-roots.ts";

const fraction = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1, max: 12 }));
const withRoots = (roots) => roots.reduce((p, [n, d]) => multiply(p, [BigInt(-n), BigInt(d)]), [1n]);

test("finds each planted root once, in order, in intervals that do not touch", () => {
  fc.assert(
    fc.property(fc.array(fraction, { maxLength: 9 }), (planted) => {
      const p = multiply(withRoots(planted), [1n, 1n, 1n]);
      const expected = planted
        .map(([n, d]) => rational(n, d))
        .sort(compare)
        .filter((x, i, all) => i === 0 || !x.equals(all[i - 1]));
      const roots = isolateRealRoots(p);
      expect(roots.map((root, i) => compareRoot(root, expected[i]))).toEqual(expected.map(() => 0));
      const gaps = [...roots, null].map((root, i) =>
        simplestBetween(roots[i - 1]?.upper ?? null, root?.lower ?? null),
      );
      roots.forEach((root, i) => {
        expect([compareRoot(root, gaps[i]), compareRoot(root, gaps[i + 1])]).toEqual([1, -1]);
      });
      expect(isolatePositiveRoots(p)).toHaveLength(expected.filter((x) => Q.sign(x) > 0).length);
    }),
  );
});

test("refines the square root of 2", () => {
  const [, root] = isolateRealRoots([-2n, 0n, 1n]);
  expect(toDecimal(approximateRoot(root, 200), 40)).toBe("1.414213562373095048801688724209698078570");
});

test("separates the close roots of Mignotte's x^20 - 2 (1000 x - 1)^2", () => {
  expect(isolateRealRoots([-2n, 4000n, -2000000n, ...Array(17).fill(0n), 1n])).toHaveLength(4);
});

test("the gcd of multiples of a polynomial by coprime factors is that polynomial", () => {
  const big = fc.bigInt({ min: 1n, max: 1n << 200n });
  fc.assert(
    fc.property(fc.array(big, { minLength: 1, maxLength: 6 }), big, (common, c) => {
      expect(gcd(multiply(common, [c, 3n]), multiply(common, [c + 1n, 3n]))).toEqual(primitive(common));
    }),
  );
});

test("splits a polynomial by multiplicity", () => {
  const p = [[0n, -3n], [1n, 1n], ...Array(3).fill([-1n, 2n])].reduce(multiply);
  expect(squareFreeFactors(p)).toEqual([
    { factor: [0n, 1n, 1n], multiplicity: 1 },
    { factor: [-1n, 2n], multiplicity: 3 },
  ]);
});

test("no rational between two has a smaller denominator than the simplest", () => {
  fc.assert(
    fc.property(fraction, fraction, (a, b) => {
      const [lower, upper] = [rational(...a), rational(...b)].sort(compare);
      fc.pre(compare(lower, upper) < 0);
      const simplest = simplestBetween(lower, upper);
      expect([compare(lower, simplest), compare(simplest, upper)]).toEqual([-1, -1]);
      for (let d = 1; d < simplest.d; d++) {
        const next = Math.floor((Number(lower.s * lower.n) * d) / Number(lower.d)) + 1;
        expect(compare(rational(next, d), upper)).toBeGreaterThanOrEqual(0);
      }
    }),
  );
});

test("enclosed coefficients settle roots at simple fractions", () => {
  // (2x - 1)(x - 1)(x - 2), each coefficient known to 1 in 2^100
  const middles = [-2n, 7n, -7n, 2n].map((c) => c << 100n);
  const intervals = enclosedIntervals(middles, [1n, 1n, 1n, 1n]) ?? [];
  const holds = ({ lower, upper }, root) => lower.compare(root) < 0 && upper.compare(root) > 0;
  expect(intervals.map((interval, i) => holds(interval, ["1/2", "1", "2"][i]))).toEqual([true, true, true]);
});
