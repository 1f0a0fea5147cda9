// How far the boundary locus reaches into the left half-plane. Doubles find the places, fixed point the values.
// The constants were tuned on the catalogue, against the closed forms of the angles and depths of BDF3 to BDF6.
import { modulus } from "../../algebra/approximate/doubles.ts";
import { swapVariables } from "../../algebra/bivariate.ts";
import type { Complex } from "../../algebra/complex.ts";
import { integerImage, type RealDomain, Z } from "../../algebra/domain.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { boundaryLocus, type LocusPoint, predict, toFloatPolynomial } from "./locus.ts";
import { type PreciseLocus, preciseLocus } from "./precise-locus.ts";

/** A real part in doubles is trusted if it is this many times its rounding error. */
const SIGNIFICANT = 1e6;
/** A branch with -Re z / |z| above this has clearly entered the left half-plane. */
const CLEAR_COSINE = 1e-4;
const MAX_SECANT_STEPS = 40;
/** A maximum is flat, so an angle good to this part of a grid step gives a value good to its square. */
const ANGLE_TOLERANCE = 1e-8;

/** A function to maximise along the locus, with its derivative in the angle. */
interface Objective {
  value(z: Complex): number;
  slope(point: LocusPoint): number;
}

const DEPTH: Objective = { value: (z) => -z.re, slope: ({ velocity }) => -velocity.re };

/** The cosine of the angle from the negative real axis. */
const COSINE: Objective = {
  value: (z) => -z.re / modulus(z),
  slope: ({ z, velocity }) => (z.im * (z.re * velocity.im - z.im * velocity.re)) / modulus(z) ** 3,
};

/** Two neighbours on a branch, with a maximum between them. Their tangents stay below `bound`. */
interface Bracket {
  readonly ends: readonly LocusPoint[];
  readonly bound: number;
}

function bracketsOf(branch: readonly LocusPoint[], { value, slope }: Objective): Bracket[] {
  return branch.slice(1).flatMap((right, i) => {
    const ends = [branch[i], right];
    if (!(slope(ends[0]) > 0 && slope(right) <= 0)) return [];
    const tangents = ends.map((end) => value(end.z) + Math.abs(slope(end)) * (right.angle - ends[0].angle));
    return [{ ends, bound: Math.max(...tangents) }];
  });
}

/** The iterates of the Illinois method (Dowell and Jarratt, 1971) for the zero of the slope in a bracket. */
function illinois(locus: PreciseLocus, objective: Objective, bracket: Bracket): Complex[] {
  const ends = [...bracket.ends];
  const slopes = ends.map(objective.slope);
  const tolerance = ANGLE_TOLERANCE * (ends[1].angle - ends[0].angle);
  const iterates: Complex[] = [];
  for (let lastSide = -1; iterates.length < MAX_SECANT_STEPS; ) {
    const part = slopes[0] / (slopes[0] - slopes[1]);
    const angle = ends[0].angle + part * (ends[1].angle - ends[0].angle);
    const point = locus.pointAt(angle, predict(ends[part < 0.5 ? 0 : 1], angle));
    if (!point) break;
    iterates.push(point.z);
    if (lastSide >= 0 && Math.abs(angle - ends[lastSide].angle) <= tolerance) break;
    const side = objective.slope(point) > 0 ? 0 : 1;
    if (side === lastSide) slopes[1 - side] /= 2;
    [ends[side], slopes[side], lastSide] = [point, objective.slope(point), side];
  }
  return iterates;
}

/** The best of the given points and of the local maxima on the branches, if it lies left of the axis. */
function maximise(
  locus: PreciseLocus,
  branches: readonly LocusPoint[][],
  objective: Objective,
  given: readonly Complex[],
): Complex | undefined {
  let best: { z?: Complex; value: number } = { value: 0 };
  const consider = (z: Complex): void => {
    const value = objective.value(z);
    if (-z.re > locus.negligible * modulus(z) && value > best.value) best = { z, value };
  };
  given.forEach(consider);
  const brackets = branches.flatMap((branch) => bracketsOf(branch, objective));
  for (const bracket of brackets.sort((a, b) => b.bound - a.bound)) {
    if (bracket.bound > Math.max(best.value, locus.negligible))
      illinois(locus, objective, bracket).forEach(consider);
  }
  for (const { angle, z, noise } of branches.flat()) {
    const point = -z.re > SIGNIFICANT * noise && objective.value(z) > best.value && locus.pointAt(angle, z);
    if (point) consider(point.z);
  }
  return best.z;
}

/** The locus; where it never leaves the imaginary axis by more than doubles resolve, in fixed point near it. */
function traceBranches(
  image: Bivariate<bigint>,
  locus: PreciseLocus,
  unstableAngles: () => number[],
): LocusPoint[][] {
  const p = toFloatPolynomial(image);
  const branches = boundaryLocus(p);
  const isClear = ({ z, noise }: LocusPoint): boolean =>
    -z.re > Math.max(SIGNIFICANT * noise, CLEAR_COSINE * modulus(z));
  if (branches.flat().some(isClear)) return branches;
  const refined = (point: LocusPoint): LocusPoint =>
    (Math.abs(point.z.re) < SIGNIFICANT * point.noise && locus.pointAt(point.angle, point.z)) || point;
  return boundaryLocus(p, unstableAngles()).map((branch) => branch.map(refined));
}

export interface Extremes {
  /** The least angle of the locus from the negative real axis, in degrees, and at most 90. */
  readonly angle: number;
  /** The greatest -Re z found on it, and at least 0. */
  readonly depth: number;
  /** Whether the depth is well above the rounding error. */
  readonly isResolved: boolean;
}

/**
 * `inZ` is P by powers of z, without repeated factors or those free of z. `singular` points count as part of the
 * locus. `unstableAngles` gives arguments of w at which the locus is known to enter the left half-plane, and is
 * called only if the grid shows no clear entry.
 */
export function locusExtremes<R>(
  domain: RealDomain<R>,
  inZ: Bivariate<R>,
  singular: readonly Complex[],
  unstableAngles: () => number[],
  bits: number,
): Extremes {
  const locus = preciseLocus(domain, inZ, bits);
  const image = swapVariables(Z, integerImage(domain, inZ, bits));
  const branches = traceBranches(image, locus, unstableAngles);
  const given = [...singular, ...locus.ends];
  const [widest, deepest] = [COSINE, DEPTH].map((objective) => maximise(locus, branches, objective, given));
  const depth = deepest ? -deepest.re : 0;
  return {
    angle: widest ? (Math.atan2(Math.abs(widest.im), -widest.re) * 180) / Math.PI : 90,
    depth,
    isResolved: depth > locus.negligible,
  };
}
