import { Q, type Rational, rational } from "../../../../derive/algebra/rational.ts";
import type { StabilityInput } from "../../../../derive/analysis/stability/test-problem.ts";

/** Integer coefficients of a polynomial in z. */
type InZ = readonly number[];

/** The block sum over j of rows[i][j](z) V[j] = 0. At z = 0, row i has no unknown value but the i-th. */
export function blockFromRows(
  rows: readonly InZ[][],
  carry: number[],
  equationOrder = 1,
): StabilityInput<Rational> {
  const length = Math.max(...rows.flat().map((entry) => entry.length));
  const stages = Array.from({ length }, (_, k) =>
    rows.map((row, i) =>
      row.map((entry, j) =>
        k === 0 && j === carry.length + i ? Q.zero : rational(-(entry[k] ?? 0), row[carry.length + i][0]),
      ),
    ),
  );
  return { field: Q, stages, carry, equationOrder };
}

/** The scalar recurrence whose stability polynomial has these coefficients of 1, w, w^2, … */
export function multistep(polynomial: InZ[], equationOrder = 1): StabilityInput<Rational> {
  return blockFromRows(
    [polynomial],
    polynomial.slice(1).map((_, i) => i + 1),
    equationOrder,
  );
}
