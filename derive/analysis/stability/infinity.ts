// Whether the unstable set stays to the right of some vertical line as z grows.
import {
  derivative,
  evaluate,
  multiply,
  type Polynomial,
  polynomialsOver,
  subtract,
  trim,
} from "../../algebra/polynomial.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { realCircleMultiplicity } from "../../algebra/root-location.ts";
import { isUnstable, scanAxis } from "./axis.ts";
import type { TestProblem } from "./test-problem.ts";

/** Whether no root lies outside the circle anywhere on the line Re z = -depth. */
function isLineStable<R>({ domain, polynomial }: TestProblem<R>, depth: bigint): boolean {
  const [inZ, shift] = [polynomialsOver(domain), [domain.fromInteger(-depth), domain.one]];
  const constant = (c: R): Polynomial<R> => trim(domain, [c]);
  const shifted = polynomial.map((row) => evaluate(inZ, row.map(constant), shift));
  const determinant = shifted[shifted.length - 1];
  return !scanAxis({ domain, polynomial: shifted, determinant }, "imaginary").gaps.some(isUnstable);
}

/**
 * For a scheme that is stable far out on the negative real axis, and whose locus was traced to `depth`.
 * `inZ` is as for `locusExtremes`.
 *
 * With P = a(w) z^d + b(w) z^(d-1) + ..., the locus runs to infinity only at a root v of a on the circle.
 * If v is simple, w/v = 1 - c/z + O(1/z^2) with c = b(v) / (v a'(v)). The branch then has a vertical asymptote
 * if c is real and not zero, and otherwise Re z falls without bound along it. If v is repeated, a line well to
 * the left of the traced locus is tested exactly.
 */
export function isDepthBounded<R>(problem: TestProblem<R>, inZ: Bivariate<R>, depth: number): boolean {
  const { domain } = problem;
  if (inZ.length === 1) return true;
  const [b, a] = inZ.slice(-2);
  const multiplicity = realCircleMultiplicity(domain, a);
  if (multiplicity === 0) return true;
  if (multiplicity > 1) return isLineStable(problem, BigInt(Math.ceil(2 * depth + 1)));
  // On the circle, conj(p(v)) = p(1/v), which is the reverse of p up to a power of v.
  const reverse = (p: Polynomial<R>): Polynomial<R> =>
    trim(
      domain,
      a.map((_, i) => p[a.length - 1 - i] ?? domain.zero),
    );
  const onCircle = domain.gcd(a, reverse(a));
  const slope = [domain.zero, ...derivative(domain, a)];
  const imaginaryPart = subtract(
    domain,
    multiply(domain, b, reverse(slope)),
    multiply(domain, reverse(b), slope),
  );
  return (
    domain.gcd(onCircle, b).length === 1 && domain.gcd(onCircle, imaginaryPart).length === onCircle.length
  );
}
