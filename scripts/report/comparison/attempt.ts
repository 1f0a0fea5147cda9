import { IntegrationError, type Options, type Problem, solve } from "../../../runtime/index.ts";
import type { AnySolution } from "./types.ts";

export type Attempt = AnySolution | IntegrationError;

/** A failed run is a result here, since it must not end the others. Bad input still throws. */
export function attempt(problem: Problem, options: Options): Attempt {
  try {
    return solve(problem, options);
  } catch (error) {
    if (error instanceof IntegrationError) return error;
    throw error;
  }
}

/** Reports that a run begins, and gives the option that reports how far it is. */
export function tracked(label: string, report?: (text: string) => void): Pick<Options, "onProgress"> {
  report?.(label);
  return { onProgress: report && (({ fraction }) => report(`${label}: ${Math.floor(100 * fraction)}%`)) };
}
