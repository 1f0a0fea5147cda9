import { type Field, isOrdered, type OrderedField, sum } from "../../algebra/field.ts";
import { simplestBetween } from "../../algebra/interval.ts";
import { dot } from "../../algebra/matrix.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import type { Combination, Node } from "../../scheme/types.ts";
import {
  combinationOf,
  conditionsMet,
  isWithin,
  type Piece,
  type Printed,
  relocated,
  withoutRounding,
} from "../printed.ts";
import { conditionLimit, defectOf, moment, taylorCoefficient } from "../taylor.ts";
import { repairToward } from "./edits.ts";
import { type Candidate, Ranking } from "./ranking.ts";
import { findRepairs } from "./search.ts";
import { movesOf } from "./subscripts.ts";

/** The formula that rounded decimals stand for, and how many order conditions it meets. */
interface Unrounded<T> {
  readonly q: number;
  readonly combination: Combination<T>;
  /** False where other formulas of that order round to the same digits. */
  readonly isCertain: boolean;
}

/** A radius that leaves a coefficient free, relative to its size. */
const FREE = rational(10n ** 24n);
const MAX_FITS = 300;
const MAX_FITTED_TERMS = 24;
const SHORT_RADIUS = rational(1, 10_000);
const SIMPLE_POINT = 9n;

function simplestNear<T>(field: Field<T>, value: T, radius: Rational): T {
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
function nearestFormula<T>(field: OrderedField<T>, pieces: readonly Piece<T>[]): Unrounded<T> {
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
    const row = loose.map(({ term }, i) => field.mul(radii[i], moment(field, term, q)));
    const residual = field.add(taylorCoefficient(field, printed, q), dot(field, row, shifts));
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

/** With irrational points in decimals, a condition counts as met if rounding could account for its residual. */
function conditionsWithinRounding<T>(field: OrderedField<T>, pieces: readonly Piece<T>[]): number {
  const size = (value: T): T => (field.sign(value) < 0 ? field.neg(value) : value);
  const printed = combinationOf(field, pieces);
  const limit = conditionLimit(printed.keys()) - 1;
  for (let q = 0; q < limit; q++) {
    const reach = pieces.map(({ term, weight, radius, pointRadius }) =>
      field.add(
        field.mul(field.fromRational(radius), size(moment(field, term, q))),
        field.mul(field.fromRational(pointRadius), size(field.mul(weight, moment(field, term, q - 1)))),
      ),
    );
    if (field.sign(field.sub(size(taylorCoefficient(field, printed, q)), sum(field, reach))) > 0) return q;
  }
  return limit;
}

function canFit<T>({ pieces }: Printed<T>): boolean {
  return pieces.length <= MAX_FITTED_TERMS && pieces.every(({ pointRadius }) => Q.isZero(pointRadius));
}

/** Prefers the digits as they stand, then the simplest fractions, if either does as well as the fit. */
export function unround<T>(printed: Printed<T>): Unrounded<T> {
  const { field, pieces } = printed;
  const asPrinted = combinationOf(field, pieces);
  if (!isOrdered(field)) return { q: conditionsMet(printed), combination: asPrinted, isCertain: true };
  const fitted = canFit(printed)
    ? nearestFormula(field, pieces)
    : { q: conditionsWithinRounding(field, pieces), combination: asPrinted, isCertain: false };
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

/** Short decimals may be exact: 1.93 for 1.92 is a misprint and no rounding. */
function literalRepairs<T>(printed: Printed<T>, nodes: readonly Node<T>[], before: number): Candidate<T>[] {
  const isShort = printed.pieces.every(({ radius }) => Q.isZero(radius) || radius.compare(SHORT_RADIUS) >= 0);
  const literal = withoutRounding(printed);
  return (isShort ? findRepairs(literal, nodes) : []).filter(
    ({ goal, q }) =>
      q > before && [printed, literal].every((one) => repairToward(one, goal)?.edits.length === 1),
  );
}

/** As `findRepairs`, for a formula in decimals that meets `before` conditions within their rounding. */
export function findRoundedRepairs<T>(
  printed: Printed<T>,
  nodes: readonly Node<T>[],
  before: number,
): Candidate<T>[] {
  const { field, pieces } = printed;
  const fitted = new Ranking(printed, before);
  if (!isOrdered(field) || !fitted.isOpenTo(1)) return [];
  let budget = canFit(printed) ? Math.ceil(MAX_FITS * Math.min(1, (10 / pieces.length) ** 4)) : 0;
  for (const [size, edited, isNew] of editedCopies(printed, nodes)) {
    if (budget-- <= 0 || !fitted.isOpenTo(size)) break;
    const { q, combination: goal } = nearestFormula(field, edited);
    if (goal.has(edited[0].term)) fitted.offer({ goal, q, size, newPoints: isNew ? 1 : 0 });
  }
  const literal = literalRepairs(printed, nodes, before);
  const worth = ([first]: readonly Candidate<T>[]): number => (first ? first.q - first.size : -1);
  return worth(literal) >= worth(fitted.best) ? literal : fitted.best;
}

/** The pieces with one coefficient freed, one bracket negated or one subscript moved; then with two freed. */
function* editedCopies<T>(
  printed: Printed<T>,
  nodes: readonly Node<T>[],
): Generator<[size: number, pieces: Piece<T>[], hasNewPoint?: boolean]> {
  const { field, pieces, brackets } = printed;
  const freed = (...chosen: number[]): Piece<T>[] =>
    pieces.map((piece, i) => (chosen.includes(i) ? { ...piece, radius: FREE } : piece));
  for (let i = 0; i < pieces.length; i++) yield [1, freed(i)];
  for (const { pieces: members } of brackets) {
    yield [
      1,
      pieces.map((piece, i) => (members.includes(i) ? { ...piece, weight: field.neg(piece.weight) } : piece)),
    ];
  }
  for (const { piece, to, isNew } of movesOf(printed, nodes))
    yield [1, pieces.with(piece, { ...pieces[piece], term: to }), isNew];
  for (let i = 1; i < pieces.length; i++) for (let j = i + 1; j < pieces.length; j++) yield [2, freed(i, j)];
}
