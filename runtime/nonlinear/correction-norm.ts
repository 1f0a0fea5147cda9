// The constants were tuned on the catalogue's schemes, on stiff problems and DAEs at a fixed step.
import { timesPowerOfTwo } from "../precision/bigfloat.ts";
import type { Kernels, Vector } from "../precision/kernels.ts";

/** A component below this part of the largest one is measured against that part. */
const SMALLEST_PART = 2 ** -64;
/** Doubles lose digits below this. */
const TINY = 1e-290;
/** A component counts as at least this many times the error allowed in it. */
const NEGLIGIBLE_SIZE = 4096;
/** Rounding noise may later be this many times what was seen. */
const NOISE_MARGIN = 4;

/** Unknown vectors of one length, and how to weigh their changes. */
export interface Unknowns<S> {
  readonly unknowns: readonly Vector<S>[];
  /** For each, a vector of a like size, which stands in where the unknown passes through zero. */
  readonly typical: readonly Vector<S>[];
  /** For each, the factor that brings it and its residual to the units of the others. */
  readonly scales: Float64Array;
  /** For each component, a factor of at most 1 on its changes, where the equations determine it less well. */
  readonly weights: Float64Array;
}

/** Three sizes of a Newton correction, as base-2 logarithms, since they may lie far below 1e-308. */
export class CorrectionNorm<S> {
  /** The largest change relative to its own component; at most 0. */
  componentwise = 0;
  /** The largest change relative to the largest component. */
  normwise = 0;
  /** The largest change relative to the error that may remain in its component. */
  error = 0;
  /** The noise seen in each component, in units of the largest one's rounding level. */
  private readonly noise: Float64Array[];
  /** The sizes of the components, and the largest, over 2^sizePower. */
  private readonly sizes: Float64Array[];
  private largest = 0;
  private sizePower = 0;
  private readonly scratch: Float64Array;

  constructor(
    private readonly kernels: Kernels<S>,
    private readonly system: Unknowns<S>,
  ) {
    this.scratch = new Float64Array(system.weights.length);
    this.noise = system.unknowns.map(() => this.scratch.slice());
    this.sizes = system.unknowns.map(() => this.scratch.slice());
  }

  /** Takes the sizes of the present values. */
  rescale(): void {
    const { kernels, system, scratch } = this;
    this.sizePower = kernels.commonPower(system.unknowns);
    this.largest = TINY;
    for (let a = 0; a < this.sizes.length; a++) {
      const sizes = this.sizes[a];
      const factor = Math.abs(system.scales[a]);
      kernels.narrow(sizes, system.unknowns[a], this.sizePower);
      kernels.narrow(scratch, system.typical[a], this.sizePower);
      for (let i = 0; i < sizes.length; i++) {
        sizes[i] = factor * Math.max(Math.abs(sizes[i]), Math.abs(scratch[i]));
        this.largest = Math.max(this.largest, sizes[i]);
      }
    }
  }

  /** Measures changes * 2^power. The error that may remain is the largest of rounding, noise and `allowed`. */
  measure(changes: readonly Float64Array[], power: number, allowed: Float64Array | undefined): void {
    const { largest } = this;
    const { weights } = this.system;
    const { bits } = this.kernels;
    // Errors that may remain are held in units of the rounding level, which doubles could not hold itself.
    const negligible = timesPowerOfTwo(NEGLIGIBLE_SIZE, -bits);
    const unit = Math.min(timesPowerOfTwo(1, bits - this.sizePower), 1 / TINY);
    const floor = Math.max(SMALLEST_PART * largest, TINY);
    let relative = 0;
    let absolute = 0;
    let error = 0;
    for (let a = 0; a < changes.length; a++) {
      const sizes = this.sizes[a];
      const noise = this.noise[a];
      const correction = changes[a];
      for (let i = 0; i < sizes.length; i++) {
        const change = Math.abs(correction[i]) * weights[i];
        const size = Math.max(sizes[i], floor);
        const seen = noise[i] * largest;
        const slack = allowed ? Math.max(seen, unit * allowed[i] * weights[i]) : seen;
        // Most components set no record, and need no division.
        if (change > relative * size && change > relative * negligible * slack)
          relative = change / Math.max(size, negligible * slack);
        if (change > error * size && change > error * slack) error = change / Math.max(size, slack);
        absolute = Math.max(absolute, change);
      }
    }
    const shift = power - this.sizePower;
    this.componentwise = Math.min(0, Math.log2(relative) + shift);
    this.normwise = Math.log2(absolute) - Math.log2(largest) + shift;
    this.error = Math.log2(error) + shift + bits;
  }

  /** These changes are only rounding noise: from now on, take others of their size as converged. */
  learnNoise(changes: readonly Float64Array[], power: number): void {
    const shift = power - this.sizePower + this.kernels.bits;
    changes.forEach((change, a) => {
      const noise = this.noise[a];
      for (let i = 0; i < change.length; i++) {
        const part = (NOISE_MARGIN * Math.abs(change[i]) * this.system.weights[i]) / this.largest;
        noise[i] = Math.max(noise[i], timesPowerOfTwo(part, shift));
      }
    });
  }
}
