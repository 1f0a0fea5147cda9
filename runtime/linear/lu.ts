import { DenseComplexLU, DenseRealLU } from "./dense.ts";
import { simdDenseLU } from "./dense-simd.ts";
import type { Pattern } from "./pattern.ts";
import { SparseAnalysis, SparseLU } from "./sparse.ts";
import type { ComplexLU, Cost, RealLU } from "./types.ts";

/** Up to this size even a full matrix is eliminated by straight-line code, which has room for it. */
const MAX_SMALL_SIZE = 10;
/** A smaller dense system would not repay compiling the WebAssembly. */
const MIN_SIMD_SIZE = 16;

interface Choice {
  /** Undefined where the dense solver is better. */
  readonly analysis: SparseAnalysis | undefined;
  readonly cost: Cost;
}

const choices = new WeakMap<Pattern, Choice>();

function choose(pattern: Pattern): Choice {
  const { size, columns } = pattern;
  const dense = { analysis: undefined, cost: { factor: size ** 3 / 3, solve: size ** 2 } };
  if (size > MAX_SMALL_SIZE && columns.length > size ** 2 / 2) return dense;
  const analysis = new SparseAnalysis(pattern);
  return { analysis, cost: analysis.diagonal.cost };
}

function choiceFor(pattern: Pattern): Choice {
  const choice = choices.get(pattern) ?? choose(pattern);
  choices.set(pattern, choice);
  return choice;
}

function simdIfLarge(pattern: Pattern, complex: boolean): (RealLU & ComplexLU) | undefined {
  return pattern.size < MIN_SIMD_SIZE ? undefined : simdDenseLU(pattern, complex);
}

/** The solver that suits the pattern. Its analysis is kept, so pass the same pattern object again. */
export function realLU(pattern: Pattern): RealLU {
  const { analysis } = choiceFor(pattern);
  if (analysis) return new SparseLU(analysis, false);
  return simdIfLarge(pattern, false) ?? new DenseRealLU(pattern);
}

export function complexLU(pattern: Pattern): ComplexLU {
  const { analysis } = choiceFor(pattern);
  if (analysis) return new SparseLU(analysis, true);
  return simdIfLarge(pattern, true) ?? new DenseComplexLU(pattern);
}

export function costOf(pattern: Pattern): Cost {
  return choiceFor(pattern).cost;
}
