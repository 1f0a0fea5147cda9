// Which side of a boundary a point is on, in fixed point. Doubles will not do: a region may cross the
// imaginary axis by 1e-11, and near 0 a scheme of order 25 equals e^z to every digit of a double.
import { FIXED, type Fixed } from "../../algebra/approximate/fixed-point.ts";
import { Z } from "../../algebra/domain.ts";
import { bitLength } from "../../algebra/integer.ts";
import { evaluate } from "../../algebra/polynomial.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { schurCohn } from "../../algebra/root-location.ts";

export type Point = readonly [re: number, im: number];

/** Just over 1, so that a root which stays on the unit circle counts as inside. */
const CLOSED_UNIT_RADIUS = FIXED.one.re + (FIXED.one.re >> 180n);

/** Drops the same low bits of every coefficient, so that the last keeps the working precision. */
function shortened(p: readonly Fixed[]): Fixed[] {
  const extra = BigInt(bitLength(p[p.length - 1].re) - FIXED.bits);
  return p.map(({ re, im }) => ({ re: re >> extra, im: im >> extra }));
}

/** Whether every root w of P(w, z) has |w| < radius, by the Schur-Cohn test of P(radius w, z). */
export function hasRootsWithin(polynomial: Bivariate<bigint>, [re, im]: Point, radius: bigint): boolean {
  const z = FIXED.fromDoubles({ re, im });
  let scale = FIXED.one;
  const p = polynomial.map((row, i) => {
    if (i > 0) scale = FIXED.mul(scale, { re: radius, im: 0n });
    return FIXED.mul(evaluate(FIXED, row.map(FIXED.fromInteger), z), scale);
  });
  return schurCohn(Z, p, shortened).sign > 0;
}

export function isStableAt(polynomial: Bivariate<bigint>, z: Point): boolean {
  return hasRootsWithin(polynomial, z, CLOSED_UNIT_RADIUS);
}
