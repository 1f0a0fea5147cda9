// Exact signs at a real root of a polynomial, without a field that holds the root.
import { ballField, encloseAll, encloseInterval } from "./approximate/ball.ts";
import type { RealDomain } from "./domain.ts";
import type { FieldRoot } from "./field-roots.ts";
import type { Interval } from "./interval.ts";
import { evaluate, type Polynomial, polynomialsOver } from "./polynomial.ts";
import { Q, type Rational } from "./rational.ts";
import { type ExactlyOrdered, valuesAt } from "./root-location.ts";

const FIRST_BITS = 64;

export function signAt<R>(domain: RealDomain<R>, p: Polynomial<R>, x: Rational): -1 | 0 | 1 {
  return domain.sign(valuesAt(domain, [p], { re: x, im: Q.zero })[0].re);
}

/** Whether a square-free p vanishes at a root whose interval can hold no other root of p. */
export function vanishesAt<R>(domain: RealDomain<R>, p: Polynomial<R>, { lower, upper }: Interval): boolean {
  return signAt(domain, p, lower) * signAt(domain, p, upper) <= 0;
}

/** Polynomials as their values at a root of the square-free `relation`: a ball gives a sign, and a gcd a zero. */
export function polynomialsAtRoot<R>(
  domain: RealDomain<R>,
  relation: Polynomial<R>,
  root: FieldRoot,
): ExactlyOrdered<Polynomial<R>> {
  const sign = (p: Polynomial<R>, bits = FIRST_BITS): -1 | 0 | 1 => {
    if (p.length === 0) return 0;
    const balls = ballField(bits);
    const certain = balls.sign(
      evaluate(balls, encloseAll(domain, p, bits), encloseInterval(root.refine(bits))),
    );
    if (certain !== 0) return certain;
    return bits === FIRST_BITS && vanishesAt(domain, domain.gcd(relation, p), root) ? 0 : sign(p, 2 * bits);
  };
  return { ...polynomialsOver(domain), isExact: true, sign, isZero: (p) => sign(p) === 0 };
}
