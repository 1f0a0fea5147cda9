import { isRounding, type Kernels } from "../../precision/kernels.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { TableStep, TableTerm } from "../../table.ts";

export interface WeightedTerm<S> extends TableTerm {
  readonly weight: S;
}

/** The value = sum of weight times term, each with its power of h. */
export interface SolvedFormula<S> extends TableTerm {
  readonly terms: readonly WeightedTerm<S>[];
}

/** The rows of the solved block, without their zeros. */
export function readFormulas<S>(working: WorkingSystem<S>, step: TableStep): SolvedFormula<S>[] {
  return step.values.slice(step.carry.length).map(({ node, derivative }, i) => ({
    node,
    derivative,
    terms: step.terms.flatMap((term, j) => {
      const double = step.weights[i][j];
      return double === 0 ? [] : [{ ...term, weight: working.coefficient(double, step.exact.weights[i][j]) }];
    }),
  }));
}

/**
 * Where `row` holds a multiple of all the derivatives that an earlier stage was solved for, puts that
 * stage's value in their place. f, g and l would multiply the stage's error by powers of h lambda.
 */
export function substitute<S>(
  kernels: Kernels<S>,
  row: SolvedFormula<S>,
  stage: SolvedFormula<S>,
): SolvedFormula<S> {
  const { sub, mul, div, toNumber, fromNumber } = kernels.scalars;
  const weightIn = ({ terms }: SolvedFormula<S>, { node, derivative }: TableTerm): S =>
    terms.find((term) => term.node === node && term.derivative === derivative)?.weight ?? fromNumber(0);
  const own = stage.terms.find((term) => term.node === stage.node);
  if (!own) return row;
  const multiple = div(weightIn(row, own), own.weight);
  const added = stage.terms.filter((term) => toNumber(weightIn(row, term)) === 0);
  const terms = [...row.terms, ...added].flatMap((term) => {
    const before = weightIn(row, term);
    const weight = sub(before, mul(multiple, weightIn(stage, term)));
    return isRounding(kernels, weight, before) ? [] : [{ ...term, weight }];
  });
  if (toNumber(multiple) === 0 || terms.some((term) => term.node === stage.node)) return row;
  return { ...row, terms: [...terms, { node: stage.node, derivative: 0, weight: multiple }] };
}
