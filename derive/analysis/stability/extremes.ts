// How far the boundary locus reaches into the left half-plane. Doubles find the places, fixed point the values.

import { type Complex, modulus } from "../../algebra/approximate/complex.ts";
import {
  distinctRoots,
  excessOverOne,
  FIXED_ONE,
  type Fixed,
  fixedHorner,
  fixedOver,
  fixedTimes,
  integerImage,
  polish,
  preciseRoots,
  realToFixed,
  toComplex,
  toFixed,
} from "../../algebra/approximate/roots.ts";
import { primitivePart, squareFreeInW, swapVariables } from "../../algebra/bivariate.ts";
import type { RealDomain } from "../../algebra/domain.ts";
import type { Polynomial } from "../../algebra/polynomial.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { boundaryLocus, type LocusPoint, predict, toFloatPolynomial } from "./locus.ts";

/** Something to maximise along the locus, with its derivative in the angle. */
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

/** Doubles are trusted for a real part this many times its rounding error. */
const TRUST = 1e6;
/** Below this, a size is the rounding error of fixed point. */
const NEGLIGIBLE = 1e-55;
const MAX_SECANT_STEPS = 40;
/** A maximum is flat, so an angle good to this part of a grid step gives a value good to its square. */
const ANGLE_TOLERANCE = 1e-8;
/** Turns of w by which limits are approached. */
const [NEAR, NEARER] = [2 ** -80, 2 ** -130];

/** (1 + i t)/(1 - i t) = e^(2 i atan t), on the circle to full precision whatever t is. */
function turn(t: number): Fixed {
  const { im } = toFixed({ re: 0, im: t });
  return fixedOver({ re: FIXED_ONE, im }, { re: FIXED_ONE, im: -im });
}

/** The point of the locus at an angle that is nearest the guess. `columns` are polynomials in w, by power of z. */
function precisePoint(columns: readonly Fixed[][], angle: number, guess: Complex): LocusPoint | undefined {
  const w = turn(Math.tan(angle / 2));
  const atW = columns.map((column) => fixedHorner(column, w));
  const [inZ, byW] = [atW.map(({ value }) => value), atW.map(({ slope }) => slope)];
  const z = polish(inZ, [guess])?.[0];
  if (!z || modulus(toComplex(z)) < NEGLIGIBLE) return undefined;
  const ratio = toComplex(fixedOver(fixedTimes(w, fixedHorner(byW, z).value), fixedHorner(inZ, z).slope));
  return { angle, z: toComplex(z), velocity: { re: ratio.im, im: -ratio.re }, noise: 0 };
}

/** The points visited by the Illinois method on its way to the maximum between a rise and a fall. */
function climb(
  columns: readonly Fixed[][],
  objective: Objective,
  rise: LocusPoint,
  fall: LocusPoint,
): Complex[] {
  const ends = [rise, fall];
  const slopes = ends.map(objective.slope);
  const visited: Complex[] = [];
  for (let [last, lastSide] = [Number.NaN, -1]; visited.length < MAX_SECANT_STEPS; ) {
    const part = slopes[0] / (slopes[0] - slopes[1]);
    const angle = ends[0].angle + part * (ends[1].angle - ends[0].angle);
    const point = precisePoint(columns, angle, predict(ends[part < 0.5 ? 0 : 1], angle));
    if (!point) break;
    visited.push(point.z);
    if (Math.abs(angle - last) <= ANGLE_TOLERANCE * (fall.angle - rise.angle)) break;
    const side = objective.slope(point) > 0 ? 0 : 1;
    if (side === lastSide) slopes[1 - side] /= 2;
    [ends[side], slopes[side], last, lastSide] = [point, objective.slope(point), angle, side];
  }
  return visited;
}

/** The best of the given points and of the local maxima on the branches, if it lies left of the axis. */
function maximise(
  columns: readonly Fixed[][],
  branches: readonly LocusPoint[][],
  objective: Objective,
  given: readonly Complex[],
): Complex | undefined {
  let best: Complex | undefined;
  const record = (): number => (best ? objective.value(best) : 0);
  const offer = (z: Complex): void => {
    if (-z.re > NEGLIGIBLE * modulus(z) && objective.value(z) > record()) best = z;
  };
  given.forEach(offer);
  const humps = branches.flatMap((branch) =>
    branch.slice(1).flatMap((fall, i) => {
      const rise = branch[i];
      if (!(objective.slope(rise) > 0 && objective.slope(fall) <= 0)) return [];
      const tangentTop = (point: LocusPoint): number =>
        objective.value(point.z) + Math.abs(objective.slope(point)) * (fall.angle - rise.angle);
      return [{ rise, fall, ceiling: Math.max(tangentTop(rise), tangentTop(fall)) }];
    }),
  );
  for (const { rise, fall, ceiling } of humps.sort((a, b) => b.ceiling - a.ceiling)) {
    if (ceiling > Math.max(record(), NEGLIGIBLE)) climb(columns, objective, rise, fall).forEach(offer);
  }
  for (const { angle, z, noise } of branches.flat()) {
    const isBetter = -z.re > TRUST * noise && objective.value(z) > record();
    const point = isBetter ? precisePoint(columns, angle, z) : undefined;
    if (point) offer(point.z);
  }
  return best;
}

/** The locus; where it never leaves the imaginary axis by more than doubles resolve, in high precision near it. */
function traceBranches(
  image: Bivariate<bigint>,
  columns: readonly Fixed[][],
  unstableAngles: () => number[],
): LocusPoint[][] {
  const p = toFloatPolynomial(image);
  const branches = boundaryLocus(p);
  if (branches.flat().some(({ z, noise }) => -z.re > Math.max(TRUST * noise, 1e-4 * modulus(z))))
    return branches;
  const sharpen = (point: LocusPoint): LocusPoint =>
    (Math.abs(point.z.re) < TRUST * point.noise && precisePoint(columns, point.angle, point.z)) || point;
  return boundaryLocus(p, unstableAngles()).map((branch) => branch.map(sharpen));
}

export interface Extremes {
  /** The least angle of the locus from the negative real axis, in degrees, and at most 90. */
  readonly angle: number;
  /** The greatest -Re z on it, and at least 0; Infinity if there is no bound. */
  readonly depth: number;
}

/**
 * `singular` points count as part of the locus. `unstableAngles` gives arguments of w at which the locus
 * is known to enter the left half-plane, and is called only if the grid shows no clear entry.
 */
export function locusExtremes<R>(
  domain: RealDomain<R>,
  polynomial: Bivariate<R>,
  singular: readonly Complex[],
  unstableAngles: () => number[],
): Extremes {
  const inZ = primitivePart(domain, swapVariables(domain, squareFreeInW(domain, polynomial)));
  const columns = integerImage(domain, inZ).map(realToFixed);
  const branches = traceBranches(integerImage(domain, swapVariables(domain, inZ)), columns, unstableAngles);
  // Where a branch runs to 0 or infinity, the first or last coefficient in z has a root on the circle.
  const approach = (coefficient: Polynomial<R>, t: number): Complex[] =>
    distinctRoots(domain, coefficient)
      .filter(({ value }) => Math.abs(excessOverOne(value)) < NEGLIGIBLE)
      .map(({ value }) => fixedTimes(value, turn(t)))
      .flatMap((w) => preciseRoots(columns.map((column) => fixedHorner(column, w).value)).map(toComplex));
  const farOut = approach(inZ[inZ.length - 1], NEAR);
  const given = [...singular, ...approach(inZ[0], NEAR), ...farOut];
  const widest = maximise(columns, branches, COSINE, given);
  const depth = -(maximise(columns, branches, DEPTH, given)?.re ?? -0);
  const isUnbounded = approach(inZ[inZ.length - 1], NEARER).some(
    (z) => -z.re > 2 * depth && -z.re > 1e-20 * modulus(z) ** 0.5,
  );
  return {
    angle: widest ? (Math.atan2(Math.abs(widest.im), -widest.re) * 180) / Math.PI : 90,
    depth: isUnbounded ? Number.POSITIVE_INFINITY : depth,
  };
}
