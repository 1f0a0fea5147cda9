// What a row asks for, and how each figure is computed.

import { ProblemError } from "../../../runtime/errors.ts";
import { numberOf, type Options } from "../../../runtime/options.ts";
import { largest, positionOf } from "../comparison/measure.ts";
import type { AnySolution } from "../runs.ts";
import { judgeCorrectDigits, judgeSize, judgeSteps, judgeValue } from "./agreement.ts";
import { formulaCondition } from "./condition.ts";
import type { PrintedRow } from "./experiment.ts";
import type { Setup } from "./setup.ts";
import type { Quantity } from "./types.ts";

/** Tolerances from 10 to 10^-13, eight to a decade. */
const RUNGS_A_DECADE = 8;
const LADDER = Array.from({ length: 14 * RUNGS_A_DECADE + 1 }, (_, i) => 10 ** (1 - i / RUNGS_A_DECADE));

/** Whether the row has figures of the whole interval, and not only of its own time. */
export function isOverInterval(row: PrintedRow): boolean {
  return Boolean(!row.at || row.maxError || row.steps || row.maxErrors.size > 0);
}

/** `times` are those of all the rows that share a run with this one. */
export function quantitiesOf(row: PrintedRow, setup: Setup, times: readonly string[]): Quantity[] {
  return [
    ...(row.at ? quantitiesAtTime(row, setup, times) : []),
    ...(isOverInterval(row) ? quantitiesOverInterval(row, setup) : []),
  ];
}

function controlOf(row: PrintedRow, tolerance = Number(row.tolerance)): Options {
  if (row.step) return { step: row.step };
  const firstStep = row.firstStep === undefined ? undefined : Number(row.firstStep);
  return { rtol: row.measure === "mixed" ? tolerance : 0, atol: tolerance, firstStep };
}

/** The errors at the i-th point of a solution. */
function errorsAt({ y, error = [] }: AnySolution, i: number, { measure }: PrintedRow): number[] {
  return error[i].map(
    (value, j) => Number(value) / (measure === "mixed" ? 1 + Math.abs(Number(y[i][j])) : 1),
  );
}

function sizeOf(errors: readonly number[], { measure }: PrintedRow): number {
  return measure === "euclidean" ? errors.reduce((a, b) => Math.hypot(a, b)) : largest([errors]);
}

function byVariable(
  quantity: string,
  figures: ReadonlyMap<string, string>,
  { problem }: Setup,
  compute: (position: number) => number,
  judge = judgeSize,
): Quantity[] {
  return [...figures].map(([variable, printed]) => {
    const position = positionOf(variable, problem.variables);
    return { quantity: `${quantity} of ${variable}`, printed, compute: () => compute(position), judge };
  });
}

function quantitiesAtTime(row: PrintedRow, setup: Setup, times: readonly string[]): Quantity[] {
  const run = (): AnySolution => setup.run({ ...controlOf(row), at: times });
  const now = times.findIndex((time) => numberOf(time) === numberOf(row.at));
  const state = (): number[] => run().y[now].map(Number);
  const errors = (): number[] => errorsAt(run(), now, row);
  const condition = (): number =>
    formulaCondition(setup.table, setup.problem, numberOf(row.step), numberOf(row.at), state());
  return [
    ...byVariable("value", row.values, setup, (j) => state()[j], judgeValue),
    ...byVariable("error", row.errors, setup, (j) => errors()[j]),
    {
      quantity: "correct digits",
      printed: row.correctDigits,
      compute: () => -Math.log10(sizeOf(errors(), row)),
      judge: judgeCorrectDigits,
    },
    { quantity: "condition", printed: row.condition, compute: condition, judge: judgeSize },
  ].filter(({ printed }) => printed !== undefined);
}

function quantitiesOverInterval(row: PrintedRow, setup: Setup): Quantity[] {
  const { measure = "absolute", points = "all" } = row;
  // The solver's own maxError needs no point to be kept, and a run may have millions.
  const isPlain = measure === "absolute" && points === "all" && row.maxErrors.size === 0;
  const run = (tolerance?: number): AnySolution =>
    setup.run({ ...controlOf(row, tolerance), at: isPlain ? [] : undefined });
  const errorsOf = (solution: AnySolution): number[][] =>
    chosenPoints(solution, row, setup).map((i) => errorsAt(solution, i, row));
  const maxErrorOf = (solution: AnySolution): number =>
    isPlain ? Number(solution.maxError) : largest(errorsOf(solution).map((errors) => [sizeOf(errors, row)]));
  const stepsOf = ({ stats }: AnySolution): number => stats.steps + stats.rejected;
  // Papers leave the first step and the norm unsaid, so equal tolerances do not make equal runs.
  const stepsAtEqualError = (): number | null => {
    const reaches = (tolerance: number): boolean => maxErrorOf(run(tolerance)) <= Number(row.maxError);
    const decade = LADDER.findIndex((tolerance, i) => i % RUNGS_A_DECADE === 0 && reaches(tolerance));
    if (decade < 0) return null;
    return stepsOf(run(LADDER.slice(Math.max(0, decade - RUNGS_A_DECADE + 1)).find(reaches)));
  };
  const quantities = byVariable("max error", row.maxErrors, setup, (j) =>
    largest(errorsOf(run()).map((errors) => [errors[j]])),
  );
  const steps = { printed: row.steps, judge: judgeSteps };
  if (row.tolerance) quantities.push({ quantity: "steps", ...steps, compute: () => stepsOf(run()) });
  if (row.maxError || (row.tolerance && setup.problem.exact))
    quantities.push({
      quantity: "max error",
      printed: row.maxError,
      compute: () => maxErrorOf(run()),
      judge: judgeSize,
    });
  if (row.steps && row.maxError)
    quantities.push({ quantity: "steps at equal error", ...steps, compute: stepsAtEqualError });
  return quantities;
}

function chosenPoints({ t }: AnySolution, { points }: PrintedRow, { table }: Setup): number[] {
  const all = t.map((_, i) => i);
  if (points !== "ends") return all;
  const outputs = table.values.filter(({ role, derivative }) => role === "output" && derivative === 0).length;
  if (!table.structure.selfStarting) {
    throw new ProblemError(`points: ends needs a one-step scheme, and ${table.name} is not one`);
  }
  return all.filter((i) => i % outputs === 0);
}
