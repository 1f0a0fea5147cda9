// What to tell the user when a run is stuck.

import { type FailureCause, StepFailure } from "../errors.ts";
import { allFinite, maxNorm } from "../linear/norms.ts";
import type { System } from "./system.ts";

/** A run that is stuck after this much growth is taken to have met a pole, or overflow. Tuned on y' = y^2. */
const BLOW_UP = 1e6;
/** A larger relative gap between J v and a difference of f is no error of that difference. Tuned on the built-in problems. */
const DISAGREEMENT = 0.01;
/** The relative move for that difference, near the root of the rounding level. */
const MOVE = 1e-7;

export function hasBlownUp({ y0 }: System, y: Float64Array): boolean {
  return maxNorm(y) > BLOW_UP * Math.max(1, maxNorm(y0));
}

/** A failure at an elapsed time t and state y, with its likely reason. Without control of the error, growth proves no blow-up. */
export function diagnose(
  system: System,
  failure: StepFailure,
  t: number,
  y: Float64Array,
  isAdaptive: boolean,
): StepFailure {
  const { cause } = failure;
  if (cause === "cancelled" || cause === "output-limit" || cause === "stiff") return failure;
  if (isAdaptive && cause !== "step-limit" && hasBlownUp(system, y)) return new StepFailure("blow-up");
  // At one h alone, the matrix of an ODE may be singular at a pole of the scheme.
  const isDae = cause === "singular-matrix" && system.mass && (isAdaptive || system.index !== undefined);
  const named = isDae ? new StepFailure("singular-dae") : failure;
  const advice =
    cause === "not-finite" ? undefinedRate(system, t, y) : isAdaptive && adviceFor(system, named.cause);
  return advice ? new StepFailure(named.cause, `${named.message}; ${advice}`) : named;
}

function adviceFor({ mass, problem }: System, cause: FailureCause): string | undefined {
  if (problem.compiled?.switches?.jumpsWithState) {
    return "if the solution slides along a jump of the equations, smooth the jump, as tanh(1000*v) does sign(v)";
  }
  if (!mass || cause === "step-limit") return undefined;
  const scale =
    "for a DAE, keep atol below the values that matter and above the rounding errors of its constraints";
  if (problem.compiled) return cause === "singular-dae" ? undefined : scale;
  return `${scale}; at index 2 or 3, give variableIndex and start values that meet the constraints`;
}

function undefinedRate(system: System, t: number, y: Float64Array): string | undefined {
  const rates = new Float64Array(system.size);
  system.f(t, y, rates);
  const at = rates.findIndex((rate) => !Number.isFinite(rate));
  if (at < 0 || !allFinite(y)) return undefined;
  const what = system.mass ? `entry ${at + 1} of f` : `${system.variables[at] ?? `y${at + 1}`}'`;
  const remedy =
    system.stats.steps === 0
      ? ". If the start is a singular point, as 0 is for y'/t, start just past it"
      : "";
  return `${what} is ${rates[at]} there${remedy}`;
}

/**
 * A wrong Jacobian or pattern shows only as a slow run or, at worst, as one that does not move. So the
 * caller's is compared once with a difference of f in one irregular direction. It may be approximate on
 * purpose, so the result is a note.
 */
export function jacobianNote(system: System, t: number, y: Float64Array): string | undefined {
  const { problem, pattern, size, typical } = system;
  const typed = problem.compiled?.typed;
  const isGiven = (member: "jacobian" | "sparsity"): boolean =>
    problem[member] !== undefined && problem[member] !== typed?.[member];
  if (!isGiven("jacobian") && !isGiven("sparsity")) return undefined;
  const jacobian = new Float64Array(pattern.columns.length);
  const [here, there] = [new Float64Array(size), new Float64Array(size)];
  const scale = y.map((value, j) => Math.max(Math.abs(value), typical[j]));
  const moved = y.map((value, j) => value + MOVE * (1.5 + Math.sin(j * j)) * scale[j]);
  // Halfway, so that a square does not count where its slope is zero.
  system.jacobian(
    t,
    y.map((value, j) => (value + moved[j]) / 2),
    jacobian,
  );
  system.f(t, y, here);
  system.f(t, moved, there);
  const rounding = 1e3 * Number.EPSILON * maxNorm(here);
  const negligible = 1e-6 * maxNorm(there.map((value, i) => value - here[i]));
  for (let i = 0; i < size; i++) {
    let [gap, terms] = [there[i] - here[i], 0];
    for (let p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
      const term = jacobian[p] * (moved[pattern.columns[p]] - y[pattern.columns[p]]);
      gap -= term;
      terms += Math.abs(term);
    }
    if (Math.abs(gap) > DISAGREEMENT * terms + negligible + rounding) {
      const name = problem.jacobian ? "jacobian" : "sparsity";
      return `${name} disagrees with f in row ${i} at the start, so the run may be slow or wrong`;
    }
  }
  return undefined;
}
