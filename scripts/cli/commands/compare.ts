import { type Command, Option } from "commander";
import { checkOptions, type Options } from "../../../runtime/options.ts";
import { type Contender, compare } from "../../report/comparison/compare.ts";
import { type ControlFlags, readControls } from "../../report/comparison/controls.ts";
import { comparisonCsv, formatComparison } from "../../report/comparison/format.ts";
import type { Comparison } from "../../report/comparison/types.ts";
import { UsageError } from "../errors.ts";
import { writeWhole } from "../files.ts";
import { addLatexOptions, type LatexOptions, printLatex } from "../latex-option.ts";
import { note, print, printJson, withProgress } from "../output.ts";
import { loadProblem } from "../problem-argument.ts";
import { numberArgument, numberText, timeList } from "../solve/arguments.ts";
import { loadTable } from "../solve/run.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

interface Flags extends ControlFlags, Pick<Options, "start" | "dae">, LatexOptions {
  readonly scheme?: readonly string[];
  readonly at?: string;
  readonly relative?: boolean;
  readonly variables?: string;
  readonly end?: string;
  readonly digits?: string;
  readonly csv?: string | true;
  readonly plot?: string;
  readonly json?: boolean;
}

const DEFAULT_SOLVER = "default";

/** A first run is slow while its code is being compiled, so a quick one is timed again. */
const TIMING_SECONDS = 0.1;

/** A list that is given twice is one list. */
const joined = (more: string, earlier?: string): string =>
  earlier === undefined ? more : `${earlier},${more}`;

const EXAMPLES = `
Examples:
  offstep compare kaps --scheme bsbdf3 --scheme ctdbm:k=4 --step 0.1 --halvings 3 --digits 30
  offstep compare hires --scheme default --scheme bbdf2 --rtol 1e-4,1e-6,1e-8 --csv hires.csv --plot hires.svg`;

export function define(command: Command): void {
  command
    .argument("<problem>", "a built-in name or a file, with overrides after a colon")
    .option(
      "--scheme <scheme>",
      `a catalogue name, a file, or "${DEFAULT_SOLVER}" for Radau IIA of variable order; repeat it for each`,
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option("--step <steps>", "fixed steps, as 0.1,0.05,1/40", joined)
    .option("--halvings <n>", "also run the last step halved, this many times")
    .addOption(
      new Option("--rtol <list>", "relative tolerances (default: 1e-3,1e-5,1e-7,1e-9)")
        .argParser(joined)
        .conflicts("step"),
    )
    .addOption(
      new Option("--atol <list>", "one for all, or one for each (default: rtol/1000)")
        .argParser(joined)
        .conflicts("step"),
    )
    .option(
      "--at <times>",
      "take errors at these times (default: everywhere; without exact, at the end)",
      joined,
    )
    .option("--variables <names>", "take the errors of these variables only", joined)
    .option("--relative", "divide each variable's error by its size")
    .option("--end <time>", "replace the end of the problem's interval")
    .option("--digits <n>", "compute with this many significant digits")
    .addOption(new Option("--start <how>", "a multistep scheme's first values").choices(["self", "exact"]))
    .addOption(new Option("--dae <how>", "how to solve a DAE").choices(["direct", "differentiate"]))
    .option("--csv [file]", "write CSV, to the file or to standard output")
    .option("--plot <file>", "draw convergence and work against precision, as .svg or .png", plotPath);
  addLatexOptions(command)
    .option("--json", "print one JSON document")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(argument: string, flags: Flags): Promise<void> {
  const { scheme: names = [DEFAULT_SOLVER], start, dae, relative } = flags;
  if ((flags.json || flags.latex) && flags.csv === true)
    throw new UsageError("with --json or --latex, give --csv a file to write to");
  const controls = readControls(flags);
  const digits = numberArgument("--digits", flags.digits);
  for (const control of controls) checkOptions({ ...control, digits });
  if (names.includes(DEFAULT_SOLVER) && (flags.step !== undefined || digits !== undefined)) {
    throw new UsageError(
      "the default solver adapts its step, in doubles; name a scheme, as --scheme lbios:k=3",
    );
  }
  const at = flags.at === undefined ? undefined : timeList("--at", flags.at, digits);
  const contenders: Contender[] = [];
  for (const name of names) {
    contenders.push({ name, table: name === DEFAULT_SOLVER ? undefined : await loadTable(name, digits) });
  }
  const problem = await loadProblem(
    argument,
    flags.end === undefined ? undefined : numberText("--end", flags.end),
  );
  const comparison = withProgress((onProgress) =>
    compare(problem, contenders, {
      controls,
      at,
      digits,
      start,
      dae,
      relative,
      variables: flags.variables?.split(/,(?![^[]*\])/).map((name) => name.trim()),
      timingSeconds: TIMING_SECONDS,
      onProgress,
    }),
  );
  await show(comparison, flags);
}

async function show(comparison: Comparison, flags: Flags): Promise<void> {
  const { csv, plot, json, latex } = flags;
  for (const text of comparison.notes) note(text);
  if (typeof csv === "string") writeWhole(csv, `${comparisonCsv(comparison)}\n`);
  if (plot)
    await writeFigure(plot, (await import("../../report/plot/comparison.ts")).comparisonPlot(comparison));
  if (json) printJson(comparison);
  else if (latex)
    await printLatex((await import("../../report/comparison/latex.ts")).comparisonLatex(comparison), flags);
  else print(csv === true ? comparisonCsv(comparison) : formatComparison(comparison));
  if (comparison.schemes.some(({ runs }) => runs.some(({ failure }) => failure !== null)))
    process.exitCode = 1;
}
