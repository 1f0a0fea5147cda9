import { ProblemError } from "../errors.ts";
import type { Options } from "../options.ts";
import type { Problem } from "../problem.ts";
import type { CoefficientTable } from "../table.ts";

/** The index of a DAE; undefined for an ODE. A plain problem with a zero row in its mass matrix is one. */
export function daeIndex(problem: Problem, hasAlgebraicRow: boolean): number | undefined {
  if (problem.compiled) return problem.compiled.dae?.index;
  const declared = problem.variableIndex?.reduce((a, b) => Math.max(a, b), 1);
  return declared ?? (hasAlgebraicRow ? 1 : undefined);
}

/** Why the scheme cannot take a DAE of this index as it stands; undefined if it can. */
function obstacle(scheme: CoefficientTable, index: number): string | undefined {
  const { name, terms, values, weights, carry, stability } = scheme;
  if (scheme.equationOrder > 1) return `${name} is for equations of order ${scheme.equationOrder}`;
  if (terms.some((term) => term.derivative > 1)) return `${name} uses higher derivatives`;
  const isImplicit = (node: number): boolean =>
    terms.some((term, j) => term.derivative === 1 && term.node === node && weights.some((row) => row[j]));
  if (!values.slice(carry.length).every((value) => isImplicit(value.node))) {
    return `${name} is not stiffly accurate`;
  }
  const radius = stability.radiusAtInfinity ?? Infinity;
  if (radius > 1 || (index > 1 && radius === 1)) return `${name} does not damp errors at infinity`;
  return undefined;
}

/** The problem to integrate: the one given, or the ODE that underlies it, with a note that says why. */
export function chooseForm(
  problem: Problem,
  index: number | undefined,
  { scheme, dae }: Options,
): { form: Problem; note?: string } {
  if (index === undefined) return { form: problem };
  const features = problem.compiled?.dae;
  const reason = features?.notDirect ?? (scheme && obstacle(scheme, index));
  if (reason === undefined && dae !== "differentiate") return { form: problem };
  if (dae === "direct") {
    throw new ProblemError(`this DAE cannot be solved directly: ${reason}; let it be differentiated`);
  }
  if (!features) {
    throw new ProblemError(
      `${reason ? `${reason}, so the DAE must be differentiated, but ` : ""}a plain function cannot be ` +
        "differentiated; give the equations to parseModel, or solve it directly with the default scheme",
    );
  }
  const note = `the DAE of index ${index} was differentiated to an ODE${reason ? `, since ${reason}` : ""}`;
  return { form: features.differentiated(), note };
}
