// How sure a result is. Whatever shows, stores or tests a result goes through these.
import type { Rounding } from "../scheme/types.ts";

/** Yes, no, or null for undecided. */
export type Verdict = boolean | null;

/** Kleene's conjunction: no if any is no, else undecided if any is undecided. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  return verdicts.includes(false) ? false : verdicts.includes(null) ? null : true;
}

export type { Rounding };

/** An order, with what is known of it. */
export interface Order {
  readonly value: number;
  /** The true order may be higher. */
  readonly isLowerBound: boolean;
  readonly rounding: Rounding | null;
}

/** `5`, `at least 4` or `5 to rounding`. */
export function formatOrder({ value, isLowerBound, rounding }: Order): string {
  return `${isLowerBound ? "at least " : ""}${value}${rounding ? " to rounding" : ""}`;
}

/** Whether the order is p or more. */
export function reaches({ value, isLowerBound }: Order, p: number): Verdict {
  return value >= p ? true : isLowerBound ? null : false;
}
