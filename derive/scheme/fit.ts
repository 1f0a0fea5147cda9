import { dot, solve, transpose } from "../algebra/matrix.ts";
import { type Basis, conditionMatrix, moment } from "./basis.ts";
import type { Combination } from "./types.ts";

/** A target as the combination of n conditions that is exact below degree n. */
export interface Fit<T> {
  readonly weights: readonly T[];
  /** The Taylor coefficient C_q of (target - combination), for q from n up to the first that is not zero. */
  residual(q: number): T;
}

/** Solves weights D = target by elimination, in any field. Undefined if D is singular. */
export function fitByElimination<T>(
  basis: Basis<T>,
  conditions: readonly Combination<T>[],
  targets: readonly Combination<T>[],
): Fit<T>[] | undefined {
  const { field } = basis;
  const [d, wanted] = [conditions, targets].map((rows) => conditionMatrix(basis, rows, conditions.length));
  const solution = solve(field, transpose(d), transpose(wanted));
  return (
    solution &&
    targets.map((target, column) => {
      const weights = solution.map((row) => row[column]);
      const fitted = (q: number): T =>
        dot(
          field,
          weights,
          conditions.map((row) => moment(basis, row, q)),
        );
      return { weights, residual: (q) => field.sub(moment(basis, target, q), fitted(q)) };
    })
  );
}
