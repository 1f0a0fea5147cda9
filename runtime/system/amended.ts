// A caller may copy a compiled problem and replace any member. What was derived from its equations must follow.
import { ProblemError } from "../errors.ts";
import { maxNorm } from "../linear/norms.ts";
import type { ScalarArithmetic } from "../precision/scalar.ts";
import type { CompiledFeatures, Problem } from "../problem.ts";

/** The residual of the constraints, relative to the state, that an earlier run may have left: the default rtol. */
const INHERITED_DRIFT = 1e-6;
/** Up to here, a replaced f may couple any unknowns. A larger one keeps the pattern, which is checked against it. */
const LARGEST_WITHOUT_PATTERN = 500;

/** Members that define the equations, and those that only describe them. */
const DEFINING = ["f", "mass", "g", "l"] as const;
const DESCRIBING = ["jacobian", "sparsity", "exact", "variables", "variableIndex", "higherOrder"] as const;

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function amended(problem: Problem): Problem {
  const { compiled, y0, interval } = problem;
  if (!compiled) return problem;
  const { typed } = compiled;
  const isReplaced = (member: keyof typeof typed): boolean => problem[member] !== typed[member];
  const replaced = DEFINING.find((member) => isReplaced(member) && (member === "mass" || problem[member]));
  if (replaced) return asPlain(problem, compiled, replaced);
  const isMoved = !areEqual(y0, typed.y0) || !areEqual(interval, typed.interval);
  const isDescribed = DESCRIBING.some(isReplaced);
  if (!isMoved && !isDescribed) return problem;
  const moved = isMoved ? withStart(problem, compiled) : compiled;
  return {
    ...problem,
    // The compiled Jacobian writes to its own pattern.
    jacobian: isReplaced("sparsity") && !isReplaced("jacobian") ? undefined : problem.jacobian,
    compiled: isDescribed ? withDescription(problem, moved) : moved,
  };
}

/** The problem as plain functions, with only those compiled members that still hold. */
function asPlain(problem: Problem, { typed, dae }: CompiledFeatures, replaced: string): Problem {
  if (dae?.notDirect) {
    throw new ProblemError(
      `${replaced} was replaced, but this DAE is solved from its equations alone, since ${dae.notDirect}`,
    );
  }
  const own = <K extends keyof typeof typed>(member: K): Problem[K] | undefined =>
    problem[member] === typed[member] ? undefined : problem[member];
  const [hasF, hasMass] = [problem.f === typed.f, problem.mass === typed.mass];
  const hasJacobian = hasF && problem.sparsity === typed.sparsity;
  const hasPattern = hasF || own("jacobian") || problem.y0.length > LARGEST_WITHOUT_PATTERN;
  return {
    ...problem,
    ...(!(hasF && hasMass) && { g: own("g"), l: own("l"), higherOrder: own("higherOrder") }),
    jacobian: hasJacobian ? problem.jacobian : own("jacobian"),
    sparsity: hasPattern ? problem.sparsity : own("sparsity"),
    variableIndex: hasMass ? problem.variableIndex : own("variableIndex"),
    compiled: undefined,
  };
}

/** For another `y0` or `interval`, as after an event. */
function withStart({ y0, interval }: Problem, compiled: CompiledFeatures): CompiledFeatures {
  const { typed, dae } = compiled;
  // Only the direct form in doubles has its start corrected.
  const checkStart = (): void => {
    const state = Float64Array.from(y0);
    const drift = dae?.drift(interval[0], state) ?? 0;
    if (drift <= INHERITED_DRIFT * maxNorm(state)) return;
    throw new ProblemError(`y0 misses the constraints by ${drift}; change the start under initial instead`);
  };
  return {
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
}

/** For another Jacobian, exact solution and so on, which another thread could not compile. */
function withDescription({ exact, variables }: Problem, compiled: CompiledFeatures): CompiledFeatures {
  const { typed, dae } = compiled;
  const hasExact = exact === typed.exact;
  return {
    ...compiled,
    source: undefined,
    precise<S>(arithmetic: ScalarArithmetic<S>) {
      if (exact && !hasExact) {
        throw new ProblemError(
          "exact was replaced by a function, which computes in doubles; for digits, give it in the problem file",
        );
      }
      const form = compiled.precise(arithmetic);
      return hasExact ? form : { ...form, exact: undefined };
    },
    dae: dae && {
      ...dae,
      differentiated() {
        const form = dae.differentiated();
        return amended({ ...form, variables, exact: hasExact ? form.exact : exact });
      },
    },
  };
}
