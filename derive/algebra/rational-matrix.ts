// Linear algebra over Q on integer rows. Fractions would cost several gcds for each entry; this costs one a row.

import { gcd } from "./integer.ts";
import { content } from "./integer-polynomial.ts";
import { clearDenominators, Q, type Rational, rational } from "./rational.ts";

type Row = readonly Rational[];

export function rationalDot(a: Row, b: Row): Rational {
  const used = a.flatMap((entry, i) => (entry.n === 0n || b[i].n === 0n ? [] : [i]));
  if (used.length <= 1) return used.length === 0 ? Q.zero : Q.mul(a[used[0]], b[used[0]]);
  const left = clearDenominators(used.map((i) => a[i]));
  const right = clearDenominators(used.map((i) => b[i]));
  const total = left.integers.reduce((sum, entry, i) => sum + entry * right.integers[i], 0n);
  return rational(total, left.denominator * right.denominator);
}

function withoutContent(row: bigint[]): bigint[] {
  const common = content(row);
  return common <= 1n ? row : row.map((entry) => entry / common);
}

/** A multiple of `row`, less the multiple of `pivotRow` that clears the column. */
function eliminated(row: bigint[], pivotRow: readonly bigint[], column: number): bigint[] {
  if (row[column] === 0n) return row;
  const common = gcd(row[column], pivotRow[column]);
  const keep = pivotRow[column] / common;
  const take = row[column] / common;
  return withoutContent(row.map((entry, j) => entry * keep - pivotRow[j] * take));
}

/** As `rowReduce`, except that a row without a pivot is only known up to a factor. */
export function rationalRowReduce(matrix: readonly Row[], width: number): { rows: Row[]; pivots: number[] } {
  const rows = matrix.map((row) => withoutContent(clearDenominators(row).integers));
  const pivots: number[] = [];
  for (let column = 0; column < width; column++) {
    const rank = pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && row[column] !== 0n);
    if (found < 0) continue;
    [rows[rank], rows[found]] = [rows[found], rows[rank]];
    for (let i = rank + 1; i < rows.length; i++) rows[i] = eliminated(rows[i], rows[rank], column);
    pivots.push(column);
  }
  for (let k = pivots.length - 1; k > 0; k--) {
    for (let i = 0; i < k; i++) rows[i] = eliminated(rows[i], rows[k], pivots[k]);
  }
  return { rows: rows.map((row, i) => row.map((entry) => rational(entry, row[pivots[i]] ?? 1n))), pivots };
}
