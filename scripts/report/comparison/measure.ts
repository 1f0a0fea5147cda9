// How the errors of several variables at several times become one number.

import { ProblemError } from "../../../runtime/errors.ts";
import { suggest } from "../../../runtime/model/place.ts";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";

/** states[i] is the state at the i-th time. */
export type States = readonly (readonly (number | string)[])[];

export interface Measure {
  /** Whether each variable's error is divided by the largest size of its true values. */
  readonly relative: boolean;
  /** For each variable, whether its error counts. */
  readonly counts: readonly boolean[];
}

export function positionOf(variable: string, variables: readonly string[]): number {
  const position = variables.indexOf(variable);
  if (position >= 0) return position;
  const hint =
    suggest(variable, variables) ||
    `; choose from ${variables.slice(0, 20).join(", ")}${variables.length > 20 ? ", …" : ""}`;
  throw new ProblemError(`the problem has no variable "${variable.slice(0, 60)}"${hint}`);
}

/** The factor on each variable's error. One that is zero throughout keeps its absolute error. */
export function weightsOf(states: States, { relative, counts }: Measure): number[] {
  const sizeOf = (j: number): number => (relative && largest(states.map((state) => [state[j]]))) || 1;
  return counts.map((isCounted, j) => (isCounted ? 1 / sizeOf(j) : 0));
}

export function largest(states: States, weights?: readonly number[]): number {
  let size = 0;
  for (const state of states) {
    for (const [j, value] of state.entries())
      size = Math.max(size, Math.abs(Number(value)) * (weights?.[j] ?? 1));
  }
  return size;
}

export function distance(a: States, b: States, weights: readonly number[], digits?: number): number {
  const wide = digits === undefined ? undefined : wideArithmetic(Math.max(digits, 17));
  const difference = (u: number | string, v: number | string): number =>
    wide ? wide.toNumber(wide.sub(wide.parse(String(u)), wide.parse(String(v)))) : Number(u) - Number(v);
  return largest(
    a.map((state, i) => state.map((value, j) => difference(value, b[i][j]))),
    weights,
  );
}

/** One unit in the last place of the largest value. */
export function roundingOf(states: States, weights: readonly number[], digits?: number): number {
  return largest(states, weights) * (digits === undefined ? Number.EPSILON : 10 ** -digits);
}
