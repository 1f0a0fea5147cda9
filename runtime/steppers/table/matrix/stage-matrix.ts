import type { FailureCause } from "../../../errors.ts";
import { costOf } from "../../../linear/lu.ts";
import type { Pattern } from "../../../linear/pattern.ts";
import type { IterationMatrix } from "../../../nonlinear/newton.ts";
import type { Splitting } from "../../../table.ts";
import type { Point } from "../equation.ts";
import type { SolvedFormula } from "../formulas.ts";
import { CoupledMatrix } from "./coupled.ts";
import type { Linearisation, NewtonMatrix } from "./linearisation.ts";
import { SplitMatrix } from "./split.ts";

// The sizes and costs were tuned on the fixed-step and large benchmarks.
/** Up to this many unknowns, the true matrix costs less than the iterations that it saves. */
const SMALL = 8;
const SMALL_AT_HIGH_PRECISION = 150;
/** Past this many entries the true matrix is not tried where there is a split one. */
const MAX_COUPLED_ENTRIES = 20_000_000;
/** How often a split matrix is renewed within a step before the true one is tried. */
const SPLIT_RENEWALS = 2;

/** Whether factorising costs no more than a few solves, as for a narrow band. */
function isNarrow(pattern: Pattern): boolean {
  const { factor, solve } = costOf(pattern);
  return factor <= 2 * solve;
}

/** A stage's Newton matrix: split where the table allows it, and the true one where that does not converge. */
export class StageMatrix<S> implements IterationMatrix {
  /** The step that the next solve is for. */
  h = Number.NaN;
  readonly cost: number;
  private readonly split: NewtonMatrix | undefined;
  private readonly makeCoupled: (() => NewtonMatrix) | undefined;
  private coupled: NewtonMatrix | undefined;
  private current: NewtonMatrix | undefined;
  private factoredAt = Number.NaN;

  constructor(
    private readonly linearisation: Linearisation<S>,
    points: readonly Point<S>[],
    rows: readonly SolvedFormula<number>[],
    splitting: Splitting | null | undefined,
  ) {
    const { kernels, width } = linearisation.equation;
    const isWide = kernels.bits > 52;
    const isSmall = width * rows.length <= (isWide ? SMALL_AT_HIGH_PRECISION : SMALL);
    this.cost = isSmall ? 3 : rows.length === 1 && isNarrow(linearisation.pattern) ? 5 : 8;
    if (splitting && rows.length * splitting.forward.length > 1 && !isSmall) {
      this.split = new SplitMatrix(linearisation, points[rows[rows.length >> 1].node], splitting);
    }
    const entries = linearisation.pattern.columns.length * rows.length ** 2;
    if (!this.split || entries <= MAX_COUPLED_ENTRIES) {
      this.makeCoupled = () => new CoupledMatrix(linearisation, points, rows);
    }
  }

  get isBest(): boolean {
    return this.current !== this.split || !this.makeCoupled;
  }

  get stiffness(): number {
    return this.current?.stiffness(this.h) ?? 0;
  }

  reuse(): boolean {
    return this.current !== undefined && (this.h === this.factoredAt || this.factor(this.current));
  }

  renew(earlier: number): FailureCause | undefined {
    const wantsCoupled = !this.split || earlier >= SPLIT_RENEWALS;
    if (wantsCoupled) this.coupled ??= this.makeCoupled?.();
    const matrix = ((wantsCoupled && this.coupled) || this.split) as NewtonMatrix;
    this.current = matrix;
    matrix.linearise(this.h);
    if (this.factor(matrix)) return undefined;
    return Number.isFinite(matrix.stiffness(this.h)) ? "singular-matrix" : "not-finite";
  }

  solve(vectors: readonly Float64Array[]): void {
    this.current?.solve(vectors);
  }

  private factor(matrix: NewtonMatrix): boolean {
    this.linearisation.equation.working.system.stats.factorizations++;
    const isRegular = matrix.factor(this.h);
    this.factoredAt = isRegular ? this.h : Number.NaN;
    return isRegular;
  }
}
