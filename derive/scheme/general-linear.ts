// A block as a multiderivative general linear method (Butcher, 1966), for a step of length 1.
import { equal, type Field, power } from "../algebra/field.ts";
import type { Matrix, Vector } from "../algebra/matrix.ts";
import type { Block } from "./types.ts";

/**
 * Value i = sum over j of U[i][j] input j + sum over k and s of A[k][i][s] y^(m+k)(stage s). The values are the
 * block's, so the inputs come first. Butcher's A and U are the rows of the stages, and B and V those in `carry`.
 */
export interface GeneralLinearMethod<T> {
  /** The point of each value, measured from the start of the step. */
  readonly c: Vector<T>;
  /** For each stage, the values that hold y, y', … there; -1 for a derivative that is not computed. */
  readonly stages: readonly (readonly number[])[];
  readonly U: Matrix<T>;
  readonly A: readonly Matrix<T>[];
  /** Input i of the next step is value carry[i]. */
  readonly carry: readonly number[];
}

export interface RungeKuttaMethod<T> {
  readonly c: Vector<T>;
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
}

export function generalLinear<T>(
  field: Field<T>,
  block: Block<T>,
  equationOrder: number,
): GeneralLinearMethod<T> {
  const { terms, carry, advance } = block;
  const values = block.values.map((value) => value.term);
  const nodes = [...new Set(terms.slice(carry.length).map((term) => term.node))];
  // A term holds h^d and the step is advance h, so a weight from derivative d to derivative e gains advance^(e - d).
  const weights = (columns: readonly number[]): T[][] =>
    values.map(({ derivative }, i) =>
      columns.map((j) => {
        if (j < 0 || i < carry.length) return i === j ? field.one : field.zero;
        return field.mul(
          block.weights[i - carry.length][j],
          power(field, advance, derivative - terms[j].derivative),
        );
      }),
    );
  const find = (list: typeof terms, derivative: number): number[] =>
    nodes.map((node) => list.findIndex((term) => term.node === node && term.derivative === derivative));
  const states = Array.from({ length: equationOrder }, (_, e) => find(values, e));
  const highest = Math.max(...terms.map((term) => term.derivative));
  return {
    c: values.map(({ node }) => field.div(field.sub(node.point, block.origin), advance)),
    stages: nodes.map((_, s) => states.map((state) => state[s])),
    U: weights([...carry.keys()]),
    A: Array.from({ length: highest + 1 - equationOrder }, (_, k) => weights(find(terms, equationOrder + k))),
    carry,
  };
}

/** Whether a block may be a Runge-Kutta method, told without the cost of its general-linear view. */
export function mayBeRungeKutta<T>({ carry, terms }: Block<T>): boolean {
  return carry.length === 1 && terms.every((term) => term.derivative <= 1);
}

/** Null unless the method is for y' = f, starts from one value and uses only f. */
export function rungeKutta<T>(
  field: Field<T>,
  { c, stages, U, A, carry }: GeneralLinearMethod<T>,
): RungeKuttaMethod<T> | null {
  const isOneStep = carry.length === 1 && U.every(([weight]) => equal(field, weight, field.one));
  if (!isOneStep || A.length !== 1 || stages[0].length !== 1) return null;
  return { c: stages.map(([value]) => c[value]), A: stages.map(([value]) => A[0][value]), b: A[0][carry[0]] };
}
