import { isRounding, type Vector } from "../precision/kernels.ts";
import type { WorkingSystem } from "./working.ts";

/** Row `row` of the mass matrix, less these multiples of earlier eliminated rows, is a pivot row or zero. */
interface Reduction<S> {
  readonly row: number;
  readonly multiples: readonly (readonly [row: number, factor: S])[];
  readonly isZero: boolean;
}

/** Rows times entries. A larger mass matrix is not eliminated, and only its zero rows count as constraints. */
const MAX_ELIMINATION = 2e7;

function reductionsOf<S>(working: WorkingSystem<S>): Reduction<S>[] {
  const { sub, mul, div, fromNumber, toNumber } = working.kernels.scalars;
  const { size = 0, rowStart = [], columns = [] } = working.system.mass ?? {};
  const magnitude = (value: S): number => Math.abs(toNumber(value));
  const pivots: { row: number; column: number; entries: Map<number, S> }[] = [];
  return Array.from({ length: size }, (_, row) => {
    const entries = new Map<number, S>();
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++)
      if (magnitude(working.massValues[p]) > 0) entries.set(columns[p], working.massValues[p]);
    const multiples: [number, S][] = [];
    for (const pivot of pivots) {
      const entry = entries.get(pivot.column);
      if (entry === undefined) continue;
      const factor = div(entry, pivot.entries.get(pivot.column) as S);
      multiples.push([pivot.row, factor]);
      for (const [column, value] of pivot.entries) {
        const before = entries.get(column) ?? fromNumber(0);
        const after = sub(before, mul(factor, value));
        if (isRounding(working.kernels, after, before)) entries.delete(column);
        else entries.set(column, after);
      }
    }
    const [largest] = [...entries].sort(([, a], [, b]) => magnitude(b) - magnitude(a));
    if (largest && size * columns.length <= MAX_ELIMINATION)
      pivots.push({ row, column: largest[0], entries });
    return { row, multiples, isZero: !largest };
  });
}

/**
 * Takes the residuals of a DAE's constraints out of a sum of values of f, which leaves it in the range of M.
 * They are zero but for rounding and Newton's errors, which a scheme that does not damp at infinity would add up.
 */
export function constraintRemover<S>(working: WorkingSystem<S>): ((x: Vector<S>) => void) | undefined {
  const reductions = reductionsOf(working);
  if (!reductions.some(({ isZero }) => isZero)) return undefined;
  const { sub, mul } = working.kernels.scalars;
  const reduced = working.kernels.zeros(reductions.length);
  return (x) => {
    for (const { row, multiples, isZero } of reductions) {
      reduced[row] = x[row];
      for (const [other, factor] of multiples) reduced[row] = sub(reduced[row], mul(factor, reduced[other]));
      if (isZero) x[row] = sub(x[row], reduced[row]);
    }
  };
}
