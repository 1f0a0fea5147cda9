// Polynomials in w whose coefficients are polynomials in z.
import type { GcdDomain } from "./domain.ts";
import type { Ring } from "./field.ts";
import { derivative, evaluate, exactQuotient, type Polynomial, polynomialsOver, trim } from "./polynomial.ts";
import { type Bivariate, pseudoRemainder, secondDegree } from "./resultant.ts";

export function trimRows<R>(rows: Bivariate<R>): Bivariate<R> {
  return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
}

export function swapVariables<R>(ring: Ring<R>, p: Bivariate<R>): Bivariate<R> {
  const column = (j: number): R[] => p.map((row) => row[j] ?? ring.zero);
  return Array.from({ length: secondDegree(p) + 1 }, (_, j) => trim(ring, column(j)));
}

export function derivativeInW<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  return derivative(polynomialsOver(ring), p);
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

/** a / b, where b is primitive and divides a. */
export function divideOut<R>(ring: GcdDomain<R>, a: Bivariate<R>, b: Bivariate<R>): Bivariate<R> {
  return b.length === 1 ? a : exactQuotient(polynomialsOver(ring), a, b);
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
  while (b.length > 0) [a, b] = [b, primitivePart(ring, pseudoRemainder(polynomialsOver(ring), a, b))];
  return a;
}

/** With each factor that depends on w taken once. */
export function squareFreeInW<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  return p.length <= 2 ? p : divideOut(ring, p, commonFactor(ring, p, derivativeInW(ring, p)));
}
