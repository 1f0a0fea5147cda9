import type { VerdictName } from "../../analysis/stability/types.ts";
import { InputError, SchemeError } from "../../errors.ts";
import type { SchemeDefinition } from "../../notation/definition.ts";
import { fullName } from "../../notation/overrides.ts";
import { checkParameters, type Progress } from "../member.ts";
import { type Raised, raiseOrder } from "./raise.ts";
import { type Solution, solutionOf } from "./solution.ts";
import { MAX_PARAMETERS } from "./spread.ts";
import { type Box, boxOf, type Objective, tune } from "./tune.ts";

export interface Goal {
  readonly parameters: readonly string[];
  /** The targets of the formulas whose leading error is to vanish, such as `y(1, 2)`. */
  readonly cancel?: string;
  /** In place of raising an order: the least normalised error constant, or the widest angle. */
  readonly objective?: Objective;
  /** With an objective: where to look, such as `p=0..2`. */
  readonly within?: string;
  readonly require?: readonly VerdictName[];
  readonly onProgress?: Progress;
}

export interface Optimisation extends Raised {
  readonly name: string;
  readonly varied: readonly string[];
  readonly goal: "order" | "cancel" | Objective;
  /** Only `exact` proves that the list of solutions is complete. */
  readonly method: "exact" | "high-precision" | "direct search";
  /** For a direct search, the interval of each parameter. */
  readonly within: Box | null;
}

export function optimise(definition: SchemeDefinition, options: Goal): Optimisation {
  const { parameters: names, cancel, objective, require: required = [], onProgress } = options;
  if (names.length < 1 || names.length > MAX_PARAMETERS) {
    throw new InputError(`name from 1 to ${MAX_PARAMETERS} parameters, as in p,q`, { source: "--for" });
  }
  checkParameters(definition, names, "--for");
  if (objective ? cancel !== undefined : options.within !== undefined) {
    const [source, help] = objective ? ["--cancel", "cannot stand beside"] : ["--within", "needs"];
    throw new InputError(`this ${help} --minimise or --maximise`, { source });
  }
  const heading = { name: fullName(definition), varied: names };
  if (objective) {
    const box = boxOf(definition, names, options.within);
    const best = tune(definition, names, { objective, box, required, onProgress });
    const solution = best && solutionOf(definition, names, best, 1);
    if (solution instanceof SchemeError) throw solution;
    const found = {
      general: null,
      equations: [],
      curves: [],
      solutions: solution ? [solution] : [],
      rejected: [],
    };
    return { ...heading, goal: objective, method: "direct search", within: box, ...found };
  }
  const raised = raiseOrder(definition, names, cancel, onProgress);
  const unmet = ({ stability }: Solution): VerdictName[] => required.filter((name) => !stability?.[name]);
  const unstable = raised.solutions.filter((solution) => unmet(solution).length > 0);
  return {
    ...heading,
    goal: cancel === undefined ? "order" : "cancel",
    method: names.length <= 2 ? "exact" : "high-precision",
    within: null,
    ...raised,
    solutions: raised.solutions.filter((solution) => !unstable.includes(solution)),
    rejected: [
      ...raised.rejected,
      ...unstable.map((solution) => ({
        parameters: solution.parameters,
        reason: `it does not meet ${unmet(solution).join(", ")}`,
      })),
    ],
  };
}
