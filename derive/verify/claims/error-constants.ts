import { sum } from "../../algebra/field.ts";
import { isPoint } from "../../algebra/interval.ts";
import { toDecimal } from "../../algebra/rational.ts";
import { InputError } from "../../errors.ts";
import type { Source, Tree } from "../../notation/definition.ts";
import { asText } from "../../notation/tree.ts";
import type { Term } from "../../scheme/types.ts";
import type { Judgement } from "../report.ts";
import { defectOf } from "../taylor.ts";
import type { Evidence, NamedFormula } from "./evidence.ts";
import { agrees, type Inexact, inexactOf, loosened } from "./inexact.ts";
import { readNumber } from "./read.ts";
import { claimedList, termLabel } from "./spelling.ts";

/** The error constant with `subject` scaled to 1, then in each other scale that papers use. */
function errorConstants<T>(
  { field, combination, equationOrder, errorConstant }: NamedFormula<T>,
  subject: Term<T>,
  otherSubjects: readonly string[],
): [scale: string, value: T][] {
  const constant = errorConstant ?? defectOf(field, combination)?.value ?? field.zero;
  const weights = [...combination];
  const onF = weights.flatMap(([term, c]) => (term.derivative === equationOrder ? [field.neg(c)] : []));
  const scales: [string, T][] = [
    ["", combination.get(subject) ?? field.one],
    ["scaled as printed", field.one],
    ["divided by the sum of the f coefficients", sum(field, onF)],
    ...weights.flatMap(([term, c]): [string, T][] =>
      term.derivative === 0 || term.node === subject.node || otherSubjects.includes(term.label)
        ? [[`with ${term.label} scaled to 1`, c]]
        : [],
    ),
  ];
  return scales.flatMap(([name, scale]) => (field.isZero(scale) ? [] : [[name, field.div(constant, scale)]]));
}

interface Target {
  readonly label: string;
  readonly actual: string;
  /** How a claimed value agrees: "" plainly, or else what was assumed; undefined if it does not. */
  matches(claimed: Inexact, slack: number): string | undefined;
  show(claimed: Inexact): string;
}

function targetOf<T>(
  formula: NamedFormula<T>,
  all: readonly NamedFormula[],
  subject: Term<T> = formula.subject,
): Target {
  const { field } = formula;
  const subjects = all.map((other) => other.subject.label);
  const constants = errorConstants(formula, subject, subjects);
  const [[, plain]] = constants;
  return {
    label: subject.label,
    actual: field.format(plain),
    matches(claimed, slack) {
      for (const [scale, constant] of constants) {
        const [same, opposite] = [constant, field.neg(constant)].map((value) => inexactOf(field, value));
        if (same && agrees(claimed, loosened(same, slack))) return scale;
        if (opposite && agrees(claimed, loosened(opposite, slack)))
          return [scale, "with the opposite sign"].filter(Boolean).join(", ");
      }
      return undefined;
    },
    show(claimed) {
      const value = isPoint(claimed) ? undefined : inexactOf(field, plain)?.value;
      return value ? toDecimal(value, 5) : field.format(plain);
    },
  };
}

function targetNamed(label: string, formulas: readonly NamedFormula[], place: Source["place"]): Target {
  const wanted = termLabel(label);
  const own = formulas.find(({ subject }) => subject.label === wanted);
  if (own) return targetOf(own, formulas);
  for (const formula of formulas) {
    const term = [...formula.combination.keys()].find((one) => one.label === wanted);
    if (term) return targetOf(formula, formulas, term);
  }
  const known = [...new Set(formulas.map(({ subject }) => subject.label))].join(", ");
  throw new InputError(`no formula is for ${label.slice(0, 60)}. Choose from: ${known}.`, place);
}

/** A list follows the formulas in their order; a map may name any that is printed or derived. */
export function judgeErrorConstants(tree: Tree, evidence: Evidence, slack: number): Judgement {
  const inOrder = evidence.formulas();
  const all = [...evidence.printed, ...inOrder, ...evidence.derived];
  const what = "an error constant";
  const texts =
    tree.kind === "map"
      ? [...tree.entries.values()].map((item) => asText(item, what))
      : claimedList(tree, what);
  const values = texts.map((text) => readNumber(text, evidence.parameters));
  const claimed = texts.map(({ text }) => text);
  const targets =
    tree.kind === "map"
      ? [...tree.entries].map(([label, { place }]) => targetNamed(label, all, place))
      : inOrder.map((formula) => targetOf(formula, all));
  const actual = targets.map((target) => target.actual);
  if (targets.length !== values.length) {
    const advice = `the constants number ${values.length} and the formulas ${targets.length}; name them, as in { y(1): 1/24 }`;
    return { claimed, actual, holds: null, evidence: advice };
  }
  const assumed = new Set<string>();
  const accepts = (i: number, j: number): boolean => {
    const how = targets[j].matches(values[i], slack);
    if (how !== undefined && i !== j) assumed.add("in another order");
    if (how) assumed.add(how);
    return how !== undefined;
  };
  const wrong = values.map((_, i) => i).filter((i) => !accepts(i, i));
  const free = [...wrong];
  const unmatched = wrong.filter((i) => {
    const at = tree.kind === "map" ? -1 : free.findIndex((j) => accepts(i, j));
    return at < 0 || free.splice(at, 1).length === 0;
  });
  const slips = unmatched.map(
    (i, n) => `${targets[free[n]].label} has ${claimed[i]} for ${targets[free[n]].show(values[i])}`,
  );
  const agreement = `they agree${assumed.size > 0 ? ` (${[...assumed].join("; ")})` : ""}`;
  return { claimed, actual, holds: slips.length === 0, evidence: slips.join("; ") || agreement };
}
