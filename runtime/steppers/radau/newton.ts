import type { Tolerances } from "../../control/tolerances.ts";
import type { Matrix } from "../../linear/pattern.ts";
import type { System } from "../../system/system.ts";
import type { Method, StageArrays } from "./method.ts";
import type { NewtonMatrix } from "./newton-matrix.ts";

export type Outcome = "converged" | "newton-failed" | "not-finite";

/** An iteration that has stopped gaining is good enough if its error is this part of the tolerance. */
const STALLED_ERROR = 0.03;
/** A larger relative correction may hide slow progress, as down an exponential, behind fast progress. */
const MAX_LAST_CORRECTION = 1e-4;
const LINEAR = 1e-5;
/** The remainder at a contraction of 0.99, the slowest that counts as convergence. */
const UNTRUSTED = 100;

export function iterationLimit(stages: number): number {
  return 2 * stages + 2;
}

function multiplyStages(mass: Matrix, stages: number, x: Float64Array, out: Float64Array): void {
  const { size, rowStart, columns, values } = mass;
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < stages; k++) {
      let sum = 0;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum += values[p] * x[columns[p] * stages + k];
      out[i * stages + k] = sum;
    }
  }
}

/** The simplified Newton iteration for the stages of a step (Hairer and Wanner 1996, section IV.8). */
export class StageIteration {
  /** Of the last run: its iterations, and the factor by which each shrank the correction. */
  iterations = 0;
  contraction = Number.NaN;
  private readonly system: System;
  private readonly control: Tolerances;
  private readonly matrix: NewtonMatrix;
  private readonly arrays: StageArrays;
  /** Rounding errors, and the iteration error that is allowed, as parts of the tolerance. */
  private readonly noise: number;
  private readonly tolerance: number;
  /** The error left after a correction, as a part of that correction. */
  private remainder = 1;

  constructor(system: System, control: Tolerances, matrix: NewtonMatrix, arrays: StageArrays) {
    this.system = system;
    this.control = control;
    this.matrix = matrix;
    this.arrays = arrays;
    this.noise = (10 * Number.EPSILON) / control.accuracy;
    // The error estimate is of lower order than the step, whose true error lies far below the tolerance.
    this.tolerance = Math.min(0.005, 0.3 * Math.sqrt(control.accuracy));
  }

  /** Improves the guess in z, which the kernels have spread to w and the states. */
  run(method: Method, t: number, h: number, hasFreshJacobian: boolean): Outcome {
    const { arrays } = this;
    // What is left in the positions of a DAE of index 3 returns in its multipliers, divided by h^2.
    const tolerance = Math.max(
      this.noise,
      this.tolerance * power(Math.min(1, Math.abs(h)), this.control.index - 1),
    );
    const limit = iterationLimit(method.stages);
    const end = arrays.states[method.stages - 1];
    this.control.iterationWeights(arrays.y, end, h, arrays.weights);
    // Until a contraction is measured, the last step's is trusted only if the problem looked linear.
    let remainder = this.remainder < LINEAR ? Math.sqrt(Math.max(this.remainder, 1e-24)) : UNTRUSTED;
    let previous = Number.NaN;
    this.remainder = 1;
    this.contraction = 0;
    for (let k = 1; k <= limit; k++) {
      this.iterations = k;
      const norm = this.iterate(method, t, h);
      if (!(norm < Infinity)) return "not-finite";
      if (k > 1) {
        const ratio = norm / previous;
        if (this.hasStalled(norm, ratio)) {
          if (!hasFreshJacobian) this.contraction = ratio;
          return "converged";
        }
        this.contraction = k > 2 ? Math.sqrt(ratio * this.contraction) : ratio;
        if (this.contraction >= 0.99) break;
        remainder = this.contraction / (1 - this.contraction);
      }
      if (remainder * norm <= tolerance && (k === 1 || norm * this.control.accuracy <= MAX_LAST_CORRECTION)) {
        this.remainder = remainder;
        return "converged";
      }
      if (remainder * norm * power(this.contraction, limit - k) > tolerance && k > 1) break;
      previous = norm;
    }
    return "newton-failed";
  }

  /** Rounding errors in f, which an ill-conditioned problem magnifies, put a floor under the corrections. */
  private hasStalled(norm: number, ratio: number): boolean {
    return (
      ratio > 0.5 &&
      (norm <= Math.min(1, 100 * this.noise) || norm <= STALLED_ERROR * Math.min(1, Math.abs(1 - ratio)))
    );
  }

  /** One correction; returns its norm. */
  private iterate({ stages, nodes, kernels }: Method, t: number, h: number): number {
    const { system, arrays } = this;
    const { states, rates } = arrays;
    for (let k = 0; k < stages; k++) system.f(t + nodes[k] * h, states[k], rates[k]);
    if (system.mass) multiplyStages(system.mass, stages, arrays.w, arrays.massW);
    kernels.residual(arrays, h);
    this.matrix.solve(rates);
    return Math.sqrt(kernels.correct(arrays) / (stages * system.size));
  }
}

/** For a small whole exponent, several times faster than `**`. */
function power(base: number, exponent: number): number {
  let result = 1;
  for (let i = 0; i < exponent; i++) result *= base;
  return result;
}
