// What the plots need to know of a scheme's stability, and where to look.

import { FIXED } from "../../../derive/algebra/approximate/fixed-point.ts";
import { distinctRoots } from "../../../derive/algebra/approximate/roots.ts";
import { integerImage } from "../../../derive/algebra/domain.ts";
import type { Bivariate } from "../../../derive/algebra/resultant.ts";
import { distanceOf, isUnstable } from "../../../derive/analysis/stability/axis.ts";
import type { Axis } from "../../../derive/analysis/stability/crossings.ts";
import { summarise } from "../../../derive/analysis/stability/figures.ts";
import {
  boundaryLocus,
  type StabilitySummary,
  spectralRadius,
} from "../../../derive/analysis/stability/index.ts";
import { type TestProblem, testProblemOf } from "../../../derive/analysis/stability/test-problem.ts";
import { decideVerdicts } from "../../../derive/analysis/stability/verdicts.ts";
import { InputError } from "../../../derive/errors.ts";
import type { LinearBlock, Scheme } from "../../../derive/scheme/types.ts";
import { padded, type Range, rangeOf } from "./axis.ts";
import { isStableAt } from "./disc.ts";
import type { Window } from "./plane.ts";
import type { Point } from "./svg.ts";

export interface Portrait extends StabilitySummary {
  readonly name: string;
  readonly block: LinearBlock<unknown>;
  /** Entry [i][j] multiplies w^i z^j. */
  readonly polynomial: Bivariate<bigint>;
  /** Where a root is infinite, and where one is zero. */
  readonly poles: readonly Point[];
  readonly zeros: readonly Point[];
  /** Points that a view of the region should hold, in the upper half-plane. */
  readonly landmarks: readonly Point[];
  /** A view of the part of the left half-plane that is unstable, if Gear's D bounds it. */
  readonly excursion: Window | null;
  /** Stretches of the negative real and the positive imaginary axis, as |z|, that are stable while no point beside them is. */
  readonly segments: Readonly<Record<Axis, readonly Range[]>>;
}

/** A boundary that runs off to infinity, and one that nearly does, is followed to these multiples of the poles' reach. */
const UNBOUNDED_REACH = 2;
const BOUNDED_REACH = 100;
/** Relative to |z|. */
const BESIDE = 1e-9;

export function portraitOf(
  { name, linear: block, notRunnable }: Scheme,
  onProgress?: (stage: string) => void,
): Portrait {
  if (!block) throw new InputError(`${name} has no stability region: ${notRunnable}`);
  const problem = testProblemOf(block, onProgress);
  const summary = summarise(problem, decideVerdicts(problem));
  const { domain, polynomial } = problem;
  const [zeros, poles] = [polynomial[0], polynomial[polynomial.length - 1]].map((row) =>
    (row.length > 1 ? distinctRoots(domain, row) : []).map(({ re, im }): Point => [re, im]),
  );
  const integers = integerImage(domain, polynomial, FIXED.bits);
  const boundary = boundaryOf(problem);
  const factor = summary.radiusAtInfinity === 1 ? UNBOUNDED_REACH : BOUNDED_REACH;
  const reach = factor * Math.max(1, ...poles.map((pole) => Math.hypot(...pole)));
  return {
    ...summary,
    name,
    block,
    polynomial: integers,
    poles,
    zeros,
    landmarks: [...poles, ...boundary.filter((z) => Math.hypot(...z) <= reach)],
    excursion: summary.abscissa ? excursionOf(problem, summary.abscissa, boundary, reach) : null,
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

function excursionOf(
  problem: TestProblem<unknown>,
  depth: number,
  boundary: readonly Point[],
  reach: number,
): Window {
  const { gaps } = problem.scan("imaginary");
  const crossings = gaps.flatMap((gap, i) =>
    isUnstable(gap) ? gaps.slice(i, i + 2).map(({ start }) => distanceOf("imaginary", start)) : [],
  );
  const deep = boundary.filter(([re, im]) => re < -depth / 20 && im <= reach);
  const [low, high] = rangeOf([...crossings, ...deep.map(([, im]) => im)]);
  const [from, to] = padded(high > low ? [low, high] : [0, reach], 0.15);
  const isIsland = crossings.length === 0 && deep.length > 0;
  return {
    re: isIsland ? padded(rangeOf([-depth, ...deep.map(([re]) => re)]), 0.4) : [-1.5 * depth, depth],
    im: [low === 0 ? 0 : from, to],
  };
}

/** The square about the real axis that holds the points and the origin, with room on both sides of it. */
export function windowAround(points: readonly Point[]): Window {
  const [left, right] = rangeOf([0, ...points.map(([re]) => re)]);
  const size = Math.max(right - left, 2 * rangeOf([0, ...points.map(([, im]) => Math.abs(im))])[1]) || 4;
  const [from, to] = [Math.min(left - 0.12 * size, -0.35 * size), Math.max(right + 0.12 * size, 0.2 * size)];
  const half = Math.max(to - from, 1.2 * size) / 2;
  return { re: [(from + to) / 2 - half, (from + to) / 2 + half], im: [-half, half] };
}
