// Exact tests of where the roots of a polynomial lie.

import type { RealDomain } from "./domain.ts";
import type { Polynomial } from "./polynomial.ts";
import { clearDenominators, type Rational } from "./rational.ts";
import { type Bivariate, secondDegree } from "./resultant.ts";

export interface Gaussian<R> {
  readonly re: R;
  readonly im: R;
}

/** The polynomials at z, all times one positive integer that clears the denominators. */
export function valuesAt<R>(domain: RealDomain<R>, rows: Bivariate<R>, z: Gaussian<Rational>): Gaussian<R>[] {
  const { add, mul } = domain;
  const { integers, denominator } = clearDenominators([z.re, z.im]);
  const powers: Gaussian<R>[] = [];
  let [re, im] = [1n, 0n];
  for (let rest = secondDegree(rows); rest >= 0; rest--) {
    const weight = denominator ** BigInt(rest);
    powers.push({ re: domain.fromInteger(re * weight), im: domain.fromInteger(im * weight) });
    [re, im] = [re * integers[0] - im * integers[1], re * integers[1] + im * integers[0]];
  }
  return rows.map((row) => ({
    re: row.reduce((total, c, j) => add(total, mul(c, powers[j].re)), domain.zero),
    im: row.reduce((total, c, j) => add(total, mul(c, powers[j].im)), domain.zero),
  }));
}

/** (conj(a_n) p(w) - a_0 p*(w)) / (w divisor), where p* has the conjugate coefficients in reverse. */
function schurTransform<R>(domain: RealDomain<R>, p: readonly Gaussian<R>[], divisor: R): Gaussian<R>[] {
  const { add, sub, mul, div } = domain;
  const [low, high] = [p[0], p[p.length - 1]];
  return p.slice(1).map((a, i) => {
    const b = p[p.length - 2 - i];
    const re = sub(add(mul(high.re, a.re), mul(high.im, a.im)), add(mul(low.re, b.re), mul(low.im, b.im)));
    const im = sub(sub(mul(high.re, a.im), mul(high.im, a.re)), sub(mul(low.im, b.re), mul(low.re, b.im)));
    return { re: div(re, divisor), im: div(im, divisor) };
  });
}

/**
 * The greatest multiplicity of a root on the unit circle: 0 if all lie inside, and Infinity if one lies
 * outside or the leading coefficient is zero. This is the Schur-Cohn test as Miller (1971) extends it.
 */
export function circleMultiplicity<R>(domain: RealDomain<R>, coefficients: readonly Gaussian<R>[]): number {
  const isZero = ({ re, im }: Gaussian<R>): boolean => domain.isZero(re) && domain.isZero(im);
  if (isZero(coefficients[coefficients.length - 1])) return Number.POSITIVE_INFINITY;
  let p = coefficients;
  // As in Bareiss's elimination, each transform is divisible by the leading coefficient of the last but one.
  for (let leads: R[] = []; p.length > 1; ) {
    const next = schurTransform(domain, p, leads.at(-2) ?? domain.one);
    if (next.every(isZero)) {
      const times = (c: R, i: number): R => domain.mul(c, domain.fromInteger(i + 1));
      const slope = p.slice(1).map(({ re, im }, i) => ({ re: times(re, i), im: times(im, i) }));
      return 1 + circleMultiplicity(domain, slope);
    }
    const lead = next[next.length - 1].re;
    if (domain.sign(lead) <= 0) return Number.POSITIVE_INFINITY;
    [p, leads] = [next, [...leads, lead]];
  }
  return 0;
}

export function realCircleMultiplicity<R>(domain: RealDomain<R>, p: Polynomial<R>): number {
  const coefficients = p.map((re) => ({ re, im: domain.zero }));
  return circleMultiplicity(domain, coefficients);
}

/** Whether every root has a negative real part, by Routh's table without fractions. */
export function isHurwitz<R>(domain: RealDomain<R>, p: Polynomial<R>): boolean {
  const { sub, mul, div, zero } = domain;
  const descending = p.map((c) => (domain.sign(p[p.length - 1]) < 0 ? domain.neg(c) : c)).reverse();
  let [upper, lower] = [0, 1].map((parity) => descending.filter((_, i) => i % 2 === parity));
  for (const minors: R[] = []; lower.length > 0; ) {
    if (domain.sign(lower[0]) <= 0) return false;
    minors.push(lower[0]);
    const divisor = minors.at(-3) ?? domain.one;
    const entry = (c: R, i: number): R =>
      div(sub(mul(lower[0], c), mul(upper[0], lower[i + 1] ?? zero)), divisor);
    [upper, lower] = [lower, upper.slice(1).map(entry)];
  }
  return true;
}
