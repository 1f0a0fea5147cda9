// AssemblyScript. Multifrontal LU (Duff and Reid, 1983) on the fronts that ../fronts.ts finds.
import { eliminate, solveLower, solveUpper } from "./dense";
import { addTo, at, indexAt, joined, magnitude, split } from "./entry";
import { subtractImage } from "./products";

/** The addresses of the regions that ../sparse-simd.ts lays out, in its order. */
@unmanaged
class Regions {
  re: usize;
  im: usize;
  valuesRe: usize;
  valuesIm: usize;
  fronts: usize;
  borders: usize;
  places: usize;
  entries: usize;
  pivotRows: usize;
  pivotColumns: usize;
  swaps: usize;
  /** The sum of each column of |A| and of |L| |U|, and of each column of |L| in one front. */
  given: usize;
  grown: usize;
  sums: usize;
  x: usize;
  work: usize;
  stack: usize;
  factors: usize;
}

/** The fields of `Front` in ../fronts.ts, in its order. */
@unmanaged
class Front {
  first: i32;
  pivots: i32;
  size: i32;
  height: i32;
  border: i32;
  entriesEnd: i32;
  factors: i32;
  update: i32;
  child: i32;
  sibling: i32;
}

@unmanaged
class Entry {
  source: i32;
  target: i32;
  column: i32;
}

function regions(): Regions {
  return changetype<Regions>(0);
}

function frontAt(index: i32): Front {
  return changetype<Front>(regions().fronts + index * offsetof<Front>());
}

/** Copies upwards, so `to` may overlap the end of `from`. For short columns `memory.copy` is slower. */
function copy<T>(to: usize, from: usize, count: i32): void {
  const end = at<T>(from, count);
  for (; from + 16 <= end; from += 16, to += 16) v128.store(to, v128.load(from));
  if (from < end) store<f64>(to, load<f64>(from));
}

/** Adds a child's Schur complement to its parent's matrix. */
function addUpdate<T>(child: Front, a: usize, stride: usize): void {
  const count = child.size - child.pivots;
  const places = at<i32>(regions().places, child.border);
  const end = at<i32>(places, count);
  let source = at<T>(regions().stack, child.update);
  for (let j = 0; j < count; j++) {
    const column = a + indexAt(places, j) * stride;
    for (let place = places; place < end; place += 4, source += sizeof<T>()) {
      addTo<T>(at<T>(column, load<i32>(place)), load<T>(source));
    }
  }
}

function assemble<T>(front: Front, entriesFrom: i32, a: usize, stride: usize): void {
  const all = regions();
  for (let p = a, end = a + front.size * stride; p < end; p += 16) v128.store(p, f64x2(0, 0));
  for (let p = entriesFrom, end = front.entriesEnd; p < end; p++) {
    const entry = changetype<Entry>(all.entries + p * offsetof<Entry>());
    const value = joined<T>(all.valuesRe, all.valuesIm, entry.source);
    store<T>(at<T>(a, entry.target), value);
    addTo<f64>(at<f64>(all.given, entry.column), magnitude<T>(value));
  }
  for (let child = front.child; child >= 0; child = frontAt(child).sibling)
    addUpdate<T>(frontAt(child), a, stride);
}

/** The sum of weights[j] |column[j]|. */
function weightedSum<T>(column: usize, weights: usize, count: i32): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < count; j++)
    sum += load<f64>(at<f64>(weights, j)) * magnitude<T>(load<T>(at<T>(column, j)));
  return sum;
}

/** Adds the front's part to the column sums of |L| |U|, and tests those that are complete. */
function isStable<T>(front: Front, a: usize, stride: usize, growth: f64): bool {
  const all = regions();
  const pivots = front.pivots;
  const size = front.size;
  const sums = all.sums;
  for (let k = 0; k < pivots; k++) {
    const column = a + k * stride;
    const given = load<f64>(at<f64>(all.given, front.first + k));
    const grown = load<f64>(at<f64>(all.grown, front.first + k)) + weightedSum<T>(column, sums, k);
    if (!(given < Infinity && grown <= growth * given)) return false;
    let sum: f64 = 1;
    for (let i = k + 1; i < size; i++) sum += magnitude<T>(load<T>(at<T>(column, i)));
    store<f64>(at<f64>(sums, k), sum);
  }
  const border = at<i32>(all.borders, front.border);
  for (let k = pivots; k < size; k++) {
    addTo<f64>(at<f64>(all.grown, indexAt(border, k - pivots)), weightedSum<T>(a + k * stride, sums, pivots));
  }
  return true;
}

/** Moves the Schur complement to the stack, and closes up the rows of U behind the pivots' columns. */
function pack<T>(front: Front, a: usize, stride: usize): void {
  const pivots = front.pivots;
  const count = front.size - pivots;
  const right = a + pivots * stride;
  const update = at<T>(regions().stack, front.update);
  for (let j = 0; j < count; j++) {
    copy<T>(at<T>(right, j * pivots), right + j * stride, pivots);
    copy<T>(at<T>(update, j * count), at<T>(right + j * stride, pivots), count);
  }
}

/** Fails if a pivot is 0, or a column of |L| |U| sums to more than `growth` times that of |A|. */
export function factorFronts<T>(size: i32, count: i32, growth: f64): bool {
  const all = regions();
  memory.fill(all.given, 0, at<f64>(0, size));
  memory.fill(all.grown, 0, at<f64>(0, size));
  for (let index = 0; index < count; index++) {
    const front = frontAt(index);
    const a = at<T>(all.factors, front.factors);
    const stride = at<T>(0, front.height);
    assemble<T>(front, index > 0 ? frontAt(index - 1).entriesEnd : 0, a, stride);
    if (!eliminate<T>(a, stride, front.size, front.pivots, at<i32>(all.swaps, front.first))) return false;
    if (!isStable<T>(front, a, stride, growth)) return false;
    pack<T>(front, a, stride);
  }
  return true;
}

function forward<T>(front: Front, x: usize, work: usize): void {
  const all = regions();
  const pivots = front.pivots;
  const size = front.size;
  const own = at<T>(x, front.first);
  const border = at<i32>(all.borders, front.border - pivots);
  for (let i = 0; i < pivots; i++) store<T>(at<T>(work, i), load<T>(at<T>(own, i)));
  for (let p = at<T>(work, pivots), end = at<T>(work, size); p < end; p += 16) v128.store(p, f64x2(0, 0));
  const swaps = at<i32>(all.swaps, front.first);
  solveLower<T>(at<T>(all.factors, front.factors), at<T>(0, front.height), size, pivots, swaps, work);
  for (let i = 0; i < pivots; i++) store<T>(at<T>(own, i), load<T>(at<T>(work, i)));
  for (let i = pivots; i < size; i++) addTo<T>(at<T>(x, indexAt(border, i)), load<T>(at<T>(work, i)));
}

function backward<T>(front: Front, x: usize, work: usize): void {
  const all = regions();
  const pivots = front.pivots;
  const count = front.size - pivots;
  const own = at<T>(x, front.first);
  const border = at<i32>(all.borders, front.border);
  const a = at<T>(all.factors, front.factors);
  const stride = at<T>(0, front.height);
  for (let j = 0; j < count; j++) store<T>(at<T>(work, j), load<T>(at<T>(x, indexAt(border, j))));
  subtractImage<T>(own, a + pivots * stride, work, at<T>(0, pivots), pivots, count);
  solveUpper<T>(a, stride, pivots, own);
}

export function solveFronts<T>(size: i32, count: i32): void {
  const all = regions();
  const x = all.x;
  for (let k = 0; k < size; k++) store<T>(at<T>(x, k), joined<T>(all.re, all.im, indexAt(all.pivotRows, k)));
  for (let index = 0; index < count; index++) forward<T>(frontAt(index), x, all.work);
  for (let index = count - 1; index >= 0; index--) backward<T>(frontAt(index), x, all.work);
  for (let k = 0; k < size; k++) split<T>(all.re, all.im, indexAt(all.pivotColumns, k), load<T>(at<T>(x, k)));
}
