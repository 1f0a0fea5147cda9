import { ProblemError } from "../errors.ts";
import { maxNorm } from "../linear/norms.ts";
import type { ScalarArithmetic } from "../precision/scalar.ts";
import type { CompiledFeatures, Problem } from "../problem.ts";

/** The residual of the constraints, relative to the state, that an earlier run may have left. */
const INHERITED_DRIFT = 1e-6;

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * A caller may replace `y0` or `interval` of a compiled problem, as after an event. The forms that are
 * derived from its equations, differentiated or at another precision, must then follow.
 */
export function amended(problem: Problem): Problem {
  const { compiled, y0, interval } = problem;
  if (!compiled) return problem;
  const { typed, dae } = compiled;
  if (areEqual(y0, typed.y0) && areEqual(interval, typed.interval)) return problem;
  // Only the direct form in doubles has its start corrected.
  const checkStart = (): void => {
    const state = Float64Array.from(y0);
    const drift = dae?.drift(interval[0], state) ?? 0;
    if (drift <= INHERITED_DRIFT * maxNorm(state)) return;
    throw new ProblemError(`y0 misses the constraints by ${drift}; change the start under initial instead`);
  };
  const features: CompiledFeatures = {
    ...compiled,
    notes: [],
    reference: undefined,
    precise<S>(arithmetic: ScalarArithmetic<S>) {
      checkStart();
      const form = compiled.precise(arithmetic);
      const follow = (exact: readonly S[], now: ArrayLike<number>, was: ArrayLike<number>): S[] =>
        exact.map((value, i) => (now[i] === was[i] ? value : arithmetic.parse(String(now[i]))));
      const [start, end] = follow(form.interval, interval, typed.interval);
      return { ...form, y0: follow(form.y0, y0, typed.y0), interval: [start, end] };
    },
    dae: dae && {
      ...dae,
      differentiated() {
        const form = dae.differentiated();
        checkStart();
        return amended({ ...form, y0: Array.from(form.y0, (_, i) => y0[i]), interval });
      },
    },
  };
  return { ...problem, compiled: features };
}
