// Solutions in three or more parameters, by Gauss-Newton from many starts. It may miss some.

import { type Ball, ballField } from "../../algebra/approximate/ball.ts";
import { REALS } from "../../algebra/approximate/doubles.ts";
import type { Field } from "../../algebra/field.ts";
import { apply, multiply, rowReduce, solve, transpose } from "../../algebra/matrix.ts";
import { derivative, type Multivariate } from "../../algebra/multivariate.ts";
import { fromDouble, Q, type Rational, rational, toDouble } from "../../algebra/rational.ts";
import { evaluateMultivariate } from "../../algebra/rational-function.ts";
import type { Progress } from "../member.ts";
import type { Levels } from "./conditions.ts";
import { type Candidate, MAX_LEVEL, SOLUTION_BITS, type Solved } from "./exact-solve.ts";
import { recognise } from "./recognise.ts";
import { spreadPoint } from "./spread.ts";

const STARTS = 400;
const MAX_ITERATIONS = 60;
const POLISHING_STEPS = 8;
const SETTLED = 1e-9;
/** Results in doubles that agree this far are one solution. */
const SAME = 1e-5;
const KEY_SCALE = 1e6;

const doubles: Field<number> = { ...REALS, toRational: fromDouble, format: String };

interface System {
  readonly equations: readonly Multivariate[];
  readonly jacobian: readonly (readonly Multivariate[])[];
}

/** Whole levels, until they fix every parameter at a generic point. */
function systemOf(levels: Levels, generic: readonly Rational[]): System | undefined {
  const equations: Multivariate[] = [];
  for (let level = 0; level <= MAX_LEVEL + generic.length; level++) {
    equations.push(...levels(level));
    if (equations.some((p) => typeof p === "bigint")) return undefined;
    const jacobian = equations.map((p) => generic.map((_, j) => derivative(p, j)));
    const there = jacobian.map((row) => row.map((p) => evaluateMultivariate(Q, p, generic)));
    if (rowReduce(Q, there).pivots.length === generic.length) return { equations, jacobian };
  }
  return undefined;
}

/** The step d of J d = F, in the least-squares sense if there are more equations than parameters. */
function correction<T>(field: Field<T>, { equations, jacobian }: System, at: readonly T[]): T[] | undefined {
  const valuesOf = (list: readonly Multivariate[]): T[] =>
    list.map((p) => evaluateMultivariate(field, p, at));
  const [slopes, values] = [jacobian.map(valuesOf), valuesOf(equations)];
  if (equations.length === at.length) return solve(field, slopes, transpose([values]))?.flat();
  const flipped = transpose(slopes);
  return solve(field, multiply(field, flipped, slopes), transpose([apply(field, flipped, values)]))?.flat();
}

function settle(system: System, start: readonly number[]): readonly number[] | undefined {
  let at = start;
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const step = correction(doubles, system, at);
    if (!step?.every(Number.isFinite)) return undefined;
    at = at.map((x, j) => x - step[j]);
    if (Math.hypot(...step) < SETTLED * (1 + Math.hypot(...at))) return at;
  }
  return undefined;
}

/** Accepted if every equation vanishes to the working precision, which a simple root reaches in these steps. */
function polish(system: System, start: readonly number[]): Candidate[] {
  const [fine, coarse] = [ballField(2 * SOLUTION_BITS), ballField(SOLUTION_BITS)];
  let at = start.map(fromDouble);
  for (let i = 0; i < POLISHING_STEPS; i++) {
    const balls = at.map(fine.fromRational);
    const step = correction(fine, system, balls);
    if (!step) return [];
    at = balls
      .map((x, j) => fine.sub(x, step[j]))
      .map((x) => (fine.isZero(x) ? Q.zero : fine.approximate(x, SOLUTION_BITS)));
  }
  const rounded: Ball[] = at.map(coarse.fromRational);
  return system.equations.every((p) => coarse.isZero(evaluateMultivariate(coarse, p, rounded)))
    ? [{ approximations: at }]
    : [];
}

/**
 * The starts fill a cube around the given values, three times as wide as their spread. Solutions with the
 * same `schemeKey`, as when interchangeable points swap, are given once; those without one are dropped.
 */
export function solveForMany(
  levels: Levels,
  generic: readonly Rational[],
  schemeKey: (values: readonly Rational[]) => string | undefined,
  onProgress?: Progress,
): Solved {
  const system = systemOf(levels, generic);
  if (!system) return { candidates: [], curves: [] };
  const given = generic.map(toDouble);
  const [low, high] = [Math.min(...given), Math.max(...given)];
  const width = Math.max(high - low, Math.abs(high) / 2, Math.abs(low) / 2, 1 / 4);
  const found: (readonly number[])[] = [];
  for (let i = 0; i < STARTS; i++) {
    onProgress?.(`start ${i + 1} of ${STARTS}`);
    const at = settle(
      system,
      i === 0 ? given : spreadPoint(i, given.length).map((t) => low + width * (3 * t - 1)),
    );
    if (at && !found.some((other) => other.every((x, j) => Math.abs(x - at[j]) < SAME * width)))
      found.push(at);
  }
  const ascending = found.toSorted(
    (a, b) => a.map((x, j) => x - b[j]).find((gap) => Math.abs(gap) > SAME * width) ?? 0,
  );
  const keys = ascending.map((at) =>
    schemeKey(at.map((x) => rational(BigInt(Math.round(x * KEY_SCALE)), KEY_SCALE))),
  );
  const different = ascending.filter((_, i) => keys[i] !== undefined && keys.indexOf(keys[i]) === i);
  const polished = different.flatMap((at) => polish(system, at));
  return { candidates: polished.map((candidate) => recognise(candidate, system.equations)), curves: [] };
}
