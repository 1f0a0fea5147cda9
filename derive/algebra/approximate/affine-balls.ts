// Affine numbers with balls for their rounded values, whose exact products would grow without use.
import type { OrderedField } from "../field.ts";
import { Q, toDouble } from "../rational.ts";
import { type Affine, isRounded } from "./affine.ts";
import { encloseAll, middleOf } from "./ball.ts";
import { type Enclosure, enclosureField } from "./enclosure.ts";
import { scaledDouble } from "./fixed-point.ts";

/** Enough for coefficients of 120 digits with room for cancellation, while a product still fits the range of a double. */
export const BALL_BITS = 504;

const balls = enclosureField(BALL_BITS);

/** A ball that is nearly zero has few correct bits, and its middle serves. */
export const BALLS: OrderedField<Enclosure> & { toDouble(a: Enclosure): number } = {
  ...balls,
  approximate: (a, bits) => ("radius" in a ? (balls.isZero(a) ? Q.zero : middleOf(a, bits)) : a),
  toDouble: (a) =>
    "radius" in a ? (balls.isZero(a) ? 0 : scaledDouble(a.middle, -a.exponent)) : toDouble(a),
};

/** A rational that is not rounded stays exact. */
export function encloseAffine<T>(exact: OrderedField<T>, a: Affine<T>): Affine<Enclosure> {
  const value = isRounded(a) ? undefined : exact.toRational(a.value);
  return { ...a, value: value ?? encloseAll(exact, [a.value], BALL_BITS)[0] };
}
