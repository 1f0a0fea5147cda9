import type { TableFormula } from "../../runtime/table.ts";
import { type Field, sum } from "../algebra/field.ts";
import {
  generalLinear,
  mayBeRungeKutta,
  type RungeKuttaMethod,
  rungeKutta,
} from "../scheme/general-linear.ts";
import type { Formula, Scheme } from "../scheme/types.ts";

export function formulaRecord<T>(field: Field<T>, formula: Formula<T>): TableFormula {
  return {
    target: formula.target.label,
    order: formula.order,
    ...(formula.rounding && { rounding: formula.rounding }),
    errorConstant: field.format(formula.errorConstant),
    coefficients: Object.fromEntries(
      [...formula.coefficients].map(([term, c]) => [term.label, field.format(c)]),
    ),
  };
}

export function parameterRecord<T>({ field, parameters }: Scheme<T>): Record<string, string> {
  return Object.fromEntries([...parameters].map(([name, value]) => [name, field.format(value)]));
}

/** With exact values as text, for a step of length 1. */
export interface Tableau extends RungeKuttaMethod<string> {
  readonly embedded?: readonly string[];
}

/** Null unless the block starts from one value and uses only f. A file's own tableau keeps its stages, in its order. */
export function butcherTableau<T>({ field, block, equationOrder, tableau }: Scheme<T>): Tableau | null {
  const method =
    block && mayBeRungeKutta(block) && rungeKutta(field, generalLinear(field, block, equationOrder));
  const texts = (row: readonly T[]): string[] => row.map((value) => field.format(value));
  if (!method) return null;
  if (!tableau?.b) return { c: texts(method.c), A: method.A.map(texts), b: texts(method.b) };
  const { A, b, c = A.map((row) => sum(field, row)), embedded } = tableau;
  const square = A.map((row) => texts(A.map((_, j) => row[j] ?? field.zero)));
  return { c: texts(c), A: square, b: texts(b), ...(embedded && { embedded: texts(embedded) }) };
}
