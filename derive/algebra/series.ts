// Power series, cut off after x^degree.
import type { Domain, Ring } from "./field.ts";
import { multiply, type Polynomial, polynomialsOver, trim } from "./polynomial.ts";

export function seriesRing<T>(domain: Domain<T>, degree: number): Ring<Polynomial<T>> {
  return {
    ...polynomialsOver(domain),
    mul: (a, b) => trim(domain, multiply(domain, a, b, degree)),
  };
}

/** 1 / p, for a series that starts with 1. */
export function seriesInverse<T>(ring: Ring<T>, p: Polynomial<T>, degree: number): Polynomial<T> {
  const inverse = [ring.one];
  for (let n = 1; n <= degree; n++)
    inverse.push(
      p.slice(1, n + 1).reduce((total, c, k) => ring.sub(total, ring.mul(c, inverse[n - 1 - k])), ring.zero),
    );
  return trim(ring, inverse);
}
