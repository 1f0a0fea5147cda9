import fc from "fast-check";
import { expect, test } from "vitest";
import { Z } from "../../../derive/algebra/domain.ts";
import { evaluate, multiply } from "../../../derive/algebra/polynomial.ts";
import { eliminate, interpolateAtIntegers, resultant } from "../../../derive/algebra/resultant.ts";

const small = fc.bigInt(-4n, 4n);
const nonZero = small.filter((n) => n !== 0n);

test("the resultant is lead(a)^deg(b) times the product of b over the roots of a", () => {
  fc.assert(
    fc.property(
      fc.array(small, { maxLength: 6 }),
      nonZero,
      fc.array(small, { maxLength: 6 }),
      nonZero,
      (roots, lead, low, top) => {
        const a = roots.reduce<readonly bigint[]>((p, root) => multiply(Z, p, [-root, 1n]), [lead]);
        const b = [...low, top];
        const expected = roots.reduce(
          (product, root) => product * evaluate(Z, b, root),
          lead ** BigInt(low.length),
        );
        expect(resultant(Z, a, b)).toBe(expected);
      },
    ),
    { numRuns: 500 },
  );
});

test("interpolation recovers a polynomial without leaving the integers", () => {
  const p = [7n, 0n, -3n, 5n];
  const nodes = [4, -1, 9, 0, 2];
  const values = nodes.map((x) => evaluate(Z, p, BigInt(x)));
  expect(interpolateAtIntegers(Z, nodes, values)).toEqual(p);
});

test("eliminating x from the unit circle and the hyperbola x y = 1 leaves y^4 - y^2 + 1", () => {
  const [circle, hyperbola] = [
    [[-1n, 0n, 1n], [], [1n]],
    [[-1n], [0n, 1n]],
  ];
  expect(eliminate(Z, circle, hyperbola)).toEqual([1n, 0n, -1n, 0n, 1n]);
  expect(eliminate(Z, circle, hyperbola, 0)).toEqual([1n, -1n, 1n]);
});
