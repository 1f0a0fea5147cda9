// The order of a scheme whose carried values are less accurate than its outputs. With the best starting values it
// is that of the smooth solution. With exact ones a transient is added, which is followed until it has died out.
import { accumulationTests, powersLost } from "./accumulation.ts";
import type { Conditions } from "./conditions.ts";
import { Series } from "./series.ts";
import { advanced, SmoothSolution, splitAtRootOne } from "./smooth-solution.ts";
import { type Bounds, type Failure, outputsOf } from "./tree-order.ts";

/** A transient is followed for the count of known values and this many more steps, beyond those of smaller trees. */
const SPARE_STEPS = 2;

/** A term h^j n^k of an error is of order j - k, since n h is bounded. */
function smoothOrder<T>(conditions: Conditions<T>, smooth: SmoothSolution<T>): Bounds<T> {
  const { block, forest } = conditions;
  const outputs = outputsOf(block);
  let [order, endOrder] = [Infinity, Infinity];
  let failure: Failure<T> | undefined;
  for (let level = forest.exactBelow; level - forest.equationOrder < endOrder; level++) {
    for (const tree of forest.ofOrder(level)) {
      if (level - forest.equationOrder >= endOrder) break;
      if (conditions.isPastLimit) return { order, endOrder, failure, proved: level - forest.equationOrder };
      conditions.spend(level ** 2);
      for (const [k, error] of smooth.errors(tree, outputs).entries()) {
        const value = outputs[k];
        const degree = error.findLastIndex((c) => !block.field.isZero(c));
        if (degree < 0) continue;
        order = Math.min(order, level - degree);
        if (value !== block.end || level - degree >= endOrder) continue;
        endOrder = level - degree;
        failure = { tree, value, residual: error[degree] };
      }
    }
  }
  return { order, endOrder, failure, proved: Infinity };
}

function fromExactValues<T>(
  conditions: Conditions<T>,
  smooth: SmoothSolution<T>,
  best: Bounds<T>,
): Bounds<T> {
  const { block, forest, method } = conditions;
  const { field, carry, end, equationOrder: m } = block;
  const [outputs, tests] = [outputsOf(block), accumulationTests(block)];
  const steps = [conditions.series];
  const step = (n: number): Series<T> => {
    steps[n] ??= new Series(advanced(method, field.mul(field.fromInteger(n), block.advance)), (tree) =>
      step(n - 1).weights(tree, carry),
    );
    return steps[n];
  };
  let { order, endOrder, proved, failure } = best;
  let settled = 0;
  for (let level = forest.exactBelow; level - m + 1 < Math.min(endOrder, proved + 1); level++) {
    const earlier = settled;
    for (const tree of forest.ofOrder(level)) {
      if (conditions.isPastLimit) return { order, endOrder, failure, proved: Math.min(proved, level - m) };
      const note = (bound: number, residual: T): void => {
        if (bound < endOrder) [endOrder, failure] = [bound, { tree, value: end, residual }];
      };
      let known = steps[0].inputs(tree);
      for (let n = 0; ; n++) {
        conditions.spend(1);
        const transient = smooth.knownAt(tree, n).map((entry, i) => field.sub(known[i], entry));
        const left = transient.find((entry) => !field.isZero(entry));
        if (left === undefined && n >= earlier) {
          settled = Math.max(settled, n);
          break;
        }
        if (left !== undefined && n >= earlier + carry.length + SPARE_STEPS) {
          // What lies on the root 1 stays. The rest shows in no output of this order, but may in a higher one.
          const lost = powersLost(field, tests, transient);
          if (lost > 0) note(level - lost + 1, left);
          proved = Math.min(proved, level + 2 - method.argumentCount, 2 * level - m);
          break;
        }
        for (const [k, error] of step(n).errors(tree, outputs, known).entries()) {
          if (field.isZero(error)) continue;
          order = Math.min(order, level);
          if (outputs[k] === end) note(level, error);
        }
        known = step(n).weights(tree, carry, known);
      }
    }
  }
  return { order: Math.min(order, endOrder), endOrder, failure, proved };
}

/** Undefined where the steps are unequal, or the root 1 has the wrong multiplicity. */
export function multistepOrder<T>(
  conditions: Conditions<T>,
): { best: Bounds<T>; exact: Bounds<T> } | undefined {
  const splitting = splitAtRootOne(conditions);
  if (!splitting) return undefined;
  const smooth = new SmoothSolution(conditions, splitting);
  const best = smoothOrder(conditions, smooth);
  return { best, exact: fromExactValues(conditions, smooth, best) };
}
