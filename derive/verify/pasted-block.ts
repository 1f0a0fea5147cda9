import { isOrdered } from "../algebra/field.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { isUnreadable } from "../notation/printed/syntax.ts";
import { withRightPowers } from "./assess.ts";
import type { CheckedFormula, CheckedFormulas } from "./check-formulas.ts";
import { formatSolved, solvedAsRepaired } from "./formula-report.ts";
import { symbolsOf } from "./job.ts";
import { combinationOf } from "./printed.ts";

export function nameOf({ report: { target, cite, line } }: CheckedFormula): string {
  return `the formula for ${target}${cite ? ` in ${cite}` : line ? ` on line ${line}` : ""}`;
}

/** Why a formula cannot be used, if it cannot. */
export function doubtAbout(formula: CheckedFormula): string | undefined {
  const { intended, repairs, isRight } = formula.assessment;
  if (intended) return undefined;
  if (isRight)
    return `${nameOf(formula)} has irrational points in decimals; write them exactly, as in n + 1/2 - sqrt(3)/6`;
  return `${nameOf(formula)} ${repairs.length > 1 ? `has ${repairs.length} equally good repairs` : "is wrong, and no repair was found"}`;
}

function givenText(
  { assessment: { printed, intended, repairs } }: CheckedFormula,
  asPrinted: boolean,
): string {
  const { field } = printed;
  const literal = { correct: combinationOf(field, withRightPowers(printed).mended.pieces), edits: [] };
  const chosen =
    repairs.length === 0
      ? { correct: intended ?? literal.correct, edits: [] }
      : asPrinted
        ? literal
        : repairs[0];
  return formatSolved(solvedAsRepaired(printed, chosen), (value) => field.format(value));
}

/** Whether nothing but the subject stands at or beyond its point. */
function isExplicit({
  assessment: {
    printed: { field, pieces },
  },
}: CheckedFormula): boolean {
  const [{ term: subject }, ...rest] = pieces;
  return (
    isOrdered(field) &&
    rest.every(({ term }) => field.sign(field.sub(term.node.point, subject.node.point)) < 0)
  );
}

/** The same for formulas that differ only in scale, subject or the order of their terms. */
function identityOf({ assessment: { printed, intended } }: CheckedFormula): string {
  const { field, pieces } = printed;
  const terms = [...(intended ?? combinationOf(field, pieces))].sort(([a], [b]) =>
    a.label < b.label ? -1 : 1,
  );
  return terms
    .map(([{ label }, weight]) => `${field.format(field.div(weight, terms[0][1]))} ${label}`)
    .join();
}

/** The formulas of a block, each taken once: papers repeat them. */
export function blockFormulas({ formulas }: CheckedFormulas): CheckedFormula[] {
  const own = formulas.filter(({ job }) => job.role === "formula");
  return [...new Map(own.toReversed().map((formula) => [identityOf(formula), formula])).values()].sort(
    (a, b) => own.indexOf(a) - own.indexOf(b),
  );
}

/** The definition with the pasted formulas as its `given` groups, or why they make no block. */
export function blockDefinition(
  definition: SchemeDefinition,
  checked: CheckedFormulas,
  asPrinted = false,
): SchemeDefinition | string {
  const formulas = blockFormulas(checked);
  if (checked.faults.some(isUnreadable)) return "a formula could not be read";
  if (formulas.length === 0) return "there is no formula of the block";
  const [symbol] = formulas.flatMap(({ job }) => symbolsOf(job.equation, definition));
  if (symbol)
    return `${symbol} has no value; give it one after the file's name, as in :${symbol}=1/2, or under parameters`;
  const [doubt] = formulas.flatMap((formula) =>
    asPrinted && !formula.assessment.isRight ? [] : (doubtAbout(formula) ?? []),
  );
  if (doubt) return doubt;
  const [equationOrder, other] = new Set(formulas.map(({ report }) => report.equationOrder));
  if (other)
    return `the formulas are for equations of order ${equationOrder} and ${other}; paste one block at a time`;
  const texts = formulas.map((formula) => givenText(formula, asPrinted));
  const subjects = texts.map((text) => text.split(" = ")[0]);
  const rival = subjects.find(
    (subject, i) =>
      subjects.some((one, j) => j !== i && one === subject) &&
      (checked.isDocument || isExplicit(formulas[i])),
  );
  if (rival)
    return `two different formulas give ${rival}; paste one block at a time, and put a bar on predicted values`;
  const groups = formulas.map(({ job: { equation }, report: { line } }, i) => ({
    given: { text: texts[i], place: { source: equation.source.place.source, line } },
  }));
  // The values of the parameters are already in the coefficients, so they can no longer vary.
  const needsParameters =
    definition.estimate || definition.predict.length > 0 || /[a-z]/i.test(definition.advance?.text ?? "");
  const parameters = needsParameters ? definition.parameters : new Map();
  return {
    ...definition,
    equationOrder,
    groups,
    parameters,
    published: new Map(),
    stepRatio: undefined,
    ratios: undefined,
  };
}
