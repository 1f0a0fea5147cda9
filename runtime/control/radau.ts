import { iterationLimit, type StageIteration } from "../steppers/radau/newton.ts";
import type { NewtonMatrix } from "../steppers/radau/newton-matrix.ts";

export const FEWEST_STAGES = 3;

const SAFETY = 0.9;
const MAX_GROWTH = 6;
const MAX_SHRINK = 0.2;
const NEWTON_SHRINK = 0.35;
/** Smaller errors say nothing about the trend. */
const LOG_ERROR_FLOOR = Math.log(0.01);
/** The contraction grows with the step, which is not let grow past this one. */
const MAX_CONTRACTION = 0.3;
/** A Newton matrix that costs fewer iterations than this is renewed whenever that can help at all. */
const CHEAP = 4;
/** At tolerances looser than this a run starts with the fewest stages, and never takes the most. */
const LOOSE = 3e-4;
/** Two stages are added when the step has settled and Newton's iteration contracts fast. */
const RAISE = { afterSteps: 4, contraction: 0.01, minRatio: 0.8, maxRatio: 1.2, growth: 1.4 };
/** Two are dropped after this many steps that could have been much longer, but for a limit. */
const IDLE_STEPS = 8;

/**
 * Chooses the next step, the number of stages, and when to renew the Jacobian. The order follows Newton's
 * contraction, after Hairer and Wanner (1999), "Stiff differential equations solved by Radau methods".
 */
export class Controller {
  length = Number.NaN;
  stages = FEWEST_STAGES;
  wantsJacobian = true;
  /** Tries thrown away since the last accepted step. */
  failures = 0;
  private readonly newton: StageIteration;
  private readonly firstStages: number;
  private readonly mostStages: number;
  /** The contraction above which the Jacobian is renewed. */
  private readonly staleness: number;
  /** A step that would change by a ratio in this range stays as it is, to keep its factorisation. */
  private readonly holdFrom: number;
  private readonly holdTo: number;
  private lastLength = Number.NaN;
  private lastLogError = Number.NaN;
  private stepsAtOrder = 0;
  private idleSteps = 0;

  constructor(newton: StageIteration, matrix: NewtonMatrix, accuracy: number, mostStages: number) {
    const cost = matrix.jacobianCost + matrix.factorCost;
    this.newton = newton;
    this.firstStages = accuracy > LOOSE ? FEWEST_STAGES : FEWEST_STAGES + 2;
    this.mostStages = accuracy > LOOSE ? FEWEST_STAGES + 2 : mostStages;
    this.staleness = cost < CHEAP ? 1e-5 : Math.min(0.1, 1e-3 * cost);
    this.holdFrom = matrix.factorCost < CHEAP ? 1 : SAFETY;
    this.holdTo = Math.min(3, 1.2 + matrix.factorCost / 20);
  }

  restart(): void {
    this.setStages(this.firstStages);
    this.wantsJacobian = true;
    this.failures = 0;
  }

  accept(length: number, error: number, hadFreshJacobian: boolean): void {
    const { contraction } = this.newton;
    const logError = Math.log(error);
    const floored = Math.max(logError, LOG_ERROR_FLOOR);
    let ratio = this.ratioFor(logError);
    // Gustafsson's prediction: an error that rose more than the step explains will go on rising.
    const trend = (length / this.lastLength) * Math.exp((this.lastLogError - floored) / (this.stages + 1));
    if (trend < 1) ratio *= trend;
    if (hadFreshJacobian) ratio = Math.min(ratio, Math.max(1, MAX_CONTRACTION / contraction));
    ratio = Math.max(MAX_SHRINK, Math.min(ratio, this.failures > 0 ? 1 : MAX_GROWTH));
    this.idleSteps = ratio > MAX_GROWTH / 2 && length < 1.1 * this.lastLength ? this.idleSteps + 1 : 0;
    this.wantsJacobian = contraction > this.staleness;
    const holds = !this.wantsJacobian && ratio >= this.holdFrom && ratio <= this.holdTo;
    this.length = holds ? length : length * ratio;
    this.lastLength = length;
    this.lastLogError = floored;
    this.failures = 0;
    this.chooseOrder(ratio);
  }

  rejectForError(length: number, error: number): void {
    this.length = length * Math.max(MAX_SHRINK, this.failures > 1 ? 0 : this.ratioFor(Math.log(error)));
    // An error that a shorter step did not cure comes from a kink, where order is of no use.
    if (++this.failures > 2) this.lowerOrder();
  }

  rejectForNewton(length: number, hadFreshJacobian: boolean): void {
    this.length = length * (this.failures++ > 1 ? MAX_SHRINK : NEWTON_SHRINK);
    this.wantsJacobian = true;
    if (hadFreshJacobian) this.lowerOrder();
  }

  private chooseOrder(ratio: number): void {
    const hasSettled =
      ++this.stepsAtOrder >= RAISE.afterSteps && ratio > RAISE.minRatio && ratio < RAISE.maxRatio;
    if (hasSettled && this.newton.contraction <= RAISE.contraction && this.stages < this.mostStages) {
      this.setStages(this.stages + 2);
      this.length *= RAISE.growth;
    } else if (this.idleSteps >= IDLE_STEPS) this.lowerOrder();
  }

  private lowerOrder(): void {
    this.setStages(Math.max(FEWEST_STAGES, this.stages - 2));
  }

  private setStages(stages: number): void {
    this.stages = stages;
    this.stepsAtOrder = 0;
    this.idleSteps = 0;
    this.lastLength = Number.NaN;
  }

  /** The estimate of s stages is O(h^(s+1)). The more iterations Newton took, the more caution. */
  private ratioFor(logError: number): number {
    const limit = 2 * iterationLimit(this.stages);
    return (
      ((SAFETY * (limit + 1)) / (limit + this.newton.iterations)) * Math.exp(-logError / (this.stages + 1))
    );
  }
}
