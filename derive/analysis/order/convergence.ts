// The order of convergence, from how far each local error reaches. An error "at level j" is O(h^j).
// It is followed through the formulas that use it and through the carry map, until it shows in an
// output (order j) or falls on the root 1 of the carry matrix and adds up over the steps (order j - 1).
import type { OrderedField } from "../../algebra/field.ts";
import {
  apply,
  dot,
  identity,
  type Matrix,
  multiply,
  nullSpace,
  transpose,
  type Vector,
} from "../../algebra/matrix.ts";
import { Span } from "../../algebra/span.ts";
import type { LinearBlock } from "../../scheme/types.ts";
import type { Order, Rounding } from "../certainty.ts";
import { ErrorSources } from "./error-sources.ts";

export interface Convergence {
  /** Of y at every output point. */
  readonly order: number;
  /** Of y at the last output point. */
  readonly endOrder: number;
  /** Which of the two are only proved as lower bounds. */
  readonly lowerBound: { readonly order: boolean; readonly endOrder: boolean };
  /** Null where the coefficients are exact. */
  readonly rounding: Rounding | null;
}

export function orderOf(convergence: Convergence, which: "order" | "endOrder" = "order"): Order {
  const { lowerBound, rounding } = convergence;
  return { value: convergence[which], isLowerBound: lowerBound[which], rounding };
}

export function analyseConvergence<T>(block: LinearBlock<T, OrderedField<T>>): Convergence {
  const near = block.rounded?.();
  if (!near) return followErrors(block);
  const found = followErrors(near);
  const { residual } = near.field;
  return { ...found, rounding: residual > 0 ? { residual } : null };
}

function followErrors<T>(block: LinearBlock<T, OrderedField<T>>): Convergence {
  const { field, values, carry, equationOrder, defect } = block;
  const height = accumulation(block);
  // Products of two errors are not followed; they cannot show below this order.
  const provable = Math.max(0, 2 * (defect.degree - Math.max(...values.map((value) => value.derivative))));
  const outputs = values.flatMap((value, i) =>
    value.role === "output" && value.derivative === 0 ? [i] : [],
  );
  const sources = new ErrorSources(block);
  const seen = new Span(field);
  let [order, endOrder] = [provable + 1, provable + 1];

  for (let level = defect.degree; level - equationOrder < endOrder; level++) {
    for (const source of sources.at(level)) {
      let error: Vector<T> = [...carry.map(() => field.zero), ...source];
      while (level - equationOrder < endOrder) {
        const current = error;
        const known = carry.map((from) => current[from]);
        const lost = height(known);
        if (lost > 0 || !field.isZero(error[block.end])) endOrder = Math.min(endOrder, level - lost);
        if (outputs.some((i) => !field.isZero(current[i]))) order = Math.min(order, level);
        // Tested last, since to rounding a small error can seem to lie among the larger ones.
        if (!seen.add(error)) break;
        sources.follow(error, level);
        error = [...known, ...block.stages[0].map((row) => dot(field, known, row))];
      }
      if (level - equationOrder >= endOrder) break;
    }
  }
  order = Math.min(order, endOrder);
  return {
    order: Math.min(order, provable),
    endOrder: Math.min(endOrder, provable),
    lowerBound: { order: order > provable, endOrder: endOrder > provable },
    rounding: null,
  };
}

/**
 * How many powers of h an error in the known values loses by adding up: its height in the Jordan
 * chains of the carry matrix S at the root 1. With P (S - I)^m = 0, that is the least a with P (S - I)^a x = 0.
 */
function accumulation<T>({
  field,
  carry,
  stages,
  equationOrder,
}: LinearBlock<T, OrderedField<T>>): (known: Vector<T>) => number {
  const unit = identity(field, carry.length);
  const shifted = carry.map((from, i) =>
    unit[i].map((entry, j) =>
      field.sub((from < carry.length ? unit[from] : stages[0][from - carry.length])[j], entry),
    ),
  );
  const powers: Matrix<T>[] = [unit];
  for (let a = 0; a < equationOrder; a++)
    powers.push(a === 0 ? shifted : multiply(field, powers[a], shifted));
  const projector = nullSpace(field, transpose(powers[equationOrder]));
  // At a step ratio other than 1 the chain may be too short to describe y^(m) = 0; then every error counts in full.
  if (projector.length < equationOrder) return () => equationOrder;
  const tests = powers.slice(0, -1).map((power) => multiply(field, projector, power));
  return (known) =>
    tests.filter((test) => apply(field, test, known).some((entry) => !field.isZero(entry))).length;
}
