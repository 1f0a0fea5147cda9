// The solution of r(x) = 0 that is nearest to x = 0, in fixed point. Order conditions outnumber their rank, so each
// step is that of Levenberg and Marquardt, damped by |r|^(3/2). That converges quadratically even where the Jacobian
// is singular, as long as |r| bounds the distance to the solutions (Fan and Yuan, 2005).
import { realFixedPoint } from "../../algebra/approximate/fixed-point.ts";
import { Z } from "../../algebra/domain.ts";
import { abs, bitLength } from "../../algebra/integer.ts";
import { dot, type Matrix, transpose, type Vector } from "../../algebra/matrix.ts";

const MAX_STEPS = 60;
/** It gives up after so many steps that do not halve the residual. */
const MAX_STALLS = 8;

export interface Equations {
  residuals(x: Vector<bigint>): bigint[];
  jacobian(x: Vector<bigint>): Matrix<bigint>;
}

interface Solution {
  readonly x: Vector<bigint>;
  /** How many directions the equations leave free. */
  readonly freedom: number;
}

/** The working precision for a solution to `accuracy` bits, at which the least damping still shows. */
export const bitsFor = (accuracy: number): number => 3 * accuracy + 64;

/** Within a factor of 2. */
const largest = (v: Vector<bigint>): bigint => v.reduce((bits, entry) => bits | abs(entry), 0n);

/** Solves (J^T J + damping I) step = J^T r by elimination, which a positive definite matrix needs no exchanges for. */
function dampedStep(
  jacobian: Matrix<bigint>,
  r: Vector<bigint>,
  damping: bigint,
  bits: number,
): { step: bigint[]; pivots: bigint[] } {
  const { mul, div } = realFixedPoint(bits);
  const columns = transpose(jacobian);
  const n = columns.length;
  const rows = columns.map((column, i) =>
    [...columns, r].map((other, j) =>
      j < i ? 0n : (dot(Z, column, other) >> BigInt(bits)) + (j === i ? damping : 0n),
    ),
  );
  rows.forEach((pivot, k) => {
    if (pivot[k] < damping) pivot[k] = damping;
    for (let i = k + 1; i < n; i++) {
      const factor = div(pivot[i], pivot[k]);
      for (let j = i; j <= n; j++) rows[i][j] -= mul(factor, pivot[j]);
    }
  });
  const step = columns.map(() => 0n);
  for (let i = n - 1; i >= 0; i--)
    step[i] = div(rows[i][n] - (dot(Z, step, rows[i]) >> BigInt(bits)), rows[i][i]);
  return { step, pivots: rows.map((row, i) => row[i]) };
}

/** Undefined where the iteration finds none. The equations work in `bitsFor(accuracy)` bits. */
export function leastChange(
  equations: Equations,
  count: number,
  accuracy: number,
  onProgress?: (text: string) => void,
): Solution | undefined {
  const bits = bitsFor(accuracy);
  const unit = (exponent: number): bigint => 1n << BigInt(bits - exponent);
  let x: Vector<bigint> = Array.from({ length: count }, () => 0n);
  let [least, stalls] = [unit(-32), 0];
  for (let i = 0; i < MAX_STEPS && stalls < MAX_STALLS; i++) {
    const r = equations.residuals(x);
    const size = largest(r);
    if (size > unit(-32)) return undefined;
    if (2n * size < least) least = size;
    else stalls++;
    const zeros = Math.min(accuracy, bits - bitLength(size));
    onProgress?.(`the conditions hold to ${Math.max(0, Math.floor(zeros * Math.log10(2)))} digits`);
    const { step, pivots } = dampedStep(
      equations.jacobian(x),
      r,
      unit(Math.max(8, Math.floor(1.5 * zeros))),
      bits,
    );
    if (size < unit(accuracy) && largest(step) < unit(accuracy))
      return { x, freedom: pivots.filter((pivot) => pivot < unit(accuracy)).length };
    x = x.map((entry, j) => entry - step[j]);
  }
  return undefined;
}
