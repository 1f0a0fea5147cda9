// Nothing that the runtime's entry loads imports this file, so ml-matrix is loaded only on request.
import { SingularValueDecomposition } from "ml-matrix";

/** In the 2-norm. */
export function conditionNumber(rows: number[][]): number {
  // The decomposition never ends on NaN.
  if (!rows.every((row) => row.every(Number.isFinite))) return Number.POSITIVE_INFINITY;
  const options = { computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return new SingularValueDecomposition(rows, options).condition;
}
