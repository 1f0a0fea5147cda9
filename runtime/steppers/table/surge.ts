/** A step that raises the largest size so far by less than this is well clear of any pole. */
const STEEP = 1.25;
/** Exponential growth keeps its factor from step to step; growth towards a pole raises it. */
const QUICKENING = 1.05;

/** Watches the size of the solution for growth that is faster than exponential. */
export class Surge {
  private peak: number;
  private factor = 1;
  private wasSurging = false;

  constructor(initialSize: number) {
    this.peak = initialSize;
  }

  /** Whether the step that has reached this size, or the one before it, was such growth. */
  isSuspect(size: number): boolean {
    const factor = size / this.peak;
    const isSurging = this.peak > 0 && factor > STEEP && factor > QUICKENING * this.factor;
    const isSuspect = isSurging || this.wasSurging;
    this.wasSurging = isSurging;
    this.factor = factor;
    this.peak = Math.max(this.peak, size);
    return isSuspect;
  }
}
