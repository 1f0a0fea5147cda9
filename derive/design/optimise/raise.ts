// The parameter values that cancel an error term.
import { AlgebraicField } from "../../algebra/algebraic.ts";
import { equal } from "../../algebra/field.ts";
import { compare } from "../../algebra/interval.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import type { RationalFunction } from "../../algebra/rational-function.ts";
import { analyseConvergence } from "../../analysis/order/convergence.ts";
import { attempt, InputError, SchemeError, suggest } from "../../errors.ts";
import type { SchemeDefinition } from "../../notation/definition.ts";
import { formatCombination } from "../../scheme/combination.ts";
import { deriveScheme } from "../../scheme/derive.ts";
import { evaluateCombinations } from "../../scheme/evaluate.ts";
import { resolve, resolveParameters } from "../../scheme/resolve.ts";
import { Terms } from "../../scheme/terms.ts";
import type { Combination, Formula } from "../../scheme/types.ts";
import { distinct, type Family, familyOf } from "../family.ts";
import { type Progress, type Settings, settingsOf, withSettings } from "../member.ts";
import { formulaLevels, type Levels, orderLevels } from "./conditions.ts";
import { type Candidate, type Solved, solveForOne, solveForTwo } from "./exact-solve.ts";
import { solveForMany } from "./newton-solve.ts";
import { printedValues, type Solution, solutionOf } from "./solution.ts";

/** Each value is moved by the reciprocal of one of these primes, off any special case that the file has. */
const NUDGES = [10007, 14009, 22003, 31013];

export interface Rejected {
  readonly parameters: Settings;
  readonly reason: string;
}

export interface Raised {
  /** The orders for general values of the parameters. */
  readonly general: { readonly order: number; readonly endOrder: number } | null;
  /** The polynomials that the leading error puts to zero. */
  readonly equations: readonly string[];
  /** With two parameters: polynomials along whose zeros the leading error vanishes. */
  readonly curves: readonly string[];
  readonly solutions: readonly Solution[];
  readonly rejected: readonly Rejected[];
}

function genericValues(definition: SchemeDefinition, names: readonly string[]): Rational[] {
  const field = new AlgebraicField();
  const values = resolveParameters(definition, field);
  return names.map((name, i) =>
    Q.add(field.approximate(values.get(name) ?? field.zero, 20), rational(1, NUDGES[i])),
  );
}

function namedFormulas({ field, scheme }: Family, cancel: string): Formula<RationalFunction>[] {
  const source = { text: cancel, place: { source: "--cancel" } };
  const scope = { field, variables: scheme.parameters, terms: new Terms(field, scheme.equationOrder) };
  const labels = evaluateCombinations(source, scope).map(([[term]]) => term.label);
  if (labels.length === 0) throw new InputError("name a formula by its target, such as y(2)", source.place);
  return labels.flatMap((label) => {
    const named = scheme.formulas.filter(({ target }) => target.label === label);
    if (named.length > 0) return named;
    const targets = scheme.formulas.map(({ target }) => target.label);
    throw new InputError(`no formula has the target ${label}. ${suggest("", targets)}`, source.place);
  });
}

function systemsOf(family: Family, cancel: string | undefined): Levels[] {
  if (cancel !== undefined) return [formulaLevels(family, namedFormulas(family, cancel))];
  const { field, scheme, steps } = family;
  const ratio = scheme.parameters.get(scheme.definition.stepRatio?.text ?? "") ?? field.one;
  if (!equal(field, ratio, field.one)) {
    throw new InputError("the order of a scheme is raised at step ratio 1 only. Name formulas with --cancel");
  }
  if (scheme.block && steps) return orderLevels(family, scheme.block, steps);
  throw new InputError(
    `there is no block whose order could be raised: ${scheme.notRunnable}. Name formulas with --cancel`,
  );
}

/** The conditions and targets in an order of their own; undefined where one is repeated. */
function schemeKey(definition: SchemeDefinition, settings: Settings): string | undefined {
  const resolved = attempt(() => resolve(withSettings(definition, settings), Q));
  if (resolved instanceof SchemeError) return undefined;
  const sorted = (rows: readonly Combination<Rational>[]): string[] =>
    rows.map((row) => formatCombination(Q, row)).sort();
  return resolved.groups
    .map(({ conditions, targets }) => `${sorted(conditions)};${sorted(targets)}`)
    .sort()
    .join("\n");
}

function ascendingOnce(candidates: readonly Candidate[]): Candidate[] {
  const once = new Map(candidates.map((candidate) => [printedValues(candidate).join(), candidate]));
  return [...once.values()].sort(
    (a, b) => a.approximations.map((x, i) => compare(x, b.approximations[i])).find((sign) => sign !== 0) ?? 0,
  );
}

/** Cancels the leading error of the formulas named in `cancel`, or else raises the order of the scheme. */
export function raiseOrder(
  definition: SchemeDefinition,
  names: readonly string[],
  cancel: string | undefined,
  onProgress?: Progress,
): Raised {
  const generic = genericValues(definition, names);
  const member = withSettings(definition, settingsOf(names, generic.map(Q.format)));
  onProgress?.("the symbolic scheme");
  const family = familyOf(member, names);
  const { linear } = deriveScheme(member);
  const convergence = linear && analyseConvergence(linear);
  const general = convergence && { order: convergence.order, endOrder: convergence.endOrder };
  onProgress?.("the equations");
  const systems = systemsOf(family, cancel);
  const solve = (levels: Levels): Solved =>
    names.length === 1
      ? solveForOne(levels)
      : names.length === 2
        ? solveForTwo(levels)
        : solveForMany(
            levels,
            generic,
            (values) => schemeKey(definition, settingsOf(names, values)),
            onProgress,
          );
  const solved = systems.map(solve);
  const faultOf = ({ order, endOrder, reason }: Solution): string | null => {
    if (!general || order === null || endOrder === null) return general && reason;
    return cancel !== undefined || order > general.order || endOrder > general.endOrder
      ? null
      : `the order is ${order} there`;
  };
  const solutions: Solution[] = [];
  const rejected: Rejected[] = [];
  const candidates = ascendingOnce(solved.flatMap((system) => system.candidates));
  for (const [i, candidate] of candidates.entries()) {
    onProgress?.(`solution ${i + 1} of ${candidates.length}`);
    const found = solutionOf(definition, names, candidate, linear?.carry.length ?? 1);
    const reason = found instanceof SchemeError ? found.reason : faultOf(found);
    if (reason !== null) rejected.push({ parameters: settingsOf(names, printedValues(candidate)), reason });
    else if (!(found instanceof SchemeError)) solutions.push(found);
  }
  const [equations, curves] = [systems[0](0), distinct(solved.flatMap((system) => system.curves))].map(
    (list) => list.map((p) => family.field.formatPolynomial(p)),
  );
  return { general, equations, curves, solutions, rejected };
}
