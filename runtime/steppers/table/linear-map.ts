import { specialise } from "../../linear/specialise.ts";
import { DOUBLE } from "../../precision/double.ts";
import type { Kernels, Vector } from "../../precision/kernels.ts";

/** Sets each result to a sum of weight times vector. The weights of all the sums follow each other. */
export type LinearMap<S> = (
  results: readonly Vector<S>[],
  weights: Vector<S>,
  vectors: readonly Vector<S>[],
) => void;

/** Which vectors each sum takes, in the order in which it adds them. */
type Columns = readonly (readonly number[])[];

/** The engine does not optimise a function with many more products than this. */
const MAX_UNROLLED = 400;

const unrolledMaps = new Map<string, LinearMap<number> | undefined>();

function unrolled(columns: Columns): LinearMap<number> | undefined {
  const used = [...new Set(columns.flat())];
  let count = 0;
  const sums = columns.map((row) => row.map((j) => `w${count++} * x${j}`).join(" + ") || "0");
  if (count > MAX_UNROLLED) return undefined;
  return specialise(`return (results, weights, vectors) => {
    ${Array.from({ length: count }, (_, k) => `const w${k} = weights[${k}];`).join("")}
    ${used.map((j) => `const v${j} = vectors[${j}];`).join("")}
    ${sums.map((_, r) => `const r${r} = results[${r}];`).join("")}
    for (let i = 0, n = r0.length; i < n; i++) {
      ${used.map((j) => `const x${j} = v${j}[i];`).join("")}
      ${sums.map((sum, r) => `r${r}[i] = ${sum};`).join("")}
    }
  };`);
}

function looped<S>(kernels: Kernels<S>, columns: Columns): LinearMap<S> {
  const rows = columns.map((row) => ({ weights: kernels.zeros(row.length), vectors: [] as Vector<S>[] }));
  return (results, weights, vectors) => {
    for (let r = 0, k = 0; r < rows.length; r++) {
      for (let j = 0; j < columns[r].length; j++) {
        rows[r].weights[j] = weights[k++];
        rows[r].vectors[j] = vectors[columns[r][j]];
      }
      kernels.combine(results[r], rows[r].weights, rows[r].vectors);
    }
  };
}

/** In doubles it is one loop, written for these columns. A sum may read its own result, but not another's. */
export function linearMap<S>(kernels: Kernels<S>, columns: Columns): LinearMap<S> {
  if ((kernels as unknown) !== DOUBLE) return looped(kernels, columns);
  const key = columns.join(";");
  if (!unrolledMaps.has(key)) unrolledMaps.set(key, unrolled(columns));
  return (unrolledMaps.get(key) as LinearMap<S> | undefined) ?? looped(kernels, columns);
}

/** The product with a full matrix, whose weights are given row by row. */
export function matrixMap<S>(kernels: Kernels<S>, rows: number, columns: number): LinearMap<S> {
  return linearMap(kernels, new Array<number[]>(rows).fill(Array.from({ length: columns }, (_, j) => j)));
}
