import { type Ball, ballField, encloseAll } from "./approximate/ball.ts";
import { enclosedIntervals } from "./descartes.ts";
import { type Field, isExactReal, type RealField } from "./field.ts";
import * as integers from "./integer-polynomial.ts";
import { compare, type Interval, isPoint, midpoint } from "./interval.ts";
import { derivative, divide, evaluate, gcd, monic, type Polynomial } from "./polynomial.ts";
import { clearDenominators, Q, type Rational, rational } from "./rational.ts";
import { isolateRealRoots, refineRoot } from "./real-roots.ts";

/** A real root of a polynomial over any real field, in an interval that is a point or excludes 0. */
export interface FieldRoot extends Interval {
  /** The same root in an interval no wider than 2^-bits of its magnitude. */
  refine(bits: number): Interval;
}

/** The primitive integer multiple of p, if all its coefficients are rational. */
function asIntegerPolynomial<T>(field: Field<T>, p: Polynomial<T>): integers.IntegerPolynomial | undefined {
  const values = p.map((c) => field.toRational(c));
  return values.every((c) => c !== undefined) ? integers.fromRationals(values) : undefined;
}

/** Enough for enclosures to settle nearly every case that is not degenerate. */
function workingBits(length: number): number {
  return 256 + 16 * length;
}

/** True is a proof: Euclid's algorithm on the balls ends in a constant that is not zero. */
export function ballsAreCoprime(first: Polynomial<Ball>, second: Polynomial<Ball>, bits: number): boolean {
  const balls = ballField(bits);
  const strict = { ...balls, isZero: ({ middle, radius }: Ball): boolean => middle === 0n && radius === 0n };
  let [a, b] = [first, second];
  while (b.length > 0 && !balls.isZero(b[b.length - 1])) {
    if (b.length === 1) return true;
    [a, b] = [b, divide(strict, a, b).remainder];
  }
  return false;
}

function areCoprime<T>(field: RealField<T>, a: Polynomial<T>, b: Polynomial<T>): boolean {
  const bits = workingBits(a.length + b.length);
  return ballsAreCoprime(encloseAll(field, a, bits), encloseAll(field, b, bits), bits);
}

/** The monic gcd over any field; Euclid's algorithm is slow, and is the last resort. */
export function fastGcd<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const [left, right] = [asIntegerPolynomial(field, a), asIntegerPolynomial(field, b)];
  if (!left || !right) return isExactReal(field) && areCoprime(field, a, b) ? [field.one] : gcd(field, a, b);
  const common = integers.gcd(left, right);
  return common.map((c) => field.fromRational(rational(c, integers.leading(common))));
}

/** Monic, square-free, coprime factors whose powers multiply to p, up to a constant. */
export function squareFreeFactorsOver<T>(
  field: Field<T>,
  p: Polynomial<T>,
): integers.Factor<Polynomial<T>>[] {
  const factors: integers.Factor<Polynomial<T>>[] = [];
  if (p.length <= 1) return factors;
  let repeated = fastGcd(field, p, derivative(field, p));
  let distinct = divide(field, monic(field, p), repeated).quotient;
  for (let multiplicity = 1; distinct.length > 1; multiplicity++) {
    const further = fastGcd(field, distinct, repeated);
    const factor = divide(field, distinct, further).quotient;
    if (factor.length > 1) factors.push({ factor, multiplicity });
    [distinct, repeated] = [further, divide(field, repeated, further).quotient];
  }
  return factors;
}

/** The distinct real roots of p, which is not zero, ascending, in intervals that do not touch. */
export function isolateRootsOver<T>(field: RealField<T>, p: Polynomial<T>): FieldRoot[] {
  const overQ = asIntegerPolynomial(field, p) ?? asIntegerPolynomial(field, monic(field, p));
  if (overQ) {
    return isolateRealRoots(overQ).map((root) => ({ ...root, refine: (bits) => refineRoot(root, bits) }));
  }
  const zeros = p.findIndex((c) => !field.isZero(c));
  let rest = p.slice(zeros);
  let intervals = intervalsByEnclosure(field, rest, 0);
  if (!intervals) rest = [...divide(field, rest, fastGcd(field, rest, derivative(field, rest))).quotient];
  for (let attempt = 0; !intervals; attempt++) intervals = intervalsByEnclosure(field, rest, attempt);
  const signAt = signOfValue(field, rest);
  const zero = { lower: Q.zero, upper: Q.zero };
  const roots = [...intervals, zero].sort((a, b) => compare(midpoint(a), midpoint(b)));
  for (let i = 1; i < roots.length; i++) {
    while (compare(roots[i - 1].upper, roots[i].lower) >= 0) {
      [roots[i - 1], roots[i]] = [halve(signAt, roots[i - 1]), halve(signAt, roots[i])];
    }
  }
  return roots
    .filter((root) => root !== zero || zeros > 0)
    .map((root) => ({ ...root, refine: (bits) => bisect(signAt, root, bits) }));
}

/** Each attempt doubles the precision. For a square-free p one of them succeeds. */
function intervalsByEnclosure<T>(
  field: RealField<T>,
  p: Polynomial<T>,
  attempt: number,
): Interval[] | undefined {
  const balls = encloseAll(field, p, workingBits(p.length) << attempt);
  const least = Math.min(...balls.map(({ exponent }) => exponent));
  const aligned = (part: "middle" | "radius"): bigint[] =>
    balls.map((c) => c[part] << BigInt(c.exponent - least));
  return enclosedIntervals(aligned("middle"), aligned("radius"), attempt);
}

/** The exact sign of p(x); an enclosure gives it unless x is very near a root. */
function signOfValue<T>(field: RealField<T>, p: Polynomial<T>): (x: Rational) => number {
  const bits = workingBits(p.length);
  const [balls, enclosed] = [ballField(bits), encloseAll(field, p, bits)];
  return (x) =>
    balls.sign(evaluate(balls, enclosed, balls.fromRational(x))) ||
    field.sign(evaluate(field, p, field.fromRational(x)));
}

function halve(
  signAt: (x: Rational) => number,
  interval: Interval,
  above = signAt(interval.upper),
): Interval {
  if (isPoint(interval)) return interval;
  const middle = midpoint(interval);
  const sign = signAt(middle);
  if (sign === 0) return { lower: middle, upper: middle };
  return sign === above ? { ...interval, upper: middle } : { ...interval, lower: middle };
}

function bisect(signAt: (x: Rational) => number, start: Interval, bits: number): Interval {
  const above = signAt(start.upper);
  for (let interval = start; ; interval = halve(signAt, interval, above)) {
    const [lower, upper] = clearDenominators([interval.lower, interval.upper]).integers;
    if ((upper - lower) << BigInt(bits) <= (lower > 0n ? lower : -upper)) return interval;
  }
}
