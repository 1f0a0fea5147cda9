import type { Pattern } from "./pattern.ts";

/** The pivots of a sparse LU and the places of its entries. Step k eliminates one column by one row. */
export interface Plan {
  readonly size: number;
  readonly pivotColumns: Int32Array;
  readonly pivotRows: Int32Array;
  /** Column k holds U from start[k], its pivot at diagonal[k], and then L up to start[k + 1]. */
  readonly start: Int32Array;
  readonly diagonal: Int32Array;
  /** The row of each entry, as the step at which that row is the pivot; rising within U. */
  readonly rows: Int32Array;
  /** The position of each entry among the matrix's values, or -1 for fill. */
  readonly source: Int32Array;
}

/** A pattern column by column, as `transpose` gives it. */
export type Columns = Pattern & { readonly source: Int32Array };

/** A matrix to choose pivots for. The diagonal is kept while it is at least `threshold` times the largest. */
export interface Pivoting {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
  readonly threshold: number;
}

/** Left-looking elimination with partial pivoting, in time proportional to its arithmetic (Gilbert and Peierls, 1988). */
class Planner {
  private readonly start: Int32Array;
  private readonly diagonal: Int32Array;
  private readonly pivotRows: Int32Array;
  private readonly stepOfRow: Int32Array;
  private readonly reachedAt: Int32Array;
  private readonly sourceOfRow: Int32Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly rows: number[] = [];
  private readonly source: number[] = [];
  private readonly factorRe: number[] = [];
  private readonly factorIm: number[] = [];

  constructor(
    private readonly columns: Columns,
    private readonly pivoting: Pivoting | undefined,
  ) {
    const { size } = columns;
    this.start = new Int32Array(size + 1);
    this.diagonal = new Int32Array(size);
    this.pivotRows = new Int32Array(size);
    this.stepOfRow = new Int32Array(size).fill(size);
    this.reachedAt = new Int32Array(size).fill(-1);
    this.sourceOfRow = new Int32Array(size).fill(-1);
    this.re = new Float64Array(pivoting ? size : 0);
    this.im = new Float64Array(pivoting ? size : 0);
  }

  run(order: Int32Array): Plan | undefined {
    const { start, diagonal, pivotRows, stepOfRow } = this;
    const { size } = this.columns;
    for (let k = 0; k < size; k++) {
      const reached = this.reach(k, order[k]);
      const pivot = this.pivoting ? this.choose(reached, order[k], this.pivoting) : order[k];
      if (pivot < 0) return undefined;
      stepOfRow[pivot] = k;
      pivotRows[k] = pivot;
      this.store(k, reached, pivot);
    }
    const rows = new Int32Array(this.rows).map((row) => stepOfRow[row]);
    return {
      size,
      pivotColumns: order,
      pivotRows,
      start,
      diagonal,
      rows,
      source: new Int32Array(this.source),
    };
  }

  /** The rows in which the column has entries after the earlier steps, those already used first. */
  private reach(k: number, column: number): number[] {
    const { rowStart, columns: rowOf, source } = this.columns;
    const { reachedAt, stepOfRow, rows } = this;
    const reached: number[] = [];
    const visit = (row: number): void => {
      if (reachedAt[row] !== k) reached.push(row);
      reachedAt[row] = k;
    };
    if (!this.pivoting) visit(column);
    for (let p = rowStart[column]; p < rowStart[column + 1]; p++) {
      visit(rowOf[p]);
      this.sourceOfRow[rowOf[p]] = source[p];
    }
    for (let r = 0; r < reached.length; r++) {
      const j = stepOfRow[reached[r]];
      if (j < k) for (let p = this.diagonal[j] + 1; p < this.start[j + 1]; p++) visit(rows[p]);
    }
    return reached.sort((a, b) => stepOfRow[a] - stepOfRow[b]);
  }

  /** Applies the earlier steps to the column and returns its pivot row; -1 if there is none. */
  private choose(reached: readonly number[], column: number, matrix: Pivoting): number {
    const { re, im, rows, factorRe, factorIm, stepOfRow, sourceOfRow } = this;
    for (const row of reached) {
      re[row] = sourceOfRow[row] < 0 ? 0 : matrix.re[sourceOfRow[row]];
      im[row] = sourceOfRow[row] < 0 || !matrix.im ? 0 : matrix.im[sourceOfRow[row]];
    }
    let pivot = -1;
    let best = 0;
    for (const row of reached) {
      const j = stepOfRow[row];
      if (j === this.columns.size) {
        const merit = (Math.abs(re[row]) + Math.abs(im[row])) * (row === column ? 1 : matrix.threshold);
        if (merit > best) [pivot, best] = [row, merit];
        continue;
      }
      for (let p = this.diagonal[j] + 1; p < this.start[j + 1]; p++) {
        re[rows[p]] -= factorRe[p] * re[row] - factorIm[p] * im[row];
        im[rows[p]] -= factorRe[p] * im[row] + factorIm[p] * re[row];
      }
    }
    return best < Infinity ? pivot : -1;
  }

  private store(k: number, reached: readonly number[], pivot: number): void {
    const { stepOfRow } = this;
    for (const row of reached) if (stepOfRow[row] < k) this.append(row, pivot);
    this.diagonal[k] = this.rows.length;
    this.append(pivot, pivot);
    for (const row of reached) if (stepOfRow[row] > k) this.append(row, pivot);
    this.start[k + 1] = this.rows.length;
  }

  private append(row: number, pivot: number): void {
    const { re, im } = this;
    this.rows.push(row);
    this.source.push(this.sourceOfRow[row]);
    this.sourceOfRow[row] = -1;
    if (!this.pivoting) return;
    const size = Math.abs(re[pivot]) + Math.abs(im[pivot]);
    const x = re[pivot] / size;
    const y = im[pivot] / size;
    this.factorRe.push((re[row] * x + im[row] * y) / ((x * x + y * y) * size));
    this.factorIm.push((im[row] * x - re[row] * y) / ((x * x + y * y) * size));
  }
}

/** The plan that takes every pivot from the diagonal, which needs no values. */
export function diagonalPlan(columns: Columns, order: Int32Array): Plan {
  return new Planner(columns, undefined).run(order) as Plan;
}

/** Undefined if the matrix is singular. */
export function pivotedPlan(columns: Columns, order: Int32Array, matrix: Pivoting): Plan | undefined {
  return new Planner(columns, matrix).run(order);
}
