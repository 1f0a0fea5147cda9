import { type Command, Option } from "commander";
import { IntegrationError, type Options, type Problem } from "../../../runtime/index.ts";
import { checkOptions } from "../../../runtime/options.ts";
import { UsageError } from "../errors.ts";
import { listOption, repeated } from "../options.ts";
import { note, print, printJson } from "../output.ts";
import { loadProblem } from "../problem-argument.ts";
import { eventArgument, numberArgument, numberList, numberText, timeList } from "../solve/arguments.ts";
import { type Conditioning, findings, type Report, solutionCsv, solutionText } from "../solve/report.ts";
import { loadTable, noteUnusedRunOptions, runProblem } from "../solve/run.ts";
import { checkOutputs, writeOutput } from "../write.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

interface Flags {
  readonly scheme?: string;
  readonly step?: string;
  readonly rtol?: string;
  readonly atol?: string;
  readonly at?: string;
  readonly digits?: string;
  readonly start?: Options["start"];
  readonly dae?: Options["dae"];
  readonly shortenLastStep?: boolean;
  readonly condition?: boolean;
  readonly firstStep?: string;
  readonly maxStep?: string;
  readonly maxSteps?: string;
  readonly stops?: string;
  readonly event?: readonly string[];
  readonly until?: readonly string[];
  readonly threads?: string;
  readonly csv?: string | true;
  readonly plot?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  offstep solve hires --rtol 1e-9 --atol 1e-13
  offstep solve kaps --scheme bsbdf3 --step 0.05 --at 1
  offstep solve kaps:eps=1e-8 --scheme ctdbm:k=3 --step 0.01 --digits 40 --at "1..5"
  offstep solve rober --until "y1<0.5" --csv rober.csv --plot rober.png`;

export function define(command: Command): void {
  const adaptive = (flags: string, help: string): Option => new Option(flags, help).conflicts("step");
  const adaptiveList = (flags: string, help: string): Option => listOption(flags, help).conflicts("step");
  command
    .argument("<problem>", "a built-in name or a file, with overrides after a colon")
    .option("--scheme <scheme>", "a catalogue name or a file (default: Radau IIA)")
    .option("--step <h>", "a fixed h, as 0.05 or 1/3; without it the step adapts")
    .addOption(listOption("--at <times>", 'report only these times, as 0.5,1 or "0..5 by 0.5"'))
    .option("--digits <n>", "compute with this many significant digits")
    .addOption(new Option("--start <how>", "a multistep scheme's first values").choices(["self", "exact"]))
    .addOption(new Option("--dae <how>", "how to solve a DAE").choices(["direct", "differentiate"]))
    .option("--shorten-last-step", "with --step: end the last block with the interval")
    .option("--condition", "with --step: report the condition number of the Newton matrix")
    .addOption(
      adaptiveList("--rtol <tolerance>", "relative tolerance, or one for each variable (default: 1e-6)"),
    )
    .addOption(
      adaptiveList("--atol <tolerance>", "absolute tolerance, or one for each variable (default: 1e-9)"),
    )
    .addOption(adaptive("--first-step <length>", "the length of the first step"))
    .addOption(adaptive("--max-step <length>", "the length of the longest step"))
    .addOption(adaptiveList("--stops <times>", "times at which the equations jump"))
    .addOption(
      adaptive("--event <crossing>", 'report crossings: "y=1", or rising "y>1", or falling "y<1"').argParser(
        repeated,
      ),
    )
    .addOption(adaptive("--until <crossing>", "end the run at such a crossing").argParser(repeated))
    .option("--max-steps <n>", "fail after this many steps")
    .option("--threads <n>", "solve independent stages, as chartier has, on this many threads")
    .option("--csv [file]", "write every point as CSV, to the file or to standard output")
    .option("--plot <file>", "draw the solution and its error, as .svg or .png", plotPath)
    .option("--json", "print one JSON document")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

function readOptions(flags: Flags): Options {
  const tolerance = (flag: string, typed: string | undefined): number | number[] | undefined =>
    typed?.includes(",") ? numberList(flag, typed) : numberArgument(flag, typed);
  const { step, at, stops, start, dae, shortenLastStep, condition } = flags;
  if (step === undefined && (condition || shortenLastStep)) {
    throw new UsageError(
      `${condition ? "--condition" : "--shorten-last-step"} needs a fixed step; give --step`,
    );
  }
  if (flags.json && flags.csv === true) throw new UsageError("with --json, give --csv a file to write to");
  const options = {
    step: step === undefined ? undefined : numberText("--step", step),
    digits: numberArgument("--digits", flags.digits),
    rtol: tolerance("--rtol", flags.rtol),
    atol: tolerance("--atol", flags.atol),
    firstStep: numberArgument("--first-step", flags.firstStep),
    maxStep: numberArgument("--max-step", flags.maxStep),
    maxSteps: numberArgument("--max-steps", flags.maxSteps),
    stops: stops === undefined ? undefined : numberList("--stops", timeList("--stops", stops).join()),
    start,
    dae,
    shortenLastStep,
  };
  checkOptions(options);
  return at === undefined ? options : { ...options, at: timeList("--at", at, options.digits) };
}

/** The generated tables of the default scheme hold too few digits for the highest precisions. */
function schemeArgument({ scheme }: Flags, { step, digits }: Options): string | undefined {
  if (scheme !== undefined || (step === undefined && digits === undefined)) return scheme;
  return step === undefined ? "lbios:k=13" : "lbios:k=3";
}

async function conditionWatcher(): Promise<{ result?: Conditioning; watch: Options["onNewtonMatrix"] }> {
  const { conditionNumber } = await import("../../../runtime/linear/condition.ts");
  const watcher: Awaited<ReturnType<typeof conditionWatcher>> = {
    watch(_, rows) {
      const last = conditionNumber(rows);
      watcher.result = { size: rows.length, largest: Math.max(last, watcher.result?.largest ?? 0), last };
    },
  };
  return watcher;
}

async function threadsOption(flags: Flags): Promise<Options["threads"]> {
  const count = numberArgument("--threads", flags.threads);
  if (count === undefined) return undefined;
  return (await import("../../../runtime/parallel/index.ts")).createThreads(count);
}

function eventOptions({ event = [], until = [] }: Flags, { variables = [] }: Problem): Options["events"] {
  const events = [...event, ...until].map((typed, i) => eventArgument(typed, variables, i >= event.length));
  return events.length > 0 ? events : undefined;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const options = readOptions(flags);
  const name = schemeArgument(flags, options);
  const threads = await threadsOption(flags);
  const problem = await loadProblem(argument);
  const scheme = name === undefined ? undefined : await loadTable(name, options.digits);
  checkOutputs(flags.csv, flags.plot);
  noteUnusedRunOptions(flags, problem, [scheme]);
  const watcher = flags.condition ? await conditionWatcher() : undefined;
  const events = eventOptions(flags, problem);
  // The default solver takes steps too long to plot as straight lines.
  const dense = flags.plot !== undefined && !scheme && !options.at ? true : undefined;
  const about = {
    scheme: scheme?.name ?? "lbios of variable order",
    ...(events && { eventNames: [...(flags.event ?? []), ...(flags.until ?? [])] }),
  };
  try {
    const solution = runProblem(problem, {
      ...options,
      scheme,
      events,
      dense,
      threads,
      onNewtonMatrix: watcher?.watch,
    });
    await show({ ...about, ...solution, conditionNumber: watcher?.result }, problem.name, flags);
  } catch (error) {
    if (!(error instanceof IntegrationError)) throw error;
    const { time, cause, message, solution } = error;
    await show(
      { ...about, ...solution, conditionNumber: watcher?.result, failure: { time, cause, message } },
      problem.name,
      flags,
    );
    throw error;
  }
}

async function show(report: Report, title: string, { csv, plot, json, at }: Flags): Promise<void> {
  for (const text of report.notes) note(text);
  if (csv === true) for (const row of findings(report)) note(row.join(": "));
  try {
    if (typeof csv === "string") await writeOutput(csv, `${solutionCsv(report)}\n`);
    if (plot) {
      const { solutionPlot } = await import("../../report/plot/solution.ts");
      await writeFigure(plot, solutionPlot(title, report));
    }
  } finally {
    if (json) printJson(report);
    else
      print(csv === true ? solutionCsv(report) : solutionText(report, at !== undefined && csv === undefined));
  }
}
