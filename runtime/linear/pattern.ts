/** A square pattern. Row i has entries in columns[rowStart[i]] to columns[rowStart[i + 1] - 1], rising. */
export interface Pattern {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

export interface Matrix extends Pattern {
  readonly values: Float64Array;
}

export function bandPattern(size: number, lower: number, upper: number): Pattern {
  const rowStart = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) {
    rowStart[i + 1] = rowStart[i] + Math.min(size - 1, i + upper) - Math.max(0, i - lower) + 1;
  }
  const columns = new Int32Array(rowStart[size]);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i], j = Math.max(0, i - lower); p < rowStart[i + 1]; p++, j++) columns[p] = j;
  }
  return { size, rowStart, columns };
}

/** Every entry, so that values on it are the matrix row by row. */
export function densePattern(size: number): Pattern {
  return bandPattern(size, size, size);
}

/** From the columns of each row, in any order and with repeats. */
export function patternOfRows(rows: readonly Iterable<number>[]): Pattern {
  const sorted = rows.map((row) => [...new Set(row)].sort((a, b) => a - b));
  const rowStart = new Int32Array(rows.length + 1);
  for (let i = 0; i < rows.length; i++) rowStart[i + 1] = rowStart[i] + sorted[i].length;
  return { size: rows.length, rowStart, columns: Int32Array.from(sorted.flat()) };
}

/** The position of entry (row, column) among the values, or -1. */
export function positionOf({ rowStart, columns }: Pattern, row: number, column: number): number {
  let low = rowStart[row];
  let high = rowStart[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low < rowStart[row + 1] && columns[low] === column ? low : -1;
}

export function union(a: Pattern, b: Pattern): Pattern {
  const { size } = a;
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(a.columns.length + b.columns.length);
  let count = 0;
  for (let i = 0; i < size; i++) {
    for (let p = a.rowStart[i], q = b.rowStart[i]; p < a.rowStart[i + 1] || q < b.rowStart[i + 1]; ) {
      const left = p < a.rowStart[i + 1] ? a.columns[p] : size;
      const right = q < b.rowStart[i + 1] ? b.columns[q] : size;
      columns[count++] = Math.min(left, right);
      if (left <= right) p++;
      if (right <= left) q++;
    }
    rowStart[i + 1] = count;
  }
  return count === a.columns.length ? a : { size, rowStart, columns: columns.slice(0, count) };
}

/** Where each entry of `part` lies in `whole`, which contains it. */
export function embed(part: Pattern, whole: Pattern): Int32Array {
  const positions = new Int32Array(part.columns.length);
  for (let i = 0; i < part.size; i++) {
    for (let p = part.rowStart[i], q = whole.rowStart[i]; p < part.rowStart[i + 1]; p++) {
      while (whole.columns[q] < part.columns[p]) q++;
      positions[p] = q;
    }
  }
  return positions;
}

/** The transposed pattern, with the position that each of its entries has in the original. */
export function transpose({ size, rowStart, columns }: Pattern): Pattern & { readonly source: Int32Array } {
  const start = new Int32Array(size + 1);
  for (let p = 0; p < columns.length; p++) start[columns[p] + 1]++;
  for (let j = 0; j < size; j++) start[j + 1] += start[j];
  const next = start.slice(0, size);
  const rows = new Int32Array(columns.length);
  const source = new Int32Array(columns.length);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const q = next[columns[p]]++;
      rows[q] = i;
      source[q] = p;
    }
  }
  return { size, rowStart: start, columns: rows, source };
}

/** out = A x, for the matrix with these values on this pattern. */
export function multiply(pattern: Pattern, values: Float64Array, x: Float64Array, out: Float64Array): void {
  const { size, rowStart, columns } = pattern;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) sum += values[p] * x[columns[p]];
    out[i] = sum;
  }
}

/** The list itself if it is long enough, and otherwise a copy with room to spare. */
export function withRoom(list: Int32Array, length: number): Int32Array {
  if (length <= list.length) return list;
  const longer = new Int32Array(2 * length);
  longer.set(list);
  return longer;
}
