import { weightedNorm } from "../../linear/norms.ts";
import type { System } from "../../system/system.ts";
import type { Method } from "./method.ts";
import type { NewtonMatrix } from "./newton-matrix.ts";
import type { Workspace } from "./workspace.ts";

/**
 * Errors of a step, from the defect f - M u' of its polynomial u, passed through (shift M / h - J)^-1.
 * The rates are free once Newton's iteration has converged, and serve as scratch.
 */
export class ErrorEstimate {
  constructor(
    private readonly system: System,
    private readonly matrix: NewtonMatrix,
    private readonly arrays: Workspace,
  ) {}

  /**
   * The defect at the start gives the embedded estimate of Hairer and Wanner (1996, IV.8.19). It counts a
   * stiff deviation that the step has in fact damped; `refine` removes that, as in their (IV.8.20).
   */
  atStart(method: Method, t: number, h: number, refine: boolean): number {
    const { y, slope, rates } = this.arrays;
    const norm = this.defect(method, slope, h);
    if (norm <= 1 || !refine) return norm;
    const error = rates[0];
    for (let i = 0; i < y.length; i++) error[i] += y[i];
    this.system.f(t, error, rates[2]);
    return Math.min(norm, this.defect(method, rates[2], h));
  }

  /** Leaves the error in rates[0]. */
  private defect({ kernels, initialSlope }: Method, f: Float64Array, h: number): number {
    const { z, rates, weights } = this.arrays;
    const error = rates[0];
    const hasMass = this.system.mass !== null;
    kernels.combine(initialSlope, z, hasMass ? rates[1] : error);
    if (hasMass) this.system.timesMass(rates[1], error);
    const scale = 1 / h;
    for (let i = 0; i < error.length; i++) error[i] = f[i] - error[i] * scale;
    this.matrix.solveReal(error);
    return weightedNorm(error, weights);
  }
}
