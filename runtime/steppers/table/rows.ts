import type { WorkingSystem } from "../../system/working.ts";
import type { TableStep, TableTerm } from "../../table.ts";

export interface WeightedTerm<S> extends TableTerm {
  readonly weight: S;
}

/** The value = sum of weight times term, each with its power of h. */
export interface SolvedFormula<S> extends TableTerm {
  readonly terms: readonly WeightedTerm<S>[];
}

/** A difference of this many units in the last place of a double is only rounding. */
const ROUNDING = 64 * Number.EPSILON;

/** The rows of the solved block, without their zeros. */
export function readRows<S>(working: WorkingSystem<S>, step: TableStep): SolvedFormula<S>[] {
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
  working: WorkingSystem<S>,
  row: SolvedFormula<S>,
  stage: SolvedFormula<S>,
): SolvedFormula<S> {
  const { sub, mul, div, toNumber, fromNumber } = working.kernels.scalars;
  const weightIn = ({ terms }: SolvedFormula<S>, { node, derivative }: TableTerm): S =>
    terms.find((term) => term.node === node && term.derivative === derivative)?.weight ?? fromNumber(0);
  const own = stage.terms.find((term) => term.node === stage.node);
  if (!own) return row;
  const multiple = div(weightIn(row, own), own.weight);
  const added = stage.terms.filter((term) => toNumber(weightIn(row, term)) === 0);
  const terms = [...row.terms, ...added].flatMap((term) => {
    const before = weightIn(row, term);
    const weight = sub(before, mul(multiple, weightIn(stage, term)));
    return isRounding(working, weight, before) ? [] : [{ ...term, weight }];
  });
  if (toNumber(multiple) === 0 || terms.some((term) => term.node === stage.node)) return row;
  return { ...row, terms: [...terms, { node: stage.node, derivative: 0, weight: multiple }] };
}

/** Whether `difference` is zero but for the rounding of numbers as large as `size`. */
export function isRounding<S>({ kernels }: WorkingSystem<S>, difference: S, size: S): boolean {
  const { toNumber } = kernels.scalars;
  return Math.abs(toNumber(difference)) <= ROUNDING * 2 ** (52 - kernels.bits) * Math.abs(toNumber(size));
}
