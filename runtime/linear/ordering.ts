import { minimumFill } from "./minimum-fill.ts";
import { type Pattern, transpose, withRoom } from "./pattern.ts";

/** Whether the entries fill at least half of the band that holds them. */
function isBanded({ size, rowStart, columns }: Pattern): boolean {
  let lower = 0;
  let upper = 0;
  for (let i = 0; i < size; i++) {
    if (rowStart[i] === rowStart[i + 1]) continue;
    lower = Math.max(lower, i - columns[rowStart[i]]);
    upper = Math.max(upper, columns[rowStart[i + 1] - 1] - i);
  }
  return size * Math.min(size, lower + upper + 1) <= 2 * columns.length;
}

/**
 * An order of elimination that makes little fill. A band is taken from both ends in turn: its factors stay in the
 * band, and a solve is two chains of dependent operations, which a processor runs side by side.
 */
export function eliminationOrder(pattern: Pattern): Int32Array {
  if (!isBanded(pattern)) return minimumFill(pattern);
  return new Int32Array(pattern.size).map((_, k) => (k % 2 === 0 ? k / 2 : pattern.size - (k + 1) / 2));
}

/**
 * An order of the columns that makes little fill whichever rows are the pivots, since the factors of A^T A hold
 * those of A (George and Ng, 1985). Long rows are left out; each would join all its columns to one another.
 */
export function orderForAnyPivots(pattern: Pattern): Int32Array {
  const { size, rowStart, columns } = pattern;
  const byColumn = transpose(pattern);
  const longest = 16 + 2 * Math.sqrt(size);
  const start = new Int32Array(size + 1);
  const seenAt = new Int32Array(size).fill(-1);
  let joined: Int32Array = new Int32Array(0);
  for (let j = 0, next = 0; j < size; start[++j] = next) {
    joined = withRoom(joined, next + size);
    for (let q = byColumn.rowStart[j]; q < byColumn.rowStart[j + 1]; q++) {
      const row = byColumn.columns[q];
      if (rowStart[row + 1] - rowStart[row] > longest) continue;
      for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
        if (seenAt[columns[p]] !== j) joined[next++] = columns[p];
        seenAt[columns[p]] = j;
      }
    }
  }
  // It is symmetric, so transposing only sorts it.
  return minimumFill(transpose({ size, rowStart: start, columns: joined.subarray(0, start[size]) }));
}
