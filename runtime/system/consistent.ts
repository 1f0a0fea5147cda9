import { maxNorm, weightedNorm } from "../linear/norms.ts";
import { RealShift } from "../linear/pencil.ts";
import type { System } from "./system.ts";

/** The size of h J beside M: small enough that its square is lost, and large enough that it is not. */
const SMALLNESS = 1e-10;
const MAX_ITERATIONS = 50;
const MAX_HALVINGS = 20;
const CONVERGED = 1e-10;

/**
 * Moves y within the null space of M until it meets the constraints of a DAE of index 1, and returns whether
 * it had to. For a tiny h, d = (M - h J)^-1 h f is Newton's correction plus h y', and subtracting
 * (M - h J)^-1 M d leaves the correction alone. If the iteration does not converge, y is left as it was.
 */
export function makeConsistent(system: System, t: number, y: Float64Array): boolean {
  const { mass, size, pattern, problem } = system;
  if (!mass || problem.variableIndex?.some((index) => index > 1)) return false;
  const shift = new RealShift(system.pencil);
  const jacobian = new Float64Array(pattern.columns.length);
  const [step, next, slope] = [0, 1, 2].map(() => new Float64Array(size));
  let moved = y.slice();
  const correction = (at: Float64Array, h: number, out: Float64Array): void => {
    system.f(t, at, out);
    shift.solve(out);
    system.timesMass(out, slope);
    shift.solve(slope);
    for (let i = 0; i < size; i++) out[i] -= slope[i] / h;
  };
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    system.jacobian(t, moved, jacobian);
    const h =
      SMALLNESS *
      Math.min(Math.abs(system.end - system.start), (maxNorm(mass.values) || 1) / maxNorm(jacobian));
    if (!shift.factor(1 / h, 1, jacobian)) return false;
    correction(moved, h, step);
    const from = moved;
    const weights = from.map((value, i) => 1 / Math.max(Math.abs(value + step[i]), system.typical[i]));
    const hasConverged = weightedNorm(step, weights) <= CONVERGED;
    // The step is halved until the next one would be shorter, as it must be up a diode's exponential.
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      moved = from.map((value, i) => value + step[i] / 2 ** halvings);
      if (hasConverged) break;
      correction(moved, h, next);
      if (maxNorm(next) < maxNorm(step)) break;
    }
    if (!hasConverged) continue;
    if (iteration > 0) y.set(moved);
    return iteration > 0;
  }
  return false;
}
