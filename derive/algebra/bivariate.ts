// Polynomials in w whose coefficients are polynomials in z.

import type { GcdDomain } from "./domain.ts";
import { evaluate, multiply, type Polynomial, scale, subtract, trim } from "./polynomial.ts";
import { type Bivariate, secondDegree } from "./resultant.ts";

export function trimRows<R>(rows: Bivariate<R>): Bivariate<R> {
  return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
}

export function swapVariables<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  const column = (j: number): R[] => p.map((row) => row[j] ?? ring.zero);
  return Array.from({ length: secondDegree(p) + 1 }, (_, j) => trim(ring, column(j)));
}

/** p(-z). */
export function reflect<R>(ring: GcdDomain<R>, p: Polynomial<R>): Polynomial<R> {
  return p.map((c, i) => (i % 2 === 0 ? c : ring.neg(c)));
}

export function derivativeInW<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  return p.slice(1).map((row, i) => scale(ring, row, ring.fromInteger(i + 1)));
}

/** a / b, where b divides a. */
export function exactQuotient<R>(ring: GcdDomain<R>, a: Polynomial<R>, b: Polynomial<R>): Polynomial<R> {
  const top = b.length - 1;
  const rest = [...a];
  for (let i = rest.length - 1; i >= top; i--) {
    rest[i] = ring.div(rest[i], b[top]);
    for (let j = 1; j <= top; j++) rest[i - j] = ring.sub(rest[i - j], ring.mul(rest[i], b[top - j]));
  }
  return rest.slice(top);
}

/** Without its factors that do not depend on w. */
export function primitivePart<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  if (p.length === 0) return p;
  let common: Polynomial<R> = [];
  for (const row of p) if (common.length !== 1 && row.length > 0) common = ring.gcd(common, row);
  const rows = common.length > 1 ? p.map((row) => exactQuotient(ring, row, common)) : p;
  const content = ring.content(rows.flat());
  return rows.map((row) => row.map((c) => ring.div(c, content)));
}

/** a - factor w^shift b. */
function subtractMultiple<R>(
  ring: GcdDomain<R>,
  a: Bivariate<R>,
  b: Bivariate<R>,
  factor: Polynomial<R>,
  shift: number,
): Bivariate<R> {
  return a.map((row, i) => subtract(ring, row, multiply(ring, factor, b[i - shift] ?? [])));
}

/** a / b, where b is primitive and divides a. */
export function divideOut<R>(ring: GcdDomain<R>, a: Bivariate<R>, b: Bivariate<R>): Bivariate<R> {
  if (b.length === 1) return a;
  const quotient: Polynomial<R>[] = [];
  for (let rest = a, shift = a.length - b.length; shift >= 0; shift--) {
    quotient.unshift(exactQuotient(ring, rest[shift + b.length - 1], b[b.length - 1]));
    rest = subtractMultiple(ring, rest, b, quotient[0], shift);
  }
  return quotient;
}

/** A common factor survives wherever the leading coefficient does, so one coprime pair of images rules it out. */
function haveCoprimeImages<R>(ring: GcdDomain<R>, a: Bivariate<R>, b: Bivariate<R>): boolean {
  return [7, -11, 23].some((node) => {
    const z = ring.fromInteger(node);
    const image = (p: Bivariate<R>): R[] => p.map((row) => evaluate(ring, row, z));
    const [left, right] = [trim(ring, image(a)), trim(ring, image(b))];
    return left.length === a.length && ring.gcd(left, right).length === 1;
  });
}

/** The primitive gcd in w, by a sequence of primitive pseudo-remainders. */
export function commonFactor<R>(ring: GcdDomain<R>, first: Bivariate<R>, second: Bivariate<R>): Bivariate<R> {
  if (haveCoprimeImages(ring, first, second)) return [[ring.one]];
  let [a, b] = [primitivePart(ring, first), primitivePart(ring, second)];
  while (b.length > 0) {
    const lead = b[b.length - 1];
    while (a.length >= b.length) {
      const scaled = a.map((row) => multiply(ring, row, lead));
      a = trimRows(subtractMultiple(ring, scaled, b, a[a.length - 1], a.length - b.length));
    }
    [a, b] = [b, primitivePart(ring, a)];
  }
  return a;
}

/** With each factor that depends on w taken once. */
export function squareFreeInW<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  return p.length <= 2 ? p : divideOut(ring, p, commonFactor(ring, p, derivativeInW(ring, p)));
}
