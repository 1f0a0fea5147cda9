import { AlgebraicField } from "../algebra/algebraic.ts";
import { analyseConvergence } from "../analysis/order/convergence.ts";
import { SchemeError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { isUnreadable } from "../notation/printed/syntax.ts";
import { deriveScheme } from "../scheme/derive.ts";
import { resolveParameters } from "../scheme/resolve.ts";
import type { Scheme } from "../scheme/types.ts";
import type { CheckedFormula, CheckedFormulas } from "./check-formulas.ts";
import { Evidence, type NamedFormula } from "./claims/evidence.ts";
import { inexactOf, monomial, type Values } from "./claims/inexact.ts";
import { solvedAsRepaired } from "./formula-report.ts";
import { orFault } from "./job.ts";
import { blockDefinition, blockFormulas, doubtAbout } from "./pasted-block.ts";
import type { BlockReport, Origin } from "./report.ts";
import { collect } from "./taylor.ts";

function pastedScheme(definition: SchemeDefinition, checked: CheckedFormulas): Scheme | string {
  const block = blockDefinition(definition, checked);
  const scheme = typeof block === "string" ? block : orFault(() => deriveScheme(block));
  return scheme instanceof SchemeError ? scheme.reason : scheme;
}

function asIntended({ assessment: { printed, intended, repairs } }: CheckedFormula): NamedFormula[] {
  if (!intended) return [];
  const { subject } = solvedAsRepaired(printed, repairs[0] ?? { correct: intended, edits: [] });
  return [
    { field: printed.field, equationOrder: printed.terms.equationOrder, subject, combination: intended },
  ];
}

function asDerived<T>({ field, equationOrder, formulas }: Scheme<T>): NamedFormula<T>[] {
  return formulas.map(({ target, coefficients, order, errorConstant }) => {
    const right = [...coefficients].map(([term, c]) => [term, field.neg(c)] as const);
    return {
      field,
      equationOrder,
      subject: target,
      combination: collect(field, [[target, field.one], ...right]),
      order,
      errorConstant,
    };
  });
}

function parameterValues(definition: SchemeDefinition): Values {
  const field = new AlgebraicField();
  const values = [...resolveParameters(definition, field)];
  return new Map(values.map(([name, value]) => [name, monomial(0, inexactOf(field, value))]));
}

/** Lists of orders and error constants follow the printed formulas if the whole block is printed in numbers. */
export function gatherEvidence(
  definition: SchemeDefinition,
  derivedScheme: Scheme | undefined,
  checked: CheckedFormulas,
): Evidence {
  const scheme = derivedScheme ?? pastedScheme(definition, checked);
  const parameters = parameterValues(definition);
  const own = blockFormulas(checked);
  const printed = own.flatMap(asIntended);
  if (typeof scheme === "string") {
    const [doubt] = own.flatMap((formula) => doubtAbout(formula) ?? []);
    const isComplete = own.length > 0 && !checked.faults.some(isUnreadable);
    return new Evidence(doubt ?? (isComplete ? printed : scheme), [], scheme, parameters);
  }
  const derived = derivedScheme ? asDerived(scheme) : [];
  const numeric = printed.filter(({ field, combination }) =>
    [...combination.values()].every((c) => inexactOf(field, c)),
  );
  const listed = numeric.length === scheme.formulas.length ? numeric : derived;
  return new Evidence(listed, derived, scheme, parameters, numeric);
}

export function reportBlock(evidence: Evidence, checked: CheckedFormulas, origin?: Origin): BlockReport {
  const { scheme } = evidence;
  const common = { at: origin?.at, repaired: blockFormulas(checked).some(({ report }) => !report.ok) };
  if (typeof scheme === "string" || !scheme.block || !scheme.linear) {
    const reason = typeof scheme === "string" ? scheme : scheme.notRunnable;
    return { ...common, advance: null, order: null, endOrder: null, stability: null, reason };
  }
  const { order, endOrder } = analyseConvergence(scheme.linear);
  const advance = scheme.field.format(scheme.block.advance);
  return { ...common, advance, order, endOrder, stability: evidence.stability(), reason: null };
}
