// When a Newton matrix is worth renewing. Sizes of corrections are base-2 logarithms of relative changes.

/** After a correction below this the iteration counts as near a solution. Tuned on the catalogue's schemes. */
export const NEAR = -10;
/** After a correction below this, a new Jacobian in doubles would be the same. */
const SETTLED = -40;
/** A matrix that costs fewer iterations than this is renewed whenever that can help at all. */
const CHEAP = 4;

/** For an iteration that may renew its matrix on the way, and keeps it for the next solve while that pays. */
export class JacobianPolicy {
  /** Whether the next solve should begin with a new matrix. */
  startsAfresh = true;
  /** How often this solve has renewed the matrix. */
  renewals = 0;
  /** The first correction from the present matrix; infinite for one from an earlier solve. */
  firstCorrection = Infinity;
  private farRenewalsLeft = 0;

  /** Besides a first matrix, the solve may take `farRenewals` while it is far from a solution. */
  start(farRenewals: number): void {
    this.renewals = 0;
    this.firstCorrection = Infinity;
    this.farRenewalsLeft = farRenewals;
  }

  /** Counts a renewal after a correction of this size. False if there have been too many. */
  mayRenew(lastCorrection: number): boolean {
    this.renewals++;
    return lastCorrection <= NEAR || this.farRenewalsLeft-- >= 0;
  }

  /** Whether the unknowns have hardly moved since the matrix was taken. */
  get isSettled(): boolean {
    return this.firstCorrection < SETTLED;
  }

  /** A matrix has aged quickly if it had to be replaced on the way, or if an old one was slow. */
  afterSuccess(wasFresh: boolean, wasSlow: boolean): void {
    this.startsAfresh = wasFresh ? this.renewals > 1 : this.renewals > 0 || wasSlow;
  }
}

/**
 * For a simplified iteration, which renews its matrix only between solves, and the less often the more that
 * costs. RADAU5 has fixed thresholds; these were tuned on the adaptive and large benchmarks.
 */
export class SimplifiedJacobianPolicy {
  isWanted = true;
  /** Whether the Jacobian has been taken since the last success. */
  isFresh = false;
  /** The rate of convergence above which it is renewed. */
  private readonly staleRate: number;
  private readonly holdFrom: number;
  private readonly holdTo: number;

  /** The costs are in Newton iterations. */
  constructor(jacobianCost: number, factorCost: number) {
    const cost = jacobianCost + factorCost;
    this.staleRate = cost < CHEAP ? 1e-5 : Math.min(0.1, 1e-3 * cost);
    this.holdFrom = factorCost < CHEAP ? 1 : 0.9;
    this.holdTo = Math.min(3, 1.2 + factorCost / 20);
  }

  afterSuccess(rate: number): void {
    this.isWanted = rate > this.staleRate;
    this.isFresh = false;
  }

  /** Whether to forgo scaling the Jacobian's multiplier by this ratio, so as to keep the factorisation. */
  keepsFactors(ratio: number): boolean {
    return !this.isWanted && ratio >= this.holdFrom && ratio <= this.holdTo;
  }
}
