import type { Tolerances } from "../../control/tolerances.ts";
import { maxNorm } from "../../linear/norms.ts";
import type { System } from "../../system/system.ts";
import type { Workspace } from "./workspace.ts";

// The constants were tuned on chemical kinetics, such as Robertson's, at loose tolerances.
/** A first change of sign must be right to this part of the variable's size. */
const RESOLUTION = 0.01;
/** The parts of atol and of the largest variable below which a sign means nothing. */
const PART_OF_ATOL = 1e-5;
const PART_OF_LARGEST = 1e-13;

/**
 * A concentration below atol may turn negative within the tolerance, and many reactions then run away. So
 * the first step in which a variable changes sign must resolve it; after that it is taken to have either sign.
 */
export class SignWatch {
  private readonly hasChanged: Uint8Array;

  constructor(
    private readonly system: System,
    private readonly tolerances: Tolerances,
  ) {
    this.hasChanged = new Uint8Array(tolerances.atol.length).fill(tolerances.index > 1 ? 1 : 0);
  }

  /** Whether any variable changes sign for the first time from a to b. */
  anyChange(a: Float64Array, b: Float64Array): boolean {
    for (let i = 0; i < a.length; i++) if (a[i] * b[i] < 0 && !this.hasChanged[i]) return true;
    return false;
  }

  /** Raises the error weights of the variables that change sign for the first time from a to b. */
  tighten(a: Float64Array, b: Float64Array, weights: Float64Array): void {
    const noise = PART_OF_LARGEST * maxNorm(a);
    for (let i = 0; i < a.length; i++) {
      if (a[i] * b[i] >= 0 || this.hasChanged[i]) continue;
      const allowed = RESOLUTION * Math.abs(b[i] - a[i]) + PART_OF_ATOL * this.tolerances.atol[i] + noise;
      weights[i] = Math.max(weights[i], 1 / allowed);
    }
  }

  /**
   * A step may leap over a thin layer that would have stopped a variable at zero, as in S' = -S / (K + S)
   * with a small K. So f must point across zero where the largest first change of sign passes it; if it does
   * not, all that lies beyond is error, which is returned.
   */
  overshoot(t: number, h: number, { y: a, weights, rates }: Workspace, b: Float64Array): number {
    if (this.system.mass) return 0;
    let worst = -1;
    let error = 1;
    for (let i = 0; i < a.length; i++) {
      if (a[i] * b[i] >= 0 || this.hasChanged[i] || Math.abs(b[i]) * weights[i] <= error) continue;
      worst = i;
      error = Math.abs(b[i]) * weights[i];
    }
    if (worst < 0) return 0;
    const state = rates[0];
    const rate = rates[1];
    const part = a[worst] / (a[worst] - b[worst]);
    for (let i = 0; i < a.length; i++) state[i] = a[i] + part * (b[i] - a[i]);
    state[worst] = 0;
    this.system.f(t + part * h, state, rate);
    return rate[worst] * h * b[worst] <= 0 ? error : 0;
  }

  accept(a: Float64Array, b: Float64Array): void {
    for (let i = 0; i < a.length; i++) if (a[i] * b[i] < 0) this.hasChanged[i] = 1;
  }
}
