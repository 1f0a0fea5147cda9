// Which side of a boundary a point is on, in fixed point. Doubles will not do: a region may cross the
// imaginary axis by 1e-11, and near 0 a scheme of order 25 equals e^z to every digit of a double.

import {
  FIXED_ONE,
  type Fixed,
  fixedOver,
  fixedTimes,
  toFixed,
} from "../../../derive/algebra/approximate/roots.ts";
import type { Bivariate } from "../../../derive/algebra/resultant.ts";
import type { Point } from "./svg.ts";

/** Just over 1, so that a root which stays on the unit circle counts as inside. */
const CLOSED_UNIT_RADIUS = FIXED_ONE + (FIXED_ONE >> 180n);

const conjugate = ({ re, im }: Fixed): Fixed => ({ re, im: -im });
const squaredModulus = ({ re, im }: Fixed): bigint => re * re + im * im;

function valueAt(p: readonly bigint[], z: Fixed): Fixed {
  return p.reduceRight<Fixed>(
    (value, c) => {
      const { re, im } = fixedTimes(value, z);
      return { re: re + c * FIXED_ONE, im };
    },
    { re: 0n, im: 0n },
  );
}

/** Whether every root w of P(w, z) has |w| < radius, by the Schur-Cohn recursion on P(radius w, z). */
export function hasRootsWithin(polynomial: Bivariate<bigint>, [re, im]: Point, radius: bigint): boolean {
  const z = toFixed({ re, im });
  let scale: Fixed = { re: FIXED_ONE, im: 0n };
  let p = polynomial.map((row) => {
    const coefficient = fixedTimes(valueAt(row, z), scale);
    scale = fixedTimes(scale, { re: radius, im: 0n });
    return coefficient;
  });
  for (let n = p.length - 1; n > 0; n--) {
    if (squaredModulus(p[0]) >= squaredModulus(p[n])) return false;
    if (n === 1) break;
    const reflection = fixedOver(p[0], conjugate(p[n]));
    p = p.slice(1).map((c, i, { length }) => {
      const mirrored = fixedTimes(reflection, conjugate(p[length - 1 - i]));
      return { re: c.re - mirrored.re, im: c.im - mirrored.im };
    });
  }
  return true;
}

export function isStableAt(polynomial: Bivariate<bigint>, z: Point): boolean {
  return hasRootsWithin(polynomial, z, CLOSED_UNIT_RADIUS);
}
