import { Matrix } from "ml-matrix";
import { ProblemError } from "../../../runtime/errors.ts";
import { conditionNumber } from "../../../runtime/linear/condition.ts";
import { numberOf } from "../../../runtime/options.ts";
import type { Problem } from "../../../runtime/problem.ts";
import { System } from "../../../runtime/system/system.ts";
import type { CoefficientTable, TableFormula } from "../../../runtime/table.ts";

const MAX_ROWS = 400;

/**
 * The condition number, in the 2-norm, of A (x) I + h B (x) df/dy at (t, y), where the formulas read
 * A Y + h B F = known terms. This is the Newton matrix of a paper that leaves its block unsolved; the
 * integrator's own has A = I.
 */
export function formulaCondition(
  table: CoefficientTable,
  problem: Problem,
  h: number,
  t: number,
  y: readonly number[],
): number {
  const unknowns = table.values.filter(({ role }) => role !== "known").map(({ label }) => label);
  const isPlain = table.equationOrder === 1 && table.terms.every(({ derivative }) => derivative <= 1);
  if (!isPlain || problem.mass || unknowns.length * y.length > MAX_ROWS) {
    throw new ProblemError(
      `condition needs an ODE and a scheme in y and f alone, with at most ${MAX_ROWS} unknowns in a block`,
    );
  }
  const rows = table.formulas.map((formula) => residualOf(formula, unknowns));
  const part = (name: string): Matrix =>
    new Matrix(rows.map((row) => unknowns.map((label) => row.get(name + label.slice(1)) ?? 0)));
  const matrix = part("y")
    .kroneckerProduct(Matrix.eye(y.length))
    .add(part("f").kroneckerProduct(jacobianAt(problem, t, y).mul(h)));
  return conditionNumber(matrix.to2DArray());
}

/** Target less sum, scaled so that its first unknown value has coefficient 1, as papers print it. */
function residualOf(
  { target, coefficients }: TableFormula,
  unknowns: readonly string[],
): Map<string, number> {
  const terms = Object.entries(coefficients).map(([label, value]) => [label, -numberOf(value)] as const);
  terms.unshift([target, 1]);
  if (terms.some(([, value]) => Number.isNaN(value))) {
    throw new ProblemError("condition needs a scheme whose coefficients are rational");
  }
  const scale = terms.find(([label]) => unknowns.includes(label))?.[1] ?? 1;
  return new Map(terms.map(([label, value]) => [label, value / scale]));
}

function jacobianAt(problem: Problem, t: number, y: readonly number[]): Matrix {
  const system = new System(problem, {});
  const { size, rowStart, columns } = system.pattern;
  const values = new Float64Array(columns.length);
  system.jacobian(t, Float64Array.from(y), values);
  const jacobian = Matrix.zeros(size, size);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) jacobian.set(i, columns[p], values[p]);
  }
  return jacobian;
}
