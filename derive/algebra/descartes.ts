// Root isolation by Descartes' rule of signs and bisection, in the Bernstein basis.
import { bitLength, lcm } from "./integer.ts";
import type { IntegerPolynomial } from "./integer-polynomial.ts";
import { type Interval, type IntervalTest, midpoint } from "./interval.ts";
import { Q, rational } from "./rational.ts";

/** An e with every positive root below 2^e (Kioustelidis, 1986), or undefined if signs allow none. */
function positiveRootExponent(p: IntegerPolynomial): number | undefined {
  const degree = p.length - 1;
  const top = bitLength(p[degree]);
  const exponents = p.flatMap((c, i) =>
    c !== 0n && c < 0n !== p[degree] < 0n ? [Math.ceil((bitLength(c) - top + 1) / (degree - i)) + 1] : [],
  );
  return exponents.length === 0 ? undefined : Math.max(...exponents);
}

/** A positive multiple of the Bernstein coefficients of p on [0, 2^exponent]. */
function bernsteinCoefficients(p: IntegerPolynomial, exponent: number): bigint[] {
  const degree = p.length - 1;
  const binomials = [1n];
  for (let i = 0; i < degree; i++) binomials.push((binomials[i] * BigInt(degree - i)) / BigInt(i + 1));
  const multiple = binomials.reduce(lcm);
  const b = p.map(
    (c, i) => (c * (multiple / binomials[i])) << BigInt(exponent * (exponent >= 0 ? i : i - degree)),
  );
  for (let i = 1; i <= degree; i++) for (let j = degree; j >= i; j--) b[j] += b[j - 1];
  return b;
}

/** De Casteljau's algorithm gives both halves in one pass, where the monomial basis needs three. */
function halves(coefficients: readonly bigint[]): [bigint[], bigint[]] {
  const degree = coefficients.length - 1;
  const right = [...coefficients];
  const left: bigint[] = [];
  for (let i = degree; i >= 0; i--) {
    left.push(right[0] << BigInt(i));
    for (let j = 0; j < i; j++) right[j] += right[j + 1];
  }
  return [left, right.map((c, i) => c << BigInt(i))];
}

function signOf(c: bigint): number {
  return c === 0n ? 0 : c < 0n ? -1 : 1;
}

/**
 * Ascending points and open intervals with one positive root each. Two polynomials stand for any whose
 * coefficients lie between theirs; the result is then undefined if they ever disagree on a sign.
 */
function bisect(bounds: readonly IntegerPolynomial[], isIgnored?: IntervalTest): Interval[] | undefined {
  const exponents = bounds.flatMap((p) => positiveRootExponent(p) ?? []);
  if (exponents.length === 0) return [];
  const exponent = Math.max(...exponents);
  const bound = exponent >= 0 ? rational(1n << BigInt(exponent)) : rational(1n, 1n << BigInt(-exponent));
  const found: Interval[] = [];
  const pending = [
    { lower: Q.zero, upper: bound, rows: bounds.map((p) => bernsteinCoefficients(p, exponent)) },
  ];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const { lower, upper, rows } = piece;
    const all = rows[0].map(signOf);
    if (rows.slice(1).some((row) => row.some((c, i) => signOf(c) !== all[i]))) return undefined;
    const signs = all.filter((sign) => sign !== 0);
    const changes = isIgnored?.(piece) ? 0 : signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
    if (changes > 1) {
      const middle = midpoint(piece);
      const parts = rows.map(halves);
      pending.push({ lower: middle, upper, rows: parts.map(([, right]) => right) });
      pending.push({ lower, upper: middle, rows: parts.map(([left]) => left) });
      continue;
    }
    if (all[0] === 0) found.push({ lower, upper: lower });
    if (changes === 1) found.push({ lower, upper });
  }
  return found;
}

function reflect(p: IntegerPolynomial): IntegerPolynomial {
  return p.map((c, i) => (i % 2 === 0 ? c : -c));
}

function mirror(intervals: readonly Interval[]): Interval[] {
  return intervals.map(({ lower, upper }) => ({ lower: Q.neg(upper), upper: Q.neg(lower) })).reverse();
}

/** Ascending points and open intervals with one root each, for a square-free p with p(0) not zero. */
export function positiveIntervals(p: IntegerPolynomial, isIgnored?: IntervalTest): Interval[] {
  return bisect([p], isIgnored) ?? [];
}

export function negativeIntervals(p: IntegerPolynomial): Interval[] {
  return mirror(positiveIntervals(reflect(p)));
}

/**
 * Ascending open intervals with one simple root each of any polynomial whose coefficients are within
 * `radii` of `middles`, which fixes their signs. Undefined where that does not settle the roots.
 */
export function enclosedIntervals(
  middles: IntegerPolynomial,
  radii: readonly bigint[],
  attempt = 0,
): Interval[] | undefined {
  // Enclosures cannot settle a root at a point of bisection. In this unit no simple fraction is such a point,
  // and each attempt has other points.
  const scale = BigInt(1021 + 10 * attempt);
  const unit = rational(scale);
  const around = (p: IntegerPolynomial): Interval[] | undefined =>
    bisect([-1n, 1n].map((side) => p.map((c, i) => (c + side * radii[i]) * scale ** BigInt(i))))?.map(
      ({ lower, upper }) => ({ lower: Q.mul(lower, unit), upper: Q.mul(upper, unit) }),
    );
  const negative = around(reflect(middles));
  const positive = negative && around(middles);
  return negative && positive && [...mirror(negative), ...positive];
}
