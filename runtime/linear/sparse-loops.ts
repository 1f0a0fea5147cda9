import type { Plan } from "./plan.ts";

/**
 * Elimination by a fixed plan. `factor` fills `lu`, with the reciprocals of the pivots on its diagonal, and
 * fails if a pivot is 0 or a column of |L| |U| sums to more than `growth` times that of |A|: that ratio
 * bounds the backward error. A real kernel ignores `im`; a complex one interleaves the parts in `lu`.
 */
export interface Kernel {
  factor(lu: Float64Array, growth: number, re: Float64Array, im: Float64Array): boolean;
  solve(lu: Float64Array, re: Float64Array, im: Float64Array): void;
}

export class RealLoops implements Kernel {
  private readonly x: Float64Array;
  /** The sum of each column of |L|. */
  private readonly sums: Float64Array;

  constructor(private readonly plan: Plan) {
    this.x = new Float64Array(plan.size);
    this.sums = new Float64Array(plan.size);
  }

  factor(lu: Float64Array, growth: number, values: Float64Array): boolean {
    const { size, start, diagonal, rows, source } = this.plan;
    const { x, sums } = this;
    for (let k = 0; k < size; k++) {
      const middle = diagonal[k];
      const end = start[k + 1];
      let given = 0;
      for (let p = start[k]; p < end; p++) {
        const value = source[p] < 0 ? 0 : values[source[p]];
        x[rows[p]] = value;
        given += Math.abs(value);
      }
      let grown = 0;
      for (let p = start[k]; p < middle; p++) {
        const j = rows[p];
        const u = x[j];
        lu[p] = u;
        grown += sums[j] * Math.abs(u);
        for (let q = diagonal[j] + 1, last = start[j + 1]; q < last; q++) x[rows[q]] -= lu[q] * u;
      }
      const inverse = 1 / x[k];
      if (!(Math.abs(inverse) + given < Infinity && grown <= growth * given)) return false;
      lu[middle] = inverse;
      let sum = 1;
      for (let p = middle + 1; p < end; p++) {
        lu[p] = x[rows[p]] * inverse;
        sum += Math.abs(lu[p]);
      }
      sums[k] = sum;
    }
    return true;
  }

  solve(lu: Float64Array, b: Float64Array): void {
    const { size, start, diagonal, rows, pivotRows, pivotColumns } = this.plan;
    const { x } = this;
    for (let k = 0; k < size; k++) x[k] = b[pivotRows[k]];
    for (let k = 0; k < size; k++) {
      const value = x[k];
      for (let p = diagonal[k] + 1, end = start[k + 1]; p < end; p++) x[rows[p]] -= lu[p] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const middle = diagonal[k];
      const value = x[k] * lu[middle];
      b[pivotColumns[k]] = value;
      for (let p = start[k]; p < middle; p++) x[rows[p]] -= lu[p] * value;
    }
  }
}

/** x[rows[p]] -= lu[p] (re + i im), for p from `from` up to `to`. */
function subtractColumn(
  x: Float64Array,
  lu: Float64Array,
  rows: Int32Array,
  from: number,
  to: number,
  k: number,
): void {
  const re = x[2 * k];
  const im = x[2 * k + 1];
  for (let p = from; p < to; p++) {
    const row = 2 * rows[p];
    const a = lu[2 * p];
    const b = lu[2 * p + 1];
    x[row] -= a * re - b * im;
    x[row + 1] -= a * im + b * re;
  }
}

export class ComplexLoops implements Kernel {
  private readonly x: Float64Array;
  private readonly sums: Float64Array;

  constructor(private readonly plan: Plan) {
    this.x = new Float64Array(2 * plan.size);
    this.sums = new Float64Array(plan.size);
  }

  factor(lu: Float64Array, growth: number, re: Float64Array, im: Float64Array): boolean {
    const { size, start, diagonal, rows, source } = this.plan;
    const { x, sums } = this;
    for (let k = 0; k < size; k++) {
      let given = 0;
      for (let p = start[k]; p < start[k + 1]; p++) {
        const a = source[p] < 0 ? 0 : re[source[p]];
        const b = source[p] < 0 ? 0 : im[source[p]];
        x[2 * rows[p]] = a;
        x[2 * rows[p] + 1] = b;
        given += Math.abs(a) + Math.abs(b);
      }
      let grown = 0;
      for (let p = start[k]; p < diagonal[k]; p++) {
        const j = rows[p];
        lu[2 * p] = x[2 * j];
        lu[2 * p + 1] = x[2 * j + 1];
        grown += sums[j] * (Math.abs(x[2 * j]) + Math.abs(x[2 * j + 1]));
        subtractColumn(x, lu, rows, diagonal[j] + 1, start[j + 1], j);
      }
      // Scaled first, so that the squares neither overflow nor underflow.
      const scale = 1 / (Math.abs(x[2 * k]) + Math.abs(x[2 * k + 1]));
      if (!(scale + given < Infinity && grown <= growth * given)) return false;
      const a = x[2 * k] * scale;
      const b = x[2 * k + 1] * scale;
      const norm = scale / (a * a + b * b);
      const inverseRe = a * norm;
      const inverseIm = -b * norm;
      lu[2 * diagonal[k]] = inverseRe;
      lu[2 * diagonal[k] + 1] = inverseIm;
      let sum = 1;
      for (let p = diagonal[k] + 1; p < start[k + 1]; p++) {
        const row = 2 * rows[p];
        lu[2 * p] = x[row] * inverseRe - x[row + 1] * inverseIm;
        lu[2 * p + 1] = x[row] * inverseIm + x[row + 1] * inverseRe;
        sum += Math.abs(lu[2 * p]) + Math.abs(lu[2 * p + 1]);
      }
      sums[k] = sum;
    }
    return true;
  }

  solve(lu: Float64Array, re: Float64Array, im: Float64Array): void {
    const { size, start, diagonal, rows, pivotRows, pivotColumns } = this.plan;
    const { x } = this;
    for (let k = 0; k < size; k++) {
      x[2 * k] = re[pivotRows[k]];
      x[2 * k + 1] = im[pivotRows[k]];
    }
    for (let k = 0; k < size; k++) subtractColumn(x, lu, rows, diagonal[k] + 1, start[k + 1], k);
    for (let k = size - 1; k >= 0; k--) {
      const middle = diagonal[k];
      const a = x[2 * k] * lu[2 * middle] - x[2 * k + 1] * lu[2 * middle + 1];
      const b = x[2 * k] * lu[2 * middle + 1] + x[2 * k + 1] * lu[2 * middle];
      x[2 * k] = a;
      x[2 * k + 1] = b;
      re[pivotColumns[k]] = a;
      im[pivotColumns[k]] = b;
      subtractColumn(x, lu, rows, start[k], middle, k);
    }
  }
}
