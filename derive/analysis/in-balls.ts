import { type Affine, isRounded } from "../algebra/approximate/affine.ts";
import { ballField, encloseAll } from "../algebra/approximate/ball.ts";
import { type Enclosure, enclosureField } from "../algebra/approximate/enclosure.ts";
import type { Matrix } from "../algebra/matrix.ts";
import { Q } from "../algebra/rational.ts";
import type { RoundedLinearBlock } from "../scheme/types.ts";

/** Enough for coefficients of 120 digits, with room for cancellation. */
export const BALL_BITS = 768;

/** With balls for the rounded values, whose exact products would grow without use. */
export function inBalls<T>(block: RoundedLinearBlock<T>): RoundedLinearBlock<Enclosure> {
  const { field, defect } = block;
  const balls = enclosureField(BALL_BITS);
  const enclose = (a: Affine<T>): Affine<Enclosure> => ({
    ...a,
    value:
      (isRounded(a) ? undefined : field.toRational(a)) ?? encloseAll(field.exact, [a.value], BALL_BITS)[0],
  });
  const encloseRows = (matrix: Matrix<Affine<T>>): Matrix<Affine<Enclosure>> =>
    matrix.map((row) => row.map(enclose));
  return {
    ...block,
    // A ball that is nearly zero has few correct bits, and its middle serves.
    field: field.over({
      ...balls,
      approximate: (a: Enclosure) =>
        "radius" in a ? (balls.isZero(a) ? Q.zero : ballField(BALL_BITS).approximate(a, 0)) : a,
    }),
    stages: block.stages.map(encloseRows),
    points: encloseRows(block.points),
    ones: block.ones.map(enclose),
    advance: enclose(block.advance),
    defect: { ...defect, vector: defect.vector.map(enclose) },
  };
}
