// The search for the repairs of a formula in rounded numbers.
import { type Field, isOrdered } from "../../algebra/field.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";
import { moment, taylorBasis } from "../../scheme/basis.ts";
import type { Node } from "../../scheme/types.ts";
import { combinationOf, type Piece, type Printed, withoutRounding } from "../printed.ts";
import {
  canFit,
  conditionsWithinRounding,
  magnitude,
  nearestFormula,
  roundingBound,
  simplestNear,
} from "../rounded.ts";
import { repairToward } from "./edits.ts";
import { type Candidate, type Ranked, Ranking } from "./ranking.ts";
import { findRepairs } from "./search.ts";
import { movesOf } from "./subscripts.ts";

/** A radius that leaves a coefficient free, relative to its size. */
const FREE = rational(10n ** 24n);
const MAX_FITS = 300;
const SHORT_RADIUS = rational(1, 10_000);

/** As `findRepairs`, for a formula that meets `before` conditions within its rounding. */
export function findRoundedRepairs<T>(
  printed: Printed<T>,
  nodes: readonly Node<T>[],
  before: number,
): Ranked<T>[] {
  const ranking = new Ranking(printed, before);
  // Rounded points are free to meet conditions too, so the count of terms is no limit.
  if (canFit(printed) && !ranking.isOpenTo(1)) return [];
  if (canFit(printed)) offerFits(ranking, nodes);
  else for (const candidate of singleEdits(printed, before)) ranking.offer(candidate);
  const literal = literalRepairs(printed, nodes, before);
  const worth = ([first]: readonly Ranked<T>[]): number => (first ? first.q - first.size : -1);
  return worth(literal) >= worth(ranking.best) ? literal : ranking.best;
}

/** Short decimals may be exact: 1.93 for 1.92 is a misprint and no rounding. */
function literalRepairs<T>(printed: Printed<T>, nodes: readonly Node<T>[], before: number): Ranked<T>[] {
  const isShort = printed.pieces.every(({ radius }) => Q.isZero(radius) || radius.compare(SHORT_RADIUS) >= 0);
  const literal = withoutRounding(printed);
  return (isShort ? findRepairs(literal, nodes) : []).filter(
    ({ goal, q }) =>
      q > before && [printed, literal].every((one) => repairToward(one, goal)?.edits.length === 1),
  );
}

function offerFits<T>(ranking: Ranking<T>, nodes: readonly Node<T>[]): void {
  const { printed } = ranking;
  const { field, pieces } = printed;
  if (!isOrdered(field)) return;
  let budget = Math.ceil(MAX_FITS * Math.min(1, (10 / pieces.length) ** 4));
  for (const [size, edited, isNew] of editedCopies(printed, nodes)) {
    if (budget-- <= 0 || !ranking.isOpenTo(size)) return;
    const { q, combination: goal } = nearestFormula(field, edited);
    if (goal.has(edited[0].term)) ranking.offer({ goal, q, size, newPoints: isNew ? 1 : 0 });
  }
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

/** A number that was solved for, to the digits of the printed one; or a simple fraction, if that was exact. */
function inPrintedDigits<T>(field: Field<T>, value: T, unit: Rational, error: Rational): T {
  const exact = field.toRational(value);
  if (!exact || Q.isZero(unit)) return simplestNear(field, value, error);
  return field.fromRational(Q.mul(Q.div(exact, unit).round(), unit));
}

/** Where no fit can be made: each weight and each rounded point in turn, solved from the first condition that fails. */
function* singleEdits<T>(printed: Printed<T>, before: number): Generator<Candidate<T>> {
  const { field, pieces, terms } = printed;
  const residual = moment(taylorBasis(field), combinationOf(field, pieces), before);
  const bound = roundingBound(printed, before);
  /** The number that cancels the residual, which grows with it at this slope, and its radius. */
  const solved = (value: T, radius: Rational, slope: T): [T, Rational] => {
    const error = Q.div(bound, magnitude(field, slope));
    const exact = field.sub(value, field.div(residual, slope));
    return [inPrintedDigits(field, exact, radius, error), Q.add(error, Q.isZero(radius) ? error : radius)];
  };
  const withPiece = (i: number, changed: Partial<Piece<T>>): Candidate<T> => {
    const edited = pieces.with(i, { ...pieces[i], ...changed });
    const q = conditionsWithinRounding({ ...printed, pieces: edited });
    return { goal: combinationOf(field, edited), q, size: 1 };
  };
  for (const [i, { term, weight, radius, pointRadius }] of pieces.entries()) {
    const slope = taylorBasis(field).at(term, before);
    if (!field.isZero(slope)) {
      const [other, otherRadius] = solved(weight, radius, slope);
      yield withPiece(i, { weight: other, radius: otherRadius });
    }
    if (term.derivative + 1 === before && !Q.isZero(pointRadius) && !field.isZero(weight)) {
      const [point, otherRadius] = solved(term.node.point, pointRadius, weight);
      yield withPiece(i, {
        term: terms.term(terms.node(point, term.node.tag), term.derivative),
        pointRadius: otherRadius,
      });
    }
  }
}
