// Whether a problem's `exact` is its solution. If it is not, the errors of a run say nothing about the scheme.
import { IntegrationError } from "../errors.ts";
import { type Matrix, multiply } from "../linear/pattern.ts";
import type { Problem } from "../problem.ts";
import type { Solution } from "../solution.ts";
import { massMatrix } from "./check-problem.ts";

/** A relative difference above this is no rounding, nor a start value typed to nine digits. */
const TOLERANCE = 1e-7;
/** The relative error of an evaluated `exact`, with room for cancellation. */
const ROUNDING = 1e-13;
/** Where the equations are tried, as parts of the interval: no round numbers, and some early enough for a transient. */
const SAMPLES = [0.382, 0.854, 0.0371, 0.00131, 0.0000173];
/** The spacing of a central difference, relative to the distance from the start. */
const SPACING = 1e-4;
/** A caller's own f may count its calls, so it is tried only once the run's relative error is above this. */
const SUSPECT_ERROR = 1e-3;

const largest = (values: ArrayLike<number>): number =>
  Float64Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
const brief = (value: number): number => Number(value.toPrecision(9));

/** An entry that `exact` leaves out is NaN, and fails every comparison below. */
function exactAt(problem: Problem, t: number): Float64Array {
  const y = new Float64Array(problem.y0.length).fill(Number.NaN);
  problem.exact?.(t, y);
  return y;
}

function timesMass(mass: Matrix | null, x: Float64Array): Float64Array {
  const product = x.slice();
  if (mass) multiply(mass, mass.values, x, product);
  return product;
}

/** The algebraic start values of a DAE that was not compiled are only guesses. */
function missedStart(problem: Problem, names: readonly string[]): string | undefined {
  const y = exactAt(problem, problem.interval[0]);
  const y0 = Float64Array.from(problem.y0);
  const mass = problem.compiled ? null : massMatrix(problem);
  const isGuess = (i: number): boolean =>
    mass !== null && !mass.values.some((value, p) => value !== 0 && mass.columns[p] === i);
  const floor = ROUNDING * Math.max(1, largest(y0));
  const i = names.findIndex(
    (_, j) => Math.abs(y[j] - y0[j]) > TOLERANCE * Math.abs(y0[j]) + floor && !isGuess(j),
  );
  return i < 0 ? undefined : `gives ${names[i]} = ${brief(y[i])} at the start, not ${brief(y0[i])}`;
}

/** Whether M y' - f(t, y) at the exact y is far above what the difference quotient and rounding can cause. */
function missesEquations(problem: Problem, mass: Matrix | null, t: number): boolean {
  const y = exactAt(problem, t);
  const size = largest(y);
  const slope = (h: number): Float64Array => {
    const [before, after] = [exactAt(problem, t - h), exactAt(problem, t + h)];
    return after.map((value, i) => (value - before[i]) / (t + h - (t - h)));
  };
  const fAt = (state: Float64Array): Float64Array => {
    const out = new Float64Array(y.length);
    problem.f(t, state, out);
    return out;
  };
  const h = SPACING * Math.abs(t - problem.interval[0]);
  const [coarse, fine] = [Math.E * h, h].map((spacing) => timesMass(mass, slope(spacing)));
  const f = fAt(y.slice());
  // A stiff f magnifies the rounding of y. Two irregular perturbations of that size show by how much.
  const moved = [1, 2].map((k) =>
    fAt(y.map((value, i) => value + 100 * ROUNDING * (1 + size) * Math.sin(k * (i + 1) ** 2))),
  );
  const noise = ((mass ? largest(mass.values) : 1) * ROUNDING * (1 + size + Math.abs(t) * largest(fine))) / h;
  return f.some((value, i) => {
    const doubt = [coarse[i] - fine[i], moved[0][i] - value, moved[1][i] - value].map(Math.abs);
    return Math.abs(fine[i] - value) > TOLERANCE * Math.abs(value) + noise + 10 * Math.max(...doubt);
  });
}

function missedEquations(problem: Problem): string | undefined {
  const [start, end] = problem.interval;
  const mass = massMatrix(problem);
  const times = SAMPLES.map((part) => start + part * (end - start));
  const t = times.find((time) => missesEquations(problem, mass, time));
  return t === undefined ? undefined : `does not satisfy the equations at t = ${Number(t.toPrecision(6))}`;
}

/** A compiled problem cannot change, so it is tried once however often it is solved. */
const faults = new WeakMap<Problem, string | undefined>();

function noteWrongExact(problem: Problem, solution: Solution<number | string>): void {
  if (!problem.exact) return;
  const isTried = problem.compiled || Number(solution.maxError) > SUSPECT_ERROR * largest(problem.y0);
  const fault = faults.has(problem)
    ? faults.get(problem)
    : (missedStart(problem, solution.variables) ?? (isTried ? missedEquations(problem) : undefined));
  if (problem.compiled) faults.set(problem, fault);
  if (fault)
    solution.notes.push(`the exact solution ${fault}, so the errors are not the scheme's alone; check exact`);
}

/** Adds a note to the run's solution, whole or partial, if `exact` is wrong. These calls of f are not counted. */
export function checkingExact<S extends Solution<number | string>>(problem: Problem, run: () => S): S {
  try {
    const solution = run();
    noteWrongExact(problem, solution);
    return solution;
  } catch (error) {
    if (error instanceof IntegrationError) noteWrongExact(problem, error.solution);
    throw error;
  }
}
