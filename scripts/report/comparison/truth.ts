// What errors are measured against: the exact solution, or else a computed one.
import type { Options } from "../../../runtime/index.ts";
import type { ParsedModel } from "../../../runtime/model/index.ts";
import { numberOf } from "../../../runtime/options.ts";
import type { AnySolution } from "../../cli/solve/run.ts";
import { distance, largest, type Measure, roundingOf, weightsOf } from "./measure.ts";
import { adaptiveReference, type Reference, refineReference } from "./reference.ts";

export interface Truth {
  /** The times that a run must report; undefined for every point. */
  readonly outputs: readonly string[] | undefined;
  /** Gets every finished run at once, since a reference must be better than the best of them. */
  judge(solutions: readonly AnySolution[]): Yardstick;
}

export interface Yardstick {
  errorOf(solution: AnySolution): number;
  /** Smaller errors are those of rounding or of the reference. */
  readonly resolution: number;
  readonly referenceError: number | null;
}

type TruthOptions = Measure & Pick<Options, "digits" | "onProgress">;

/** An error counts only if it is this many times that of rounding and of the reference. */
const MARGIN = 10;
/** The size of an exact solution is taken from this many pieces of the interval. */
const SAMPLES = 256;

/** With `at` null, errors are taken at every computed point. */
export function exactTruth(problem: ParsedModel, at: readonly string[] | null, options: TruthOptions): Truth {
  const [start, end] = problem.interval;
  const times =
    at?.map(numberOf) ?? Array.from({ length: SAMPLES + 1 }, (_, i) => start + ((end - start) * i) / SAMPLES);
  const states = times.map((t) => {
    const state = new Float64Array(problem.y0.length);
    problem.exact?.(t, state);
    return problem.variables.map((_, j) => (Number.isFinite(state[j]) ? state[j] : 0));
  });
  const weights = weightsOf(states, problem.variables, options);
  // maxError covers every point without keeping any.
  const isMaxError = !at && !options.relative && !options.variables;
  return {
    outputs: isMaxError ? [] : (at ?? undefined),
    judge: () => ({
      errorOf: ({ maxError, error = [] }) => (isMaxError ? Number(maxError) : largest(error, weights)),
      resolution: MARGIN * roundingOf(states, weights, options.digits),
      referenceError: null,
    }),
  };
}

export function computedTruth(problem: ParsedModel, at: readonly string[], options: TruthOptions): Truth {
  const { digits, onProgress } = options;
  const first = adaptiveReference(problem, { at, onProgress }, options);
  const judge = (solutions: readonly AnySolution[]): Yardstick => {
    const resolvesAll = ({ states, weights, error }: Reference): boolean =>
      solutions.every(({ y }) => distance(y, states, weights, digits) > MARGIN ** 2 * error);
    const { states, weights, error } =
      digits === undefined ? first : refineReference(problem, { at, onProgress, digits }, first, resolvesAll);
    return {
      errorOf: ({ y }) => distance(y, states, weights, digits),
      resolution: MARGIN * Math.max(error, roundingOf(states, weights, digits)),
      referenceError: error,
    };
  };
  return { outputs: at, judge };
}
