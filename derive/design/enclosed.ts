// Proofs that hold for every parameter value in a narrow interval, and so at an irrational one.

import { type Ball, ballField, encloseInterval } from "../algebra/approximate/ball.ts";
import type { OrderedField } from "../algebra/field.ts";
import { ballsAreCoprime } from "../algebra/field-roots.ts";
import type { Multivariate } from "../algebra/multivariate.ts";
import type { Polynomial } from "../algebra/polynomial.ts";
import { evaluateMultivariate } from "../algebra/rational-function.ts";
import { type RealRoot, refineRoot } from "../algebra/real-roots.ts";
import type { Bivariate } from "../algebra/resultant.ts";
import { schurCohn, valuesAt } from "../algebra/root-location.ts";
import type { Witness } from "../analysis/stability/index.ts";
import { type Point, pointOutside } from "../analysis/stability/witness.ts";

const BITS = 192;
export const balls: OrderedField<Ball> = ballField(2 * BITS);

export function encloseRoot(root: RealRoot): Ball {
  return encloseInterval(refineRoot(root, BITS));
}

/** True proves that P(w, z) has a root outside the circle, or at infinity, for all that its balls hold. */
export function hasRootOutside<T>(field: OrderedField<T>, polynomial: Bivariate<T>, z: Point): boolean {
  return schurCohn(field, valuesAt(field, polynomial, z)).sign < 0;
}

/** Whether the point that refutes a neighbouring scheme refutes this one too. */
export function isRefutedBy<T>(
  field: OrderedField<T>,
  polynomial: Bivariate<T>,
  witness: Witness | null,
): boolean {
  const z = witness && pointOutside(witness);
  return !!z && hasRootOutside(field, polynomial, z);
}

/** True proves that p(iy) is not zero for any real y but 0: its even and odd parts share no root. */
export function avoidsAxis(p: Polynomial<Multivariate>, parameter: Ball): boolean {
  const reduced = p.slice(p.findIndex((c) => c !== 0n));
  const [even, odd] = [0, 1].map((parity) => {
    const part = reduced.filter((_, i) => i % 2 === parity);
    return part
      .slice(0, part.findLastIndex((c) => c !== 0n) + 1)
      .map((c) => evaluateMultivariate(balls, c, [parameter]));
  });
  return ballsAreCoprime(odd, even, 2 * BITS);
}
