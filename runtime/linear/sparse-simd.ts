// Sparse factors in WebAssembly memory. The regions are listed in the order in which the kernels name them.
import type { Fronts } from "./fronts.ts";
import { allocate, type Heap, solveIn } from "./heap.ts";
import type { Plan } from "./plan.ts";
import type { Factors } from "./types.ts";

type Views = Heap<"re" | "im" | "valuesRe" | "valuesIm">["views"];

function copyValues(
  views: Views,
  complex: boolean,
  re: Float64Array,
  im: Float64Array,
  offset: number,
): void {
  views.valuesRe.set(re, offset);
  if (complex) views.valuesIm.set(im, offset);
}

/** By assembly/frontal.ts. Undefined where the kernels cannot run. */
export function frontalFactors(layout: Fronts, complex: boolean): Factors | undefined {
  const { count, fronts, borders, places, entries, pivotRows, pivotColumns, largest } = layout;
  const size = pivotRows.length;
  const parts = complex ? 2 : 1;
  const heap = allocate({
    re: size,
    im: size,
    valuesRe: entries.length / 3,
    valuesIm: complex ? entries.length / 3 : 0,
    fronts,
    borders,
    places,
    entries,
    pivotRows,
    pivotColumns,
    swaps: size,
    given: size,
    grown: size,
    sums: largest,
    x: parts * size,
    work: parts * (largest + 1),
    stack: parts * layout.stackRoom,
    factors: parts * layout.factorsRoom,
  });
  if (!heap) return undefined;
  const { kernels, views } = heap;
  return {
    factor(re, im, growth) {
      copyValues(views, complex, re, im, 0);
      return kernels.factorFronts(complex, size, count, growth) !== 0;
    },
    solve: solveIn(views, complex, () => kernels.solveFronts(complex, size, count)),
  };
}

/** The row and the column of each entry off the diagonal, in the order of a solve, and where each column of L starts. */
function linksOf({ size, start, diagonal, rows }: Plan): { links: Int32Array; lower: Int32Array } {
  const links = new Int32Array(2 * (rows.length - size));
  const lower = new Int32Array(size + 1);
  let next = 0;
  const append = (column: number, from: number, to: number): void => {
    for (let p = from; p < to; p++) {
      links[next++] = rows[p];
      links[next++] = column;
    }
  };
  for (let k = 0; k < size; k++) {
    append(k, diagonal[k] + 1, start[k + 1]);
    lower[k + 1] = next / 2;
  }
  for (let k = size - 1; k >= 0; k--) append(k, start[k], diagonal[k]);
  return { links, lower };
}

/** By assembly/columns.ts, for a matrix of `count` entries. Undefined where the kernels cannot run. */
export function columnFactors(plan: Plan, count: number, complex: boolean): Factors | undefined {
  const { size, start, diagonal, rows, source, pivotRows, pivotColumns } = plan;
  const { links, lower } = linksOf(plan);
  const parts = complex ? 2 : 1;
  const heap = allocate({
    re: size,
    im: size,
    valuesRe: count + 1,
    valuesIm: complex ? count + 1 : 0,
    start,
    diagonal,
    rows,
    source,
    pivotRows,
    pivotColumns,
    links,
    sums: size,
    x: parts * size,
    inverses: parts * size,
    factors: parts * (rows.length - size),
    lower,
  });
  if (!heap) return undefined;
  const { kernels, views } = heap;
  return {
    factor(re, im, growth) {
      copyValues(views, complex, re, im, 1);
      return kernels.factorColumns(complex, size, growth) !== 0;
    },
    solve: solveIn(views, complex, () => kernels.solveColumns(complex, size)),
  };
}
