import { ProblemError } from "../errors.ts";
import { describe } from "../options.ts";
import type { Interpolant } from "../steppers/stepper.ts";
import type { System } from "../system/system.ts";
import { leading } from "./recorder.ts";

export function checkWithin(t: number, from: number, to: number, what: string): void {
  if (typeof t === "number" && t >= Math.min(from, to) && t <= Math.max(from, to)) return;
  throw new ProblemError(`cannot interpolate at ${describe(t)}: ${what} covers only ${from} to ${to}`);
}

/** The polynomials of all steps so far. */
export class DenseOutput {
  private readonly system: System;
  private readonly ends: number[] = [];
  private readonly pieces: Interpolant[] = [];

  constructor(system: System) {
    this.system = system;
  }

  add(end: number, piece: Interpolant): void {
    this.ends.push(end);
    this.pieces.push(piece);
  }

  at(t: number): number[] {
    const { start, direction, y0, variables } = this.system;
    checkWithin(t, start, this.ends.at(-1) ?? start, "the solution");
    const state = y0.slice();
    let low = 0;
    for (let high = this.ends.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (direction * (t - this.ends[middle]) > 0) low = middle + 1;
      else high = middle;
    }
    if (t !== start) this.pieces[low].interpolate(t, state);
    return leading(state, variables.length);
  }
}
