// The order conditions of one block, tree by tree. Nearly all of them hold, so each is first put to a quick test
// that can only confirm it. The block's own field, which is far slower, judges the rest.
import { type Affine, AffineField, isRounded, spreadOf } from "../../algebra/approximate/affine.ts";
import { realFixedPoint, scaledDouble } from "../../algebra/approximate/fixed-point.ts";
import { RoundingField } from "../../algebra/approximate/rounding-field.ts";
import type { Field } from "../../algebra/field.ts";
import { abs, bitLength } from "../../algebra/integer.ts";
import { clearDenominators, fromDouble, Q, type Rational } from "../../algebra/rational.ts";
import { unreducedOver } from "../../algebra/unreduced.ts";
import { coefficientsOf, convertMethod, type Method, methodOf, type SeriesBlock } from "./method.ts";
import { Series } from "./series.ts";
import { Forest, type RootedTree } from "./trees.ts";

/** There are 141,083 trees up to order 15. */
const MAX_TREES = 150_000;
/** Trees times weights, in units of one quick product. Tuned to about half a minute of one core. */
const MAX_WORK = 2e8;
/** A product in a block's own field, in those units. */
const FIELD_COST = 60;
/** Numbers with a larger uncertainty could excuse a whole order one tree at a time, so the quick test does not move them. */
const MAX_QUICK_RADIUS = 1e-6;
const GUARD_BITS = 112;
/** In units of the last bit: what is left of an error whose terms cancel whatever the rounded numbers are. */
const NOISE = 1n << 64n;

interface QuickTest {
  /** True only if the errors of these values vanish. */
  holds(tree: RootedTree, values: readonly number[]): boolean;
  readonly cost: number;
}

function exactTest(method: Method<Rational>): QuickTest {
  const { denominator } = clearDenominators(coefficientsOf(method));
  const ring = unreducedOver(denominator);
  const series = new Series(convertMethod(method, ring, ring.fromRational));
  return {
    holds: (tree, values) => series.errors(tree, values).every(ring.isZero),
    cost: 1 + (bitLength(denominator) / 256) ** 2,
  };
}

/**
 * Moves each rounded number within its range. An error that is smaller than what this does to it is within
 * the bound of `RoundingField`.
 */
function roundedTest<T>(field: RoundingField<T>, method: Method<Affine<T>>): QuickTest | undefined {
  const radii = coefficientsOf(method).flatMap(({ slopes }) => spreadOf(slopes) || []);
  if (!radii.some((radius) => radius <= MAX_QUICK_RADIUS)) return undefined;
  const coarse = new Set(
    coefficientsOf(method).flatMap(({ slopes }) =>
      slopes.flatMap((s, i) => (Math.abs(s) > MAX_QUICK_RADIUS ? i : [])),
    ),
  );
  const bits = Math.ceil(-Math.log2(radii.reduce((a, b) => Math.min(a, b)))) + GUARD_BITS;
  const ring = realFixedPoint(bits);
  // Multiples of the golden ratio follow no pattern that a tableau could share.
  const move = (i: number): number => (coarse.has(i) ? 0 : 2 * ((i * 0.6180339887) % 1) - 1);
  const moved = ({ slopes }: Affine<T>): number => slopes.reduce((total, s, i) => total + s * move(i), 0);
  const [printed, other] = [() => 0, moved].map(
    (shift) =>
      new Series(
        convertMethod(
          method,
          ring,
          (a) => ring.fromRational(field.approximate(a, bits)) + ring.fromRational(fromDouble(shift(a))),
        ),
      ),
  );
  return {
    holds(tree, values) {
      const [errors, others] = [printed.errors(tree, values), other.errors(tree, values)];
      if (errors.some((error, i) => abs(error) > abs(others[i] - error) + NOISE)) return false;
      field.residual = Math.max(field.residual, ...errors.map((error) => scaledDouble(abs(error), bits)));
      return true;
    },
    cost: 2,
  };
}

/** In the block's arithmetic, but without a `RoundingField`'s memory of its zeros. */
export function plainMethod<T>(block: SeriesBlock<T>): Method<T> {
  const field: Field<unknown> = block.field;
  if (!(field instanceof RoundingField)) return methodOf(block, (weight) => field.isZero(weight));
  const plain = new AffineField(field.exact);
  const isAbsent = (weight: Affine<unknown>): boolean => !isRounded(weight) && plain.isZero(weight);
  return methodOf({ ...(block as SeriesBlock<Affine<unknown>>), field: plain }, isAbsent) as Method<T>;
}

export class Conditions<T> {
  readonly method: Method<T>;
  readonly forest: Forest;
  readonly series: Series<T>;
  private readonly quick: QuickTest | undefined;
  private readonly size: number;
  private trees = 0;
  private work = 0;

  constructor(readonly block: SeriesBlock<T>) {
    const field: Field<unknown> = block.field;
    this.method = plainMethod(block);
    this.forest = new Forest(block.equationOrder, this.method.argumentCount, block.defect.degree);
    this.series = new Series(this.method);
    this.size = coefficientsOf(this.method).length;
    if (field === Q) this.quick = exactTest(this.method as Method<Rational>);
    else if (field instanceof RoundingField)
      this.quick = roundedTest(field, this.method as Method<Affine<T>>);
  }

  /** Whether the trees describe the block: every stage must at least tend to the solution as h tends to 0. */
  get apply(): boolean {
    const { field, defect, values, carry, equationOrder: m } = this.block;
    const isExact = (error: T, i: number): boolean =>
      values[carry.length + i].derivative < m - 1 || field.isZero(error);
    return defect.degree >= m || (m > 1 && defect.degree === m - 1 && defect.vector.every(isExact));
  }

  get isPastLimit(): boolean {
    return this.trees > MAX_TREES || this.work > MAX_WORK;
  }

  /** Counts so many evaluations of one tree in the block's own field. */
  spend(evaluations: number): void {
    this.work += evaluations * this.size * FIELD_COST;
  }

  /** The errors of these values after one step from exact values; undefined if they are plainly zero. */
  errors(tree: RootedTree, values: readonly number[]): T[] | undefined {
    this.trees++;
    this.work += this.size * (this.quick?.cost ?? 0);
    if (this.quick?.holds(tree, values)) return undefined;
    this.spend(1);
    return this.series.errors(tree, values);
  }
}
