import { ProblemError } from "../errors.ts";
import { isList } from "../options.ts";
import type { Band, Problem, StateFunction } from "../problem.ts";

/**
 * Gives a caller's function buffers of its own, so that it may write into y or keep either array.
 * Its output starts at zero on each call.
 */
export function guard(name: string, callee: StateFunction, size: number, outputs: number): StateFunction {
  const state = new Float64Array(size);
  const result = new Float64Array(outputs);
  const lacksOutput = callee.length === 1 || callee.length === 2;
  const write = (t: number): unknown => callee(t, state, result);
  return (t, y, out) => {
    for (let i = 0; i < size; i++) state[i] = y[i];
    for (let i = 0; i < outputs; i++) result[i] = 0;
    const returned: unknown = callee(t, state, result);
    if (
      returned !== undefined &&
      isResult(name, returned, result, lacksOutput) &&
      !writes(write, t, result)
    ) {
      throw new ProblemError(
        `${name} returned its result; write it into the third argument, as in (t, y, out) => { out[0] = -y[0]; }`,
      );
    }
    for (let i = 0; i < outputs; i++) out[i] = result[i];
  };
}

/** The same check for `exact`, whose output also starts at zero. */
export function guardExact(problem: Problem): Problem["exact"] {
  const { exact } = problem;
  if (!exact) return undefined;
  return (t, out) => {
    const write = (): unknown => exact.call(problem, t, out);
    out.fill(0);
    const returned = write();
    if (
      returned !== undefined &&
      isResult("exact", returned, out, exact.length < 2) &&
      !writes(write, t, out)
    ) {
      throw new ProblemError(
        "exact returned its result; write it into the second argument, as in (t, out) => { out[0] = Math.exp(-t); }",
      );
    }
  };
}

/** A function written for a solver that takes its result would otherwise pass for one that is 0. */
function isResult(name: string, returned: unknown, output: Float64Array, lacksOutput: boolean): boolean {
  if (returned instanceof Promise) throw new ProblemError(`${name} returned a promise; it cannot be async`);
  for (let i = 0; i < output.length; i++) if (output[i] !== 0) return false;
  const holdsValue = (value: unknown): boolean =>
    isList(value)
      ? Array.from(value).some(holdsValue)
      : value !== 0 && value !== null && (typeof value === "number" || lacksOutput);
  return holdsValue(returned);
}

/** Whether a function that left only zeros wrote any of them. Adding to -0, or writing 0, changes its sign. */
function writes(write: (t: number) => unknown, t: number, output: Float64Array): boolean {
  output.fill(-0);
  write(t);
  const hasWritten = output.some((value) => !Object.is(value, -0));
  output.fill(0);
  return hasWritten;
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
