import { equal, type Field } from "../algebra/field.ts";
import { type Matrix, solve } from "../algebra/matrix.ts";
import { type Setup, termOrder } from "./setup.ts";
import type { Block, Formula, Term } from "./types.ts";

/** Solves the formulas for the unknown values at h = 0; or says why they make no runnable block. */
export function solveBlock<T>(setup: Setup<T>, formulas: readonly Formula<T>[]): Block<T> | string {
  const { field, layout } = setup;
  if (typeof layout === "string") return layout;
  const { values, carry } = layout;
  const valueTerms = values.map((value) => value.term);
  const unknown = valueTerms.slice(carry.length);
  const terms = [...valueTerms.slice(0, carry.length), ...layout.evaluated.toSorted(termOrder(setup))];
  const minusOne = field.neg(field.one);
  const onRight = (formula: Formula<T>, term: Term<T>): T =>
    term === formula.target ? minusOne : (formula.coefficients.get(term) ?? field.zero);
  const inexact = formulas.filter((formula) => !field.isZero(formula.errorConstant));
  const lowest = Math.min(...(inexact.length > 0 ? inexact : formulas).map((formula) => formula.order));
  const solution = solveUnlessIdentity(
    field,
    formulas.map((formula) => unknown.map((term) => field.neg(onRight(formula, term)))),
    formulas.map((formula) => [
      ...terms.map((term) => onRight(formula, term)),
      formula.order === lowest ? formula.errorConstant : field.zero,
    ]),
  );
  if (!solution)
    return `the formulas do not determine ${unknown.map((term) => term.label).join(", ")} as h tends to 0`;
  return {
    values,
    carry,
    terms,
    weights: solution.map((row) => row.slice(0, -1)),
    defect: { degree: lowest + setup.terms.equationOrder, vector: solution.map((row) => row[terms.length]) },
    origin: layout.origin.point,
    advance: setup.advance ?? field.sub(layout.lastUnknown.point, layout.lastKnown.point),
  };
}

/** Many blocks are derived in their solved form already. */
function solveUnlessIdentity<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): Matrix<T> | undefined {
  const isIdentity = a.every((row, i) =>
    row.every((entry, j) => (i === j ? equal(field, entry, field.one) : field.isZero(entry))),
  );
  return isIdentity ? b : solve(field, a, b);
}
