import type { OrderedField } from "../field.ts";
import { Q, type Rational } from "../rational.ts";
import { type Ball, ballField, isAccurate } from "./ball.ts";

/** A number that stays an exact rational until it meets a ball. */
export type Enclosure = Rational | Ball;

function isBall(value: Enclosure): value is Ball {
  return "radius" in value;
}

/** For coefficients past the degree limit. Its zero test is not exact, so it decides no order or verdict. */
export function enclosureField(bits: number): OrderedField<Enclosure> {
  const balls = ballField(bits);
  const toBall = (value: Enclosure): Ball => (isBall(value) ? value : balls.fromRational(value));
  const binary =
    (name: "add" | "sub" | "mul" | "div") =>
    (a: Enclosure, b: Enclosure): Enclosure => {
      if (!isBall(a) && !isBall(b)) return Q[name](a, b);
      const result = balls[name](toBall(a), toBall(b));
      return result.middle === 0n && result.radius === 0n ? Q.zero : result;
    };
  return {
    zero: Q.zero,
    one: Q.one,
    add: binary("add"),
    sub: binary("sub"),
    mul: binary("mul"),
    div: binary("div"),
    neg: (a) => (isBall(a) ? balls.neg(a) : Q.neg(a)),
    isZero: (a) => (isBall(a) ? balls.isZero(a) : Q.isZero(a)),
    fromInteger: Q.fromInteger,
    fromRational: (value) => value,
    toRational: (a) => (isBall(a) ? undefined : a),
    format: (a) => (isBall(a) ? balls.format(a) : Q.format(a)),
    sign: (a) => (isBall(a) ? balls.sign(a) : Q.sign(a)),
    approximate(a, wanted) {
      if (!isBall(a)) return a;
      if (balls.isZero(a)) return Q.zero;
      if (!isAccurate(a, wanted))
        throw new RangeError(`${wanted} bits are not known; derive with more digits`);
      return balls.approximate(a, wanted);
    },
  };
}
