// A solution to measure errors by, where a problem has no exact one.
import { catalogueScheme } from "../../../derive/catalogue/index.ts";
import { IntegrationError, type Options, type Problem } from "../../../runtime/index.ts";
import { attempt } from "../runs.ts";
import { tableFor } from "../table.ts";
import { ATOL_OVER_RTOL } from "./controls.ts";
import { distance, type Measure, roundingOf, type States, weightsOf } from "./measure.ts";

export interface Reference {
  readonly states: States;
  readonly weights: readonly number[];
  /** Its distance from a coarser run, which overstates its error. */
  readonly error: number;
}

/** The two tightest that succeed are used. */
const TOLERANCES = [1e-13, 1e-12, 1e-11, 1e-9, 1e-7];
const WIDE_SCHEME = "lbios:k=9";
const BLOCK_COUNTS = [8, 16, 32, 64, 128, 256, 512, 1024];

/** From the default solver, near the limit of double precision. */
export function adaptiveReference(
  problem: Problem,
  options: Pick<Options, "at" | "onProgress">,
  measure: Measure,
): Reference {
  let tightest: States | undefined;
  let failure: IntegrationError | undefined;
  for (const rtol of TOLERANCES) {
    const result = attempt(problem, { ...options, dae: formOf(problem), rtol, atol: rtol * ATOL_OVER_RTOL });
    if (result instanceof IntegrationError) failure = result;
    else if (!tightest) tightest = result.y;
    else {
      const weights = weightsOf(tightest, measure);
      const error = Math.max(distance(tightest, result.y, weights), roundingOf(tightest, weights));
      return { states: tightest, weights, error };
    }
  }
  const cause = failure as IntegrationError;
  cause.message = `there is no exact solution, and no reference could be computed: ${cause.message}`;
  throw cause;
}

/** Solved directly, the variables of index 2 and 3 are too inaccurate for a reference. */
function formOf(problem: Problem): Options["dae"] {
  return (problem.compiled?.dae?.index ?? 0) > 1 ? "differentiate" : undefined;
}

/** Radau IIA of order 17 at `digits` digits, with its step halved until the reference will do. */
export function refineReference(
  problem: Problem,
  options: Pick<Options, "at" | "onProgress"> & { readonly digits: number },
  start: Reference,
  willDo: (reference: Reference) => boolean,
): Reference {
  if (willDo(start)) return start;
  const scheme = tableFor(catalogueScheme(WIDE_SCHEME), options.digits);
  const length = Math.abs(problem.interval[1] - problem.interval[0]);
  const { weights } = start;
  const rounding = roundingOf(start.states, weights, options.digits - 1);
  let best = start;
  let coarser: States | undefined;
  for (const blocks of BLOCK_COUNTS) {
    const step = length / blocks / scheme.advance;
    const result = attempt(problem, {
      ...options,
      dae: formOf(problem),
      scheme,
      step,
      shortenLastStep: true,
    });
    if (result instanceof IntegrationError) continue;
    const change = coarser ? distance(result.y, coarser, weights, options.digits) : Number.POSITIVE_INFINITY;
    // Fixed steps can settle on a wrong branch of a stiff problem, so the adaptive run has a veto.
    const isConfirmed = distance(result.y, start.states, weights) <= 100 * start.error;
    const error = Math.max(change, rounding);
    if (isConfirmed && error < best.error) best = { states: result.y, weights, error };
    if (willDo(best) || change <= 10 * rounding) break;
    coarser = result.y;
  }
  return best;
}
