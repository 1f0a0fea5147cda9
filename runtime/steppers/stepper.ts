import type { Tolerances } from "../control/tolerances.ts";
import type { System } from "../system/system.ts";

/** The solution within one step. */
export interface Interpolant {
  interpolate(t: number, out: Float64Array): void;
}

/**
 * One scheme under step control. The driver adds outputs, dense output, events, stops, limits and
 * progress, and counts `stats.steps`; the stepper counts `rejected` and `factorizations`.
 * `interpolate` and the interior points refer to the last accepted step.
 */
export interface Stepper extends Interpolant {
  /** Where the last accepted step ended, and the whole state there. */
  readonly t: number;
  readonly y: Float64Array;
  /** Starts afresh, with no history: before the first step and after each stop. y may be `this.y`. */
  restart(t: number, y: Float64Array): void;
  /**
   * Takes one accepted step towards `limit`, trying again as often as needed, or throws StepFailure.
   * It never passes the limit, and the step that reaches it sets t to exactly that number.
   */
  step(limit: number): void;
  /** How many output points a block has before its end. They are numbered in the order of the run. */
  readonly interiorPoints: number;
  /** Writes the state at an interior point into `out`, and returns its time. */
  interiorPoint(index: number, out: Float64Array): number;
  /** A copy of the step's polynomial that later steps leave alone. */
  snapshot(): Interpolant;
}

export type StepperFactory = (system: System, control: Tolerances) => Stepper;
