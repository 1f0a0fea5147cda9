// Values that meet the constraints of a DAE of index 1, found by moving within the null space of M.
import { maxNorm, weightedNorm } from "../linear/norms.ts";
import { RealShift } from "../linear/pencil.ts";
import { dampedNewton } from "../nonlinear/damped.ts";
import type { Vector } from "../precision/kernels.ts";
import { constraintRemover } from "./constraints.ts";
import type { System } from "./system.ts";
import { toDoubles, type WorkingSystem } from "./working.ts";

// The constants follow from the 16 digits of a double, and were tuned on the built-in DAEs.
/** The size of h J beside M: small enough that its square is lost in doubles, and large enough that it is not. */
const SMALLNESS = 1e-10;
/** The relative size of a last correction, whose square is below the rounding level. */
const CONVERGED = 1e-10;
/** Doubles hold h J beside M to 6 digits, so a step of refinement gains at least these. */
const DIGITS_PER_REFINEMENT = 4;

/** Factorises M / h - J for a tiny h, which it returns; undefined if the matrix is singular. */
function factorise(system: System, shift: RealShift, t: number, y: Float64Array): number | undefined {
  const jacobian = new Float64Array(system.pattern.columns.length);
  system.jacobian(t, y, jacobian);
  const scale = (maxNorm(system.mass?.values ?? y) || 1) / maxNorm(jacobian);
  const h = SMALLNESS * Math.min(Math.abs(system.end - system.start), scale);
  return shift.factor(1 / h, 1, jacobian) ? h : undefined;
}

/**
 * Consistent values near y: y itself if it is so already, and undefined if none are found. For a tiny h,
 * d = (M - h J)^-1 h f is Newton's correction plus h y', and subtracting (M - h J)^-1 M d leaves the correction.
 */
export function consistentValues(system: System, t: number, y: Float64Array): Float64Array | undefined {
  const { mass, size, problem, typical } = system;
  if (!mass || problem.variableIndex?.some((index) => index > 1)) return undefined;
  const shift = new RealShift(system.pencil);
  const slope = new Float64Array(size);
  const correctionAt = (at: Float64Array, h: number): Float64Array => {
    const change = new Float64Array(size);
    system.f(t, at, change);
    shift.solve(change);
    system.timesMass(change, slope);
    shift.solve(slope);
    return change.map((value, i) => value - slope[i] / h);
  };
  const { y: found, correction } = dampedNewton(
    y,
    (from) => {
      const h = factorise(system, shift, t, from);
      return h === undefined ? undefined : (at) => correctionAt(at, h);
    },
    (at, change) => {
      const weights = at.map((value, i) => 1 / Math.max(Math.abs(value + change[i]), typical[i]));
      return weightedNorm(change, weights) <= CONVERGED;
    },
  );
  return correction && (found === y ? y : found.map((value, i) => value + correction[i]));
}

/**
 * The same in place, at a higher precision. The values in doubles are refined by the chord method on
 * M (y_before - y) / h + (the constraints' part of f) = 0, whose two terms must both vanish.
 */
export function refineConstraints<S>(working: WorkingSystem<S>, t: S, y: Vector<S>): void {
  const { system, kernels, timesMass, digits = 0 } = working;
  const { add, sub, div, fromNumber, toNumber } = kernels.scalars;
  const removeConstraints = constraintRemover(working);
  const near = removeConstraints && consistentValues(system, toNumber(t), toDoubles(kernels, y));
  const shift = new RealShift(system.pencil);
  const h = near && factorise(system, shift, toNumber(t), near);
  if (!removeConstraints || !near || !h) return;
  const [before, gap, residual] = [y, y, y].map(kernels.clone);
  const f = working.derivatives(1);
  for (let i = 0; i < y.length; i++) y[i] = fromNumber(near[i]);
  for (let right = 0; right < digits; right += DIGITS_PER_REFINEMENT) {
    for (let i = 0; i < y.length; i++) residual[i] = div(sub(before[i], y[i]), fromNumber(h));
    timesMass?.(residual, gap);
    f(t, y, [residual]);
    const rates = kernels.clone(residual);
    removeConstraints(rates);
    for (let i = 0; i < y.length; i++) residual[i] = add(sub(residual[i], rates[i]), gap[i]);
    const power = kernels.commonPower([residual]);
    kernels.narrow(near, residual, power);
    shift.solve(near);
    kernels.correct(y, near, 1, power);
  }
}
