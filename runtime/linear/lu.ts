import { DenseComplexLU, DenseRealLU } from "./dense.ts";
import type { Pattern } from "./pattern.ts";
import { SparseAnalysis, SparseLU } from "./sparse.ts";
import { operationsOf } from "./sparse-unrolled.ts";
import type { ComplexLU, RealLU } from "./types.ts";

/** Up to this size even a full matrix is eliminated by straight-line code, which has room for it. */
const MAX_SMALL_SIZE = 10;

interface Choice {
  /** Undefined where the dense solver is better. */
  readonly analysis: SparseAnalysis | undefined;
  readonly cost: Cost;
}

/** Multiplications, for a real matrix. */
export interface Cost {
  readonly factor: number;
  readonly solve: number;
}

const choices = new WeakMap<Pattern, Choice>();

function choose(pattern: Pattern): Choice {
  const { size, columns } = pattern;
  const dense = { analysis: undefined, cost: { factor: size ** 3 / 3, solve: size ** 2 } };
  if (size > MAX_SMALL_SIZE && columns.length > size ** 2 / 2) return dense;
  const analysis = new SparseAnalysis(pattern);
  const { plan } = analysis.diagonal;
  return { analysis, cost: { factor: operationsOf(plan), solve: plan.rows.length } };
}

function choiceFor(pattern: Pattern): Choice {
  const choice = choices.get(pattern) ?? choose(pattern);
  choices.set(pattern, choice);
  return choice;
}

/** The solver that suits the pattern. Its analysis is kept, so pass the same pattern object again. */
export function realLU(pattern: Pattern): RealLU {
  const { analysis } = choiceFor(pattern);
  return analysis ? new SparseLU(analysis, false) : new DenseRealLU(pattern);
}

export function complexLU(pattern: Pattern): ComplexLU {
  const { analysis } = choiceFor(pattern);
  return analysis ? new SparseLU(analysis, true) : new DenseComplexLU(pattern);
}

export function costOf(pattern: Pattern): Cost {
  return choiceFor(pattern).cost;
}
