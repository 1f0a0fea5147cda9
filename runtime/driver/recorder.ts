import type { StepController } from "../control/controller.ts";
import { type Options, outputTimes } from "../options.ts";
import type { Vector } from "../precision/kernels.ts";
import type { Solution } from "../solution.ts";
import { exactNotes } from "../system/check-exact.ts";
import type { WorkingSystem } from "../system/working.ts";

/**
 * Gathers the solution at the times of `at`, or else at every point, with its error and its drift from the
 * constraints. At a constant step the largest error is that over the computed points, as in the papers.
 */
export class Recorder<S> {
  private readonly wanted: readonly S[] | undefined;
  private readonly t: (number | string)[] = [];
  private readonly y: (number | string)[][] = [];
  private readonly error: (number | string)[][] = [];
  private readonly difference: Vector<S>;
  private maxError: S;
  private drift: S;
  private points = 0;

  /** `stateAt` interpolates within the last step. */
  constructor(
    private readonly working: WorkingSystem<S>,
    private readonly controller: StepController<S>,
    options: Options,
    private readonly stateAt: (t: S) => Vector<S>,
  ) {
    const { system, kernels } = working;
    this.wanted = outputTimes(options, system.start, system.end)?.map(working.read);
    this.difference = kernels.zeros(working.exact ? system.size : 0);
    this.maxError = this.drift = kernels.scalars.fromNumber(0);
  }

  /** Takes the next point of the run, which is computed or interpolated, and may end the interval. */
  add(t: S, y: Vector<S>, isComputed: boolean, isEnd: boolean): void {
    const { wanted, controller } = this;
    while (wanted && this.t.length < wanted.length) {
      const time = wanted[this.t.length];
      const order = controller.compare(time, t);
      if (order > 0 && !isEnd) break;
      this.measure(time, order < 0 ? this.stateAt(time) : y, controller.isAdaptive, true);
    }
    // With no computed point but the start, the largest error would be 0.
    this.measure(t, y, ++this.points <= 2 || isComputed || controller.isAdaptive, !wanted);
  }

  /** The solution so far. */
  solution(): Solution<number | string> {
    const { system, exact, drift, present } = this.working;
    const { variables, stats, notes, index } = system;
    return {
      variables,
      t: this.t.slice(),
      y: this.y.slice(),
      stats: { ...stats },
      notes: [...notes, ...exactNotes(system, Number(present(this.maxError)))],
      ...(exact && { error: this.error.slice(), maxError: present(this.maxError) }),
      ...(index !== undefined && { index }),
      ...(drift && { drift: present(this.drift) }),
    };
  }

  /** A point `counts` towards the largest error and the drift, and `isKept` in the solution. */
  private measure(t: S, y: Vector<S>, counts: boolean, isKept: boolean): void {
    const { difference, working } = this;
    const { abs, sub, max } = working.kernels.scalars;
    if (counts && working.drift) this.drift = max(this.drift, working.drift(t, y));
    if (working.exact) {
      working.exact(t, difference);
      for (let i = 0; i < working.system.variables.length; i++) {
        difference[i] = abs(sub(y[i], difference[i]));
        if (counts) this.maxError = max(this.maxError, difference[i]);
      }
    }
    if (!isKept) return;
    this.t.push(working.present(t));
    this.y.push(working.presentState(y));
    if (working.exact) this.error.push(working.presentState(difference));
  }
}
