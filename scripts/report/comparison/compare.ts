import { type CoefficientTable, IntegrationError, type Options } from "../../../runtime/index.ts";
import type { ParsedModel } from "../../../runtime/model/index.ts";
import { numberOf } from "../../../runtime/options.ts";
import type { AnySolution } from "../../cli/solve/run.ts";
import { type Attempt, attempt, tracked } from "./attempt.ts";
import type { Measure } from "./measure.ts";
import { computedTruth, exactTruth, type Yardstick } from "./truth.ts";
import type { Comparison, Control, Run } from "./types.ts";

export interface Contender {
  readonly name: string;
  /** Absent for the default solver. */
  readonly table?: CoefficientTable;
}

export interface CompareOptions extends Measure, Pick<Options, "digits" | "start" | "dae"> {
  readonly controls: readonly Control[];
  /** The default is every computed point if the exact solution is known, and the end otherwise. */
  readonly at?: readonly string[];
  /** Repeats a run until it has taken this long in all, and keeps its best time. */
  readonly timingSeconds?: number;
  readonly onProgress?: (text: string) => void;
}

interface Trial {
  readonly control: Control;
  readonly result: Attempt;
  readonly seconds: number;
}

const MAX_REPEATS = 5;

/** Runs every scheme under every control, and measures errors, observed orders and work. */
export function compare(
  problem: ParsedModel,
  contenders: readonly Contender[],
  options: CompareOptions,
): Comparison {
  const {
    controls,
    digits,
    start,
    dae,
    relative = false,
    variables,
    timingSeconds = 0,
    onProgress,
  } = options;
  const at = options.at ?? (problem.exact ? null : [String(problem.interval[1])]);
  const truthOptions = { digits, relative, variables, ...tracked("reference", onProgress) };
  const truth =
    at && !problem.exact ? computedTruth(problem, at, truthOptions) : exactTruth(problem, at, truthOptions);
  const trials: Trial[][] = contenders.map(() => []);
  // Every scheme has its first run early, so one that does not suit the problem is refused promptly.
  for (const [i, control] of controls.entries()) {
    for (const [k, { name, table }] of contenders.entries()) {
      const tracking = tracked(`${name}, run ${i + 1} of ${controls.length}`, onProgress);
      const settings = { digits, start, dae, at: truth.outputs, scheme: table, ...control, ...tracking };
      trials[k].push({ control, ...timed(() => attempt(problem, settings), timingSeconds) });
    }
  }
  const yardstick = truth.judge(
    trials.flat().flatMap(({ result }) => (result instanceof IntegrationError ? [] : [result])),
  );
  const schemes = contenders.map(({ name, table }, k) => {
    const runs = trials[k].map((trial) => runOf(trial, yardstick));
    return {
      scheme: name,
      order: table?.order ?? null,
      endOrder: table?.endOrder ?? null,
      runs: runs.map((run, i) => ({
        ...run,
        observedOrder: table && i > 0 ? observedOrder(runs[i - 1], run) : null,
      })),
    };
  });
  const notes = [
    ...new Set(trials.flat().flatMap(({ result }) => solutionOf(result).notes)),
    ...contenders.flatMap((contender) => placeNote(contender, controls, at ?? [], problem.interval[0])),
  ];
  const { referenceError } = yardstick;
  const measure = { at, relative, variables: variables ?? null };
  return { problem: problem.name, digits: digits ?? null, ...measure, referenceError, schemes, notes };
}

function timed(run: () => Attempt, budget: number): Omit<Trial, "control"> {
  const times: number[] = [];
  let result: Attempt;
  do {
    const began = performance.now();
    result = run();
    times.push((performance.now() - began) / 1000);
  } while (times.length < MAX_REPEATS && times.reduce((a, b) => a + b) < budget);
  return { result, seconds: Number(Math.min(...times).toPrecision(3)) };
}

function solutionOf(result: Attempt): AnySolution {
  return result instanceof IntegrationError ? result.solution : result;
}

function runOf({ control, result, seconds }: Trial, { errorOf, resolution }: Yardstick): Run {
  const error = result instanceof IntegrationError ? null : errorOf(result);
  return {
    step: null,
    rtol: null,
    atol: null,
    ...control,
    error,
    unresolved: error !== null && error < resolution,
    observedOrder: null,
    stats: solutionOf(result).stats,
    seconds,
    failure: result instanceof IntegrationError ? result.message : null,
  };
}

function observedOrder(before: Run, after: Run): number | null {
  // A run of no steps shows the error of the start alone.
  if ([before, after].some(({ error, unresolved, stats }) => !error || unresolved || stats.steps === 0))
    return null;
  const stepOf = ({ step, stats }: Run): number => (step === null ? 1 / stats.steps : numberOf(step));
  const order =
    Math.log(Number(before.error) / Number(after.error)) / Math.log(stepOf(before) / stepOf(after));
  return Number.isFinite(order) ? order : null;
}

/** Each place in a step has its own error constant, so errors at different places do not show the order. */
function placeNote(
  { name, table }: Contender,
  controls: readonly Control[],
  at: readonly string[],
  start: number,
): string[] {
  if (!table) return [];
  const lengths = controls.flatMap((control) =>
    "step" in control ? numberOf(control.step) * table.advance : [],
  );
  const moving = at.map(numberOf).find((t) => {
    const shifts = lengths.map((length) => (t - start) / length - (t - start) / lengths[0]);
    return shifts.some((shift) => Math.abs(shift - Math.round(shift)) > 1e-6);
  });
  if (moving === undefined) return [];
  const length = table.advance === 1 ? "h" : `${table.advance} h`;
  return [
    `as h changes, t = ${moving} moves within the step of ${name}, so observed orders may scatter; ` +
      `choose h so that ${length} divides ${Math.abs(moving - start)}`,
  ];
}
