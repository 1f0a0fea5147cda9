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
  /** The row and the column of each entry of `factors`. */
  links: usize;
  /** The sum of each column of |L|. */
  sums: usize;
  x: usize;
  /** The reciprocals of the pivots. */
  inverses: usize;
  /** In the order in which a solve uses them: L by columns, and then U by columns backwards, each over its pivot. */
  factors: usize;
  /** Where each column of L starts. */
  lower: usize;
}

/** x[row] -= factor value, for the entries from `from` up to `to`. */
function subtractColumn<T>(x: usize, links: usize, factors: usize, from: i32, to: i32, value: T): void {
  for (let p = from; p < to; p++) {
    subtractFrom<T>(at<T>(x, indexAt(links, 2 * p)), times<T>(load<T>(at<T>(factors, p)), value));
  }
}

/** Fails if a pivot is 0, or a column of |L| |U| sums to more than `growth` times that of |A|. */
export function factorColumns<T>(size: i32, growth: f64): bool {
  const all = changetype<Regions>(0);
  const x = all.x;
  const rows = all.rows;
  const links = all.links;
  const factors = all.factors;
  const lower = all.lower;
  let upper = indexAt(all.start, size) - size;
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
      subtractColumn<T>(x, links, factors, indexAt(lower, j), indexAt(lower, j + 1), u);
    }
    const pivot = load<T>(at<T>(x, k));
    if (!(canInvert<T>(pivot) && given < Infinity && grown <= growth * given)) return false;
    const inverse = reciprocal<T>(pivot);
    store<T>(at<T>(all.inverses, k), inverse);
    const sum = 1 + storeScaled<T>(x, links, factors, indexAt(lower, k), indexAt(lower, k + 1), inverse);
    store<f64>(at<f64>(all.sums, k), sum);
    if (!(storeScaled<T>(x, links, factors, upper - (middle - start), upper, inverse) < Infinity))
      return false;
    upper -= middle - start;
  }
  return true;
}

/** Takes the entries from `from` up to `to` out of x, times `scale`, and returns the sum of their magnitudes. */
function storeScaled<T>(x: usize, links: usize, factors: usize, from: i32, to: i32, scale: T): f64 {
  let sum: f64 = 0;
  for (let p = from; p < to; p++) {
    const value = times<T>(load<T>(at<T>(x, indexAt(links, 2 * p))), scale);
    store<T>(at<T>(factors, p), value);
    sum += magnitude<T>(value);
  }
  return sum;
}

/** Both triangles are one loop, since short columns would cost more in loops than in arithmetic. */
export function solveColumns<T>(size: i32): void {
  const all = changetype<Regions>(0);
  const x = all.x;
  const re = all.re;
  const im = all.im;
  const pivotRows = all.pivotRows;
  const pivotColumns = all.pivotColumns;
  const inverses = all.inverses;
  for (let k = 0; k < size; k++) store<T>(at<T>(x, k), joined<T>(re, im, indexAt(pivotRows, k)));
  const end = at<T>(all.factors, indexAt(all.start, size) - size);
  for (let factor = all.factors, link = all.links; factor < end; factor += sizeof<T>(), link += 8) {
    subtractFrom<T>(
      at<T>(x, load<i32>(link)),
      times<T>(load<T>(factor), load<T>(at<T>(x, load<i32>(link, 4)))),
    );
  }
  for (let k = 0; k < size; k++) {
    split<T>(re, im, indexAt(pivotColumns, k), times<T>(load<T>(at<T>(x, k)), load<T>(at<T>(inverses, k))));
  }
}
