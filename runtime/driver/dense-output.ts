import { ProblemError } from "../errors.ts";
import { describe, numberOf } from "../options.ts";
import type { Interpolant } from "../steppers/stepper.ts";
import type { WorkingSystem } from "../system/working.ts";

/** A caller's time, checked to lie between two others as they are reported. */
export function timeWithin<S>(
  working: WorkingSystem<S>,
  t: number | string,
  from: S,
  to: S,
  what: string,
): S {
  const [first, last] = [working.present(from), working.present(to)];
  const [time, a, b] = [numberOf(t), Number(first), Number(last)];
  if (time >= Math.min(a, b) && time <= Math.max(a, b)) return t === last ? to : working.read(t);
  throw new ProblemError(`cannot interpolate at ${describe(t)}: ${what} covers only ${first} to ${last}`);
}

/** The polynomials of all steps so far. */
export class DenseOutput<S> {
  private readonly ends: S[];
  private readonly pieces: Interpolant<S>[];

  constructor(
    private readonly working: WorkingSystem<S>,
    atStart: Interpolant<S>,
  ) {
    this.ends = [working.start];
    this.pieces = [atStart];
  }

  add(end: S, piece: Interpolant<S>): void {
    this.ends.push(end);
    this.pieces.push(piece);
  }

  at(t: number | string): (number | string)[] {
    const { working, ends } = this;
    const { sub, toNumber } = working.kernels.scalars;
    const time = timeWithin(working, t, ends[0], ends[ends.length - 1], "the solution");
    let low = 0;
    for (let high = ends.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (working.system.direction * toNumber(sub(time, ends[middle])) > 0) low = middle + 1;
      else high = middle;
    }
    const state = working.kernels.zeros(working.system.size);
    this.pieces[low].interpolate(time, state);
    return working.presentState(state);
  }
}
