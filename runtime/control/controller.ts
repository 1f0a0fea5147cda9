import type { FailureCause } from "../errors.ts";
import type { Vector } from "../precision/kernels.ts";

/** Of an attempted step: its error, where 1 is just within the tolerance, or why it has none. */
export type StepOutcome = number | FailureCause;

/** Chooses where each step ends. The driver calls `propose`, then `accept` or `reject`. */
export interface StepController<S> {
  /** False for a constant step, which has no tolerance and never tries again. */
  readonly isAdaptive: boolean;
  /** Negative if a comes before b in the run, positive if after, and 0 if they count as one time. */
  compare(a: S, b: S): number;
  /** Whether the way from (t, y) to the limit is a rounding error in t, as from 0.3 to 0.1 + 0.2. */
  isNegligible(t: S, y: Vector<S>, limit: S): boolean;
  /** The end of the next step: `limit` itself to reach it. Only the end of the interval may be passed. */
  propose(t: S, limit: S): S;
  accept(error: number): void;
  /** Throws StepFailure, here or from the next `propose`, if there is no other step to try. */
  reject(outcome: StepOutcome): void;
}
