import { maxNorm } from "../linear/norms.ts";
import { type Pattern, transpose } from "../linear/pattern.ts";
import type { StateFunction } from "../problem.ts";

/** The move that balances truncation and rounding (Dennis and Schnabel 1983, section 5.4). */
const ROOT_EPSILON = Math.sqrt(Number.EPSILON);
/** The least size of a variable beside the largest, since in x + y = 1 a smaller move is lost. Tuned on DAEs. */
const PART_OF_LARGEST = 1e-4;

/** Groups of columns that share no row, found greedily (Curtis, Powell and Reid, 1974). */
function groupColumns(byRow: Pattern, byColumn: Pattern): number[][] {
  const { size } = byRow;
  if (byRow.columns.length === size * size) return Array.from({ length: size }, (_, j) => [j]);
  const groups: number[][] = [];
  const groupOf = new Int32Array(size);
  const clashesWith = new Int32Array(size + 1).fill(-1);
  for (let j = 0; j < size; j++) {
    for (let p = byColumn.rowStart[j]; p < byColumn.rowStart[j + 1]; p++) {
      const row = byColumn.columns[p];
      for (let q = byRow.rowStart[row]; byRow.columns[q] < j; q++) clashesWith[groupOf[byRow.columns[q]]] = j;
    }
    while (clashesWith[groupOf[j]] === j) groupOf[j]++;
    if (groupOf[j] === groups.length) groups.push([]);
    groups[groupOf[j]].push(j);
  }
  return groups;
}

/** A Jacobian by one-sided differences, with one call of f for each group of columns. */
export class DifferenceJacobian {
  private readonly byColumn: ReturnType<typeof transpose>;
  private readonly groups: number[][];
  private readonly moved: Float64Array;
  private readonly base: Float64Array;
  private readonly value: Float64Array;

  constructor(
    pattern: Pattern,
    private readonly hasConstraints: boolean,
  ) {
    this.byColumn = transpose(pattern);
    this.groups = groupColumns(pattern, this.byColumn);
    this.moved = new Float64Array(pattern.size);
    this.base = new Float64Array(pattern.size);
    this.value = new Float64Array(pattern.size);
  }

  get calls(): number {
    return this.groups.length + 1;
  }

  /** `typical[j]` is the size below which y[j] counts as zero. */
  evaluate(f: StateFunction, t: number, y: Float64Array, typical: Float64Array, out: Float64Array): void {
    const { moved, groups } = this;
    f(t, y, this.base);
    moved.set(y);
    const least = this.hasConstraints ? PART_OF_LARGEST * Math.min(1, maxNorm(y)) : 0;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      // The second side serves where the first leaves the domain of f.
      for (let side = 1; side >= -1; side -= 2) {
        for (let k = 0; k < group.length; k++) {
          const j = group[k];
          moved[j] = y[j] + side * ROOT_EPSILON * Math.max(Math.abs(y[j]), typical[j], least);
        }
        f(t, moved, this.value);
        if (this.divide(group, y, out)) break;
      }
    }
  }

  /** Fills the group's columns and puts `moved` back. False if an entry is not finite. */
  private divide(group: readonly number[], y: Float64Array, out: Float64Array): boolean {
    const { moved, base, value } = this;
    const { rowStart, columns: rows, source } = this.byColumn;
    let sum = 0;
    for (let k = 0; k < group.length; k++) {
      const j = group[k];
      for (let p = rowStart[j]; p < rowStart[j + 1]; p++) {
        out[source[p]] = (value[rows[p]] - base[rows[p]]) / (moved[j] - y[j]);
        sum += out[source[p]];
      }
      moved[j] = y[j];
    }
    return Number.isFinite(sum);
  }
}
