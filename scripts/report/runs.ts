// What solve, compare and reproduce share about a run.
import {
  type CoefficientTable,
  IntegrationError,
  type Options,
  type Problem,
  type Solution,
  solve,
} from "../../runtime/index.ts";

export type AnySolution = Solution<number | string>;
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

/** Of a failed run, the part that was computed. */
export function solutionOf(result: Attempt): AnySolution {
  return result instanceof IntegrationError ? result.solution : result;
}

/** Reports that a run begins, and gives the option that reports how far it is. */
export function tracked(label: string, report?: (text: string) => void): Pick<Options, "onProgress"> {
  report?.(label);
  return {
    onProgress:
      report &&
      (({ t, fraction, stats }) =>
        report(`${label}: t = ${t.toPrecision(6)}, ${Math.floor(100 * fraction)}%, ${stats.steps} steps`)),
  };
}

/** A remark for each of these options that a run takes no notice of. An undefined table is the default solver. */
export function unusedRunOptions(
  { start, dae, policy }: Pick<Options, "start" | "dae" | "policy">,
  { mass, compiled }: Problem,
  tables: readonly (CoefficientTable | undefined)[],
): string[] {
  const isOneStep = tables.every((table) => table?.structure.selfStarting ?? true);
  return [
    ...(dae && !mass && !compiled?.dae ? ["`dae` has no effect, since the problem is no DAE"] : []),
    ...(policy && !tables.some((table) => table?.policy)
      ? ["`policy` has no effect, since no scheme here has a published one"]
      : []),
    ...(start === "exact" && isOneStep
      ? ["`start` has no effect, since a one-step scheme needs no first values"]
      : []),
  ];
}
