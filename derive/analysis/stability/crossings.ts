// Where, along half an axis, a root of P(w, z) can cross the unit circle.
import { commonFactor, derivativeInW, divideOut, squareFreeInW, trimRows } from "../../algebra/bivariate.ts";
import { type GcdDomain, Z } from "../../algebra/domain.ts";
import { add, multiply, type Polynomial, reflect, scale, trim } from "../../algebra/polynomial.ts";
import { type Bivariate, eliminate } from "../../algebra/resultant.ts";

/** z = -u or z = i sqrt(u), for u > 0. */
export type Axis = "real" | "imaginary";

function everyOther<T>(items: readonly T[], parity: number): T[] {
  return items.filter((_, i) => i % 2 === parity);
}

/** A polynomial in u whose positive roots are the zeros of p(z) on the axis. */
export function onAxis<R>(ring: GcdDomain<R>, p: Polynomial<R>, axis: Axis): Polynomial<R> {
  if (axis === "real") return reflect(ring, p);
  return reflect(ring, ring.gcd(trim(ring, everyOther(p, 0)), trim(ring, everyOther(p, 1))));
}

/** The factor of p whose roots, on the axis, lie on the circle or in pairs mirrored in it. */
export function symmetricFactor<R>(ring: GcdDomain<R>, p: Bivariate<R>, axis: Axis): Bivariate<R> {
  const mirrored = p.map((row) => (axis === "real" ? row : reflect(ring, row))).reverse();
  return commonFactor(ring, p, trimRows(mirrored));
}

/** (1 - s)^n p((1 + s)/(1 - s), z), in which the unit circle is the imaginary s axis; it keeps n + 1 rows. */
export function toHalfPlane<R>(ring: GcdDomain<R>, p: Bivariate<R>): Bivariate<R> {
  let result: Bivariate<R> = p.map(() => []);
  p.forEach((row, i) => {
    let weights: Polynomial<bigint> = [1n];
    for (let k = 1; k < p.length; k++) weights = multiply(Z, weights, k <= i ? [1n, 1n] : [1n, -1n]);
    result = result.map((sum, j) => add(ring, sum, scale(ring, row, ring.fromInteger(weights[j]))));
  });
  return result;
}

/** For a p without a symmetric factor: polynomials in u, one of which vanishes if a root is on the circle. */
function plainCrossings<R>(
  ring: GcdDomain<R>,
  p: Bivariate<R>,
  axis: Axis,
  onProgress?: (fraction: number) => void,
): Polynomial<R>[] {
  if (p.length <= 1) return [];
  const q = toHalfPlane(ring, p);
  const atMinusOne = onAxis(ring, q[q.length - 1], axis);
  if (axis === "real") {
    const [even, odd] = [0, 1].map((parity) => trimRows(everyOther(q, parity)));
    const atConjugatePair = eliminate(ring, even, odd, undefined, onProgress);
    return [atMinusOne, reflect(ring, q[0]), reflect(ring, atConjugatePair)];
  }
  // q(i v, i y) = a(v, y) + i b(v, y), where a is even and b is odd under (v, y) -> (-v, -y).
  const part = (parity: number): Bivariate<R> => {
    const term = (c: R, power: number): R =>
      power % 2 !== parity ? ring.zero : power % 4 < 2 ? c : ring.neg(c);
    const termsOf = (row: Polynomial<R>, j: number): R[] => row.map((c, k) => term(c, j + k));
    return trimRows(q.map((row, j) => trim(ring, termsOf(row, j))));
  };
  const [a, b] = [part(0), part(1)];
  return [atMinusOne, eliminate(ring, a, b, ((a.length - 1) * b.length) % 2, onProgress)];
}

/**
 * Polynomials in u, none of them zero, between whose positive roots it does not change whether p has a
 * root outside the circle. A symmetric factor makes the resultant vanish; by Cohn's theorem it has no
 * root outside just when its derivative in w has none, so the derivative stands in for it.
 */
export function crossingPolynomials<R>(
  ring: GcdDomain<R>,
  p: Bivariate<R>,
  axis: Axis,
  onProgress?: (fraction: number) => void,
): Polynomial<R>[] {
  if (p.length <= 1) return [];
  const symmetric = symmetricFactor(ring, p, axis);
  const slope = derivativeInW(ring, squareFreeInW(ring, symmetric));
  return [
    ...plainCrossings(ring, divideOut(ring, p, symmetric), axis, onProgress),
    ...crossingPolynomials(ring, slope, axis, onProgress),
  ];
}
