// AssemblyScript. LU of a full matrix that is stored by columns, by halving the columns (Toledo, 1997), so that
// nearly all the work is products of matrices. The diagonal of the factors holds the reciprocals of the pivots.
import {
  at,
  canInvert,
  exchange,
  indexAt,
  joined,
  magnitude,
  minus,
  reciprocal,
  split,
  times,
} from "./entry";
import { subtractImage, subtractProduct } from "./products";

/** This many columns are taken one by one. */
const PANEL = 4;

/** About half, in whole panels. */
function halfOf(count: i32): i32 {
  return ((count + 2 * PANEL - 1) / (2 * PANEL)) * PANEL;
}

/** x = L^-1 x, for a unit lower triangle of at most one panel. */
function solvePanel<T>(l: usize, stride: usize, size: i32, x: usize): void {
  if (size < 2) return;
  const x0 = load<T>(x);
  const x1 = minus<T>(load<T>(at<T>(x, 1)), times<T>(load<T>(at<T>(l, 1)), x0));
  store<T>(at<T>(x, 1), x1);
  if (size < 3) return;
  let x2 = minus<T>(load<T>(at<T>(x, 2)), times<T>(load<T>(at<T>(l, 2)), x0));
  x2 = minus<T>(x2, times<T>(load<T>(at<T>(l + stride, 2)), x1));
  store<T>(at<T>(x, 2), x2);
  if (size < 4) return;
  let x3 = minus<T>(load<T>(at<T>(x, 3)), times<T>(load<T>(at<T>(l, 3)), x0));
  x3 = minus<T>(x3, times<T>(load<T>(at<T>(l + stride, 3)), x1));
  store<T>(at<T>(x, 3), minus<T>(x3, times<T>(load<T>(at<T>(l + 2 * stride, 3)), x2)));
}

/** With the first `pivots` columns eliminated, brings the `columns` after them up to date. */
function update<T>(l: usize, right: usize, stride: usize, rows: i32, pivots: i32, columns: i32): void {
  if (pivots > PANEL) {
    const half = halfOf(pivots);
    update<T>(l, right, stride, pivots, half, columns);
    update<T>(
      at<T>(l + half * stride, half),
      at<T>(right, half),
      stride,
      pivots - half,
      pivots - half,
      columns,
    );
  } else if (pivots > 1)
    for (let j = 0; j < columns; j++) solvePanel<T>(l, stride, pivots, right + j * stride);
  if (rows > pivots) {
    subtractProduct<T>(at<T>(right, pivots), at<T>(l, pivots), right, stride, rows - pivots, columns, pivots);
  }
}

/** The row of the largest entry from row k up to `end`. */
function largestOf<T>(column: usize, k: i32, end: i32): i32 {
  let best = k;
  let largest = magnitude<T>(load<T>(at<T>(column, k)));
  for (let i = k + 1; i < end; i++) {
    const size = magnitude<T>(load<T>(at<T>(column, i)));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

/** Eliminates the columns from `from` up to `to`, which are up to date with all before them. */
function eliminateColumns<T>(
  a: usize,
  stride: usize,
  size: i32,
  pivots: i32,
  swaps: usize,
  from: i32,
  to: i32,
): bool {
  const corner = at<T>(a + from * stride, from);
  if (to - from > PANEL) {
    const half = halfOf(to - from);
    if (!eliminateColumns<T>(a, stride, size, pivots, swaps, from, from + half)) return false;
    update<T>(corner, corner + half * stride, stride, size - from, half, to - from - half);
    return eliminateColumns<T>(a, stride, size, pivots, swaps, from + half, to);
  }
  for (let k = from; k < to; k++) {
    const column = a + k * stride;
    solvePanel<T>(corner, stride, k - from, at<T>(column, from));
    subtractImage<T>(
      at<T>(column, k),
      at<T>(corner, k - from),
      at<T>(column, from),
      stride,
      size - k,
      k - from,
    );
    const best = largestOf<T>(column, k, pivots);
    store<i32>(at<i32>(swaps, k), best);
    if (best !== k)
      for (let j = 0; j < size; j++) exchange<T>(at<T>(a + j * stride, k), at<T>(a + j * stride, best));
    const pivot = load<T>(at<T>(column, k));
    if (!canInvert<T>(pivot)) return false;
    const inverse = reciprocal<T>(pivot);
    store<T>(at<T>(column, k), inverse);
    for (let p = at<T>(column, k + 1), end = at<T>(column, size); p < end; p += sizeof<T>()) {
      store<T>(p, times<T>(load<T>(p), inverse));
    }
  }
  return true;
}

/**
 * Eliminates the first `pivots` columns, each by the largest entry in the first `pivots` rows, and leaves the
 * Schur complement in the rest. Row k was exchanged with row swaps[k]. False if a pivot is 0 or not finite.
 */
export function eliminate<T>(a: usize, stride: usize, size: i32, pivots: i32, swaps: usize): bool {
  if (!eliminateColumns<T>(a, stride, size, pivots, swaps, 0, pivots)) return false;
  update<T>(a, a + pivots * stride, stride, size, pivots, size - pivots);
  return true;
}

/** x = L^-1 P x, for what `eliminate` left. */
export function solveLower<T>(a: usize, stride: usize, size: i32, pivots: i32, swaps: usize, x: usize): void {
  for (let k = 0; k < pivots; k++) {
    if (indexAt(swaps, k) !== k) exchange<T>(at<T>(x, k), at<T>(x, indexAt(swaps, k)));
  }
  for (let k = 0; k < pivots; k += PANEL) {
    const width = min(PANEL, pivots - k);
    const corner = at<T>(a + k * stride, k);
    solvePanel<T>(corner, stride, width, at<T>(x, k));
    subtractImage<T>(at<T>(x, k + width), at<T>(corner, width), at<T>(x, k), stride, size - k - width, width);
  }
}

/** x = U^-1 x, for the triangle of the first `pivots` columns. */
export function solveUpper<T>(a: usize, stride: usize, pivots: i32, x: usize): void {
  for (let end = pivots; end > 0; ) {
    const from = (end - 1) & -PANEL;
    for (let i = end - 1; i >= from; i--) {
      let sum = load<T>(at<T>(x, i));
      for (let j = end - 1; j > i; j--)
        sum = minus<T>(sum, times<T>(load<T>(at<T>(a + j * stride, i)), load<T>(at<T>(x, j))));
      store<T>(at<T>(x, i), times<T>(sum, load<T>(at<T>(a + i * stride, i))));
    }
    if (from > 0) subtractImage<T>(x, a + from * stride, at<T>(x, from), stride, from, end - from);
    end = from;
  }
}

/** The addresses of the regions that ../dense-simd.ts lays out, in its order. */
@unmanaged
class Regions {
  re: usize;
  im: usize;
  swaps: usize;
  x: usize;
  matrix: usize;
}

export function factorDense<T>(table: usize, size: i32, stride: usize): bool {
  const regions = changetype<Regions>(table);
  return eliminate<T>(regions.matrix, stride, size, size, regions.swaps);
}

export function solveDense<T>(table: usize, size: i32, stride: usize): void {
  const regions = changetype<Regions>(table);
  const x = regions.x;
  for (let i = 0; i < size; i++) store<T>(at<T>(x, i), joined<T>(regions.re, regions.im, i));
  solveLower<T>(regions.matrix, stride, size, size, regions.swaps, x);
  solveUpper<T>(regions.matrix, stride, size, x);
  for (let i = 0; i < size; i++) split<T>(regions.re, regions.im, i, load<T>(at<T>(x, i)));
}
