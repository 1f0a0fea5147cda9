// Most formulas have the highest order that their terms allow; comparing with it finds any number of slips.
import type { Field } from "../../algebra/field.ts";
import { nullSpace } from "../../algebra/matrix.ts";
import { bitsOf } from "../../algebra/rational.ts";
import { conditionLimit, taylorBasis } from "../../scheme/basis.ts";
import type { Combination, Term } from "../../scheme/types.ts";
import { combinationOf, type Printed } from "../printed.ts";
import { collect, conditionsOf } from "../taylor.ts";
import { distinct, repairToward } from "./edits.ts";
import type { Candidate } from "./ranking.ts";
import type { Move } from "./subscripts.ts";

/** Terms squared times the bits of a point, above which the exact null space takes too long. */
const MAX_NULL_SPACE_SIZE = 15_000;
/** The same, summed over the sets of terms that moving a subscript gives. */
const MAX_TOTAL_SIZE = 100_000;
const IRRATIONAL_POINT_BITS = 150;

function sizeOf<T>(field: Field<T>, terms: readonly Term<T>[]): number {
  const points = terms.map(({ node }) => field.toRational(node.point));
  return (
    terms.length ** 2 * Math.max(8, ...points.map((point) => (point ? bitsOf(point) : IRRATIONAL_POINT_BITS)))
  );
}

/** The combination of these terms that meets the most conditions, if there is just one. */
function bestCombination<T>(field: Field<T>, terms: readonly Term<T>[]): Combination<T> | undefined {
  for (let count = terms.length - 1; count < conditionLimit(terms) && count <= terms.length + 1; count++) {
    const rows = Array.from({ length: count }, (_, q) => terms.map((term) => taylorBasis(field).at(term, q)));
    const space = nullSpace(field, rows);
    if (space.length === 1)
      return collect(
        field,
        terms.map((term, i) => [term, space[0][i]]),
      );
  }
  return undefined;
}

/**
 * The formula of maximal order on the given terms, of which the first is its subject, if the conditions that it
 * meets exceed its edits by more than `least`.
 */
export function maximal<T>(
  printed: Printed<T>,
  least: number,
  given: readonly Term<T>[] = printed.pieces.map(({ term }) => term),
): Candidate<T>[] {
  const { field, pieces } = printed;
  const terms = [...new Set(given)];
  const goal = sizeOf(field, terms) <= MAX_NULL_SPACE_SIZE ? bestCombination(field, terms) : undefined;
  if (!goal?.has(terms[0])) return [];
  const q = conditionsOf(field, goal);
  // Each ratio of a printed weight to the goal's, but one, takes an edit. Counting them is quicker than naming them.
  const ratios = [...combinationOf(field, pieces)].flatMap(([term, weight]) =>
    goal.has(term) ? [field.div(weight, goal.get(term) ?? field.one)] : [],
  );
  const repair = q - (distinct(field, ratios).length - 1) > least ? repairToward(printed, goal) : undefined;
  return repair && q - repair.edits.length > least ? [{ goal, q, size: repair.edits.length }] : [];
}

/** The same with one piece moved to a term that is not printed. A term that stands twice is tried first. */
export function* maximalAfterMoves<T>(
  printed: Printed<T>,
  least: number,
  moves: readonly Move<T>[],
): Generator<Candidate<T>> {
  const terms = printed.pieces.map(({ term }) => term);
  const copies = (piece: number): number => terms.filter((term) => term === terms[piece]).length;
  let budget = MAX_TOTAL_SIZE;
  for (const { piece, to } of moves.toSorted((a, b) => copies(b.piece) - copies(a.piece))) {
    if (terms.includes(to) || terms.lastIndexOf(terms[piece]) !== piece) continue;
    const moved = terms.with(piece, to);
    budget -= sizeOf(printed.field, moved);
    if (budget < 0) return;
    yield* maximal(printed, least, moved);
  }
}
