// The shape of a stability region in doubles, for drawing. The verdicts do not rest on it.
import { FIXED } from "../../algebra/approximate/fixed-point.ts";
import { distinctRoots } from "../../algebra/approximate/roots.ts";
import { integerImage } from "../../algebra/domain.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { InputError } from "../../errors.ts";
import type { LinearBlock, Scheme } from "../../scheme/types.ts";
import { distanceOf, isUnstable } from "./axis.ts";
import type { Axis } from "./crossings.ts";
import { summarise } from "./figures.ts";
import { boundaryLocus, type StabilitySummary, spectralRadius } from "./index.ts";
import { isStableAt, type Point } from "./root-radius.ts";
import { type TestProblem, testProblemOf } from "./test-problem.ts";
import { decideVerdicts } from "./verdicts.ts";

type Range = readonly [from: number, to: number];

export interface StabilityRegion extends StabilitySummary {
  readonly name: string;
  readonly block: LinearBlock<unknown>;
  /** Entry [i][j] multiplies w^i z^j. */
  readonly polynomial: Bivariate<bigint>;
  /** Where a root is infinite, and where one is zero. */
  readonly poles: readonly Point[];
  readonly zeros: readonly Point[];
  /** Points of the boundary, in the upper half-plane. */
  readonly boundary: readonly Point[];
  /** The ends of the unstable stretches of the imaginary axis, if Gear's D is above 0. */
  readonly crossings: readonly number[];
  /** Stretches of the negative real and the positive imaginary axis, as |z|, that are stable while no point beside them is. */
  readonly segments: Readonly<Record<Axis, readonly Range[]>>;
}

/** Relative to |z|. */
const BESIDE = 1e-9;

export function stabilityRegion(
  { name, linear: block, notRunnable }: Scheme,
  onProgress?: (stage: string) => void,
): StabilityRegion {
  if (!block) throw new InputError(`${name} has no stability region: ${notRunnable}`);
  const problem = testProblemOf(block, onProgress);
  const summary = summarise(problem, decideVerdicts(problem));
  const { domain, polynomial } = problem;
  const [zeros, poles] = [polynomial[0], polynomial[polynomial.length - 1]].map((row) =>
    (row.length > 1 ? distinctRoots(domain, row) : []).map(({ re, im }): Point => [re, im]),
  );
  const integers = integerImage(domain, polynomial, FIXED.bits);
  const gaps = summary.abscissa ? problem.scan("imaginary").gaps : [];
  return {
    ...summary,
    name,
    block,
    polynomial: integers,
    poles,
    zeros,
    boundary: boundaryOf(problem),
    crossings: gaps.flatMap((gap, i) =>
      isUnstable(gap) ? gaps.slice(i, i + 2).map(({ start }) => distanceOf("imaginary", start)) : [],
    ),
    segments: {
      real: segmentsOf(problem, integers, "real"),
      imaginary: block.equationOrder === 1 ? segmentsOf(problem, integers, "imaginary") : [],
    },
  };
}

/** Numerov's rule and the midpoint rule have no other stable points, so a grid finds none. */
function segmentsOf(problem: TestProblem<unknown>, polynomial: Bivariate<bigint>, axis: Axis): Range[] {
  return problem.scan(axis).gaps.flatMap((gap, i, gaps): Range[] => {
    const from = distanceOf(axis, gap.start);
    const to = i + 1 < gaps.length ? distanceOf(axis, gaps[i + 1].start) : Infinity;
    const inner = to === Infinity ? 2 * from + 1 : from + (to - from) / Math.PI;
    const isStableBeside = (side: number): boolean =>
      isStableAt(polynomial, axis === "real" ? [-inner, side * inner] : [side * inner, inner]);
    return isUnstable(gap) || [-BESIDE, BESIDE].some(isStableBeside) ? [] : [[from, to]];
  });
}

/** The points of the locus that border the region, with real parts that are only rounding set to 0. */
function boundaryOf({ floats }: TestProblem<unknown>): Point[] {
  return boundaryLocus(floats)
    .flat()
    .filter(({ z }) => Number.isFinite(z.re + z.im) && spectralRadius(floats, z) < 1 + 1e-4)
    .map(({ z, noise }) => [Math.abs(z.re) > 100 * noise ? z.re : 0, Math.abs(z.im)]);
}
