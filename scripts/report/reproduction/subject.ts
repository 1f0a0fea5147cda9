import { type CoefficientTable, IntegrationError, type Options } from "../../../runtime/index.ts";
import type { ParsedModel } from "../../../runtime/model/index.ts";
import { checkOptions, numberOf } from "../../../runtime/options.ts";
import { loadProblem } from "../../cli/problem-argument.ts";
import { type AnySolution, loadTable } from "../../cli/solve/run.ts";
import { type Attempt, attempt, tracked } from "../comparison/attempt.ts";
import { afterEulerSteps } from "./euler.ts";
import type { Settings } from "./experiment.ts";

/** A problem and a scheme. Each run is made once, however many figures come from it. */
export interface Subject {
  readonly problem: ParsedModel;
  readonly table: CoefficientTable;
  run(options: Options): AnySolution;
}

export async function loadSubject(settings: Settings, onProgress?: (text: string) => void): Promise<Subject> {
  const { dae, end, step, eulerSteps } = settings;
  const start = eulerSteps ? "exact" : settings.start;
  const digits = settings.digits === undefined ? undefined : Number(settings.digits);
  checkOptions({ digits, step });
  const problem = await loadProblem(settings.problem, end);
  const table = await loadTable(settings.scheme, digits);
  const posed = eulerSteps ? afterEulerSteps(problem, table, numberOf(step), Number(eulerSteps)) : problem;
  const results = new Map<string, Attempt>();
  const run = (options: Options): AnySolution => {
    const key = JSON.stringify(options);
    const tracking = tracked(`${settings.problem} with ${settings.scheme}`, onProgress);
    const result =
      results.get(key) ?? attempt(posed, { ...options, ...tracking, scheme: table, digits, start, dae });
    results.set(key, result);
    if (result instanceof IntegrationError) throw result;
    return result;
  };
  return { problem, table, run };
}
