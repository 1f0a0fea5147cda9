import type { Orders } from "../../../derive/analysis/merits.ts";
import type { Statistics } from "../../../runtime/solution.ts";

/** A fixed step, as typed, or a pair of tolerances. */
export type Control = { readonly step: string } | { readonly rtol: number; readonly atol: number };

export interface Run {
  readonly step: string | null;
  readonly rtol: number | null;
  readonly atol: number | null;
  /** The largest error; null if the run failed. */
  readonly error: number | null;
  /** Whether the error is too near that of rounding, or of a computed reference, to be trusted. */
  readonly unresolved: boolean;
  /** Against the run before: the slope of log error over log h, or over -log steps if the step adapts. */
  readonly observedOrder: number | null;
  /** Of a failed run, the work up to the failure. */
  readonly stats: Statistics;
  readonly seconds: number;
  readonly failure: string | null;
}

/** The orders are null for the default solver, whose order varies and is not observed either. */
export interface SchemeRuns extends Orders {
  readonly scheme: string;
  readonly runs: readonly Run[];
}

export interface Comparison {
  readonly problem: string;
  readonly digits: number | null;
  /** The times at which errors are taken; null for every computed point. */
  readonly at: readonly string[] | null;
  /** Whether each variable's error is divided by its largest size at those times. */
  readonly relative: boolean;
  /** The variables that count; null for all. */
  readonly variables: readonly string[] | null;
  /** The estimated error of a computed reference; null where the exact solution is used. */
  readonly referenceError: number | null;
  readonly schemes: readonly SchemeRuns[];
  readonly notes: readonly string[];
}
