import type { Solution } from "../solution.ts";
import type { System } from "../system/system.ts";

/** The first `count` entries, as a plain array. */
export function leading(y: Float64Array, count: number): number[] {
  const values = new Array<number>(count);
  for (let i = 0; i < count; i++) values[i] = y[i];
  return values;
}

/** Gathers a solution in double precision, with its error and its drift from the constraints. */
export class Recorder {
  private readonly system: System;
  private readonly t: number[] = [];
  private readonly y: number[][] = [];
  private readonly error: number[][] = [];
  private readonly difference: Float64Array;
  private maxError = 0;
  private drift = 0;

  constructor(system: System) {
    this.system = system;
    this.difference = new Float64Array(system.problem.exact ? system.size : 0);
  }

  /** Counts a computed point towards `maxError` and `drift`, without keeping it. */
  observe(t: number, y: Float64Array): void {
    const { problem, original, variables } = this.system;
    const dae = original.compiled?.dae;
    if (dae) this.drift = Math.max(this.drift, dae.drift(t, y));
    if (!problem.exact) return;
    this.compare(t, y);
    for (let i = 0; i < variables.length; i++) this.maxError = Math.max(this.maxError, this.difference[i]);
  }

  /** Observes a point and keeps it. */
  record(t: number, y: Float64Array): void {
    this.observe(t, y);
    this.push(t, y);
  }

  /** Keeps a point without observing it. */
  keep(t: number, y: Float64Array): void {
    this.compare(t, y);
    this.push(t, y);
  }

  private compare(t: number, y: Float64Array): void {
    const { difference } = this;
    this.system.problem.exact?.(t, difference);
    for (let i = 0; i < difference.length; i++) difference[i] = Math.abs(y[i] - difference[i]);
  }

  private push(t: number, y: Float64Array): void {
    const { problem, variables } = this.system;
    this.t.push(t);
    this.y.push(leading(y, variables.length));
    if (problem.exact) this.error.push(leading(this.difference, variables.length));
  }

  /** The solution so far. */
  solution(): Solution {
    const { variables, stats, notes, index, problem, original } = this.system;
    return {
      variables,
      t: this.t.slice(),
      y: this.y.slice(),
      stats: { ...stats },
      notes: notes.slice(),
      ...(problem.exact && { error: this.error.slice(), maxError: this.maxError }),
      ...(index !== undefined && { index }),
      ...(original.compiled?.dae && { drift: this.drift }),
    };
  }
}
