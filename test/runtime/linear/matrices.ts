import { Matrix, solve } from "ml-matrix";
import { multiply, type Pattern, patternOfRows } from "../../../runtime/linear/pattern.ts";

export function generator(seed: number) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export const filled = (length: number, random: () => number) =>
  Float64Array.from({ length }, () => 2 * random() - 1);

export const largest = (x: Float64Array) => x.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** The diagonal, moved by `shift`, keeps it regular. */
export function randomPattern(
  size: number,
  density: number,
  random: () => number,
  shift = Math.floor(random() * size),
) {
  const all = Array.from({ length: size }, (_, i) => i);
  return patternOfRows(all.map((i) => [(i + shift) % size, ...all.filter(() => random() < density)]));
}

export function grid(side: number) {
  return patternOfRows(
    Array.from({ length: side * side }, (_, k) =>
      [k, k - side, k + side, k % side ? k - 1 : k, (k + 1) % side ? k + 1 : k].filter(
        (j) => j >= 0 && j < side * side,
      ),
    ),
  );
}

/** The values that a function of row and column gives. */
export function valuesOn(
  { size, rowStart, columns }: Pattern,
  entry: (i: number, j: number, p: number) => number,
) {
  const values = new Float64Array(columns.length);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) values[p] = entry(i, columns[p], p);
  }
  return values;
}

export function times(pattern: Pattern, values: Float64Array, x: Float64Array) {
  const out = new Float64Array(pattern.size);
  multiply(pattern, values, x, out);
  return out;
}

/** By ml-matrix. Each complex number is a pair of parts, and a complex system is the real one of twice the size. */
export function reference(pattern: Pattern, parts: Float64Array[], b: Float64Array[]) {
  const { size } = pattern;
  const matrix = Matrix.zeros(parts.length * size, parts.length * size);
  valuesOn(pattern, (i, j, p) => {
    matrix.set(i, j, parts[0][p]);
    if (parts.length === 1) return 0;
    matrix
      .set(size + i, size + j, parts[0][p])
      .set(i, size + j, -parts[1][p])
      .set(size + i, j, parts[1][p]);
    return 0;
  });
  return Float64Array.from(solve(matrix, Matrix.columnVector(b.flatMap((part) => [...part]))).to1DArray());
}
