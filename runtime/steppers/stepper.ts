import type { StepController, StepOutcome } from "../control/controller.ts";
import type { Vector } from "../precision/kernels.ts";

/** The solution within one step. */
export interface Interpolant<S> {
  interpolate(t: S, out: Vector<S>): void;
}

/**
 * One scheme with its step controller. The driver tries steps until one is accepted, and adds outputs, dense
 * output, events, stops and limits. `y`, `interpolate` and the interior points are those of the last accepted
 * step; an attempt may spoil all but `y`.
 */
export interface Stepper<S> extends Interpolant<S> {
  readonly name: string;
  readonly controller: StepController<S>;
  readonly y: Vector<S>;
  /** Starts afresh, as does the controller: before the first step and after each stop. y may be `this.y`. */
  restart(t: S, y: Vector<S>, limit: S): void;
  /** Solves a step to the end that the controller has proposed. */
  attempt(end: S): StepOutcome;
  /** Commits the last attempt, and counts it in `stats.steps`. */
  accept(end: S): void;
  /** How many output points a block has before its end. They are numbered in the order of the run. */
  readonly interiorPoints: number;
  /** Writes the state at an interior point into `out`, and returns its time. */
  interiorPoint(index: number, out: Vector<S>): S;
  /** A copy of the step's polynomial that later steps leave alone. */
  snapshot(): Interpolant<S>;
}
