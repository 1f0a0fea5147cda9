import type { FailureCause } from "../../errors.ts";
import { Newton } from "../../nonlinear/newton.ts";
import type { NewtonTarget, NonlinearSystem } from "../../nonlinear/system.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { Derivatives } from "../../problem.ts";
import type { Point } from "./equation.ts";
import type { SolvedFormula } from "./formulas.ts";
import { topDerivatives } from "./matrix/coupled.ts";
import type { Linearisation } from "./matrix/linearisation.ts";
import { StageMatrix } from "./matrix/stage-matrix.ts";
import { Sums } from "./sums.ts";

/** A stage's own equations, whose residuals `balance` computes from the derivatives that the points hold. */
interface Formulas<S> extends NonlinearSystem<S> {
  balance(): void;
}

/** A point whose derivatives are unknowns, with the residuals of their equations. */
interface LiftedPoint<S> {
  readonly point: Point<S>;
  readonly along: Derivatives<S, Vector<S>>;
  readonly residuals: Vector<S>[];
}

/**
 * A stage with y', y'', … as unknowns of their own, and the equations y^(d+1) = (d/dt)^d f along the curve that
 * they describe. It has the same solution. But g and l as functions of y alone multiply an error in y, and
 * rounding errors, by (h lambda)^2 and (h lambda)^3, so that Newton's method converges on them only from ever
 * nearer as h grows. No equation here has more than one such factor.
 */
export class LiftedStage<S> implements NonlinearSystem<S> {
  readonly unknowns: Vector<S>[];
  readonly typical: Vector<S>[];
  readonly residuals: Vector<S>[];
  readonly scales: Float64Array;
  readonly weights: Float64Array;
  readonly matrix: StageMatrix<S>;
  private readonly newton: Newton<S>;
  private readonly lifted: LiftedPoint<S>[];
  /** The order d of each unknown as a derivative, and the sums that give its typical size, y / h^d. */
  private readonly orders: number[];
  private readonly sizes: Sums<S>;
  /** Whether the derivatives are those of the last solve, and so a fair guess for the next. */
  private hasGuess = false;

  constructor(
    private readonly linearisation: Linearisation<S>,
    points: readonly Point<S>[],
    private readonly formulas: Formulas<S>,
    coupling: readonly SolvedFormula<number>[],
  ) {
    const { equation } = linearisation;
    const { kernels } = equation;
    this.lifted = [...topDerivatives(coupling)].map(([node, top]) => ({
      point: points[node],
      along: equation.working.derivatives(top, true),
      residuals: Array.from({ length: top }, () => equation.zeros()),
    }));
    const orders = this.lifted.flatMap(({ residuals }) => residuals.map((_, k) => k + 1));
    this.orders = [...formulas.unknowns.map(() => 0), ...orders];
    const derivatives = this.lifted.flatMap(({ point, residuals }) =>
      point.higher.slice(0, residuals.length),
    );
    this.unknowns = [...formulas.unknowns, ...derivatives];
    this.typical = [...formulas.typical, ...derivatives.map(() => equation.zeros())];
    this.residuals = [...formulas.residuals, ...this.lifted.flatMap(({ residuals }) => residuals)];
    this.scales = new Float64Array(this.unknowns.length).fill(1);
    this.sizes = new Sums(kernels);
    this.orders.forEach((d, a) => {
      if (d > 0) this.sizes.into(this.typical[a]).add(kernels.scalars.fromNumber(1), -d, formulas.typical[0]);
    });
    this.weights = formulas.weights;
    this.matrix = new StageMatrix(linearisation, points, coupling, { isLifted: true });
    this.newton = new Newton(kernels, this, this.matrix);
  }

  /** Leaves the points with derivatives that need no evaluation. */
  solve(h: S, target: NewtonTarget): FailureCause | undefined {
    const { equation } = this.linearisation;
    const { orders, scales, unknowns } = this;
    this.matrix.h = equation.kernels.scalars.toNumber(h);
    this.sizes.compute(h);
    for (let a = this.formulas.unknowns.length; a < orders.length; a++) {
      scales[a] = this.matrix.h ** orders[a];
      if (!this.hasGuess) equation.kernels.copy(unknowns[a], equation.zeros());
    }
    const failure = this.newton.solve(target);
    this.hasGuess = !failure;
    for (const { point, residuals } of this.lifted) point.evaluated = failure ? 0 : residuals.length;
    return failure;
  }

  evaluate(): void {
    const { equation } = this.linearisation;
    for (const { point, along, residuals } of this.lifted) {
      for (let k = 0; k < residuals.length; k++) equation.kernels.copy(residuals[k], point.higher[k]);
      along(point.t, point.data[0], residuals);
      for (let k = 0; k < residuals.length; k++)
        equation.subtract(residuals[k], residuals[k], point.higher[k]);
    }
    this.formulas.balance();
  }
}
