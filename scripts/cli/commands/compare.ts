import { type Command, Option } from "commander";
import { checkOptions, type Options } from "../../../runtime/options.ts";
import { type Contender, compare } from "../../report/comparison/compare.ts";
import { type ControlFlags, readControls } from "../../report/comparison/controls.ts";
import { comparisonCsv, formatComparison } from "../../report/comparison/format.ts";
import type { Comparison } from "../../report/comparison/types.ts";
import { UsageError } from "../errors.ts";
import { addFormatOptions, type FormatOptions, formatOf, printResult } from "../format-options.ts";
import { listOption, repeated } from "../options.ts";
import { note, toJson, withProgress } from "../output.ts";
import { loadProblem } from "../problem-argument.ts";
import { numberArgument, numberText, timeList } from "../solve/arguments.ts";
import { loadTable, noteUnusedRunOptions } from "../solve/run.ts";
import { checkOutputs, writeOutput } from "../write.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

interface Flags extends ControlFlags, Pick<Options, "start" | "dae">, FormatOptions {
  readonly scheme?: readonly string[];
  readonly at?: string;
  readonly relative?: boolean;
  readonly variables?: string;
  readonly end?: string;
  readonly digits?: string;
  readonly csv?: string | true;
  readonly plot?: string;
}

const DEFAULT_SOLVER = "default";

/** A first run is slow while its code is being compiled, so a quick one is timed again. */
const TIMING_SECONDS = 0.1;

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
      repeated,
    )
    .addOption(listOption("--step <steps>", "fixed steps, as 0.1,0.05,1/40"))
    .option("--halvings <n>", "also run the last step halved, this many times")
    .addOption(
      listOption("--rtol <list>", "relative tolerances (default: 1e-3,1e-5,1e-7,1e-9)").conflicts("step"),
    )
    .addOption(
      listOption("--atol <list>", "one for all, or one for each (default: rtol/1000)").conflicts("step"),
    )
    .addOption(
      listOption(
        "--at <times>",
        "take errors at these times (default: everywhere; without exact, at the end)",
      ),
    )
    .addOption(listOption("--variables <names>", "take the errors of these variables only"))
    .option("--relative", "divide each variable's error by its size")
    .option("--end <time>", "replace the end of the problem's interval")
    .option("--digits <n>", "compute with this many significant digits")
    .addOption(new Option("--start <how>", "a multistep scheme's first values").choices(["self", "exact"]))
    .addOption(new Option("--dae <how>", "how to solve a DAE").choices(["direct", "differentiate"]))
    .option("--csv [file]", "write CSV, to the file or to standard output")
    .option("--plot <file>", "draw convergence and work against precision, as .svg or .png", plotPath);
  addFormatOptions(command).addHelpText("after", EXAMPLES).action(run);
}

async function run(argument: string, flags: Flags): Promise<void> {
  const { scheme: names = [DEFAULT_SOLVER], start, dae, relative } = flags;
  if (formatOf(flags) !== "text" && flags.csv === true)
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
  checkOutputs(flags.out, flags.csv, flags.plot);
  noteUnusedRunOptions(
    flags,
    problem,
    contenders.map(({ table }) => table),
  );
  const comparison = withProgress((onProgress) =>
    compare(problem, contenders, {
      controls,
      at,
      digits,
      start,
      dae,
      relative,
      variables: flags.variables?.match(/(?:\[[^\]]*\]|[^\s,])+/g) ?? flags.variables?.split(","),
      timingSeconds: TIMING_SECONDS,
      onProgress,
    }),
  );
  await show(comparison, flags);
}

async function show(comparison: Comparison, flags: Flags): Promise<void> {
  const { csv, plot } = flags;
  for (const text of comparison.notes) note(text);
  try {
    if (typeof csv === "string") await writeOutput(csv, `${comparisonCsv(comparison)}\n`);
    if (plot)
      await writeFigure(plot, (await import("../../report/plot/comparison.ts")).comparisonPlot(comparison));
  } finally {
    await printResult(await textOf(comparison, flags), flags);
  }
  if (comparison.schemes.some(({ runs }) => runs.some(({ failure }) => failure !== null)))
    process.exitCode = 1;
}

async function textOf(comparison: Comparison, flags: Flags): Promise<string> {
  const format = formatOf(flags);
  if (format === "json") return toJson(comparison);
  if (format === "latex") {
    const { latexFile } = await import("../../../derive/emit/latex/layout.ts");
    const { comparisonLatex } = await import("../../report/comparison/latex.ts");
    return latexFile(comparisonLatex(comparison), flags.document ?? false);
  }
  const isCsv = flags.csv === true || /\.csv$/i.test(flags.out ?? "");
  return isCsv ? comparisonCsv(comparison) : formatComparison(comparison);
}
