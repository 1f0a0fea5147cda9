// AssemblyScript. Multifrontal LU (Duff and Reid, 1983) on the fronts that ../fronts.ts finds.
import { eliminate, solveLower, solveUpper } from "./dense";
import { addTo, at, indexAt, joined, magnitude, minus, split, subtractFrom, times } from "./entry";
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

/** `memory.fill` and `memory.copy` call the host, which pays only for more bytes than this. */
const LONG: usize = 512;

/** Of the call that is running. */
let currentTable: usize = 0;

function regions(): Regions {
  return changetype<Regions>(currentTable);
}

function frontAt(index: i32): Front {
  return changetype<Front>(regions().fronts + index * offsetof<Front>());
}

/** `to` may lie below `from` and overlap it. */
function copy<T>(to: usize, from: usize, count: i32): void {
  const end = at<T>(from, count);
  if (end - from > LONG) {
    memory.copy(to, from, end - from);
    return;
  }
  for (; from + 16 <= end; from += 16, to += 16) v128.store(to, v128.load(from));
  if (from < end) store<f64>(to, load<f64>(from));
}

function clear(from: usize, bytes: usize): void {
  if (bytes > LONG) memory.fill(from, 0, bytes);
  else for (const end = from + bytes; from < end; from += 16) v128.store(from, f64x2(0, 0));
}

/** Adds a child's Schur complement to its parent's matrix, two columns at a time. */
function addUpdate<T>(child: Front, a: usize, stride: usize): void {
  const count = child.size - child.pivots;
  const places = at<i32>(regions().places, child.border);
  const end = at<i32>(places, count);
  const next = at<T>(0, count);
  let source = at<T>(regions().stack, child.update);
  for (let j = 0; j + 1 < count; j += 2, source += next) {
    const first = a + indexAt(places, j) * stride;
    const second = a + indexAt(places, j + 1) * stride;
    for (let place = places; place < end; place += 4, source += sizeof<T>()) {
      const row = load<i32>(place);
      addTo<T>(at<T>(first, row), load<T>(source));
      addTo<T>(at<T>(second, row), load<T>(source + next));
    }
  }
  if (count % 2 === 0) return;
  const last = a + indexAt(places, count - 1) * stride;
  for (let i = 0; i < count; i++) addTo<T>(at<T>(last, indexAt(places, i)), load<T>(at<T>(source, i)));
}

function assemble<T>(front: Front, entriesFrom: i32, a: usize, stride: usize): void {
  const all = regions();
  clear(a, front.size * stride);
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
export function factorFronts<T>(table: usize, size: i32, count: i32, growth: f64): bool {
  currentTable = table;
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
  clear(at<T>(work, pivots), at<T>(0, size - pivots));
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

/** Most fronts are leaves with one pivot, which need no copy of their part of x. */
function forwardOne<T>(front: Front, x: usize): void {
  const border = at<i32>(regions().borders, front.border - 1);
  const a = at<T>(regions().factors, front.factors);
  const value = load<T>(at<T>(x, front.first));
  for (let i = 1, size = front.size; i < size; i++) {
    subtractFrom<T>(at<T>(x, indexAt(border, i)), times<T>(load<T>(at<T>(a, i)), value));
  }
}

function backwardOne<T>(front: Front, x: usize): void {
  const border = at<i32>(regions().borders, front.border);
  const a = at<T>(regions().factors, front.factors);
  const row = at<T>(a, front.height);
  let sum = load<T>(at<T>(x, front.first));
  for (let j = 0, count = front.size - 1; j < count; j++) {
    sum = minus<T>(sum, times<T>(load<T>(at<T>(row, j)), load<T>(at<T>(x, indexAt(border, j)))));
  }
  store<T>(at<T>(x, front.first), times<T>(sum, load<T>(a)));
}

export function solveFronts<T>(table: usize, size: i32, count: i32): void {
  currentTable = table;
  const all = regions();
  const x = all.x;
  for (let k = 0; k < size; k++) store<T>(at<T>(x, k), joined<T>(all.re, all.im, indexAt(all.pivotRows, k)));
  for (let index = 0; index < count; index++) {
    const front = frontAt(index);
    if (front.pivots === 1) forwardOne<T>(front, x);
    else forward<T>(front, x, all.work);
  }
  for (let index = count - 1; index >= 0; index--) {
    const front = frontAt(index);
    if (front.pivots === 1) backwardOne<T>(front, x);
    else backward<T>(front, x, all.work);
  }
  for (let k = 0; k < size; k++) split<T>(all.re, all.im, indexAt(all.pivotColumns, k), load<T>(at<T>(x, k)));
}
