// What a formula in rounded numbers stands for.
import { type Field, isOrdered, type OrderedField, sum } from "../algebra/field.ts";
import { simplestBetween } from "../algebra/interval.ts";
import { dot } from "../algebra/matrix.ts";
import { Q, type Rational, rational, toDouble } from "../algebra/rational.ts";
import type { Rounding } from "../analysis/certainty.ts";
import { conditionLimit, moment, taylorBasis } from "../scheme/basis.ts";
import type { Combination, Node } from "../scheme/types.ts";
import {
  combinationOf,
  conditionsMet,
  isRounded,
  isWithin,
  type Piece,
  type Printed,
  relocated,
} from "./printed.ts";
import { defectOf } from "./taylor.ts";

/** The formula that rounded decimals stand for, and how many order conditions it meets. */
interface Unrounded<T> {
  readonly q: number;
  readonly combination: Combination<T>;
  /** False where other formulas of that order round to the same digits. */
  readonly isCertain: boolean;
}

const MAX_FITTED_TERMS = 24;
const SIMPLE_POINT = 9n;

export function simplestNear<T>(field: Field<T>, value: T, radius: Rational): T {
  const exact = field.toRational(value);
  if (!exact || Q.isZero(radius)) return value;
  return field.fromRational(simplestBetween(Q.sub(exact, radius), Q.add(exact, radius)));
}

/** Reads a subscript such as n + 0.333 as n + 1/3, or as one of the given nodes. */
export function withExactPoints<T>(printed: Printed<T>, nodes: readonly Node<T>[] = []): Printed<T> {
  const { field } = printed;
  const exactPoints = printed.pieces.map(({ term: { node }, pointRadius }) => {
    if (Q.isZero(pointRadius)) return node.point;
    const known = nodes.find(({ point }) => isWithin(field, point, node.point, pointRadius));
    const simple = simplestNear(field, node.point, pointRadius);
    const isSimple =
      pointRadius.compare(rational(1, 200)) < 0 &&
      (field.toRational(simple)?.d ?? SIMPLE_POINT + 1n) <= SIMPLE_POINT;
    return known?.point ?? (isSimple ? simple : undefined);
  });
  const moved = relocated(printed, ({ term: { node } }, i) => [exactPoints[i] ?? node.point, node.tag]);
  return {
    ...moved,
    pieces: moved.pieces.map((piece, i) => (exactPoints[i] ? { ...piece, pointRadius: Q.zero } : piece)),
  };
}

/**
 * Meets one condition after another with the least change, in units of each coefficient's radius (by
 * Gram-Schmidt, exactly), for as long as the change could be rounding.
 */
export function nearestFormula<T>(field: OrderedField<T>, pieces: readonly Piece<T>[]): Unrounded<T> {
  const loose = pieces.filter(({ radius }) => !Q.isZero(radius));
  const radii = loose.map(({ radius }) => field.fromRational(radius));
  const printed = combinationOf(field, pieces);
  const isBelow = (value: T, bound: number): boolean =>
    field.sign(field.sub(value, field.fromRational(rational(bound)))) < 0;
  const plus = (a: T[], factor: T, b: T[]): T[] =>
    a.map((entry, i) => field.add(entry, field.mul(factor, b[i])));
  const basis: { direction: T[]; norm: T }[] = [];
  let shifts = loose.map(() => field.zero);
  let q = 0;
  for (const limit = conditionLimit(printed.keys()) - 1; q < limit; q++) {
    const row = loose.map(({ term }, i) => field.mul(radii[i], taylorBasis(field).at(term, q)));
    const residual = field.add(moment(taylorBasis(field), printed, q), dot(field, row, shifts));
    const direction = basis.reduce(
      (rest, one) =>
        plus(rest, field.neg(field.div(dot(field, row, one.direction), one.norm)), one.direction),
      row,
    );
    const norm = dot(field, direction, direction);
    if (field.isZero(norm)) {
      if (field.isZero(residual)) continue;
      break;
    }
    const next = plus(shifts, field.neg(field.div(residual, norm)), direction);
    const isUnique = basis.length + 1 === loose.length;
    if (
      !(isUnique
        ? next.every((shift) => isBelow(field.mul(shift, shift), 1))
        : isBelow(dot(field, next, next), loose.length))
    )
      break;
    basis.push({ direction, norm });
    shifts = next;
  }
  const shifted = pieces.map((piece) => {
    const i = loose.indexOf(piece);
    return i < 0 ? piece : { ...piece, weight: field.add(piece.weight, field.mul(radii[i], shifts[i])) };
  });
  return { q, combination: combinationOf(field, shifted), isCertain: basis.length === loose.length };
}

/** |value|, closely enough for a bound on rounding errors. */
export function magnitude<T>(field: Field<T>, value: T): Rational {
  return (field.toRational(value) ?? (isOrdered(field) ? field.approximate(value, 64) : Q.zero)).abs();
}

/** How much of C_q the rounding of the weights and points can cause, to first order. */
export function roundingBound<T>({ field, pieces }: Printed<T>, q: number): Rational {
  const shares = pieces.flatMap(({ term, weight, radius, pointRadius }) => [
    Q.mul(radius, magnitude(field, taylorBasis(field).at(term, q))),
    Q.mul(pointRadius, magnitude(field, field.mul(weight, taylorBasis(field).at(term, q - 1)))),
  ]);
  return sum(Q, shares);
}

/** How many conditions hold if each counts as met where rounding could account for its residual. */
export function conditionsWithinRounding<T>(printed: Printed<T>): number {
  const { field, pieces } = printed;
  const combination = combinationOf(field, pieces);
  const limit = conditionLimit(combination.keys()) - 1;
  for (let q = 0; q < limit; q++) {
    if (magnitude(field, moment(taylorBasis(field), combination, q)).compare(roundingBound(printed, q)) > 0)
      return q;
  }
  return limit;
}

/** The largest residual of the first q conditions, with the subject scaled to 1; null if they hold exactly. */
export function roundingWithin<T>(printed: Printed<T>, q: number): Rounding | null {
  if (!isRounded(printed)) return null;
  const { field, pieces } = printed;
  const combination = combinationOf(field, pieces);
  const residuals = Array.from({ length: q }, (_, j) => moment(taylorBasis(field), combination, j));
  if (residuals.every((residual) => field.isZero(residual))) return null;
  const [scale, ...sizes] = [pieces[0].weight, ...residuals].map((value) =>
    toDouble(magnitude(field, value)),
  );
  return { residual: Math.max(...sizes) / (scale || 1) };
}

export function canFit<T>({ pieces }: Printed<T>): boolean {
  return pieces.length <= MAX_FITTED_TERMS && pieces.every(({ pointRadius }) => Q.isZero(pointRadius));
}

/** Prefers the digits as they stand, then the simplest fractions, if either does as well as the fit. */
export function unround<T>(printed: Printed<T>): Unrounded<T> {
  const { field, pieces } = printed;
  const asPrinted = combinationOf(field, pieces);
  if (!isOrdered(field)) return { q: conditionsMet(printed), combination: asPrinted, isCertain: true };
  const fitted = canFit(printed)
    ? nearestFormula(field, pieces)
    : { q: conditionsWithinRounding(printed), combination: asPrinted, isCertain: false };
  const simple = combinationOf(
    field,
    pieces.map((piece) => ({ ...piece, weight: simplestNear(field, piece.weight, piece.radius) })),
  );
  for (const combination of [asPrinted, simple]) {
    const q = defectOf(field, combination)?.q ?? -1;
    if (q >= fitted.q) return { q, combination, isCertain: true };
  }
  return fitted;
}
