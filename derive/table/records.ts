import type { TableFormula } from "../../runtime/table.ts";
import type { Field } from "../algebra/field.ts";
import { generalLinear, type RungeKuttaMethod, rungeKutta } from "../scheme/general-linear.ts";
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
export type Tableau = RungeKuttaMethod<string>;

/** Null unless the block starts from one value and uses only f. */
export function butcherTableau<T>({ field, block, equationOrder }: Scheme<T>): Tableau | null {
  const method = block?.carry.length === 1 && rungeKutta(field, generalLinear(field, block, equationOrder));
  const texts = (row: readonly T[]): string[] => row.map((value) => field.format(value));
  return method ? { c: texts(method.c), A: method.A.map(texts), b: texts(method.b) } : null;
}
