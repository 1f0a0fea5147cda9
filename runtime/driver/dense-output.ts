import { ProblemError } from "../errors.ts";
import { describe, numberOf } from "../options.ts";
import type { Interpolant } from "../steppers/stepper.ts";
import { elapsedAt, type WorkingSystem } from "../system/working.ts";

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

/** A step's polynomial, in the time that has elapsed since its origin. */
interface Piece<S> {
  readonly path: Interpolant<S>;
  readonly origin: S | undefined;
  readonly end: S;
}

/** The polynomials of all steps so far. */
export class DenseOutput<S> {
  private readonly pieces: Piece<S>[];
  /** The time that has been reached. */
  private last: S;

  constructor(
    private readonly working: WorkingSystem<S>,
    atStart: Interpolant<S>,
  ) {
    this.pieces = [{ path: atStart, origin: undefined, end: working.start }];
    this.last = working.start;
  }

  /** For a step that ends at time t, which is `end` as an elapsed time. */
  add(t: S, end: S, path: Interpolant<S>): void {
    this.pieces.push({ path, origin: this.working.origin, end });
    this.last = t;
  }

  at(t: number | string): (number | string)[] {
    const { working, pieces } = this;
    const { kernels, system } = working;
    const { sub, toNumber } = kernels.scalars;
    const time = timeWithin(working, t, working.start, this.last, "the solution");
    const elapsed = ({ origin }: Piece<S>): S => elapsedAt({ kernels, origin }, time);
    const isPast = (piece: Piece<S>): boolean =>
      system.direction * toNumber(sub(elapsed(piece), piece.end)) > 0;
    let low = 0;
    for (let high = pieces.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (isPast(pieces[middle])) low = middle + 1;
      else high = middle;
    }
    const piece = pieces[low];
    const state = kernels.zeros(system.size);
    piece.path.interpolate(isPast(piece) ? piece.end : elapsed(piece), state);
    return working.presentState(state);
  }
}
