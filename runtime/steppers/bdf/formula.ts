import { numberOf } from "../../options.ts";
import type { CoefficientTable } from "../../table.ts";

/** The k-step formula y(1) = a sum of k earlier values + beta h f(1), which has order k. */
export interface Formula {
  readonly order: number;
  readonly beta: number;
  /** |C| / beta for the error constant C: a step adds this times h^(k+1) y^(k+1) to the global error. */
  readonly errorConstant: number;
}

export function formulaOf({ name, order, terms, weights, formulas }: CoefficientTable): Formula {
  if (weights.length !== 1 || terms.length !== order + 1 || terms[order].derivative !== 1)
    throw new TypeError(`${name} is not a backward differentiation formula`);
  const beta = weights[0][order];
  return { order, beta, errorConstant: Math.abs(numberOf(formulas[0].errorConstant)) / beta };
}
