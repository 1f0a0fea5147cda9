import { DOUBLE } from "../../precision/double.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { Block } from "./block.ts";
import type { Equation } from "./equation.ts";
import type { ContinuousExtension } from "./extension.ts";
import { HermitePolynomial, type Sample } from "./hermite.ts";

/** The most points to extrapolate; more magnify errors by more than they gain. Tuned on the catalogue's schemes. */
const MAX_POINTS = 5;
/** Positions, in units of h, that differ by less than this differ by rounding. */
const SAME_POSITION = 1e-13;

/** Lagrange's weights for the unknown values. At a steady step they are worked out only once. */
class Extrapolation<S> {
  /** The weights of each unknown value, on `values`. */
  readonly weights: Vector<S>[] = [];
  readonly values: Vector<S>[] = [];
  /** The polynomial through unit vectors has the weights for its values. */
  private readonly basis = new HermitePolynomial(DOUBLE, MAX_POINTS);
  private readonly units: Sample<number>[] = Array.from({ length: MAX_POINTS }, (_, j) => ({
    offset: Number.NaN,
    count: 1,
    data: [Float64Array.from({ length: MAX_POINTS }, (_, i) => (i === j ? 1 : 0))],
  }));
  private readonly row = new Float64Array(MAX_POINTS);
  private block: Block<S> | undefined;
  private h = Number.NaN;

  constructor(private readonly equation: Equation<S>) {}

  update({ history: { samples }, length }: ContinuousExtension<S>, block: Block<S>): void {
    const { units, values } = this;
    const { sub, toNumber } = this.equation.kernels.scalars;
    const h = toNumber(block.h);
    const count = Math.min(samples.length, MAX_POINTS);
    let isSame = block === this.block && h === this.h && count === values.length;
    if (count < values.length) values.length = count;
    for (let j = 0; j < count; j++) {
      const { offset, data } = samples[samples.length - count + j];
      const position = toNumber(sub(offset, length));
      isSame &&= Math.abs((position - units[j].offset) / h) < SAME_POSITION;
      units[j].offset = position;
      values[j] = data[0];
    }
    if (!isSame) this.weigh(block, h);
  }

  private weigh(block: Block<S>, h: number): void {
    const { basis, weights, row } = this;
    const { kernels } = this.equation;
    const { add, sub, fromNumber } = kernels.scalars;
    const { values, carry, nodes } = block.step;
    const last = this.values.length - 1;
    this.block = block;
    this.h = h;
    basis.fit(this.units, 0, last + 1, 0, h);
    for (let a = 0; a < values.length - carry.length; a++) {
      const { node, derivative } = values[carry.length + a];
      basis.evaluate(nodes[node] * h, derivative, row);
      weights[a] ??= kernels.zeros(MAX_POINTS);
      // The last weight makes up for the rounding of the others, so that a constant is predicted exactly.
      let total = fromNumber(0);
      for (let j = 0; j < last; j++) {
        weights[a][j] = fromNumber(row[j]);
        total = add(total, weights[a][j]);
      }
      weights[a][last] = sub(fromNumber(derivative === 0 ? 1 : 0), total);
    }
  }
}

/**
 * The first guess for Newton's method: the table's predictors, or else extrapolation of the latest
 * points. After a fast transient either is worse than no change, so each is used only while it was better.
 */
export class Predictor<S> {
  private readonly extrapolation: Extrapolation<S>;
  /** The values at the two ends of the step, and what was predicted for the later one. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly predicted: Float64Array;
  private isTrusted = false;

  constructor(
    private readonly equation: Equation<S>,
    private readonly extension: ContinuousExtension<S>,
  ) {
    this.extrapolation = new Extrapolation(equation);
    [this.before, this.after, this.predicted] = [0, 1, 2].map(() => new Float64Array(equation.width));
  }

  /** Sets the block's unknown values. False if it only held them at those of the origin. */
  guess(block: Block<S>): boolean {
    const { extrapolation } = this;
    const { kernels } = this.equation;
    const { values, carry } = block.step;
    extrapolation.update(this.extension, block);
    for (let a = 0; a < values.length - carry.length; a++) {
      const { node, derivative } = values[carry.length + a];
      kernels.combine(block.points[node].data[derivative], extrapolation.weights[a], extrapolation.values);
    }
    block.predict();
    kernels.narrow(this.predicted, block.end.data[0], 0);
    if (!this.isTrusted) block.hold();
    return this.isTrusted;
  }

  /** Compares the guess with the solved block. */
  judge(block: Block<S>): void {
    const { before, after, predicted } = this;
    this.equation.kernels.narrow(before, block.origin.data[0], 0);
    this.equation.kernels.narrow(after, block.end.data[0], 0);
    let missed = 0;
    let moved = 0;
    for (let i = 0; i < predicted.length; i++) {
      const size = Math.max(Math.abs(before[i]), Math.abs(after[i]));
      const miss = Math.abs(predicted[i] - after[i]);
      const move = Math.abs(before[i] - after[i]);
      if (miss > missed * size) missed = miss / size;
      if (move > moved * size) moved = move / size;
    }
    this.isTrusted = missed < moved / 2;
  }
}
