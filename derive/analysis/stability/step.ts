// The matrix M of one step, at one value of z.
import type { GcdDomain } from "../../algebra/domain.ts";
import { power } from "../../algebra/field.ts";
import { characteristicCoefficients, type Matrix } from "../../algebra/matrix.ts";

/** M = matrix / denominator. */
export interface Step<R> {
  readonly matrix: Matrix<R>;
  readonly denominator: R;
  /** Of the equations in the unknown values. */
  readonly determinant: R;
}

/** An equation without common factors. Times `weight`, it is the row of minors that Bareiss's method holds. */
interface Row<R> {
  readonly entries: readonly R[];
  readonly weight: R;
}

function reduced<R>(ring: GcdDomain<R>, entries: readonly R[]): Row<R> {
  const weight = ring.isField || entries.every(ring.isZero) ? ring.one : ring.content(entries);
  return { entries: weight === ring.one ? entries : entries.map((c) => ring.div(c, weight)), weight };
}

/** pivot[column] row - row[column] pivot. */
function eliminated<R>(ring: GcdDomain<R>, row: readonly R[], pivot: readonly R[], column: number): Row<R> {
  if (ring.isZero(row[column])) return { entries: row, weight: pivot[column] };
  const common = ring.content([row[column], pivot[column]]);
  const [own, other] = [ring.div(pivot[column], common), ring.div(row[column], common)];
  const { entries, weight } = reduced(
    ring,
    row.map((c, j) => ring.sub(ring.mul(own, c), ring.mul(other, pivot[j]))),
  );
  return { entries, weight: ring.mul(weight, common) };
}

/**
 * Solves equations with constant coefficients for the carried values; undefined if they are singular.
 * The minors of a block share huge factors, so keeping those apart is many times faster than Bareiss's method.
 */
export function solveStep<R>(
  ring: GcdDomain<R>,
  equations: Matrix<R>,
  carry: readonly number[],
): Step<R> | undefined {
  const known = carry.length;
  const rows = equations.map((entries) => reduced(ring, entries));
  let determinant = ring.one;
  for (let k = 0; k < rows.length; k++) {
    const found = rows.findIndex(({ entries }, i) => i >= k && !ring.isZero(entries[known + k]));
    if (found < 0) return undefined;
    if (found !== k) [rows[k], rows[found]] = [rows[found], { ...rows[k], weight: ring.neg(rows[k].weight) }];
    const pivot = rows[k];
    rows.forEach((row, i) => {
      if (i === k || (i < k && !carry.includes(known + i))) return;
      const { entries, weight } = eliminated(ring, row.entries, pivot.entries, known + k);
      const minor =
        i < k ? weight : ring.div(ring.mul(ring.mul(row.weight, weight), pivot.weight), determinant);
      rows[i] = { entries, weight: minor };
    });
    determinant = ring.mul(pivot.weight, pivot.entries[known + k]);
  }
  const diagonal = (value: number): R => (value < known ? ring.one : rows[value - known].entries[value]);
  const denominator = carry
    .map(diagonal)
    .reduce((multiple, c) => ring.mul(multiple, ring.div(c, ring.content([multiple, c]))), ring.one);
  const matrix = carry.map((value) => {
    if (value < known) return carry.map((_, j) => (j === value ? denominator : ring.zero));
    const factor = ring.neg(ring.div(denominator, diagonal(value)));
    return carry.map((_, j) => ring.mul(factor, rows[value - known].entries[j]));
  });
  return { matrix, denominator, determinant };
}

/** determinant det(w I - M), lowest power first. It is one determinant of the equations, so it lies in the ring. */
export function characteristicPolynomial<R>(
  ring: GcdDomain<R>,
  { determinant, denominator, matrix }: Step<R>,
): R[] {
  return characteristicCoefficients(ring, matrix)
    .map((c, k) => ring.div(ring.mul(c, determinant), power(ring, denominator, k)))
    .reverse();
}
