import { maxNorm } from "../../linear/norms.ts";
import { type Corrector, dampedNewton } from "../../nonlinear/damped.ts";
import type { ScalarArithmetic } from "../../precision/scalar.ts";
import type { StateFunction } from "../../problem.ts";
import { gradients } from "../calculus.ts";
import { compile, compilePrecise } from "../codegen.ts";
import { evaluator } from "../evaluate.ts";
import { type Node, STATE } from "../graph.ts";
import type { Group } from "../groups.ts";
import { assigning, inOrder } from "../instances.ts";
import type { Model } from "../model.ts";
import type { LinearEquation } from "./elimination.ts";
import { combination, dot, dualBasis, rowsIn } from "./vectors.ts";

/** A relative size that is put down to rounding errors. */
export const ROUNDING = 1e-13;
/** Fewer than a step with a matrix in doubles gains, unless that is badly conditioned. */
const DIGITS_PER_CHORD_STEP = 6;

/** The directions in which a correction may move the state; undefined for all. */
type Directions = readonly Float64Array[] | undefined;

/** From residuals to the correction that is to be subtracted. */
type Inverse = (residuals: Float64Array) => Float64Array;

export function scaleOf(y: Float64Array): number {
  return maxNorm(y) || 1;
}

/** The set on which the constraints hold, at the start of the interval. */
export class Manifold {
  private readonly start: Node;
  private readonly groups: readonly Group[];
  private readonly residualCode: StateFunction;
  private readonly slopeCode: StateFunction;

  constructor(
    { graph, interval }: Model,
    private readonly rows: readonly LinearEquation[],
    size: number,
  ) {
    const values = rows.map(({ rest }) => rest);
    const stores = gradients(graph, values, STATE).flatMap((gradient, i) =>
      Array.from(gradient, ([load, value]) => ({
        value,
        at: graph.integer(i * size + (load.slot as Node).value),
      })),
    );
    this.start = interval[0];
    this.groups = assigning(inOrder(graph, values));
    this.residualCode = compile(this.groups);
    this.slopeCode = compile([{ stores }]);
  }

  /** Whether each residual is explained by rounding the entries of y. */
  holdsToRounding(y: Float64Array): boolean {
    const sizes = y.map(Math.abs);
    const bounds = this.slopes(y).map((row) => 8 * Number.EPSILON * dot(row.map(Math.abs), sizes));
    return this.residuals(y).every((value, i) => value === 0 || Math.abs(value) <= bounds[i]);
  }

  /**
   * The first constraint whose relative distance from y is over `gross`; or else the furthest. A gross one is
   * measured against its own variables, and any other against all of y.
   */
  violation(y: Float64Array, gross = Infinity): { row: LinearEquation; residual: number; size: number } {
    const residuals = this.residuals(y);
    const slopes = this.slopes(y);
    const whole = scaleOf(y);
    const sizes = residuals.map((value, i) => {
      const distance = value === 0 ? 0 : Math.abs(value) / maxNorm(slopes[i]);
      if (Number.isNaN(distance)) return Infinity;
      const own = maxNorm(y.map((entry, j) => (slopes[i][j] === 0 ? 0 : entry))) || whole;
      return distance > Math.max(gross * own, ROUNDING * whole) ? distance / own : distance / whole;
    });
    const first = sizes.findIndex((size) => size > gross);
    const worst = first < 0 ? sizes.indexOf(maxNorm(sizes)) : first;
    return { row: this.rows[worst], residual: residuals[worst], size: sizes[worst] };
  }

  /** Damped Gauss-Newton, for as long as the corrections shrink. */
  project(from: Float64Array, directions: Directions): Float64Array {
    const linearise = (at: Float64Array): Corrector | undefined => {
      const invert = this.inverse(at, directions);
      return invert && ((y) => invert(this.residuals(y)).map((change) => -change));
    };
    return dampedNewton(from, linearise, (y) => y !== from && this.holdsToRounding(y)).y;
  }

  /** The chord method, with the matrix in double precision, taken at `near`. */
  refine<S>(arithmetic: ScalarArithmetic<S>, y: S[], near: Float64Array, directions: Directions): void {
    const { sign, sub, mul, div, abs, toNumber, fromNumber } = arithmetic;
    const t = evaluator(arithmetic)(this.start);
    const code = compilePrecise(this.groups, arithmetic);
    const correct = this.inverse(near, directions);
    const residuals: S[] = [];
    for (let digits = 0; correct && digits < arithmetic.digits; digits += DIGITS_PER_CHORD_STEP) {
      code(t, y, residuals);
      // Scaled, since they may lie below the range of doubles.
      const scale = residuals.map(abs).reduce((a, b) => (sign(sub(a, b)) >= 0 ? a : b));
      if (sign(scale) !== 1) return;
      correct(Float64Array.from(residuals, (value) => toNumber(div(value, scale)))).forEach((change, i) => {
        if (change !== 0) y[i] = sub(y[i], mul(fromNumber(change), scale));
      });
    }
  }

  /** Gives the best correction along the directions, or else the shortest of all. */
  private inverse(y: Float64Array, directions: Directions): Inverse | undefined {
    const slopes = this.slopes(y);
    if (!directions) {
      const duals = dualBasis(slopes);
      return duals && ((residuals) => combination(residuals, duals));
    }
    const weights = Float64Array.from(slopes, (row) => 1 / (maxNorm(row) || 1));
    const duals = dualBasis(
      directions.map((direction) => {
        const entries = Array.from(direction.keys()).filter((j) => direction[j] !== 0);
        return weights.map((w, i) => w * entries.reduce((sum, j) => sum + slopes[i][j] * direction[j], 0));
      }),
    );
    if (!duals) return undefined;
    return (residuals) => {
      const weighted = residuals.map((value, i) => value * weights[i]);
      return combination(
        duals.map((dual) => dot(dual, weighted)),
        directions,
      );
    };
  }

  private residuals(y: Float64Array): Float64Array {
    const values = new Float64Array(this.rows.length);
    this.residualCode(this.start.value, y, values);
    return values;
  }

  private slopes(y: Float64Array): Float64Array[] {
    const values = new Float64Array(this.rows.length * y.length);
    this.slopeCode(this.start.value, y, values);
    return rowsIn(values, y.length);
  }
}
