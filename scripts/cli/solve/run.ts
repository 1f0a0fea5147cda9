import {
  type CoefficientTable,
  type Options,
  type Problem,
  type Solution,
  solve,
} from "../../../runtime/index.ts";
import { noteUnused } from "../options.ts";
import { withProgress } from "../output.ts";

export type AnySolution = Solution | Solution<string>;

/** The table of a catalogue name or a file, good for this many digits. The derivation is loaded only now. */
export async function loadTable(argument: string, digits?: number): Promise<CoefficientTable> {
  const [{ loadScheme }, { buildTable }] = await Promise.all([
    import("../scheme-argument.ts"),
    import("../../../derive/table/table.ts"),
  ]);
  // The integrator carries a few digits more than it prints.
  return buildTable(await loadScheme(argument), digits && digits + 8);
}

/** `solve`, with a line of progress on a terminal. */
export function runProblem(problem: Problem, options: Options, label = ""): AnySolution {
  return withProgress((update) =>
    solve(problem, {
      ...options,
      onProgress: process.stderr.isTTY
        ? ({ t, fraction, stats }) =>
            update(`${label}t = ${t.toPrecision(6)}, ${Math.floor(100 * fraction)}%, ${stats.steps} steps`)
        : undefined,
    }),
  );
}

/** An undefined table stands for the default solver. */
export function noteUnusedRunOptions(
  { start, dae }: Pick<Options, "start" | "dae">,
  { mass, compiled }: Problem,
  tables: readonly (CoefficientTable | undefined)[],
): void {
  if (!mass && !compiled?.dae) noteUnused({ "--dae": dae }, "the problem is no DAE");
  if (tables.every((table) => table?.structure.selfStarting ?? true))
    noteUnused({ "--start": start === "exact" }, "a one-step scheme needs no first values");
}
