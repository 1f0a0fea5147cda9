import { type Field, power, sum } from "../../algebra/field.ts";
import { factorial } from "../../algebra/integer.ts";
import type { Matrix } from "../../algebra/matrix.ts";
import { rational } from "../../algebra/rational.ts";

/** With x = advance h lambda^(1/m), the principal root is e^x - value x^(order + 1) + … for m = 1. */
export interface NormalisedError<T> {
  /** The order on y^(m) = lambda y, which may exceed that on other equations. */
  readonly order: number;
  readonly value: T;
}

/**
 * From the stability polynomial P (entry [i][j] multiplies w^i z^j): P(e^x, (x / advance)^m) = c x^(p + m) + …,
 * and the constant is c over the m-th Taylor coefficient of P(e^x, 0). For a linear multistep formula that
 * is Henrici's C / sigma(1), and it does not change when h is rescaled. Null where the root 1 of P(w, 0) does
 * not have multiplicity m.
 */
export function normalisedError<T>(
  field: Field<T>,
  polynomial: Matrix<T>,
  advance: T,
  equationOrder: number,
): NormalisedError<T> | null {
  const width = Math.max(...polynomial.map((row) => row.length));
  // Coefficient n of the series of column j: the sum of P[i][j] i^n / n!.
  const column = (j: number, n: number): T =>
    n < 0
      ? field.zero
      : sum(
          field,
          polynomial.map((row, i) =>
            field.mul(
              row[j] ?? field.zero,
              field.fromRational(rational(BigInt(i) ** BigInt(n), factorial(n))),
            ),
          ),
        );
  const scales = Array.from({ length: width }, (_, j) => power(field, advance, -j * equationOrder));
  const slope = column(0, equationOrder);
  if (field.isZero(slope)) return null;
  // A sum of exponentials times polynomials has a zero of lower order than its number of coefficients.
  for (let n = 0; n <= polynomial.length * width * equationOrder; n++) {
    const c = sum(
      field,
      scales.map((scale, j) => field.mul(scale, column(j, n - j * equationOrder))),
    );
    if (!field.isZero(c))
      return n > equationOrder ? { order: n - equationOrder, value: field.div(c, slope) } : null;
  }
  return null;
}
