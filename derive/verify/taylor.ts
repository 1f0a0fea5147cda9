import type { Field } from "../algebra/field.ts";
import { conditionLimit, moment, taylorBasis, type Weights } from "../scheme/basis.ts";
import type { Combination, Term } from "../scheme/types.ts";

/** The first Taylor coefficient C_q of a combination that is not zero; q conditions hold before it. */
export interface Defect<T> {
  readonly q: number;
  readonly value: T;
}

/** Undefined where the terms cancel. */
export function defectOf<T>(field: Field<T>, combination: Combination<T>): Defect<T> | undefined {
  const limit = conditionLimit(combination.keys());
  for (let q = 0; q < limit; q++) {
    const value = moment(taylorBasis(field), combination, q);
    if (!field.isZero(value)) return { q, value };
  }
  return undefined;
}

/** How many order conditions a combination meets; none if its terms cancel. */
export function conditionsOf<T>(field: Field<T>, combination: Combination<T>): number {
  return defectOf(field, combination)?.q ?? 0;
}

/** Adds up the weights of each term and leaves out the zeros. */
export function collect<T>(field: Field<T>, weights: Weights<T>): Combination<T> {
  const totals = new Map<Term<T>, T>();
  for (const [term, weight] of weights) totals.set(term, field.add(totals.get(term) ?? field.zero, weight));
  return new Map([...totals].filter(([, weight]) => !field.isZero(weight)));
}

export function scaled<T>(field: Field<T>, combination: Combination<T>, factor: T): Combination<T> {
  return new Map([...combination].map(([term, weight]) => [term, field.mul(weight, factor)]));
}
