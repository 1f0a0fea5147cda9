// AssemblyScript. Products of matrices that are stored by columns, `stride` bytes apart.
import { at, subtractFrom, times, timesI } from "./entry";

/** A tile is two vectors high, and four real columns or two complex ones wide. */
const TILE_BYTES: usize = 32;
/** A block of A of this many columns and bytes of each stays in the first-level cache. */
const BLOCK_DEPTH = 64;
const BLOCK_BYTES: usize = 256;
/** Room for one tile, which heap.ts leaves free. */
const SPARE_TILE: usize = 128;

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function subtractColumn(column: usize, upper: v128, lower: v128): void {
  v128.store(column, f64x2.sub(v128.load(column), upper));
  v128.store(column, f64x2.sub(v128.load(column, 16), lower), 16);
}

/**
 * C -= A B for one tile of C, summed in eight registers. The two parts of a complex column of B count as two
 * real columns, so that one loop serves both: A B = A Re B + i A Im B.
 */
function subtractTile<T>(c: usize, cStride: usize, a: usize, b: usize, stride: usize, depth: i32): void {
  const second: usize = isVector<T>() ? 8 : stride;
  const third: usize = isVector<T>() ? stride : 2 * stride;
  let upper0 = f64x2(0, 0);
  let upper1 = upper0;
  let upper2 = upper0;
  let upper3 = upper0;
  let lower0 = upper0;
  let lower1 = upper0;
  let lower2 = upper0;
  let lower3 = upper0;
  const end = at<T>(b, depth);
  do {
    const upper = v128.load(a);
    const lower = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    upper0 = addProduct(upper0, upper, factor);
    lower0 = addProduct(lower0, lower, factor);
    factor = v128.load64_splat(b + second);
    upper1 = addProduct(upper1, upper, factor);
    lower1 = addProduct(lower1, lower, factor);
    factor = v128.load64_splat(b + third);
    upper2 = addProduct(upper2, upper, factor);
    lower2 = addProduct(lower2, lower, factor);
    factor = v128.load64_splat(b + third + second);
    upper3 = addProduct(upper3, upper, factor);
    lower3 = addProduct(lower3, lower, factor);
    a += stride;
    b += sizeof<T>();
  } while (b < end);
  if (isVector<T>()) {
    subtractColumn(c, f64x2.add(upper0, timesI(upper1)), f64x2.add(lower0, timesI(lower1)));
    subtractColumn(c + cStride, f64x2.add(upper2, timesI(upper3)), f64x2.add(lower2, timesI(lower3)));
  } else {
    subtractColumn(c, upper0, lower0);
    subtractColumn(c + cStride, upper1, lower1);
    subtractColumn(c + 2 * cStride, upper2, lower2);
    subtractColumn(c + 3 * cStride, upper3, lower3);
  }
}

/** A tile that overhangs C. It reads beyond A and B, by at most three columns, and drops what comes of that. */
function subtractEdge<T>(
  c: usize,
  a: usize,
  b: usize,
  stride: usize,
  depth: i32,
  bytes: usize,
  width: i32,
): void {
  for (let j = 0; j < width; j++) {
    v128.store(SPARE_TILE + j * TILE_BYTES, v128.load(c + j * stride));
    v128.store(SPARE_TILE + j * TILE_BYTES, v128.load(c + j * stride, 16), 16);
  }
  subtractTile<T>(SPARE_TILE, TILE_BYTES, a, b, stride, depth);
  for (let j = 0; j < width; j++) {
    for (let i: usize = 0; i < bytes; i += sizeof<T>()) {
      store<T>(c + j * stride + i, load<T>(SPARE_TILE + j * TILE_BYTES + i));
    }
  }
}

/** C -= A B, where C has `rows` by `columns` entries and A has `depth` columns. */
export function subtractProduct<T>(
  c: usize,
  a: usize,
  b: usize,
  stride: usize,
  rows: i32,
  columns: i32,
  depth: i32,
): void {
  const tileWidth = isVector<T>() ? 2 : 4;
  const height = at<T>(0, rows);
  for (let k = 0; k < depth; k += BLOCK_DEPTH) {
    const blockDepth = min(BLOCK_DEPTH, depth - k);
    const left = a + k * stride;
    for (let top: usize = 0; top < height; top += BLOCK_BYTES) {
      const bottom = min(top + BLOCK_BYTES, height);
      for (let j = 0; j < columns; j += tileWidth) {
        const right = at<T>(b + j * stride, k);
        const target = c + j * stride;
        const width = min(tileWidth, columns - j);
        for (let i = top; i < bottom; i += TILE_BYTES) {
          const bytes = min(TILE_BYTES, bottom - i);
          if (bytes === TILE_BYTES && width === tileWidth) {
            subtractTile<T>(target + i, stride, left + i, right, stride, blockDepth);
          } else subtractEdge<T>(target + i, left + i, right, stride, blockDepth, bytes, width);
        }
      }
    }
  }
}

/** The sum of one vector of each of two columns, times their factors. */
function combination(a: usize, stride: usize, first: v128, second: v128): v128 {
  return addProduct(f64x2.mul(v128.load(a), first), v128.load(a + stride), second);
}

/** y -= A x, for two columns of A. */
function subtractTwo<T>(y: usize, a: usize, x: usize, stride: usize, rows: i32): void {
  const end = at<T>(y, rows);
  const x0 = v128.load64_splat(x);
  const x1 = v128.load64_splat(at<T>(x, 1));
  if (isVector<T>()) {
    const im0 = v128.load64_splat(x, 8);
    const im1 = v128.load64_splat(x, 24);
    for (; y < end; y += 16, a += 16) {
      subtractFrom<v128>(
        y,
        f64x2.add(combination(a, stride, x0, x1), timesI(combination(a, stride, im0, im1))),
      );
    }
  } else {
    for (; y + 8 < end; y += 16, a += 16) subtractFrom<v128>(y, combination(a, stride, x0, x1));
    if (y < end) subtractFrom<f64>(y, f64x2.extract_lane(combination(a, stride, x0, x1), 0));
  }
}

/** y -= A x, for four real columns of A. */
function subtractFour(y: usize, a: usize, x: usize, stride: usize, rows: i32): void {
  const end = at<f64>(y, rows);
  const x0 = v128.load64_splat(x);
  const x1 = v128.load64_splat(x, 8);
  const x2 = v128.load64_splat(x, 16);
  const x3 = v128.load64_splat(x, 24);
  for (; y < end; y += 16, a += 16) {
    const sum = f64x2.add(combination(a, stride, x0, x1), combination(a + 2 * stride, stride, x2, x3));
    if (y + 8 < end) subtractFrom<v128>(y, sum);
    else subtractFrom<f64>(y, f64x2.extract_lane(sum, 0));
  }
}

/** y -= A x. */
export function subtractImage<T>(y: usize, a: usize, x: usize, stride: usize, rows: i32, columns: i32): void {
  let j = 0;
  if (!isVector<T>())
    for (; j + 4 <= columns; j += 4) subtractFour(y, a + j * stride, at<T>(x, j), stride, rows);
  for (; j + 2 <= columns; j += 2) subtractTwo<T>(y, a + j * stride, at<T>(x, j), stride, rows);
  if (j === columns) return;
  const column = a + j * stride;
  const factor = load<T>(at<T>(x, j));
  for (let i = 0; i < rows; i++) subtractFrom<T>(at<T>(y, i), times<T>(load<T>(at<T>(column, i)), factor));
}
