import { ProblemError } from "../errors.ts";
import { isList } from "../options.ts";
import type { Band, StateFunction } from "../problem.ts";

/**
 * Gives a caller's function buffers of its own, so that it may write into y or keep either array.
 * Its output starts at zero on each call.
 */
export function guard(name: string, callee: StateFunction, size: number, outputs: number): StateFunction {
  const state = new Float64Array(size);
  const result = new Float64Array(outputs);
  const lacksOutput = callee.length === 1 || callee.length === 2;
  return (t, y, out) => {
    for (let i = 0; i < size; i++) state[i] = y[i];
    for (let i = 0; i < outputs; i++) result[i] = 0;
    const returned: unknown = callee(t, state, result);
    if (returned !== undefined && (lacksOutput || (typeof returned === "object" && returned !== state))) {
      checkReturned(name, returned, result);
    }
    for (let i = 0; i < outputs; i++) out[i] = result[i];
  };
}

/** A function written for a solver that takes its result would otherwise pass for f = 0. */
function checkReturned(name: string, returned: unknown, result: Float64Array): void {
  if (returned instanceof Promise) throw new ProblemError(`${name} returned a promise; it cannot be async`);
  if (result.some((value) => value !== 0)) return;
  const values = isList(returned) ? Array.from(returned).flat() : [returned];
  if (!values.some((value) => typeof value === "number" && value !== 0)) return;
  throw new ProblemError(
    `${name} returned its result; write it into the third argument, as in (t, y, out) => { out[0] = -y[0]; }`,
  );
}

/** From rows of lower + upper + 1 entries each to those that lie inside the matrix. */
export function guardBand(jacobian: StateFunction, size: number, { lower, upper }: Band): StateFunction {
  const width = lower + upper + 1;
  const guarded = guard("jacobian", jacobian, size, size * width);
  const rows = new Float64Array(size * width);
  return (t, y, out) => {
    guarded(t, y, rows);
    for (let i = 0, p = 0; i < size; i++) {
      const last = Math.min(size - 1, i + upper);
      for (let j = Math.max(0, i - lower); j <= last; j++) out[p++] = rows[i * width + j - i + lower];
    }
  };
}
