// In a formula that is its own mirror image, every other Taylor coefficient about the centre is zero.
import { type Field, sum, sumOver } from "../../algebra/field.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import type { Combination } from "../../scheme/types.ts";
import { isWithin, type Printed } from "../printed.ts";
import { distinct } from "./edits.ts";

/** How far apart two numbers of a rounded formula may be, and yet stand for the same. */
function toleranceOf(radii: readonly Rational[]): Rational {
  return Q.mul(
    rational(4),
    radii.reduce((most, radius) => (radius.compare(most) > 0 ? radius : most), Q.zero),
  );
}

/** Twice the mean of the points, which is where a point and its mirror image add up to. */
function twiceTheCentre<T>(field: Field<T>, combination: Combination<T>): T {
  const points = distinct(
    field,
    [...combination.keys()].map(({ node }) => node.point),
  );
  return field.mul(sum(field, points), field.fromRational(rational(2, points.length)));
}

/** Whether h -> -h about the centre turns the combination into itself or its negative, to the printed digits. */
export function isSymmetric<T>({ field, pieces }: Printed<T>, combination: Combination<T>): boolean {
  if (combination.size === 0) return false;
  const tolerance = toleranceOf(pieces.map(({ radius }) => radius));
  const pointTolerance = toleranceOf(pieces.map(({ pointRadius }) => pointRadius));
  const span = twiceTheCentre(field, combination);
  // Stages at one point have the same Taylor series, so their weights are added.
  const weightAt = (point: T, derivative: number): T =>
    sumOver(field, [...combination], ([term, weight]) =>
      term.derivative === derivative && isWithin(field, term.node.point, point, pointTolerance)
        ? weight
        : field.zero,
    );
  const pairs = [...combination.keys()].map(({ node: { point }, derivative }) => {
    const image = weightAt(field.sub(span, point), derivative);
    return [weightAt(point, derivative), derivative % 2 === 0 ? image : field.neg(image)];
  });
  return (
    pairs.every(([own, image]) => isWithin(field, own, image, tolerance)) ||
    pairs.every(([own, image]) => isWithin(field, own, field.neg(image), tolerance))
  );
}

/**
 * How many of the conditions from `before` up to q are independent, for a symmetric formula that meets q.
 * Those that symmetry gives count as one together if the repair restores it, and as none if it was there.
 */
export function symmetricGain(before: number, q: number, wasSymmetric: boolean): number {
  return Math.floor((q - before) / 2) + (wasSymmetric ? 0 : 1);
}
