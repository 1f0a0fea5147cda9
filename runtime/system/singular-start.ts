import type { Vector } from "../precision/kernels.ts";
import type { Derivatives } from "../problem.ts";
import type { WorkingSystem } from "./working.ts";

const NOTE =
  "a higher derivative of the solution is not finite at the start; it was taken as 0 there, which lowers the order";

/**
 * Where the Jacobian is infinite at y0, as for y' = 1 + sqrt(y), so are y'' and the rest. Like the Jacobian they are
 * taken as 0, at y0 alone and in the first step, so that Newton's method can leave it.
 */
export function finiteAtStart<S>(
  { kernels, system, y0 }: Pick<WorkingSystem<S>, "kernels" | "system" | "y0">,
  derivatives: Derivatives<S, Vector<S>>,
): Derivatives<S, Vector<S>> {
  const { sub, fromNumber, toNumber } = kernels.scalars;
  const isSame = (a: S, b: S): boolean => toNumber(sub(a, b)) === 0;
  return (t, y, out) => {
    derivatives(t, y, out);
    if (system.stats.steps > 0) return;
    for (let i = 0; i < y.length; i++) if (!isSame(y[i], y0[i]) || !isSame(out[0][i], out[0][i])) return;
    for (const derivative of out.slice(1)) {
      for (let i = 0; i < y.length; i++) {
        if (isSame(derivative[i], derivative[i])) continue;
        derivative[i] = fromNumber(0);
        if (!system.notes.includes(NOTE)) system.notes.push(NOTE);
      }
    }
  };
}
