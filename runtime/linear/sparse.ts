import { eliminationOrder } from "./ordering.ts";
import { type Pattern, transpose } from "./pattern.ts";
import { type Columns, diagonalPlan, type Pivoting, type Plan, pivotedPlan } from "./plan.ts";
import { ComplexLoops, type Kernel, RealLoops } from "./sparse-loops.ts";
import { unrolled } from "./sparse-unrolled.ts";
import type { ComplexLU, RealLU } from "./types.ts";

/** Old pivots serve while they cost a solve at most six digits. */
const MAX_GROWTH = 1e6;
/** New pivots first favour the diagonal, which keeps the fill low, and then only size (threshold pivoting). */
const ATTEMPTS = [
  { threshold: 0.01, growth: MAX_GROWTH / 100 },
  { threshold: 1, growth: Number.MAX_VALUE },
];
/** Small systems keep the plans that they have pivoted to, so that the code for each is written once. */
const MAX_SIZE_KEPT = 100;
const MAX_PLANS_KEPT = 64;

class Elimination {
  private real: Kernel | undefined;
  private complex: Kernel | undefined;

  constructor(readonly plan: Plan) {}

  kernel(complex: boolean): Kernel {
    if (complex) this.complex ??= unrolled(this.plan, true) ?? new ComplexLoops(this.plan);
    else this.real ??= unrolled(this.plan, false) ?? new RealLoops(this.plan);
    return (complex ? this.complex : this.real) as Kernel;
  }
}

/** What all matrices on one pattern share. */
export class SparseAnalysis {
  readonly diagonal: Elimination;
  private readonly columns: Columns;
  private readonly order: Int32Array;
  private readonly kept = new Map<string, Elimination>();

  constructor(pattern: Pattern) {
    this.columns = transpose(pattern);
    this.order = eliminationOrder(pattern);
    this.diagonal = new Elimination(diagonalPlan(this.columns, this.order));
  }

  pivoted(matrix: Pivoting): Elimination | undefined {
    const plan = pivotedPlan(this.columns, this.order, matrix);
    if (!plan || plan.size > MAX_SIZE_KEPT) return plan && new Elimination(plan);
    const key = plan.pivotRows.join();
    const elimination = this.kept.get(key) ?? new Elimination(plan);
    if (this.kept.size < MAX_PLANS_KEPT) this.kept.set(key, elimination);
    return elimination;
  }
}

/**
 * LU of a banded or sparse matrix. It starts with the pivots on the diagonal and keeps its pivots from one
 * matrix to the next, checking each time that they are safe; when they are not, it chooses new ones.
 */
export class SparseLU implements RealLU, ComplexLU {
  private kernel: Kernel;
  private lu: Float64Array;

  constructor(
    private readonly analysis: SparseAnalysis,
    private readonly complex: boolean,
  ) {
    this.kernel = analysis.diagonal.kernel(complex);
    this.lu = this.storage(analysis.diagonal.plan);
  }

  factor(re: Float64Array, im: Float64Array = re): boolean {
    return this.kernel.factor(this.lu, MAX_GROWTH, re, im) || this.pivotAgain(re, im);
  }

  solve(re: Float64Array, im: Float64Array = re): void {
    this.kernel.solve(this.lu, re, im);
  }

  private pivotAgain(re: Float64Array, im: Float64Array): boolean {
    for (const { threshold, growth } of ATTEMPTS) {
      const elimination = this.analysis.pivoted({ re, im: this.complex ? im : undefined, threshold });
      if (!elimination) continue;
      this.kernel = elimination.kernel(this.complex);
      this.lu = this.storage(elimination.plan);
      if (this.kernel.factor(this.lu, growth, re, im)) return true;
    }
    return false;
  }

  private storage(plan: Plan): Float64Array {
    return new Float64Array((this.complex ? 2 : 1) * plan.rows.length);
  }
}
