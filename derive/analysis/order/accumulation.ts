// How errors in the known values add up over the steps.
import type { Field } from "../../algebra/field.ts";
import {
  apply,
  identity,
  type Matrix,
  multiply,
  nullSpace,
  transpose,
  type Vector,
} from "../../algebra/matrix.ts";
import type { SeriesBlock } from "./method.ts";

/** S - I, with S the carry matrix: what one step does to the known values as h tends to 0. */
export function carryChange<T>({ field, carry, stages }: SeriesBlock<T>): T[][] {
  const unit = identity(field, carry.length);
  return carry.map((from, i) =>
    unit[i].map((entry, j) =>
      field.sub((from < carry.length ? unit[from] : stages[0][from - carry.length])[j], entry),
    ),
  );
}

/** M^0, …, M^count. */
export function matrixPowers<T>(field: Field<T>, matrix: Matrix<T>, count: number): Matrix<T>[] {
  const powers = [identity(field, matrix.length), matrix];
  while (powers.length <= count) powers.push(multiply(field, powers[powers.length - 1], matrix));
  return powers;
}

/**
 * An error x in the known values loses a + 1 powers of h if test a does not annihilate it. The tests are
 * P (S - I)^a, where P (S - I)^m = 0, so they find the height of x in the Jordan chains of S at the root 1.
 */
export function accumulationTests<T>(block: SeriesBlock<T>): Matrix<T>[] {
  const { field, equationOrder: m } = block;
  const powers = matrixPowers(field, carryChange(block), m);
  const projector = nullSpace(field, transpose(powers[m]));
  // At a step ratio other than 1 the chain may be too short to describe y^(m) = 0; then every error counts in full.
  return powers
    .slice(0, m)
    .map((power) => (projector.length < m ? powers[0] : multiply(field, projector, power)));
}

/** How many powers of h an error in the known values loses. */
export function powersLost<T>(field: Field<T>, tests: readonly Matrix<T>[], error: Vector<T>): number {
  return tests.filter((test) => apply(field, test, error).some((entry) => !field.isZero(entry))).length;
}
