import { ProblemError } from "../errors.ts";
import { bandPattern, densePattern, type Matrix, type Pattern } from "../linear/pattern.ts";
import { describe, isList, isOption } from "../options.ts";
import type { Problem, SparseMatrix, SparsePattern } from "../problem.ts";

/** A dense Newton matrix of this size takes 200 MB for each real system, and minutes to factorise. */
const MAX_DENSE_SIZE = 5000;
/** From this size on, a dense Jacobian takes a call of f for each unknown and millions of operations to factorise. */
const NOTABLE_DENSE_SIZE = 200;
/** 1.6 GB of doubles. */
const MAX_BAND_ENTRIES = 200_000_000;

/** What other solvers call the fields that may be left out. */
const FOREIGN_NAMES = new Map([
  ["jac", "jacobian"],
  ["jac_sparsity", "sparsity"],
  ["massMatrix", "mass"],
  ["mass_matrix", "mass"],
]);

function demand(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw new ProblemError(`${name} must be ${expected}; got ${describe(value)}`);
}

function areNumbers(value: unknown, length?: number): value is ArrayLike<number> {
  if (!isList(value) || (length !== undefined && value.length !== length)) return false;
  for (let i = 0; i < value.length; i++) if (!Number.isFinite(value[i])) return false;
  return true;
}

export function checkProblem(problem: Problem): void {
  demand(typeof problem === "object" && problem !== null, "the problem", "{ f, y0, interval }", problem);
  for (const key of Object.keys(problem)) {
    if (isOption(key)) throw new ProblemError(`${key} is an option; write solve(problem, { ${key}: … })`);
    if (FOREIGN_NAMES.has(key)) throw new ProblemError(`${key} is called ${FOREIGN_NAMES.get(key)} here`);
  }
  const { f, y0, interval, variableIndex, variables } = problem;
  demand(typeof f === "function", "f", "a function (t, y, dy) that writes into dy", f);
  demand(areNumbers(y0) && y0.length > 0, "y0", "a list of finite numbers", y0);
  const size = problem.compiled?.typed.y0.length ?? y0.length;
  const hidden = size > (variables?.length ?? size) ? ", the variables and then some of their rates" : "";
  demand(y0.length === size, "y0", `${size} values for these equations${hidden}`, y0);
  const finite = areNumbers(interval, 2) && Number.isFinite(interval[1] - interval[0]);
  demand(finite, "interval", "[start, end], both finite", interval);
  for (const name of ["g", "l", "jacobian", "exact"] as const) {
    demand(["undefined", "function"].includes(typeof problem[name]), name, "a function", problem[name]);
  }
  if (variableIndex !== undefined) {
    const valid = areNumbers(variableIndex, y0.length) && variableIndex.every((i) => [1, 2, 3].includes(i));
    demand(valid, "variableIndex", `1, 2 or 3 for each of the ${y0.length} variables`, variableIndex);
  }
  if (variables !== undefined) {
    const valid = Array.isArray(variables) && variables.length <= y0.length;
    demand(valid, "variables", `a list of at most ${y0.length} names`, variables);
  }
}

function checkedPattern(name: string, { rowStart, columns }: SparsePattern, size: number): Pattern {
  demand(areNumbers(columns), `${name}.columns`, "a list of column numbers", columns);
  const spans = areNumbers(rowStart, size + 1) && rowStart[0] === 0 && rowStart[size] === columns.length;
  demand(spans, `${name}.rowStart`, `${size + 1} positions, from 0 to ${columns.length}`, rowStart);
  for (let i = 0; i < size; i++) {
    if (!Number.isInteger(rowStart[i]) || rowStart[i] > rowStart[i + 1]) {
      throw new ProblemError(`${name}.rowStart must be whole numbers that never fall; see entry ${i}`);
    }
    for (let p = rowStart[i], last = -1; p < rowStart[i + 1]; last = columns[p++]) {
      if (!Number.isInteger(columns[p]) || columns[p] <= last || columns[p] >= size) {
        throw new ProblemError(
          `${name}: the columns of row ${i} must rise, within 0 to ${size - 1}; got ${columns[p]}`,
        );
      }
    }
  }
  return { size, rowStart: Int32Array.from(rowStart), columns: Int32Array.from(columns) };
}

export function jacobianPattern({ sparsity, y0 }: Problem): Pattern {
  const size = y0.length;
  if (sparsity === undefined) {
    if (size <= MAX_DENSE_SIZE) return densePattern(size);
    throw new ProblemError(
      `${size} unknowns are too many for a dense Jacobian (at most ${MAX_DENSE_SIZE}); give its sparsity`,
    );
  }
  const forms = "{ lower, upper } or { rowStart, columns }";
  demand(typeof sparsity === "object" && sparsity !== null, "sparsity", forms, sparsity);
  if ("rowStart" in sparsity) return checkedPattern("sparsity", sparsity, size);
  const widths = [sparsity.lower, sparsity.upper];
  const whole = widths.every((width) => Number.isInteger(width) && width >= 0);
  demand(whole, "sparsity", `${forms}, with widths that are whole numbers from 0`, widths);
  const fits = size * (widths[0] + widths[1] + 1) <= MAX_BAND_ENTRIES;
  demand(fits, "sparsity", `a band of at most ${MAX_BAND_ENTRIES} entries, or { rowStart, columns }`, widths);
  return bandPattern(size, sparsity.lower, sparsity.upper);
}

export function denseNote({ sparsity, y0, compiled }: Problem): string | undefined {
  if (sparsity || compiled || y0.length < NOTABLE_DENSE_SIZE) return undefined;
  return (
    `the Jacobian of ${y0.length} unknowns was taken as dense; ` +
    "if each equation uses only a few of them, giving its sparsity is far faster"
  );
}

/** Null for the identity. */
export function massMatrix({ mass, y0 }: Problem): Matrix | null {
  if (mass === undefined) return null;
  const size = y0.length;
  const forms = `${size} diagonal entries, ${size} rows of ${size}, or { rowStart, columns, values }`;
  if (areNumbers(mass, size)) return { ...bandPattern(size, 0, 0), values: Float64Array.from(mass) };
  if (isList(mass)) {
    const rows = Array.from<unknown>(mass);
    demand(rows.length === size && rows.every((row) => areNumbers(row, size)), "mass", forms, mass);
    return compress(rows as ArrayLike<number>[]);
  }
  demand(typeof mass === "object" && mass !== null && "rowStart" in mass, "mass", forms, mass);
  const { values, columns } = mass as SparseMatrix;
  const pattern = checkedPattern("mass", mass as SparseMatrix, size);
  demand(areNumbers(values, columns.length), "mass.values", `${columns.length} finite numbers`, values);
  return { ...pattern, values: Float64Array.from(values) };
}

function compress(rows: readonly ArrayLike<number>[]): Matrix {
  const size = rows.length;
  const rowStart = new Int32Array(size + 1);
  const columns: number[] = [];
  const values: number[] = [];
  rows.forEach((row, i) => {
    for (let j = 0; j < size; j++) {
      if (row[j] === 0) continue;
      columns.push(j);
      values.push(row[j]);
    }
    rowStart[i + 1] = columns.length;
  });
  return { size, rowStart, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}
