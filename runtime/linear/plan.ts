import { type Pattern, transpose, withRoom } from "./pattern.ts";

/** The pivots of a sparse LU and the places of its entries. Step k eliminates one column by one row. */
export interface Plan {
  readonly size: number;
  readonly pivotColumns: Int32Array;
  readonly pivotRows: Int32Array;
  /** Column k holds U from start[k], its pivot at diagonal[k], and then L up to start[k + 1]. */
  readonly start: Int32Array;
  readonly diagonal: Int32Array;
  /** The row of each entry, as the step at which that row is the pivot; rising within a column. */
  readonly rows: Int32Array;
  /** The position of each entry among the matrix's values, or -1 for fill. */
  readonly source: Int32Array;
}

/** A pattern column by column, as `transpose` gives it. */
type Columns = Pattern & { readonly source: Int32Array };

/**
 * A matrix to choose pivots for. The diagonal is kept while it is at least `threshold` times the largest. Among the
 * other rows a short one is favoured, by at most the same ratio, since its entries become fill.
 */
export interface Pivoting {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
  readonly threshold: number;
}

/**
 * Left-looking elimination with partial pivoting, in time proportional to its arithmetic (Gilbert and Peierls, 1988).
 * Without values it takes time proportional to the entries, by symmetric pruning (Eisenstat and Liu, 1992).
 */
class Planner {
  private readonly start: Int32Array;
  private readonly diagonal: Int32Array;
  /** The end of the part of each column of L that a search must follow; 0 until it is pruned. */
  private readonly prunedEnd: Int32Array;
  private readonly pivotRows: Int32Array;
  private readonly stepOfRow: Int32Array;
  private readonly reachedAt: Int32Array;
  /** The earlier steps that the present column meets, and the rows in which it can still pivot. */
  private readonly steps: Int32Array;
  private readonly candidates: Int32Array;
  private stepCount = 0;
  private candidateCount = 0;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly rowLengths: Int32Array;
  private rows: Int32Array;
  private readonly factorRe: number[] = [];
  private readonly factorIm: number[] = [];

  constructor(
    private readonly columns: Columns,
    private readonly pivoting: Pivoting | undefined,
  ) {
    const { size } = columns;
    this.start = new Int32Array(size + 1);
    this.diagonal = new Int32Array(size);
    this.prunedEnd = new Int32Array(size);
    this.pivotRows = new Int32Array(size);
    this.stepOfRow = new Int32Array(size).fill(size);
    this.reachedAt = new Int32Array(size).fill(-1);
    this.steps = new Int32Array(size);
    this.candidates = new Int32Array(size);
    this.rows = new Int32Array(2 * columns.columns.length + size);
    this.rowLengths = new Int32Array(pivoting ? size : 0);
    if (pivoting) for (const row of columns.columns) this.rowLengths[row]++;
    this.re = new Float64Array(pivoting ? size : 0);
    this.im = new Float64Array(pivoting ? size : 0);
  }

  run(order: Int32Array, maxEntries: number): Plan | "singular" | "too full" {
    for (let k = 0; k < order.length; k++) {
      this.reach(k, order[k]);
      const pivot = this.pivoting ? this.choose(order[k], this.pivoting) : order[k];
      if (pivot < 0) return "singular";
      this.stepOfRow[pivot] = k;
      this.pivotRows[k] = pivot;
      this.store(k, pivot);
      if (this.start[k + 1] > maxEntries) return "too full";
      for (let s = 0; s < this.stepCount; s++)
        if (this.prunedEnd[this.steps[s]] === 0) this.prune(this.steps[s], k);
    }
    return this.finish(order);
  }

  /** Finds where the column has entries after the earlier steps. */
  private reach(k: number, column: number): void {
    const { rowStart, columns: rowOf } = this.columns;
    const { steps, rows } = this;
    this.stepCount = 0;
    this.candidateCount = 0;
    if (!this.pivoting) this.visit(column, k);
    for (let p = rowStart[column]; p < rowStart[column + 1]; p++) this.visit(rowOf[p], k);
    for (let s = 0; s < this.stepCount; s++) {
      const end = this.prunedEnd[steps[s]] || this.start[steps[s] + 1];
      for (let p = this.diagonal[steps[s]] + 1; p < end; p++) this.visit(rows[p], k);
    }
  }

  private visit(row: number, k: number): void {
    if (this.reachedAt[row] === k) return;
    this.reachedAt[row] = k;
    if (this.stepOfRow[row] < k) this.steps[this.stepCount++] = this.stepOfRow[row];
    else this.candidates[this.candidateCount++] = row;
  }

  /** Applies the earlier steps to the column and returns its pivot row; -1 if there is none. */
  private choose(column: number, matrix: Pivoting): number {
    const { rowStart, columns: rowOf, source } = this.columns;
    const { re, im, rows, factorRe, factorIm } = this;
    for (let p = rowStart[column]; p < rowStart[column + 1]; p++) {
      re[rowOf[p]] = matrix.re[source[p]];
      if (matrix.im) im[rowOf[p]] = matrix.im[source[p]];
    }
    for (const j of this.steps.subarray(0, this.stepCount).sort()) {
      const x = re[this.pivotRows[j]];
      const y = im[this.pivotRows[j]];
      for (let p = this.diagonal[j] + 1, end = this.start[j + 1]; p < end; p++) {
        re[rows[p]] -= factorRe[p] * x - factorIm[p] * y;
        im[rows[p]] -= factorRe[p] * y + factorIm[p] * x;
      }
    }
    const { threshold } = matrix;
    let pivot = -1;
    let best = 0;
    for (const row of this.candidates.subarray(0, this.candidateCount)) {
      const merit =
        (Math.abs(re[row]) + Math.abs(im[row])) *
        (row === column ? 1 : threshold * Math.max(threshold, 1 / this.rowLengths[row]));
      if (merit > best) [pivot, best] = [row, merit];
    }
    return best < Infinity ? pivot : -1;
  }

  private store(k: number, pivot: number): void {
    let end = this.start[k];
    this.rows = withRoom(this.rows, end + this.columns.size);
    const { rows, re, im, candidates } = this;
    for (let s = 0; s < this.stepCount; s++) rows[end++] = this.pivotRows[this.steps[s]];
    this.diagonal[k] = end;
    rows[end++] = pivot;
    for (let c = 0; c < this.candidateCount; c++) if (candidates[c] !== pivot) rows[end++] = candidates[c];
    this.start[k + 1] = end;
    if (!this.pivoting) return;
    const size = Math.abs(re[pivot]) + Math.abs(im[pivot]);
    const x = re[pivot] / size;
    const y = im[pivot] / size;
    for (let p = this.start[k]; p < end; p++) {
      const row = rows[p];
      this.factorRe.push((re[row] * x + im[row] * y) / ((x * x + y * y) * size));
      this.factorIm.push((im[row] * x - re[row] * y) / ((x * x + y * y) * size));
      re[row] = 0;
      im[row] = 0;
    }
  }

  /** If column j of L holds the pivot row of step k, its rows that are still unused are all reached through k. */
  private prune(j: number, k: number): void {
    const { rows } = this;
    const end = this.start[j + 1];
    let kept = this.diagonal[j] + 1;
    let p = kept;
    while (p < end && rows[p] !== this.pivotRows[k]) p++;
    if (p === end) return;
    for (p = kept; p < end; p++) {
      if (this.stepOfRow[rows[p]] > k) continue;
      exchange(rows, p, kept);
      if (this.pivoting) for (const part of [this.factorRe, this.factorIm]) exchange(part, p, kept);
      kept++;
    }
    this.prunedEnd[j] = kept;
  }

  private finish(pivotColumns: Int32Array): Plan {
    const { size, rowStart, columns: rowOf, source: positions } = this.columns;
    const { start, diagonal, pivotRows, stepOfRow } = this;
    const steps = new Int32Array(start[size]);
    for (let p = 0; p < steps.length; p++) steps[p] = stepOfRow[this.rows[p]];
    // Transposing twice sorts every column.
    const rows = transpose(transpose({ size, rowStart: start, columns: steps })).columns;
    const source = new Int32Array(rows.length).fill(-1);
    const placeOf = new Int32Array(size);
    for (let k = 0; k < size; k++) {
      for (let p = start[k]; p < start[k + 1]; p++) placeOf[rows[p]] = p;
      const column = pivotColumns[k];
      for (let p = rowStart[column]; p < rowStart[column + 1]; p++)
        source[placeOf[stepOfRow[rowOf[p]]]] = positions[p];
    }
    return { size, pivotColumns, pivotRows, start, diagonal, rows, source };
  }
}

function exchange(list: number[] | Int32Array, i: number, j: number): void {
  const held = list[i];
  list[i] = list[j];
  list[j] = held;
}

/** The plan that takes every pivot from the diagonal, which needs no values. */
export function diagonalPlan(columns: Columns, order: Int32Array): Plan {
  return new Planner(columns, undefined).run(order, Infinity) as Plan;
}

/** Gives up once the factors have more than `maxEntries`. */
export function pivotedPlan(
  columns: Columns,
  order: Int32Array,
  matrix: Pivoting,
  maxEntries: number,
): Plan | "singular" | "too full" {
  return new Planner(columns, matrix).run(order, maxEntries);
}

/** The multiplications of one factorisation. */
export function operationsOf({ size, start, diagonal, rows }: Plan): number {
  let count = rows.length;
  for (let k = 0; k < size; k++) {
    for (let p = start[k]; p < diagonal[k]; p++) count += start[rows[p] + 1] - diagonal[rows[p]] - 1;
  }
  return count;
}
