import { type Fronts, frontsOf } from "./fronts.ts";
import { type Pattern, transpose, union } from "./pattern.ts";
import { operationsOf, type Plan } from "./plan.ts";
import { ComplexLoops, type Kernel, RealLoops } from "./sparse-loops.ts";
import { columnFactors, frontalFactors } from "./sparse-simd.ts";
import { canUnroll, unrolled } from "./sparse-unrolled.ts";
import { type EliminationTree, eliminationTree, type Supernodes, supernodesOf } from "./supernodes.ts";
import type { Cost, Factors } from "./types.ts";

/** Fronts are never faster for factors with fewer entries than this in all, or in a mean column. */
const MIN_FRONTAL_ENTRIES = 2500;
const MIN_FRONTAL_COLUMN = 12;
/** A pattern is nearly symmetric if its transpose adds at most this part to its entries. */
const MAX_ASYMMETRY = 0.25;

// The time of one factorisation and eight solves, in multiplications by columns. Fitted to grids, bands and networks.
function timeByColumns({ factor, solve }: Cost): number {
  return factor + 10 * solve;
}

function timeByFronts({ pivots, borders }: Supernodes, { factor, solve }: Cost): number {
  const assembled = pivots.reduce((sum, count, i) => sum + (count + borders[i]) ** 2, 0);
  return 0.25 * factor + 3.5 * solve + 2.5 * assembled + 400 * pivots.length;
}

function costByFronts({ pivots, borders }: Supernodes): Cost {
  let [factor, solve] = [0, 0];
  for (let i = 0; i < pivots.length; i++) {
    factor += pivots[i] * (pivots[i] ** 2 / 3 + borders[i] * (pivots[i] + borders[i]));
    solve += pivots[i] * (pivots[i] + 2 * borders[i]);
  }
  return { factor: Math.round(factor) + solve, solve };
}

function costByColumns(plan: Plan): Cost {
  return { factor: operationsOf(plan), solve: plan.rows.length };
}

/** By columns, if the pattern were symmetric. */
function symmetricCost({ below }: EliminationTree): Cost {
  let factor = 0;
  let solve = 0;
  for (let i = 0; i < below.length; i++) {
    factor += (below[i] + 1) ** 2;
    solve += 2 * below[i] + 1;
  }
  return { factor, solve };
}

/** Row i of the result is row rowOf[i] of the pattern. */
function permuteRows({ size, rowStart, columns }: Pattern, rowOf: Int32Array): Pattern {
  const permuted = { size, rowStart: new Int32Array(size + 1), columns: new Int32Array(columns.length) };
  for (let i = 0, next = 0; i < size; permuted.rowStart[++i] = next) {
    for (let p = rowStart[rowOf[i]]; p < rowStart[rowOf[i] + 1]; p++) permuted.columns[next++] = columns[p];
  }
  return permuted;
}

/**
 * One choice of pivots, and the fastest way to eliminate by them: straight-line code for a few entries, and in
 * WebAssembly, columns for thin factors and fronts for thick ones. Loops stand in where those cannot run.
 */
export class Elimination {
  readonly cost: Cost;
  private readonly fronts: Fronts | undefined;
  private madePlan: Plan | undefined;
  private readonly kernels = new Map<boolean, Kernel>();

  /** The plan is made only if it is needed, since it takes longer than the fronts. */
  constructor(
    private readonly pattern: Pattern,
    pivots: Pick<Plan, "pivotRows" | "pivotColumns">,
    private readonly makePlan: () => Plan,
  ) {
    const frontal = pattern.size ** 2 < MIN_FRONTAL_ENTRIES ? undefined : this.frontsIfFaster(pivots);
    this.fronts = frontal?.fronts;
    this.cost = frontal?.cost ?? costByColumns(this.plan);
  }

  factors(complex: boolean): Factors {
    const { cost, fronts, pattern } = this;
    if (canUnroll(cost)) return this.plainFactors(complex);
    const simd = fronts
      ? frontalFactors(fronts, complex)
      : columnFactors(this.plan, pattern.columns.length, complex);
    return simd ?? this.plainFactors(complex);
  }

  private get plan(): Plan {
    this.madePlan ??= this.makePlan();
    return this.madePlan;
  }

  private frontsIfFaster({
    pivotRows,
    pivotColumns,
  }: Pick<Plan, "pivotRows" | "pivotColumns">): { fronts: Fronts; cost: Cost } | undefined {
    const { pattern } = this;
    const rowOf = new Int32Array(pattern.size);
    for (let k = 0; k < pattern.size; k++) rowOf[pivotColumns[k]] = pivotRows[k];
    const permuted = pivotRows === pivotColumns ? pattern : permuteRows(pattern, rowOf);
    const graph = union(permuted, transpose(permuted));
    const tree = eliminationTree(graph, pivotColumns);
    const bound = symmetricCost(tree);
    if (bound.solve < Math.max(MIN_FRONTAL_ENTRIES, MIN_FRONTAL_COLUMN * pattern.size)) return undefined;
    const supernodes = supernodesOf(tree);
    const cost = costByFronts(supernodes);
    const time = timeByFronts(supernodes, cost);
    if (time >= timeByColumns(bound)) return undefined;
    const isSymmetric = graph.columns.length <= (1 + MAX_ASYMMETRY) * pattern.columns.length;
    if (!isSymmetric && time >= timeByColumns(costByColumns(this.plan))) return undefined;
    const rows = supernodes.order.map((column) => rowOf[column]);
    return { fronts: frontsOf(pattern, supernodes, rows), cost };
  }

  private plainFactors(complex: boolean): Factors {
    const { plan } = this;
    const kernel =
      this.kernels.get(complex) ??
      (canUnroll(this.cost) ? unrolled(plan, complex) : undefined) ??
      new (complex ? ComplexLoops : RealLoops)(plan);
    this.kernels.set(complex, kernel);
    return new PlainFactors(kernel, new Float64Array((complex ? 2 : 1) * plan.rows.length));
  }
}

class PlainFactors implements Factors {
  constructor(
    private readonly kernel: Kernel,
    private readonly lu: Float64Array,
  ) {}

  factor(re: Float64Array, im: Float64Array, growth: number): boolean {
    return this.kernel.factor(this.lu, growth, re, im);
  }

  solve(re: Float64Array, im: Float64Array): void {
    this.kernel.solve(this.lu, re, im);
  }
}
