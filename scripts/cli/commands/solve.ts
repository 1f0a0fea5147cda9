import { IntegrationError, type Options, type Problem } from "../../../runtime/index.ts";
import { checkOptions } from "../../../runtime/options.ts";
import { numberList, numberText, optionalNumber, timeList } from "../../report/numbers.ts";
import { attempt, solutionOf, tracked, unusedRunOptions } from "../../report/runs.ts";
import {
  type AnnotatedSolution,
  type Conditioning,
  findings,
  solutionCsv,
  solutionText,
} from "../../report/solution-text.ts";
import { UsageError } from "../errors.ts";
import { type Command, repeated } from "../options.ts";
import { note, print, toJson, withProgress } from "../output.ts";
import { loadProblem } from "../problem-argument.ts";
import { addRunOptions, type RunFlags } from "../run-options.ts";
import { checkOutputs, writeOutput } from "../write.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

type NumberFlag = "firstStep" | "maxStep" | "maxSteps" | "stops" | "threads";

interface Flags extends RunFlags, Partial<Record<NumberFlag, string>> {
  readonly scheme?: string;
  readonly method?: Options["method"];
  readonly shortenLastStep?: boolean;
  readonly condition?: boolean;
  readonly event?: readonly string[];
  readonly until?: readonly string[];
  readonly json?: boolean;
}

/** CSV and JSON are made as one string, and V8 allows 2^29 characters. */
const MAX_CHARACTERS = 5e8;

export const EXAMPLES = `
  offstep solve hires --rtol 1e-9 --atol 1e-13
  offstep solve kaps --scheme bsbdf3 --step 0.05 --at 1
  offstep solve kaps:eps=1e-8 --scheme ctdbm:k=3 --step 0.01 --digits 40 --at "1..5"
  offstep solve rober --until "y1<0.5" --csv rober.csv --plot rober.png`;

export function define(command: Command): void {
  addRunOptions(command)
    .option("--scheme <scheme>", "a catalogue name or a file (default: Radau IIA or BDF, of variable order)")
    .option("--method <name>", "radau or bdf: force that default, which is otherwise chosen")
    .option("--step <h>", "a fixed h, as 0.05 or 1/3; without it the step adapts")
    .list("--at <times>", 'report only these times, as 0.5,1 or "0..5 by 0.5"')
    .option("--shorten-last-step", "with --step: end the last block with the interval")
    .option("--condition", "with --step: report the condition number of the Newton matrix")
    .list("--rtol <tolerance>", "relative tolerance, or one for each variable (default: 1e-6)")
    .list("--atol <tolerance>", "absolute tolerance, or one for each variable (default: 1e-9)")
    .option("--first-step <length>", "the length of the first step")
    .option("--max-step <length>", "the length of the longest step")
    .list("--stops <times>", "times at which the equations jump")
    .option(
      "--event <crossing>",
      'report crossings: "y=1", or rising "x^2+y^2>1", or falling "y<1"',
      repeated,
    )
    .option("--until <crossing>", "end the run at such a crossing", repeated)
    .option("--max-steps <n>", "fail after this many steps")
    .option("--threads <n>", "solve independent stages, as chartier has, on this many threads")
    .option("--csv [file]", "write every point as CSV, to the file or to standard output")
    .option("--plot <file>", "draw the solution and its error, as .svg or .png", plotPath);
}

function readOptions(flags: Flags): Options {
  const tolerance = (name: "rtol" | "atol"): number | number[] | undefined =>
    flags[name]?.includes(",") ? numberList(name, flags[name]) : optionalNumber(name, flags[name]);
  const { step, at, stops, start, dae, policy, method, shortenLastStep, condition } = flags;
  if (condition && step === undefined) throw new UsageError("--condition needs a fixed step; give --step");
  if (flags.json && flags.csv === true) throw new UsageError("with --json, give --csv a file to write to");
  const numbers = ["digits", "firstStep", "maxStep", "maxSteps"] as const;
  const options: Options = {
    ...Object.fromEntries(numbers.map((name) => [name, optionalNumber(name, flags[name])])),
    step: step === undefined ? undefined : numberText("step", step),
    rtol: tolerance("rtol"),
    atol: tolerance("atol"),
    stops: stops === undefined ? undefined : timeList("stops", stops),
    start,
    dae,
    policy,
    method,
    shortenLastStep,
  };
  checkOptions(options);
  return at === undefined ? options : { ...options, at: timeList("at", at, options.digits) };
}

/** Besides its digits, a number takes a sign, a point and a comma, and in JSON a line of its own. */
function checkLength(rows: number, { y0, variables, exact }: Problem, { csv, json, digits }: Flags): void {
  const columns = 1 + (variables ?? y0).length * (exact ? 2 : 1);
  const most = Math.floor(MAX_CHARACTERS / (columns * (Number(digits ?? 17) + (json ? 14 : 7))));
  if (!(csv || json) || rows <= most) return;
  throw new UsageError(
    `${rows} rows of ${columns} numbers are too many to write; name at most ${most} times in --at`,
  );
}

/** The derivation is loaded only now. */
async function loadTable(name: string, digits?: number): Promise<Options["scheme"]> {
  const { loadScheme } = await import("../scheme-argument.ts");
  return (await import("../../report/table.ts")).tableFor(await loadScheme(name), digits);
}

export async function run(argument: string, flags: Flags): Promise<void> {
  const options = readOptions(flags);
  const count = optionalNumber("threads", flags.threads);
  const threads =
    count === undefined ? count : (await import("../../../runtime/parallel/index.ts")).createThreads(count);
  const problem = await loadProblem(argument);
  const scheme = flags.scheme === undefined ? undefined : await loadTable(flags.scheme, options.digits);
  checkOutputs(flags.csv, flags.plot);
  checkLength(options.at?.length ?? 0, problem, flags);
  for (const remark of unusedRunOptions(flags, problem, [scheme])) note(remark);
  const { event = [], until = [] } = flags;
  const eventNames = event.length + until.length > 0 ? [...event, ...until] : undefined;
  const events = eventNames?.map((typed, i) => {
    const terminal = i >= event.length;
    return problem.event(typed, { terminal, source: terminal ? "--until" : "--event" });
  });
  // The default solver takes steps too long to plot as straight lines.
  const isDefault = (scheme ?? options.step ?? options.digits) === undefined;
  const dense = flags.plot !== undefined && isDefault && !options.at ? true : undefined;
  const watcher = flags.condition ? await import("../../../runtime/linear/condition.ts") : undefined;
  let conditionNumber: Conditioning | undefined;
  const watch = (_: number, rows: number[][]): void => {
    const last = watcher?.conditionNumber(rows) ?? 0;
    conditionNumber = { size: rows.length, largest: Math.max(last, conditionNumber?.largest ?? 0), last };
  };
  const settings = { ...options, scheme, events, dense, threads, onNewtonMatrix: watcher && watch };
  const result = withProgress((update) =>
    attempt(problem, { ...settings, ...tracked(problem.name, process.stderr.isTTY ? update : undefined) }),
  );
  checkLength(solutionOf(result).t.length, problem, flags);
  const hasFailed = result instanceof IntegrationError;
  const failure = hasFailed ? { time: result.time, cause: result.cause, message: result.message } : undefined;
  await show({ ...solutionOf(result), eventNames, conditionNumber, failure }, problem.name, flags);
  if (hasFailed) throw result;
}

async function show(
  solution: AnnotatedSolution,
  title: string,
  { csv, plot, json, at }: Flags,
): Promise<void> {
  for (const text of solution.notes) note(text);
  if (csv === true) for (const row of findings(solution)) note(row.join(": "));
  try {
    if (typeof csv === "string") await writeOutput(csv, `${solutionCsv(solution)}\n`);
    if (plot)
      await writeFigure(plot, (await import("../../report/plot/solution.ts")).solutionPlot(solution, title));
  } finally {
    const view = { everyRow: at !== undefined && csv === undefined, hint: "--csv and --json give all" };
    print(json ? toJson(solution) : csv === true ? solutionCsv(solution) : solutionText(solution, view));
  }
}
