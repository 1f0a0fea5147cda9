// Exact tests of where the roots of a polynomial lie.
import { type Complex, complexOver } from "./complex.ts";
import type { RealDomain } from "./domain.ts";
import type { Domain } from "./field.ts";
import type { Polynomial } from "./polynomial.ts";
import { derivative } from "./polynomial.ts";
import { clearDenominators, type Rational } from "./rational.ts";
import { type Bivariate, secondDegree } from "./resultant.ts";

/** A domain with signs. In balls, a sign that is not 0 is certain. */
type Ordered<R> = Domain<R> & Pick<RealDomain<R>, "sign">;

/** A domain whose signs are exact. */
export type ExactlyOrdered<R> = Ordered<R> & Pick<RealDomain<R>, "isExact">;

/** The polynomials at z, all times one positive integer that clears the denominators. */
export function valuesAt<R>(domain: Domain<R>, rows: Bivariate<R>, z: Complex<Rational>): Complex<R>[] {
  const { add, mul } = domain;
  const { integers, denominator } = clearDenominators([z.re, z.im]);
  const powers: Complex<R>[] = [];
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

/** (conj(a_n) p(w) - a_0 p*(w)) / w, where p* has the conjugate coefficients in reverse. */
function schurTransform<R>({ add, sub, mul }: Domain<R>, p: Polynomial<Complex<R>>): Complex<R>[] {
  const [low, high] = [p[0], p[p.length - 1]];
  return p.slice(1).map((a, i) => {
    const b = p[p.length - 2 - i];
    const re = sub(add(mul(high.re, a.re), mul(high.im, a.im)), add(mul(low.re, b.re), mul(low.im, b.im)));
    const im = sub(sub(mul(high.re, a.im), mul(high.im, a.re)), sub(mul(low.im, b.re), mul(low.re, b.im)));
    return { re, im };
  });
}

/**
 * The Schur-Cohn test. `sign` is 1 if every root lies inside the unit circle, -1 if one lies outside, and 0
 * if the recursion stops at `last` with |a_0| = |a_n|. `shorten` may divide a transform by a positive number;
 * without it, each is divided by the leading coefficient of the last but one, as in Bareiss's elimination.
 */
export function schurCohn<R>(
  domain: Ordered<R>,
  p: Polynomial<Complex<R>>,
  shorten?: (transform: Complex<R>[]) => Complex<R>[],
): { sign: -1 | 0 | 1; last: Polynomial<Complex<R>> } {
  let last = p;
  for (const leads: R[] = []; last.length > 1; leads.push(last[last.length - 1].re)) {
    const next = schurTransform(domain, last);
    const sign = domain.sign(next[next.length - 1].re);
    if (sign <= 0 || next.length === 1) return { sign, last };
    const divisor = leads.at(-2) ?? domain.one;
    last =
      shorten?.(next) ??
      next.map(({ re, im }) => ({ re: domain.div(re, divisor), im: domain.div(im, divisor) }));
  }
  return { sign: 1, last };
}

/**
 * The greatest multiplicity of a root on the unit circle: 0 if all lie inside, and Infinity if one lies
 * outside or the leading coefficient is zero. This is the Schur-Cohn test as Miller (1971) extends it.
 */
export function circleMultiplicity<R>(domain: ExactlyOrdered<R>, p: Polynomial<Complex<R>>): number {
  const complex = complexOver(domain);
  if (complex.isZero(p[p.length - 1])) return Number.POSITIVE_INFINITY;
  const { sign, last } = schurCohn(domain, p);
  if (sign > 0) return 0;
  const isSelfInversive = sign === 0 && schurTransform(domain, last).every(complex.isZero);
  return isSelfInversive
    ? 1 + circleMultiplicity(domain, derivative(complex, last))
    : Number.POSITIVE_INFINITY;
}

export function realCircleMultiplicity<R>(domain: ExactlyOrdered<R>, p: Polynomial<R>): number {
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
