import type { FailureCause } from "../errors.ts";
import { allFinite } from "../linear/norms.ts";
import type { Kernels, Vector } from "../precision/kernels.ts";
import type { Equation } from "../steppers/table/equation.ts";
import type { NewtonMatrices } from "../steppers/table/matrix/matrices.ts";
import { CorrectionNorm } from "./correction-norm.ts";

export interface ImplicitSystem<S> {
  readonly unknowns: readonly Vector<S>[];
  /** Which derivative each unknown is. */
  readonly derivatives: readonly number[];
  /** For each unknown, its value at the start of the step. */
  readonly anchors: readonly Vector<S>[];
  readonly residuals: readonly Vector<S>[];
  /** Computes the residuals from the unknowns. */
  evaluate(): void;
}

export interface NewtonTarget {
  /** How often the Jacobian may be renewed while the iteration is still far from a solution. */
  readonly renewals: number;
  /** The error that may remain in each component. Without it, the iteration goes on to rounding level. */
  readonly allowed?: Float64Array;
}

// Sizes and rates are base-2 logarithms.
/** A correction that is more than half the last one shows that the matrix is of no use. */
const STALLED = -1;
/** Rounding noise does not shrink by this much. */
const STEADY = -0.3;
/** After a correction below this, a new Jacobian in doubles would be the same. */
const SETTLED = -40;
/** After a correction below this, the iteration counts as near a solution. */
const NEAR = -10;
/** So near the rounding level, a correction that shrinks slowly is not worth a new matrix. */
const LAST_BITS = 8;
/** A rate seen once is trusted only this far. */
const SAFETY = 3;
/**
 * A better rate than this can be luck, such as a guess on the constraints. It counts only if the last rate was
 * as good, or the matrix was taken as near to the solution.
 */
const ORDINARY_RATE = -10;
/** Under step control, noise of more than this times the allowed error calls for a shorter step. */
const TOLERABLE_NOISE = 6;
const MAX_BACKTRACKS = 8;
const MAX_STALLS = 2;
const MAX_ITERATIONS = 100;

/**
 * Newton's method with a matrix that is kept for as long as that pays. The residual has the working
 * precision and the matrix has that of doubles.
 */
export class Newton<S> {
  readonly matrices: NewtonMatrices<S>;
  private readonly kernels: Kernels<S>;
  private readonly system: ImplicitSystem<S>;
  private readonly norm: CorrectionNorm<S>;
  private readonly guess: Vector<S>[];
  /** The correction, times 2^-power and its power of h; and the one last applied. */
  private changes: Float64Array[];
  private applied: Float64Array[];
  /** The power of h that goes with each unknown. */
  private readonly scales: Float64Array;
  private power = 0;
  private appliedPower = 0;
  /** Whether the last solve showed that the matrix ages quickly. */
  private renewFirst = true;

  constructor(equation: Equation<S>, system: ImplicitSystem<S>, matrices: NewtonMatrices<S>) {
    this.kernels = equation.kernels;
    this.system = system;
    this.matrices = matrices;
    this.norm = new CorrectionNorm(equation, system);
    this.guess = system.unknowns.map(() => equation.zeros());
    this.scales = new Float64Array(system.unknowns.length).fill(1);
    this.changes = system.unknowns.map(() => new Float64Array(equation.width));
    this.applied = system.unknowns.map(() => new Float64Array(equation.width));
  }

  /** Returns why it failed, if it did. */
  solve(h: number, target: NewtonTarget): FailureCause | undefined {
    const { kernels, guess } = this;
    const { unknowns, derivatives } = this.system;
    for (let a = 0; a < guess.length; a++) if (derivatives[a] > 0) this.scales[a] = h ** derivatives[a];
    this.norm.setStep(h);
    if (!this.renewFirst) {
      for (let a = 0; a < guess.length; a++) kernels.copy(guess[a], unknowns[a]);
      if (this.matrices.reuse(h) && !this.iterate(h, target, false)) return undefined;
      for (let a = 0; a < guess.length; a++) kernels.copy(unknowns[a], guess[a]);
    }
    const failure = this.iterate(h, target, true);
    if (failure) this.renewFirst = true;
    return failure;
  }

  /** With an old matrix it gives up as soon as it stalls far from a solution, which might lead it astray. */
  private iterate(h: number, target: NewtonTarget, renewFirst: boolean): FailureCause | undefined {
    const { matrices, norm } = this;
    const { bits } = this.kernels;
    let renew = renewFirst;
    let renewals = 0;
    let farRenewals = 0;
    let stalls = 0;
    let rate = 0;
    /** The first correction from the present matrix; infinite for a matrix of an earlier step. */
    let first = Number.POSITIVE_INFINITY;
    let fine = Number.POSITIVE_INFINITY;
    let coarse = Number.POSITIVE_INFINITY;
    for (let iteration = 0; iteration < MAX_ITERATIONS + bits / 4; iteration++) {
      if (!this.evaluate(iteration > 0 && renewals > 0)) return "not-finite";
      if (fine > NEAR) norm.survey(this.scales);
      for (; ; renew = true) {
        if (renew) {
          if (fine > NEAR && farRenewals++ > target.renewals) return "newton-failed";
          const failure = matrices.renew(h, renewals++);
          if (failure) return failure;
        }
        if (!this.findChanges(target)) return "singular-matrix";
        if (renew) first = norm.fine;
        if (norm.fine - fine <= STALLED) break;
        const isCurrent = matrices.isBest && (renew || first < SETTLED);
        // A new matrix may only be undoing the last correction of an old one, so one stall proves nothing.
        const isProven = target.allowed !== undefined || stalls >= (norm.fine > NEAR ? MAX_STALLS : 1);
        const isLastBits = norm.fine <= LAST_BITS - bits;
        if (this.isNoise(h, target, coarse, isCurrent && isProven, renewals > 0 || isLastBits))
          return undefined;
        if (isCurrent && ++stalls > MAX_STALLS && target.allowed) return "newton-failed";
        if (isCurrent || (isLastBits && norm.coarse - coarse <= STEADY)) break;
        if (renewals === 0 && norm.fine > NEAR) return "newton-failed";
        this.narrowResiduals();
      }
      this.apply();
      const credible = target.allowed ? -bits : Math.min(ORDINARY_RATE, rate, first);
      rate = iteration > 0 ? norm.fine - fine : 0;
      ({ fine, coarse } = norm);
      if (norm.excess <= 0 || norm.excess + Math.max(rate, credible) <= -SAFETY) {
        this.renewFirst = renewals > (renewFirst ? 1 : 0) || (!renewFirst && iteration >= matrices.patience);
        return undefined;
      }
      const isSlow = iteration > 0 && fine > LAST_BITS - bits && norm.excess + matrices.patience * rate > 0;
      renew = isSlow && (first >= SETTLED || !matrices.isBest) && (!renew || rate > 2 * STALLED);
    }
    return "newton-failed";
  }

  /** Whether a correction that has stopped shrinking is only rounding noise. */
  private isNoise(
    h: number,
    target: NewtonTarget,
    lastCoarse: number,
    isCurrent: boolean,
    isRecent: boolean,
  ): boolean {
    const { fine, coarse, excess } = this.norm;
    const { bits } = this.kernels;
    if (fine <= 5 - bits || excess <= 0) return true;
    if (coarse - lastCoarse <= STEADY) return false;
    // h f is rounded relative to h |J| |y|; and the true matrix would have squared an error below 2^(-bits/2).
    const expected = Math.min(4 - bits + Math.log2(1 + this.matrices.stiffness(h)), 2 * NEAR);
    const isExpected = coarse <= expected && (isCurrent || (isRecent && fine <= NEAR));
    const isSmall = coarse <= -bits / 2;
    if (target.allowed) return excess <= TOLERABLE_NOISE && (isExpected || (isCurrent && isSmall));
    if (isExpected && isSmall) this.norm.learn(this.changes, this.power);
    return isExpected || (isCurrent && isSmall);
  }

  /** False if the residual is not finite, even after taking back most of the last correction. */
  private evaluate(mayBacktrack: boolean): boolean {
    for (let backtracks = 0; ; backtracks++) {
      this.system.evaluate();
      this.power = this.kernels.commonPower(this.system.residuals);
      this.narrowResiduals();
      if (this.changes.every(allFinite)) return true;
      if (!mayBacktrack || backtracks === MAX_BACKTRACKS) return false;
      this.move(this.applied, this.appliedPower, -(2 ** -(backtracks + 1)));
    }
  }

  private narrowResiduals(): void {
    const { changes, scales } = this;
    for (let a = 0; a < changes.length; a++) {
      const change = changes[a];
      this.kernels.narrow(change, this.system.residuals[a], this.power);
      if (scales[a] !== 1) for (let i = 0; i < change.length; i++) change[i] *= scales[a];
    }
  }

  /** Turns the narrowed residuals into corrections. */
  private findChanges(target: NewtonTarget): boolean {
    this.matrices.solve(this.changes);
    this.norm.measure(this.changes, this.power, target.allowed);
    return this.norm.coarse < Number.POSITIVE_INFINITY;
  }

  private apply(): void {
    const { changes } = this;
    this.move(changes, this.power, 1);
    this.changes = this.applied;
    this.applied = changes;
    this.appliedPower = this.power;
  }

  private move(changes: readonly Float64Array[], power: number, part: number): void {
    const { unknowns } = this.system;
    for (let a = 0; a < unknowns.length; a++)
      this.kernels.correct(unknowns[a], changes[a], part / this.scales[a], power);
  }
}
