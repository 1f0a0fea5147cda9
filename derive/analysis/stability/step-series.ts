import { type Field, sumOver } from "../../algebra/field.ts";
import { dot, identity, type Matrix, transpose } from "../../algebra/matrix.ts";
import type { LinearBlock } from "../../scheme/types.ts";

/** The coefficients of M(z) up to z^count, from V = the sum over k of z^k stages[k] V. */
export function stepSeries<T>(
  { field, stages, carry }: Pick<LinearBlock<T, Field<T>>, "field" | "stages" | "carry">,
  count: number,
): Matrix<T>[] {
  const unit = identity(field, carry.length);
  const values: Matrix<T>[] = [[...unit, ...stages[0].map((row) => row.slice(0, carry.length))]];
  for (let n = 1; n <= count; n++) {
    const earlier = stages
      .slice(1, n + 1)
      .map((stage, k) => ({ stage, columns: transpose(values[n - 1 - k]) }));
    const unknown = stages[0].map((_, i) =>
      carry.map((_, j) => sumOver(field, earlier, ({ stage, columns }) => dot(field, stage[i], columns[j]))),
    );
    values.push([...unit.map((row) => row.map(() => field.zero)), ...unknown]);
  }
  return values.map((matrix) => carry.map((from) => matrix[from]));
}
