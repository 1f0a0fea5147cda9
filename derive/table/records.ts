import type { TableFormula } from "../../runtime/table.ts";
import type { Field } from "../algebra/field.ts";
import type { Formula, Scheme } from "../scheme/types.ts";

export function formulaRecord<T>(field: Field<T>, formula: Formula<T>): TableFormula {
  return {
    target: formula.target.label,
    order: formula.order,
    errorConstant: field.format(formula.errorConstant),
    coefficients: Object.fromEntries(
      [...formula.coefficients].map(([term, c]) => [term.label, field.format(c)]),
    ),
  };
}

export function parameterRecord<T>({ field, parameters }: Scheme<T>): Record<string, string> {
  return Object.fromEntries([...parameters].map(([name, value]) => [name, field.format(value)]));
}
