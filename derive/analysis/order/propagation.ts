// The order of convergence, from how far each local error reaches. An error "at level j" is O(h^j).
// It is followed through the formulas that use it and through the carry map, until it shows in an
// output (order j) or falls on the root 1 of the carry matrix and adds up over the steps (order j - 1).
import { dot, type Vector } from "../../algebra/matrix.ts";
import { Span } from "../../algebra/span.ts";
import { accumulationTests, powersLost } from "./accumulation.ts";
import { ErrorSources } from "./error-sources.ts";
import type { SeriesBlock } from "./method.ts";
import { type Bounds, outputsOf } from "./tree-order.ts";

export function followErrors<T>(block: SeriesBlock<T>): Bounds<T> {
  const { field, values, carry, equationOrder, defect } = block;
  const tests = accumulationTests(block);
  // Products of two errors are not followed; they cannot show below this order.
  const provable = Math.max(0, 2 * (defect.degree - Math.max(...values.map((value) => value.derivative))));
  const outputs = outputsOf(block);
  const sources = new ErrorSources(block);
  const seen = new Span(field);
  let [order, endOrder] = [provable + 1, provable + 1];

  for (let level = defect.degree; level - equationOrder < endOrder; level++) {
    for (const source of sources.at(level)) {
      let error: Vector<T> = [...carry.map(() => field.zero), ...source];
      while (level - equationOrder < endOrder) {
        const current = error;
        const known = carry.map((from) => current[from]);
        const lost = powersLost(field, tests, known);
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
  return { order: Math.min(order, endOrder), endOrder, proved: provable };
}
