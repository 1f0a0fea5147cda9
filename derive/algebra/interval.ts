import { numerator, Q, type Rational, rational } from "./rational.ts";

/** A closed interval; a single point where its ends are equal. */
export interface Interval {
  readonly lower: Rational;
  readonly upper: Rational;
}

export type IntervalTest = (interval: Interval) => boolean;

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const difference = numerator(a) * b.d - numerator(b) * a.d;
  return difference === 0n ? 0 : difference < 0n ? -1 : 1;
}

export function isPoint({ lower, upper }: Interval): boolean {
  return compare(lower, upper) === 0;
}

export function midpoint({ lower, upper }: Interval): Rational {
  return Q.mul(Q.add(lower, upper), rational(1, 2));
}

/** The rational of least denominator, then nearest zero, strictly between the two; null is infinity. */
export function simplestBetween(lower: Rational | null, upper: Rational | null): Rational {
  if (lower && upper && compare(lower, upper) >= 0) throw new RangeError("expected lower < upper");
  if (lower === null || Q.sign(lower) < 0) {
    if (upper === null || Q.sign(upper) > 0) return Q.zero;
    return Q.neg(simplestBetween(Q.neg(upper), lower && Q.neg(lower)));
  }
  // The continued fractions of a/b and c/d are followed until they part; p/q is the last convergent.
  let [a, b, c, d] = [lower.n, lower.d, upper?.n ?? 1n, upper?.d ?? 0n];
  let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n];
  for (;;) {
    const whole = a / b;
    if ((whole + 1n) * d < c) return rational((whole + 1n) * p + previousP, (whole + 1n) * q + previousQ);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
