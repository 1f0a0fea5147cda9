// AssemblyScript. LU column by column on a fixed plan, for factors too thin to have supernodes worth the name.
import { at, canInvert, indexAt, joined, magnitude, reciprocal, split, subtractFrom, times } from "./entry";

/** The addresses of the regions that ../sparse-simd.ts lays out, in its order. See `Plan` in ../plan.ts. */
@unmanaged
class Regions {
  re: usize;
  im: usize;
  valuesRe: usize;
  valuesIm: usize;
  start: usize;
  diagonal: usize;
  rows: usize;
  source: usize;
  pivotRows: usize;
  pivotColumns: usize;
  /** The address of the first link of each column of L. */
  lower: usize;
  /** The sum of each column of |L|. */
  sums: usize;
  x: usize;
  /** The reciprocals of the pivots. */
  inverses: usize;
  /** In the order in which a solve uses them: L by columns, and then U by columns backwards. */
  links: usize;
}

// A link is an entry off the diagonal: the addresses in x of its row and of its column, and its value over the pivot.
const ROW = 0;
const COLUMN = 4;
const VALUE = 8;

function linkBytes<T>(): usize {
  return VALUE + sizeof<T>();
}

function linksEnd<T>(all: Regions, size: i32): usize {
  return all.links + (indexAt(all.start, size) - size) * linkBytes<T>();
}

/** Writes the links of the plan's entries from `from` up to `to`, and returns the address after them. */
function writeLinks<T>(all: Regions, link: usize, column: i32, from: i32, to: i32): usize {
  for (let p = from; p < to; p++, link += linkBytes<T>()) {
    store<usize>(link, at<T>(all.x, indexAt(all.rows, p)), ROW);
    store<usize>(link, at<T>(all.x, column), COLUMN);
  }
  return link;
}

/** Once, before the first factorisation. */
export function linkColumns<T>(table: usize, size: i32): void {
  const all = changetype<Regions>(table);
  let link = all.links;
  for (let k = 0; k < size; k++) {
    store<usize>(at<usize>(all.lower, k), link);
    link = writeLinks<T>(all, link, k, indexAt(all.diagonal, k) + 1, indexAt(all.start, k + 1));
  }
  store<usize>(at<usize>(all.lower, size), link);
  for (let k = size - 1; k >= 0; k--)
    link = writeLinks<T>(all, link, k, indexAt(all.start, k), indexAt(all.diagonal, k));
}

function applyLink<T>(link: usize, factor: T): void {
  subtractFrom<T>(load<usize>(link, ROW), times<T>(load<T>(link, VALUE), factor));
}

/** Takes the links' values out of x, times `scale`, and returns the sum of their magnitudes. */
function storeScaled<T>(from: usize, to: usize, scale: T): f64 {
  let sum: f64 = 0;
  for (let link = from; link < to; link += linkBytes<T>()) {
    const value = times<T>(load<T>(load<usize>(link, ROW)), scale);
    store<T>(link, value, VALUE);
    sum += magnitude<T>(value);
  }
  return sum;
}

/** Fails if a pivot is 0, or a column of |L| |U| sums to more than `growth` times that of |A|. */
export function factorColumns<T>(table: usize, size: i32, growth: f64): bool {
  const all = changetype<Regions>(table);
  const x = all.x;
  const rows = all.rows;
  const lower = all.lower;
  let upper = linksEnd<T>(all, size);
  for (let k = 0; k < size; k++) {
    const start = indexAt(all.start, k);
    const middle = indexAt(all.diagonal, k);
    let given: f64 = 0;
    for (let p = start, end = indexAt(all.start, k + 1); p < end; p++) {
      // Fill has source -1, and a zero stands before the values.
      const value = joined<T>(all.valuesRe, all.valuesIm, indexAt(all.source, p) + 1);
      store<T>(at<T>(x, indexAt(rows, p)), value);
      given += magnitude<T>(value);
    }
    let grown: f64 = 0;
    for (let p = start; p < middle; p++) {
      const j = indexAt(rows, p);
      const u = load<T>(at<T>(x, j));
      grown += load<f64>(at<f64>(all.sums, j)) * magnitude<T>(u);
      const end: usize = indexAt(lower, j + 1);
      for (let link: usize = indexAt(lower, j); link < end; link += linkBytes<T>()) applyLink<T>(link, u);
    }
    const pivot = load<T>(at<T>(x, k));
    if (!(canInvert<T>(pivot) && given < Infinity && grown <= growth * given)) return false;
    const inverse = reciprocal<T>(pivot);
    store<T>(at<T>(all.inverses, k), inverse);
    store<f64>(at<f64>(all.sums, k), 1 + storeScaled<T>(indexAt(lower, k), indexAt(lower, k + 1), inverse));
    const first = upper - (middle - start) * linkBytes<T>();
    if (!(storeScaled<T>(first, upper, inverse) < Infinity)) return false;
    upper = first;
  }
  return true;
}

/** Both triangles are one loop, since short columns would cost more in loops than in arithmetic. */
export function solveColumns<T>(table: usize, size: i32): void {
  const all = changetype<Regions>(table);
  const x = all.x;
  const re = all.re;
  const im = all.im;
  const pivotRows = all.pivotRows;
  const pivotColumns = all.pivotColumns;
  const inverses = all.inverses;
  for (let k = 0; k < size; k++) store<T>(at<T>(x, k), joined<T>(re, im, indexAt(pivotRows, k)));
  for (let link = all.links, end = linksEnd<T>(all, size); link < end; link += linkBytes<T>()) {
    applyLink<T>(link, load<T>(load<usize>(link, COLUMN)));
  }
  for (let k = 0; k < size; k++) {
    split<T>(re, im, indexAt(pivotColumns, k), times<T>(load<T>(at<T>(x, k)), load<T>(at<T>(inverses, k))));
  }
}
