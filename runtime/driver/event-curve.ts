import type { Tolerances } from "../control/tolerances.ts";
import { ProblemError, StepFailure } from "../errors.ts";
import { describe, type EventSpecification } from "../options.ts";
import type { System } from "../system/system.ts";
import { type Curve, locate } from "./crossings.ts";

// The constants were tuned on decaying, draining and grazing solutions.
/** Rounding noise is what a relative change of this size in t or y can cause. */
const ROUNDING = 64 * Number.EPSILON;
/** A crossing is beyond doubt if, at its slope, a step would change the function by this many tolerances. */
const STEEP = 10;
/** The part of a step over which that slope is taken. */
const REACH = 0.01;
/** At this part of the distance from zero, the rate of approach must have kept that part of its size. */
const APPROACH = { distance: 1e-4, rate: 1e-3 };

/** The last step, in doubles and in elapsed time. */
export interface Course {
  readonly system: System;
  /** Undefined at a fixed step. */
  readonly tolerances: Tolerances | undefined;
  from: number;
  to: number;
  /** Writes the state at a time within the step. */
  path(t: number, out: Float64Array): void;
  /** The problem's time for an elapsed one. */
  timeAt(t: number): number;
}

/** One event function along the last step. It keeps the crossings that the error of the solution cannot explain. */
export class EventCurve implements Curve {
  /** The crossings of the last step; whoever takes them empties the list. */
  readonly found: number[] = [];
  /** The problem's time at the first change of sign that was never confirmed. */
  private dismissed: number | undefined;
  /** The same for the latest change, which still may be. */
  private doubted: number | undefined;
  private readonly state: Float64Array;
  private readonly argument: Float64Array;

  constructor(
    private readonly event: EventSpecification,
    private readonly index: number,
    private readonly course: Course,
  ) {
    this.state = new Float64Array(course.system.size);
    this.argument = this.state.slice();
  }

  get firstDoubt(): number | undefined {
    return this.dismissed ?? this.doubted;
  }

  at(t: number): number {
    this.course.path(t, this.state);
    return this.value(t, this.state);
  }

  value(t: number, y: Float64Array): number {
    const value = this.call(this.course.timeAt(t), y);
    if (Number.isNaN(value)) throw new StepFailure("not-finite", `events[${this.index}].when gave NaN`);
    return value;
  }

  noise(t: number): number {
    const [time, y] = [this.course.timeAt(t), this.stateAt(t)];
    const later = time + ROUNDING * Math.abs(time) * this.course.system.direction;
    const inTime = Math.abs(this.call(later, y) - this.call(time, y)) || 0;
    return inTime + this.sensitivity(t, y, (i) => ROUNDING * Math.abs(y[i]));
  }

  cross(from: number, to: number, sign: number): boolean {
    const t = locate(this, from, to, sign);
    const isWanted = (this.event.direction ?? 0) !== sign;
    const isNew = t !== from;
    if (isNew) [this.dismissed, this.doubted] = [this.firstDoubt, undefined];
    if (!this.isCertain(t, to, sign, isNew)) {
      if (isWanted) this.doubted ??= this.course.timeAt(t);
      return false;
    }
    this.doubted = undefined;
    if (isWanted) this.found.push(t);
    return true;
  }

  /**
   * A function that only tends to zero, as e^-t does, changes sign with the error of the solution. So a change counts
   * if it is steep, if it has gone beyond the tolerance by the time `later`, or if the equations lead up to it.
   */
  private isCertain(t: number, later: number, sign: number, isNew: boolean): boolean {
    const { tolerances, from, to } = this.course;
    if (!tolerances) return true;
    const y = this.stateAt(t);
    const band = this.sensitivity(t, y, (i) => tolerances.atol[i] + tolerances.rtol[i] * Math.abs(y[i]));
    const part = (t - from) / (to - from) || 0;
    const [before, after] = [Math.max(0, part - REACH), Math.min(1, part + REACH)].map(
      (x) => from + x * (to - from),
    );
    const fall = sign * (this.at(before) - this.at(after));
    if (band === 0 || fall * ((to - from) / (after - before)) > STEEP * band) return true;
    return -sign * this.at(later) > band || (isNew && this.isReached(t, y, before, sign));
  }

  /** Whether f takes the function to zero in a finite time: its rate must fall more slowly than its distance. */
  private isReached(t: number, y: Float64Array, before: number, sign: number): boolean {
    const { system, from, to } = this.course;
    if (system.mass || system.index !== undefined) return false;
    const [earlier, rates, span] = [this.stateAt(before), y.slice(), REACH * (to - from)];
    const [far, near] = [1, APPROACH.distance].map((part) => {
      const [time, state] = [
        t + part * (before - t),
        y.map((value, i) => value + part * (earlier[i] - value)),
      ];
      system.f(time, state, rates);
      const moved = state.map((value, i) => value + span * rates[i]);
      return (
        sign *
        (this.call(this.course.timeAt(time), state) - this.call(this.course.timeAt(time + span), moved))
      );
    });
    return far > 0 && near > APPROACH.rate * far;
  }

  /** By how much the function changes when each variable does by its `size`, in the worse of two directions. */
  private sensitivity(t: number, y: Float64Array, size: (i: number) => number): number {
    const time = this.course.timeAt(t);
    const value = this.call(time, y);
    const changes = [0, 1].map((k) => {
      const moved = y.map((entry, i) => entry + size(i) * (k === 0 || Math.sin(2.4 * i + 2) > 0 ? 1 : -1));
      return Math.abs(this.call(time, moved) - value) || 0;
    });
    return Math.max(...changes);
  }

  private stateAt(t: number): Float64Array {
    this.course.path(t, this.state);
    return this.state.slice();
  }

  private call(time: number, y: Float64Array): number {
    this.argument.set(y);
    const value = this.event.when(time, this.argument);
    if (typeof value === "number") return value;
    throw new ProblemError(`events[${this.index}].when must return a number; got ${describe(value)}`);
  }
}
