import type { Plan } from "./plan.ts";

/**
 * `Factors` for one plan, held in `lu`, with the reciprocals of the pivots on its diagonal. A complex kernel
 * interleaves the parts there.
 */
export interface Kernel {
  factor(lu: Float64Array, growth: number, re: Float64Array, im: Float64Array): boolean;
  solve(lu: Float64Array, re: Float64Array, im: Float64Array): void;
}

/**
 * Marks each column of L that starts four of one supernode: the rows of each are the next one's pivot and the next
 * one's rows. A column of U that meets the first then meets all four, and takes them in one pass over their rows.
 */
function quartetsOf({ size, start, diagonal, rows }: Plan): Uint8Array {
  const quartets = new Uint8Array(size);
  for (let k = size - 2, run = 1; k >= 0; k--) {
    const count = start[k + 1] - diagonal[k] - 1;
    let isJoined = count === start[k + 2] - diagonal[k + 1];
    for (let i = 0; isJoined && i < count; i++)
      isJoined = rows[diagonal[k] + 1 + i] === rows[diagonal[k + 1] + i];
    run = isJoined ? run + 1 : 1;
    if (run >= 4) quartets[k] = 1;
  }
  return quartets;
}

export class RealLoops implements Kernel {
  private readonly x: Float64Array;
  /** The sum of each column of |L|. */
  private readonly sums: Float64Array;
  private readonly quartets: Uint8Array;

  constructor(private readonly plan: Plan) {
    this.x = new Float64Array(plan.size);
    this.sums = new Float64Array(plan.size);
    this.quartets = quartetsOf(plan);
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
      for (let p = start[k]; p < middle; p++) {
        const j = rows[p];
        if (this.quartets[j] && p + 3 < middle) {
          this.subtractQuartet(lu, j);
          p += 3;
        } else {
          const u = x[j];
          for (let q = diagonal[j] + 1, last = start[j + 1]; q < last; q++) x[rows[q]] -= lu[q] * u;
        }
      }
      let grown = 0;
      for (let p = start[k]; p < middle; p++) {
        lu[p] = x[rows[p]];
        grown += sums[rows[p]] * Math.abs(lu[p]);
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

  private subtractQuartet(lu: Float64Array, j: number): void {
    const { start, diagonal, rows } = this.plan;
    const { x } = this;
    for (let i = 0; i < 3; i++) {
      for (let q = diagonal[j + i] + 1, row = j + i + 1; row < j + 4; row++) x[row] -= lu[q++] * x[j + i];
    }
    const u0 = x[j];
    const u1 = x[j + 1];
    const u2 = x[j + 2];
    const u3 = x[j + 3];
    let p = diagonal[j] + 4;
    let q = diagonal[j + 1] + 3;
    let r = diagonal[j + 2] + 2;
    for (let s = diagonal[j + 3] + 1, end = start[j + 4]; s < end; p++, q++, r++, s++) {
      const row = rows[s];
      x[row] = x[row] - lu[p] * u0 - lu[q] * u1 - lu[r] * u2 - lu[s] * u3;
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
  private readonly quartets: Uint8Array;

  constructor(private readonly plan: Plan) {
    this.x = new Float64Array(2 * plan.size);
    this.sums = new Float64Array(plan.size);
    this.quartets = quartetsOf(plan);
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
      for (let p = start[k]; p < diagonal[k]; p++) {
        const j = rows[p];
        if (this.quartets[j] && p + 3 < diagonal[k]) {
          this.subtractQuartet(lu, j);
          p += 3;
        } else subtractColumn(x, lu, rows, diagonal[j] + 1, start[j + 1], j);
      }
      let grown = 0;
      for (let p = start[k]; p < diagonal[k]; p++) {
        const j = rows[p];
        lu[2 * p] = x[2 * j];
        lu[2 * p + 1] = x[2 * j + 1];
        grown += sums[j] * (Math.abs(x[2 * j]) + Math.abs(x[2 * j + 1]));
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

  private subtractQuartet(lu: Float64Array, j: number): void {
    const { start, diagonal, rows } = this.plan;
    const { x } = this;
    for (let i = 0; i < 3; i++)
      subtractColumn(x, lu, rows, diagonal[j + i] + 1, diagonal[j + i] + 4 - i, j + i);
    const re0 = x[2 * j];
    const im0 = x[2 * j + 1];
    const re1 = x[2 * j + 2];
    const im1 = x[2 * j + 3];
    const re2 = x[2 * j + 4];
    const im2 = x[2 * j + 5];
    const re3 = x[2 * j + 6];
    const im3 = x[2 * j + 7];
    let p = 2 * (diagonal[j] + 4);
    let q = 2 * (diagonal[j + 1] + 3);
    let r = 2 * (diagonal[j + 2] + 2);
    for (let s = 2 * (diagonal[j + 3] + 1), end = 2 * start[j + 4]; s < end; p += 2, q += 2, r += 2, s += 2) {
      const row = 2 * rows[s >> 1];
      let re = x[row] - (lu[p] * re0 - lu[p + 1] * im0);
      let im = x[row + 1] - (lu[p] * im0 + lu[p + 1] * re0);
      re -= lu[q] * re1 - lu[q + 1] * im1;
      im -= lu[q] * im1 + lu[q + 1] * re1;
      re -= lu[r] * re2 - lu[r + 1] * im2;
      im -= lu[r] * im2 + lu[r + 1] * re2;
      re -= lu[s] * re3 - lu[s + 1] * im3;
      im -= lu[s] * im3 + lu[s + 1] * re3;
      x[row] = re;
      x[row + 1] = im;
    }
  }
}
