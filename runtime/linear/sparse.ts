import { Elimination } from "./elimination.ts";
import { eliminationOrder, orderForAnyPivots } from "./ordering.ts";
import { type Pattern, transpose } from "./pattern.ts";
import { diagonalPlan, type Pivoting, type Plan, pivotedPlan } from "./plan.ts";
import type { ComplexLU, Factors, RealLU } from "./types.ts";

/** Old pivots serve while they cost a solve at most six digits. */
const MAX_GROWTH = 1e6;
/** New pivots first favour the diagonal, which keeps the fill low, and then only size (threshold pivoting). */
const ATTEMPTS = [
  { threshold: 0.01, growth: MAX_GROWTH / 100 },
  { threshold: 1, growth: Number.MAX_VALUE },
];
/** Another order is tried if new pivots multiply the entries of the factors by more than this. */
const MAX_FILL_RATIO = 2;
/** Small systems keep the plans that they have pivoted to, so that the code for each is written once. */
const MAX_SIZE_KEPT = 100;
const MAX_PLANS_KEPT = 64;

/** What all matrices on one pattern share. */
export class SparseAnalysis {
  readonly diagonal: Elimination;
  private readonly order: Int32Array;
  private columnOrder: Int32Array | undefined;
  private readonly kept = new Map<string, Elimination>();

  constructor(private readonly pattern: Pattern) {
    const order = eliminationOrder(pattern);
    this.order = order;
    const pivots = { pivotRows: order, pivotColumns: order };
    this.diagonal = new Elimination(pattern, pivots, () => diagonalPlan(transpose(pattern), order));
  }

  pivoted(matrix: Pivoting): Elimination | undefined {
    const { pattern } = this;
    const plan = this.planFor(matrix);
    if (!plan || plan.size > MAX_SIZE_KEPT) return plan && new Elimination(pattern, plan, () => plan);
    const key = plan.pivotRows.join();
    const elimination = this.kept.get(key) ?? new Elimination(pattern, plan, () => plan);
    if (this.kept.size < MAX_PLANS_KEPT) this.kept.set(key, elimination);
    return elimination;
  }

  /** Undefined if the matrix is singular. Pivots far from the diagonal, as in a saddle point, can spoil the order. */
  private planFor(matrix: Pivoting): Plan | undefined {
    const columns = transpose(this.pattern);
    const expected = MAX_FILL_RATIO * this.diagonal.cost.solve;
    const usual = pivotedPlan(columns, this.order, matrix, expected);
    if (usual !== "too full") return usual === "singular" ? undefined : usual;
    this.columnOrder ??= orderForAnyPivots(this.pattern);
    const other = pivotedPlan(columns, this.columnOrder, matrix, Infinity);
    if (typeof other === "string") return undefined;
    const smaller = pivotedPlan(columns, this.order, matrix, other.rows.length);
    return typeof smaller === "string" ? other : smaller;
  }
}

/**
 * LU of a banded or sparse matrix. It starts with the pivots on the diagonal and keeps its pivots from one
 * matrix to the next, checking each time that they are safe; when they are not, it chooses new ones.
 */
export class SparseLU implements RealLU, ComplexLU {
  private factors: Factors;

  constructor(
    private readonly analysis: SparseAnalysis,
    private readonly complex: boolean,
  ) {
    this.factors = analysis.diagonal.factors(complex);
  }

  factor(re: Float64Array, im: Float64Array = re): boolean {
    return this.factors.factor(re, im, MAX_GROWTH) || this.pivotAgain(re, im);
  }

  solve(re: Float64Array, im: Float64Array = re): void {
    this.factors.solve(re, im);
  }

  private pivotAgain(re: Float64Array, im: Float64Array): boolean {
    for (const { threshold, growth } of ATTEMPTS) {
      const elimination = this.analysis.pivoted({ re, im: this.complex ? im : undefined, threshold });
      if (!elimination) continue;
      this.factors = elimination.factors(this.complex);
      if (this.factors.factor(re, im, growth)) return true;
    }
    return false;
  }
}
