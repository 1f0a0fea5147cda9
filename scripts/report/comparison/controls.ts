import { numberOf } from "../../../runtime/options.ts";
import { UsageError } from "../../cli/errors.ts";
import { numberArgument, numberList, numberText } from "../../cli/solve/arguments.ts";
import type { Control } from "./types.ts";

export interface ControlFlags {
  readonly step?: string;
  readonly halvings?: string;
  readonly rtol?: string;
  readonly atol?: string;
}

const DEFAULT_TOLERANCES = [1e-3, 1e-5, 1e-7, 1e-9];
/** As in the solver's own defaults. */
const ATOL_OVER_RTOL = 1e-3;
const MAX_HALVINGS = 20;

/** The steps or the tolerances that the command line asks for. */
export function readControls({ step, halvings, rtol, atol }: ControlFlags): Control[] {
  if (step !== undefined) return readSteps(step, numberArgument("--halvings", halvings) ?? 0);
  if (halvings !== undefined) throw new UsageError("--halvings needs a step to halve; give --step");
  const relative = rtol === undefined ? DEFAULT_TOLERANCES : numberList("--rtol", rtol);
  const absolute =
    atol === undefined
      ? relative.map((value) => Number((value * ATOL_OVER_RTOL).toPrecision(15)))
      : numberList("--atol", atol);
  if (absolute.length !== 1 && absolute.length !== relative.length) {
    throw new UsageError(`--atol takes one value, or one for each of the ${relative.length} in --rtol`);
  }
  return relative.map((value, i) => ({ rtol: value, atol: absolute[i] ?? absolute[0] }));
}

function readSteps(typed: string, halvings: number): Control[] {
  if (!Number.isInteger(halvings) || halvings < 0 || halvings > MAX_HALVINGS) {
    throw new UsageError(`--halvings takes a whole number from 0 to ${MAX_HALVINGS}; got ${halvings}`);
  }
  const steps = typed.split(",").map((item) => numberText("--step", item));
  for (let i = 0; i < halvings; i++) steps.push(halved(steps[steps.length - 1]));
  return steps.map((step) => ({ step }));
}

/** A quotient stays one, and so stays exact at any precision. */
function halved(step: string): string {
  const [top, bottom] = step.split("/");
  return bottom === undefined ? String(numberOf(step) / 2) : `${top}/${2 * numberOf(bottom)}`;
}
