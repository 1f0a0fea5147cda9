// Whether the products of some matrices, in any order, tend to zero: whether their joint spectral radius is below 1.
// This is the branch and bound of Gripenberg (1996), in exact arithmetic.
import { domainOf } from "../../algebra/domain.ts";
import type { RealField } from "../../algebra/field.ts";
import {
  characteristicCoefficients,
  identity,
  type Matrix,
  multiply,
  transpose,
} from "../../algebra/matrix.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import { realCircleMultiplicity } from "../../algebra/root-location.ts";

/** The cubes of the products' sizes, each times its number of factors, added up: about a second. */
const MAX_WORK = 4e5;
const MAX_LENGTH = 64;
/** How many powers of each matrix shape the norm, and the unit to which they are rounded. */
const NORM_POWERS = 32;
const NORM_UNIT = rational(1, 1024);

/** Indices of matrices, in the order in which they act. */
export type Sequence = readonly number[];

export type Products =
  /** Every sequence starts with one of `count` products of at most `length` factors, each of norm below 1. */
  | { readonly kind: "decay"; readonly count: number; readonly length: number }
  | { readonly kind: "grow"; readonly sequence: Sequence }
  | { readonly kind: "undecided"; readonly length: number };

/**
 * P of a norm sqrt(x' P x) in which the matrices are small: I plus the sum of B' B over their first powers B, as in
 * the solution of Lyapunov's equation. It is positive definite however the powers are rounded.
 */
function normMatrix<T>(field: RealField<T>, matrices: readonly Matrix<T>[]): Matrix<T> {
  const rounded = (matrix: Matrix<Rational>): Matrix<Rational> =>
    matrix.map((row) => row.map((entry) => Q.mul(Q.div(entry, NORM_UNIT).round(), NORM_UNIT)));
  const rows = matrices.flatMap((matrix) => {
    const powers = [rounded(matrix.map((row) => row.map((entry) => field.approximate(entry, 32))))];
    while (powers.length < NORM_POWERS)
      powers.push(rounded(multiply(Q, powers[0], powers[powers.length - 1])));
    return powers.flat();
  });
  const stacked = [...identity(Q, matrices[0].length), ...rows];
  return multiply(Q, transpose(stacked), stacked).map((row) => row.map((entry) => field.fromRational(entry)));
}

/** Whether P - A' P A is positive definite: whether the signs of its characteristic polynomial alternate. */
function contracts<T>(field: RealField<T>, p: Matrix<T>, a: Matrix<T>): boolean {
  const image = multiply(field, transpose(a), multiply(field, p, a));
  const gap = p.map((row, i) => row.map((entry, j) => field.sub(entry, image[i][j])));
  return characteristicCoefficients(field, gap).every((c, k) => field.sign(c) === (k % 2 === 0 ? 1 : -1));
}

/** `grows` is asked of each sequence whose product has an eigenvalue on or outside the unit circle. */
export function examineProducts<T>(
  field: RealField<T>,
  matrices: readonly Matrix<T>[],
  grows: (sequence: Sequence) => boolean,
): Products {
  const overQ = matrices.map((matrix) => matrix.map((row) => row.map((entry) => field.toRational(entry))));
  return overQ.flat(2).includes(undefined)
    ? branch(field, matrices, grows)
    : branch(Q, overQ as Matrix<Rational>[], grows);
}

function branch<T>(
  field: RealField<T>,
  matrices: readonly Matrix<T>[],
  grows: (sequence: Sequence) => boolean,
): Products {
  const [domain, size, norm] = [domainOf(field), matrices[0].length, normMatrix(field, matrices)];
  let open: { sequence: Sequence; product: Matrix<T> }[] = [{ sequence: [], product: identity(field, size) }];
  let [count, work] = [0, 0];
  for (let length = 1; ; length++) {
    const longer = open.flatMap(({ sequence, product }) =>
      matrices.map((matrix, i) => ({
        sequence: [...sequence, i],
        product: multiply(field, matrix, product),
      })),
    );
    open = longer.filter(({ product }) => !contracts(field, norm, product));
    count += longer.length - open.length;
    if (open.length === 0) return { kind: "decay", count, length };
    const growing = open.find(
      ({ sequence, product }) =>
        realCircleMultiplicity(domain, characteristicCoefficients(field, product).toReversed()) > 0 &&
        grows(sequence),
    );
    if (growing) return { kind: "grow", sequence: growing.sequence };
    work += open.length * matrices.length * (size + 1) ** 3 * (length + 1);
    if (work > MAX_WORK || length === MAX_LENGTH) return { kind: "undecided", length };
  }
}
