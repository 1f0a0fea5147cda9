// A fraction with a long denominator is exact in a derived formula, and rounded where it stands for a root.
import { equal, isOrdered } from "../algebra/field.ts";
import { Q, type Rational, rational } from "../algebra/rational.ts";
import type { Written } from "../notation/printed/written.ts";
import { fractionRounding } from "../notation/rounding.ts";
import { type Assessment, fewestEdits } from "./assess.ts";
import type { Printed } from "./printed.ts";
import { conditionsWithinRounding, magnitude } from "./rounded.ts";

/** With a shorter top, as in h/120960, a wrong last digit of the bottom would pass for rounding. */
const LONG_NUMERATOR = 1000n;

/** How far a printed fraction may be from its true value, relative to its size. */
function slackOf(written: Written | undefined): Rational {
  if (!written || written.bottom <= 0n) return Q.zero;
  const size = rational(written.top, written.bottom).abs();
  return size.n < LONG_NUMERATOR ? Q.zero : Q.div(fractionRounding(written.bottom), size);
}

/** The formula with a radius on each long fraction; undefined if it has none. */
function withRoundedFractions<T>(printed: Printed<T>): Printed<T> | undefined {
  const { field, brackets } = printed;
  if (!isOrdered(field)) return undefined;
  const pieces = printed.pieces.map((piece, i) => {
    const factors = [piece, ...brackets.filter((bracket) => bracket.pieces.includes(i))];
    const slack = factors.reduce((total, { written }) => Q.add(total, slackOf(written)), Q.zero);
    const pointRadius = fractionRounding(field.toRational(piece.term.node.point)?.d ?? 1n);
    if (Q.isZero(slack) && (Q.isZero(pointRadius) || !Q.isZero(piece.pointRadius))) return piece;
    return {
      ...piece,
      radius: Q.add(piece.radius, Q.mul(slack, magnitude(field, piece.weight))),
      pointRadius: Q.add(piece.pointRadius, pointRadius),
    };
  });
  const isChanged = pieces.some((piece, i) => piece !== printed.pieces[i]);
  return isChanged ? { ...printed, pieces, hasRoundedFractions: true } : undefined;
}

/** Takes long fractions as exact, unless the formula meets more conditions or needs fewer edits if they are rounded. */
export function assessWithLongFractions<T>(
  printed: Printed<T>,
  assess: (formula: Printed<T>) => Assessment<T>,
): Assessment<T> {
  const { field, pieces } = printed;
  const [exact, rounded] = [assess(printed), withRoundedFractions(printed)];
  if (!rounded) return exact;
  const q = exact.defect?.q ?? 0;
  // A long fraction that the exact repair keeps is exact, and then so are the others.
  const [repair] = exact.repairs;
  const keepsOne = pieces.some(
    ({ term, weight, radius }, i) =>
      repair &&
      !rounded.pieces[i].radius.equals(radius) &&
      equal(field, weight, repair.correct.get(term) ?? field.zero),
  );
  if (keepsOne || (exact.isRight && conditionsWithinRounding(rounded) <= q)) return exact;
  const other = assess(rounded);
  return (other.defect?.q ?? 0) > q ? other : fewestEdits([exact, other]);
}
