import type { FailureCause } from "../../errors.ts";
import { Newton, type NewtonTarget, type NonlinearSystem } from "../../nonlinear/newton.ts";
import { isRounding, type Vector } from "../../precision/kernels.ts";
import type { TableStep } from "../../table.ts";
import type { Equation, Point } from "./equation.ts";
import type { SolvedFormula, WeightedTerm } from "./formulas.ts";
import type { Linearisation } from "./matrix/linearisation.ts";
import { StageMatrix } from "./matrix/stage-matrix.ts";
import { Sum } from "./sum.ts";

/** The vectors of one step, which all its stages share. */
export interface Workspace<S> {
  readonly points: readonly Point<S>[];
  /** The point that the step starts from. */
  readonly origin: Point<S>;
  /** y at a node less y at the origin. Sums of these round far less than sums of the values. */
  increment(node: number): Vector<S>;
}

/** One row as M (origin - value + stored) + slopes + implicit terms = 0. */
interface Balance<S> {
  readonly storedSum: Sum<S>;
  readonly slopesSum: Sum<S>;
  readonly stored: Vector<S>;
  readonly slopes: Vector<S>;
  readonly gapSum: Sum<S>;
  readonly residualSum: Sum<S>;
  readonly explicitSum: Sum<S>;
}

/** The nodes whose values must be found together, once those that they depend on are known. */
export class Stage<S> implements NonlinearSystem<S> {
  readonly nodes: readonly number[];
  readonly unknowns: Vector<S>[];
  /** The same values at the origin. */
  readonly typical: Vector<S>[];
  readonly residuals: Vector<S>[];
  /** The power of h that goes with each unknown. */
  readonly scales: Float64Array;
  /** A variable of index 2 or 3 is determined only to the rounding level over h or h^2. */
  readonly weights: Float64Array;
  /** Undefined for an explicit stage. */
  readonly newton: Newton<S> | undefined;
  /** h^m |dF/du| in the last solve. */
  stiffness = 0;
  private readonly equation: Equation<S>;
  private readonly matrix: StageMatrix<S> | undefined;
  private readonly balances: Balance<S>[];
  private readonly sums: Sum<S>[];
  /** The points at which derivatives are needed, with how many. */
  private readonly inputs: [Point<S>, number][];
  private readonly implicit: [Point<S>, number][];
  private readonly gap: Vector<S>;
  private readonly weighted: Vector<S>;

  constructor(
    linearisation: Linearisation<S>,
    private readonly space: Workspace<S>,
    readonly rows: readonly SolvedFormula<S>[],
    splitting: TableStep["splitting"],
  ) {
    const { equation } = linearisation;
    this.equation = equation;
    this.nodes = [...new Set(rows.map((row) => row.node))];
    this.scales = new Float64Array(rows.length).fill(1);
    this.weights = new Float64Array(equation.width).fill(1);
    this.unknowns = rows.map((row) => space.points[row.node].data[row.derivative]);
    this.typical = rows.map((row) => space.origin.data[row.derivative]);
    this.residuals = rows.map(() => equation.zeros());
    this.gap = equation.zeros();
    this.weighted = equation.working.timesMass ? equation.zeros() : this.gap;
    this.balances = rows.map((row, i) => this.balance(row, this.unknowns[i]));
    this.sums = this.balances.flatMap((b) => [
      b.storedSum,
      b.slopesSum,
      b.gapSum,
      b.residualSum,
      b.explicitSum,
    ]);
    this.inputs = this.demands((term) => !this.isImplicit(term));
    this.implicit = this.demands((term) => this.isImplicit(term));
    const { toNumber } = equation.kernels.scalars;
    const coupling = rows.map((row) => ({
      ...row,
      terms: row.terms.filter((t) => this.isImplicit(t)).map((t) => ({ ...t, weight: toNumber(t.weight) })),
    }));
    if (this.implicit.length === 0 && !equation.working.timesMass) return;
    this.matrix = new StageMatrix(linearisation, space.points, coupling, splitting);
    this.newton = new Newton(equation.kernels, this, this.matrix);
  }

  setStep(h: S): void {
    for (const sum of this.sums) sum.setStep(h);
    const { matrix, rows, scales, weights, equation } = this;
    if (!matrix) return;
    const index = equation.working.system.problem.variableIndex;
    matrix.h = equation.kernels.scalars.toNumber(h);
    for (let a = 0; a < rows.length; a++)
      if (rows[a].derivative > 0) scales[a] = matrix.h ** rows[a].derivative;
    for (let i = 0; index && i < weights.length; i++)
      weights[i] = Math.min(1, Math.abs(matrix.h)) ** (index[i] - 1);
  }

  /** Sums what the rows take from known values and earlier stages. `solve` reads nothing else of theirs. */
  prepare(): void {
    for (const [point, count] of this.inputs) this.equation.evaluate(point, count);
    for (const { storedSum, stored, slopesSum, slopes } of this.balances) {
      storedSum.into(stored);
      slopesSum.into(slopes);
      if (this.inputs.length > 0) this.equation.removeConstraints?.(slopes);
    }
  }

  /** Starts from the values that the points hold. Returns why it failed, if it did. */
  solve(target: NewtonTarget): FailureCause | undefined {
    const failure = this.newton?.solve(target);
    if (!this.newton)
      for (let i = 0; i < this.rows.length; i++) this.balances[i].explicitSum.into(this.unknowns[i]);
    this.finish(this.matrix?.stiffness ?? 0);
    return this.newton || this.isFinite() ? failure : "not-finite";
  }

  /** Records that the unknowns have new values, which another thread may have found. */
  finish(stiffness: number): void {
    this.stiffness = stiffness;
    for (const node of this.nodes) this.space.points[node].evaluated = 0;
  }

  /** What `prepare` has summed. */
  get prepared(): Vector<S>[] {
    return this.balances.flatMap(({ stored, slopes }) => [stored, slopes]);
  }

  evaluate(): void {
    const { equation, gap, weighted, balances } = this;
    for (const [point, count] of this.implicit) {
      point.evaluated = 0;
      equation.evaluate(point, count);
    }
    for (let i = 0; i < balances.length; i++) {
      balances[i].gapSum.into(gap);
      equation.working.timesMass?.(gap, weighted);
      balances[i].residualSum.into(this.residuals[i]);
    }
  }

  private isFinite(): boolean {
    const { sub, toNumber } = this.equation.kernels.scalars;
    for (const unknown of this.unknowns) {
      // A wide float may be finite beyond the range of doubles.
      for (let i = 0; i < unknown.length; i++) if (toNumber(sub(unknown[i], unknown[i])) !== 0) return false;
    }
    return true;
  }

  private isImplicit(term: WeightedTerm<S>): boolean {
    return term.derivative >= this.equation.order && this.nodes.includes(term.node);
  }

  private demands(selects: (term: WeightedTerm<S>) => boolean): [Point<S>, number][] {
    const counts = new Map<Point<S>, number>();
    for (const term of this.rows.flatMap((row) => row.terms).filter(selects)) {
      const point = this.space.points[term.node];
      const count = term.derivative - this.equation.order + 1;
      if (count > (counts.get(point) ?? 0)) counts.set(point, count);
    }
    return [...counts];
  }

  private balance(row: SolvedFormula<S>, unknown: Vector<S>): Balance<S> {
    const { equation, space } = this;
    const { add, fromNumber, toNumber } = equation.kernels.scalars;
    const [one, minusOne] = [fromNumber(1), fromNumber(-1)];
    const [stored, slopes, origin] = [equation.zeros(), equation.zeros(), space.origin.data[0]];
    const [storedSum, slopesSum, gapSum] = [
      new Sum(equation.kernels),
      new Sum(equation.kernels),
      new Sum(equation.kernels),
    ];
    const residualSum = new Sum(equation.kernels).add(one, 0, this.weighted).add(one, 0, slopes);
    const explicitSum = new Sum(equation.kernels).add(one, 0, stored).add(one, 0, slopes);
    // The weights of y add up to 1 in a consistent row for y, and to 0 in one for a derivative.
    let defect = fromNumber(row.derivative === 0 ? -1 : 0);
    let size = 1;
    for (const term of row.terms) {
      const { node, derivative, weight } = term;
      const power = derivative - row.derivative;
      const vector = space.points[node].data[derivative];
      if (derivative >= equation.order)
        (this.isImplicit(term) ? residualSum : slopesSum).add(weight, power, vector);
      else if (vector !== origin)
        storedSum.add(weight, power, derivative === 0 ? space.increment(node) : vector);
      if (derivative > 0) continue;
      defect = add(defect, weight);
      size += Math.abs(toNumber(weight));
    }
    if (!isRounding(equation.kernels, defect, fromNumber(size)))
      storedSum.add(defect, -row.derivative, origin);
    if (row.derivative === 0) for (const sum of [gapSum, explicitSum]) sum.add(one, 0, origin);
    gapSum.add(minusOne, 0, unknown).add(one, 0, stored);
    return { storedSum, slopesSum, stored, slopes, gapSum, residualSum, explicitSum };
  }
}
