// What a step at a given ratio does to the known values as h tends to 0.
import { equal, type Field, power } from "../../algebra/field.ts";
import { identity, type Matrix, multiply, nullSpace, solve, transpose } from "../../algebra/matrix.ts";
import { taylorBasis } from "../../scheme/basis.ts";
import type { Block } from "../../scheme/types.ts";

export interface CarryMap<T> {
  /** The previous step over this one. */
  readonly ratio: T;
  /** From the values that the previous step left, each scaled by its h, to those that this one leaves. */
  readonly matrix: Matrix<T>;
  /** Of each value. */
  readonly derivatives: readonly number[];
  /** Where the step needs the values: their distances from its start, in units of the previous h. */
  readonly needs: readonly T[];
  /** Where it leaves them: their distances from its end, in units of its own h. */
  readonly leaves: readonly T[];
}

/** The map of a block that was derived at this ratio. `convert` brings its numbers into `field`. */
export function carryMapOf<R, T>(
  field: Field<T>,
  ratio: T,
  block: Block<R>,
  convert: (value: R) => T,
): CarryMap<T> {
  const { values, carry, weights, origin, advance } = block;
  const derivatives = carry.map((_, i) => values[i].term.derivative);
  const rowOf = (i: number): readonly T[] =>
    i < carry.length
      ? identity(field, carry.length)[i]
      : weights[i - carry.length].slice(0, carry.length).map(convert);
  const offset = (i: number): T => field.sub(convert(values[i].term.node.point), convert(origin));
  return {
    ratio,
    matrix: carry.map((from) =>
      rowOf(from).map((entry, j) => field.mul(entry, power(field, ratio, -derivatives[j]))),
    ),
    derivatives,
    needs: carry.map((_, i) => field.div(offset(i), ratio)),
    leaves: carry.map((from) => field.sub(offset(from), convert(advance))),
  };
}

/** The maps without the values that never feed back, such as those that an Adams formula keeps only for their f. */
export function withoutIdleValues<T>(field: Field<T>, maps: readonly CarryMap<T>[]): readonly CarryMap<T>[] {
  const isUsed = maps[0].needs.map((_, j) =>
    maps.some(({ matrix }) => matrix.some((row) => !field.isZero(row[j]))),
  );
  if (!isUsed.includes(false)) return maps;
  const used = <V>(list: readonly V[]): V[] => list.filter((_, i) => isUsed[i]);
  return withoutIdleValues(
    field,
    maps.map(({ ratio, matrix, derivatives, needs, leaves }) => ({
      ratio,
      matrix: used(matrix).map(used),
      derivatives: used(derivatives),
      needs: used(needs),
      leaves: used(leaves),
    })),
  );
}

/** Whether `next` finds its values where `previous` leaves them. */
export function canFollow<T>(field: Field<T>, previous: CarryMap<T>, next: CarryMap<T>): boolean {
  return next.needs.every((offset, i) => equal(field, offset, previous.leaves[i]));
}

/**
 * The matrix less its root 1: its action modulo the polynomials of degree below m, which solve y^(m) = 0 and are
 * carried exactly. What is left is measured as y^(m-1) is, in units of h^(m-1). The step must be able to follow itself.
 */
export function parasiticPart<T>(field: Field<T>, map: CarryMap<T>, equationOrder: number): Matrix<T> {
  const { ratio, matrix, derivatives, leaves } = map;
  const terms = leaves.map((point, i) => ({
    node: { point, tag: "", label: "" },
    derivative: derivatives[i],
  }));
  const monomials = Array.from({ length: equationOrder }, (_, k) =>
    terms.map((term) => taylorBasis(field).at(term, k)),
  );
  // The rows of W annihilate the monomials, and the part Q satisfies Q W = W S.
  const w = nullSpace(field, monomials);
  const [gram, image] = [w, multiply(field, w, matrix)].map((rows) => multiply(field, w, transpose(rows)));
  const scale = power(field, ratio, equationOrder - 1);
  return transpose(solve(field, gram, image) as Matrix<T>).map((row) =>
    row.map((entry) => field.mul(entry, scale)),
  );
}
