import type { Field } from "../../algebra/field.ts";
import { dot } from "../../algebra/matrix.ts";
import { Span } from "../../algebra/span.ts";
import { moment, taylorBasis } from "../../scheme/basis.ts";
import type { Combination, Term } from "../../scheme/types.ts";
import { collect, defectOf } from "../taylor.ts";

/** A change to the weights: as it stands (a subscript or sign), or by an amount to be solved for. */
export interface Change<T> {
  readonly pieces: readonly number[];
  readonly weights: readonly (readonly [Term<T>, T])[];
  readonly isFree: boolean;
  /** Its Taylor coefficients, filled in on demand. */
  readonly taylor: T[];
}

export function change<T>(
  pieces: readonly number[],
  weights: Change<T>["weights"],
  isFree: boolean,
): Change<T> {
  return { pieces, weights, isFree, taylor: [] };
}

/** Sets of changes of which no two touch the same piece, until the budget is spent. */
export function* subsets<T>(
  pool: readonly Change<T>[],
  size: number,
  budget: { left: number },
  from = 0,
): Generator<Change<T>[]> {
  if (size === 0) {
    budget.left--;
    yield [];
    return;
  }
  for (let i = from; i < pool.length && budget.left > 0; i++) {
    for (const rest of subsets(pool, size - 1, budget, i + 1)) {
      if (rest.every(({ pieces }) => !pieces.some((piece) => pool[i].pieces.includes(piece))))
        yield [pool[i], ...rest];
    }
  }
}

function taylorOf<T>(field: Field<T>, { weights, taylor }: Change<T>, q: number): T {
  while (taylor.length <= q) taylor.push(moment(taylorBasis(field), weights, taylor.length));
  return taylor[q];
}

/** Eliminates condition by condition, so that a hopeless set of changes is dropped after a few operations. */
export function solve<T>(
  field: Field<T>,
  whole: Change<T>,
  chosen: readonly Change<T>[],
  needed: number,
): { goal: Combination<T>; q: number } | undefined {
  const free = chosen.filter(({ isFree }) => isFree);
  const fixed = [whole, ...chosen.filter(({ isFree }) => !isFree)];
  const limit = needed + 2 * whole.weights.length;
  const span = new Span(field);
  const { basis } = span;
  for (let q = 0; q < needed || (basis.length < free.length && q < limit); q++) {
    const residual = fixed.reduce((total, one) => field.add(total, taylorOf(field, one, q)), field.zero);
    span.add([...free.map((one) => taylorOf(field, one, q)), residual]);
    if (basis.at(-1)?.pivot === free.length) return undefined;
  }
  if (basis.length < free.length) return undefined;
  const amounts = [...free.map(() => field.zero), field.one];
  for (const { vector, pivot } of basis.toReversed())
    amounts[pivot] = field.neg(field.div(dot(field, vector, amounts), vector[pivot]));
  const wipesBracket = free.some(
    ({ weights }, j) => weights.length > 1 && field.isZero(field.add(amounts[j], field.one)),
  );
  const goal = collect(field, [
    ...fixed.flatMap(({ weights }) => weights),
    ...free.flatMap(({ weights }, j) =>
      weights.map(([term, weight]) => [term, field.mul(weight, amounts[j])] as const),
    ),
  ]);
  const defect = defectOf(field, goal);
  const keepsValues = [...goal.keys()].some(
    (term) => term.derivative === Math.min(...whole.weights.map(([{ derivative }]) => derivative)),
  );
  return defect && !wipesBracket && keepsValues ? { goal, q: defect.q } : undefined;
}
