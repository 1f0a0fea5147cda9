import type { Vector } from "../../precision/kernels.ts";
import type { WorkingSystem } from "../../system/working.ts";

/**
 * An explicit step of order 2 columns, for y' = f(t, y): the midpoint rule with 2, 4, 6, … steps, extrapolated in
 * h^2 (Gragg 1965; Hairer, Nørsett and Wanner 1993, section II.9).
 */
export function extrapolatedStep<S>(
  working: WorkingSystem<S>,
  columns: number,
): (t: S, y: Vector<S>, span: S) => Vector<S> {
  const { kernels, system } = working;
  const { add, mul, div, fromNumber } = kernels.scalars;
  const f = working.derivatives(1);
  const one = fromNumber(1);
  const counts = Array.from({ length: columns }, (_, j) => 2 * (j + 1));
  const weights = counts.map((n) =>
    counts.reduce((w, m) => (m === n ? w : mul(w, div(fromNumber(n * n), fromNumber(n * n - m * m)))), one),
  );
  const sum = (factors: readonly S[], vectors: readonly Vector<S>[]): Vector<S> => {
    const result = kernels.zeros(system.size);
    const scaled = kernels.zeros(factors.length);
    for (const [j, factor] of factors.entries()) scaled[j] = factor;
    kernels.combine(result, scaled, vectors);
    return result;
  };
  return (t, y, span) => {
    const [first, slope] = [kernels.zeros(system.size), kernels.zeros(system.size)];
    f(t, y, [first]);
    // Increments from y round far less than values.
    const increments = counts.map((count) => {
      const h = div(span, fromNumber(count));
      let [before, here] = [kernels.zeros(system.size), sum([h], [first])];
      for (let i = 1; i < count; i++) {
        f(add(t, mul(fromNumber(i), h)), sum([one, one], [y, here]), [slope]);
        [before, here] = [here, sum([one, add(h, h)], [before, slope])];
      }
      return here;
    });
    return sum([...weights, one], [...increments, y]);
  };
}
