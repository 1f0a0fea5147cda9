import type { TableFormula } from "../../runtime/table.ts";
import { equal, type Field } from "../algebra/field.ts";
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
export interface Tableau {
  readonly c: readonly string[];
  readonly A: readonly (readonly string[])[];
  readonly b: readonly string[];
}

/** Null unless the block starts from one value and uses only f. */
export function butcherTableau<T>({ field, block, equationOrder }: Scheme<T>): Tableau | null {
  if (!block || equationOrder !== 1 || block.carry.length !== 1) return null;
  const { values, weights, origin, advance, carry } = block;
  const stages = block.terms.slice(1);
  if (stages.length === 0 || stages.some(({ derivative }) => derivative !== 1)) return null;
  if (!weights.every(([first]) => equal(field, first, field.one))) return null;
  const scaled = (value: T): string => field.format(field.div(value, advance));
  const rowOf = (value: number): string[] =>
    value === 0 ? stages.map(() => "0") : weights[value - 1].slice(1).map(scaled);
  return {
    c: stages.map(({ node }) => scaled(field.sub(node.point, origin))),
    A: stages.map(({ node }) => rowOf(values.findIndex(({ term }) => term.node === node))),
    b: rowOf(carry[0]),
  };
}
