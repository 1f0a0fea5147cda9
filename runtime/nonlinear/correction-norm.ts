import { timesPowerOfTwo } from "../precision/bigfloat.ts";
import type { Kernels } from "../precision/kernels.ts";
import type { Equation } from "../steppers/table/equation.ts";
import type { ImplicitSystem } from "./newton.ts";

/** A component below this part of the largest one is measured against that part. */
const SMALLEST_PART = 2 ** -64;
/** Doubles lose digits below this. */
const TINY = 1e-290;
/** A component counts as at least this many times the error allowed in it. */
const NEGLIGIBLE_SIZE = 4096;
const NOISE_MARGIN = 4;

/** Measures Newton's corrections. Sizes are base-2 logarithms, since they may lie far below 1e-308. */
export class CorrectionNorm<S> {
  /** The largest correction relative to its own component; at most 0. */
  fine = 0;
  /** The largest correction relative to the largest component. */
  coarse = 0;
  /** The largest correction relative to the error that may remain in its component. */
  excess = 0;
  private readonly kernels: Kernels<S>;
  private readonly system: ImplicitSystem<S>;
  private readonly index: readonly number[] | undefined;
  /** The noise seen in each component, in units of the largest one's rounding level. */
  private readonly noise: Float64Array[];
  private readonly sizes: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly damping: Float64Array;
  private largest = 0;
  private sizePower = 0;

  constructor({ kernels, width, working }: Equation<S>, system: ImplicitSystem<S>) {
    this.kernels = kernels;
    this.system = system;
    this.index = working.system.problem.variableIndex;
    this.noise = system.unknowns.map(() => new Float64Array(width));
    this.sizes = system.unknowns.map(() => new Float64Array(width));
    this.scratch = new Float64Array(width);
    this.damping = new Float64Array(width).fill(1);
  }

  /** A variable of index 2 or 3 is determined only to the rounding level over h or h^2. */
  setStep(h: number): void {
    const { index, damping } = this;
    if (index)
      for (let i = 0; i < damping.length; i++) damping[i] = Math.min(1, Math.abs(h)) ** (index[i] - 1);
  }

  /** Takes the sizes of the present values, each times its power of h. */
  survey(scales: Float64Array): void {
    const { kernels, system, scratch } = this;
    this.sizePower = kernels.commonPower(system.unknowns);
    this.largest = TINY;
    for (let a = 0; a < this.sizes.length; a++) {
      const sizes = this.sizes[a];
      const factor = Math.abs(scales[a]);
      kernels.narrow(sizes, system.unknowns[a], this.sizePower);
      kernels.narrow(scratch, system.anchors[a], this.sizePower);
      for (let i = 0; i < sizes.length; i++) {
        sizes[i] = factor * Math.max(Math.abs(sizes[i]), Math.abs(scratch[i]));
        this.largest = Math.max(this.largest, sizes[i]);
      }
    }
  }

  /** Measures changes * 2^power. */
  measure(changes: readonly Float64Array[], power: number, allowed: Float64Array | undefined): void {
    const { largest, damping } = this;
    const { bits } = this.kernels;
    // Errors that may remain are held in units of the rounding level, which doubles could not hold itself.
    const negligible = timesPowerOfTwo(NEGLIGIBLE_SIZE, -bits);
    const unit = Math.min(timesPowerOfTwo(1, bits - this.sizePower), 1 / TINY);
    const floor = Math.max(SMALLEST_PART * largest, TINY);
    let fine = 0;
    let coarse = 0;
    let excess = 0;
    for (let a = 0; a < changes.length; a++) {
      const sizes = this.sizes[a];
      const noise = this.noise[a];
      const correction = changes[a];
      for (let i = 0; i < sizes.length; i++) {
        const change = Math.abs(correction[i]) * damping[i];
        const size = Math.max(sizes[i], floor);
        const slack = allowed
          ? Math.max(noise[i] * largest, unit * allowed[i] * damping[i])
          : noise[i] * largest;
        // Most components set no record, and need no division.
        if (change > fine * size && change > fine * negligible * slack)
          fine = change / Math.max(size, negligible * slack);
        if (change > excess * size && change > excess * slack) excess = change / Math.max(size, slack);
        coarse = Math.max(coarse, change);
      }
    }
    const shift = power - this.sizePower;
    this.fine = Math.min(0, Math.log2(fine) + shift);
    this.coarse = Math.log2(coarse) - Math.log2(largest) + shift;
    this.excess = Math.log2(excess) + shift + bits;
  }

  /** These changes are only rounding noise: from now on, take others of their size as converged. */
  learn(changes: readonly Float64Array[], power: number): void {
    const shift = power - this.sizePower + this.kernels.bits;
    changes.forEach((change, a) => {
      const noise = this.noise[a];
      for (let i = 0; i < change.length; i++) {
        const part = (NOISE_MARGIN * Math.abs(change[i]) * this.damping[i]) / this.largest;
        noise[i] = Math.max(noise[i], timesPowerOfTwo(part, shift));
      }
    });
  }
}
