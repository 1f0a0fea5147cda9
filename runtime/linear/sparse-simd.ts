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
  const { kernels, views, table } = heap;
  return {
    factor(re, im, growth) {
      copyValues(views, complex, re, im, 0);
      return kernels.factorFronts(complex, table, size, count, growth) !== 0;
    },
    solve: solveIn(views, complex, () => kernels.solveFronts(complex, table, size, count)),
  };
}

/** By assembly/columns.ts, for a matrix of `count` entries. Undefined where the kernels cannot run. */
export function columnFactors(plan: Plan, count: number, complex: boolean): Factors | undefined {
  const { size, start, diagonal, rows, source, pivotRows, pivotColumns } = plan;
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
    lower: size + 1,
    sums: size,
    x: parts * size,
    inverses: parts * size,
    links: (1 + parts) * (rows.length - size),
  });
  if (!heap) return undefined;
  const { kernels, views, table } = heap;
  kernels.linkColumns(complex, table, size);
  return {
    factor(re, im, growth) {
      copyValues(views, complex, re, im, 1);
      return kernels.factorColumns(complex, table, size, growth) !== 0;
    },
    solve: solveIn(views, complex, () => kernels.solveColumns(complex, table, size)),
  };
}
