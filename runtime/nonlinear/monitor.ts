/** At this rate or above, an iteration does not count as converging. As in RADAU5. */
const DIVERGENT = 0.99;

/** Whether a correction of this size, as a part of the last one, shows that the iteration has stopped gaining. */
export function isStalled(ratio: number): boolean {
  return ratio > 0.5;
}

/**
 * Judges a Newton iteration by its corrections. If each is `rate` times the last, the error that remains is
 * rate / (1 - rate) times the latest (Hairer and Wanner 1996, section IV.8).
 */
export class ConvergenceMonitor {
  iterations = 0;
  /** 0 until two corrections have been seen. */
  rate = 0;
  /** The error that remains, as a part of the latest correction. */
  remainder = Infinity;

  /** A simplified iteration keeps its matrix and so its rate, which is therefore averaged geometrically. */
  constructor(private readonly isSimplified: boolean) {}

  /** `remainder` is assumed until a rate has been seen. */
  start(remainder: number): void {
    this.iterations = 0;
    this.rate = 0;
    this.remainder = remainder;
  }

  /** Counts a correction that is `ratio` times the last. No rate below `best` is believed. */
  observe(ratio: number, best = 0): void {
    if (++this.iterations === 1) return;
    this.rate = this.isSimplified && this.iterations > 2 ? Math.sqrt(ratio * this.rate) : ratio;
    const rate = Math.max(this.rate, best);
    this.remainder = rate < DIVERGENT ? rate / (1 - rate) : Infinity;
  }

  /** `size` is that of the latest correction, over the error that may remain. */
  hasConverged(size: number): boolean {
    return this.remainder * size <= 1;
  }

  /** Whether `more` iterations at this rate would still not converge. */
  isTooSlow(size: number, more: number): boolean {
    const { rate } = this;
    if (this.iterations === 1) return false;
    let left = (size * rate) / (1 - rate);
    for (let i = 0; i < more; i++) left *= rate;
    return rate >= DIVERGENT || left > 1;
  }
}
