import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ballField,
  ballSqrt,
  bounds,
  encloseInterval,
  isAccurate,
} from "../../../derive/algebra/approximate/ball.ts";
import { compare } from "../../../derive/algebra/interval.ts";
import { Q, rational } from "../../../derive/algebra/rational.ts";

const fraction = fc
  .tuple(fc.bigInt({ min: -(1n << 90n), max: 1n << 90n }), fc.bigInt({ min: 1n, max: 1n << 90n }))
  .map(([n, d]) => rational(n, d));
const holds = (ball, value) => compare(bounds(ball)[0], value) <= 0 && compare(value, bounds(ball)[1]) <= 0;

test("a chain of operations always holds the exact result", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("add", "sub", "mul", "div"), fraction, fc.boolean()));
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 200 }), fraction, steps, (bits, start, chain) => {
      const balls = ballField(bits);
      let [ball, exact] = [balls.fromRational(start), start];
      for (const [operation, value, isSwapped] of chain) {
        const [left, right] = isSwapped
          ? [balls.fromRational(value), ball]
          : [ball, balls.fromRational(value)];
        if (operation === "div" && balls.isZero(right)) continue;
        ball = balls[operation](left, right);
        exact = isSwapped ? Q[operation](value, exact) : Q[operation](exact, value);
        expect(holds(ball, exact)).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});

test("square roots and given radii are enclosed", () => {
  fc.assert(
    fc.property(fraction, fraction, (a, b) => {
      const root = ballSqrt(ballField(80).fromRational(Q.mul(a, a)), 80);
      expect(holds(root, a.abs()) && (Q.isZero(a) || isAccurate(root, 70))).toBe(true);
      const ball = encloseInterval({ lower: Q.sub(a, b.abs()), upper: Q.add(a, b.abs()) });
      expect(holds(ball, Q.add(a, b)) && holds(ball, Q.sub(a, b))).toBe(true);
    }),
  );
});

test("only exact balls are rational", () => {
  const balls = ballField(200);
  expect(Q.format(balls.toRational(balls.fromRational(rational(-3, 8))))).toBe("-3/8");
  const third = balls.fromRational(rational(1, 3));
  expect(balls.toRational(third)).toBeUndefined();
  expect(balls.format(third)).toBe(`0.${"3".repeat(40)}`);
});
