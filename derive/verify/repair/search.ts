// The search for the repairs of a formula in exact numbers.
import { rational } from "../../algebra/rational.ts";
import type { Node } from "../../scheme/types.ts";
import { conditionsMet, type Printed } from "../printed.ts";
import { type Change, change, solve, subsets } from "./changes.ts";
import { isMultiple } from "./edits.ts";
import { maximal, maximalAfterMoves } from "./maximal.ts";
import { type Candidate, type Ranked, Ranking } from "./ranking.ts";
import { absentTerms, type Move, movesOf } from "./subscripts.ts";

const MAX_EDITS = 4;
const MAX_MOVES = 2;
const MAX_ROUNDS = 3;
/** Sets of edits tried for one formula; arithmetic with roots or parameters is much slower. */
const RATIONAL_BUDGET = 25_000;
const SLOW_BUDGET = 1500;

/** The best formulas near a printed one. `nodes` are the points that a wrong subscript may stand for. */
export function findRepairs<T>(printed: Printed<T>, nodes: readonly Node<T>[], round = 1): Ranked<T>[] {
  const ranking = new Ranking(printed, conditionsMet(printed));
  if (!ranking.isOpenTo(1)) return [];
  const moves = movesOf(printed, nodes);
  for (const candidate of maximal(printed, ranking.before)) ranking.offer(candidate);
  offerFewEdits(ranking, moves);
  if (!ranking.isConsistent) offerMaximalAfterMoves(ranking, moves);
  const best = ranking.best.length > 0 || ranking.isConsistent ? ranking.best : lastResorts(ranking, nodes);
  // One repair may uncover another.
  const goesOn = best.length === 1 && round < MAX_ROUNDS;
  const further = goesOn ? findRepairs(asPrinted(printed, best[0]), nodes, round + 1) : [];
  const isEvident = further.length > 0 && further[0].surplus > 0;
  return isEvident ? further.map((one) => ({ ...one, surplus: best[0].surplus + one.surplus })) : best;
}

function asPrinted<T>(printed: Printed<T>, { goal }: Candidate<T>): Printed<T> {
  const pieces = [...goal].map(([term, weight]) => ({ ...printed.pieces[0], term, weight }));
  return { ...printed, pieces, brackets: [] };
}

function isRational<T>({ field, pieces }: Printed<T>): boolean {
  return pieces.every(({ weight, term }) => field.toRational(weight) && field.toRational(term.node.point));
}

/** The weights of some pieces, times a factor. */
function weightsOf<T>(printed: Printed<T>, members: Iterable<number>, factor = 1): Change<T>["weights"] {
  const { field, pieces } = printed;
  const multiplier = field.fromRational(rational(factor));
  return [...members].map((i) => [pieces[i].term, field.mul(pieces[i].weight, multiplier)]);
}

function unchanged<T>(printed: Printed<T>): Change<T> {
  return change([], weightsOf(printed, printed.pieces.keys()), false);
}

/** Sets of edits to coefficients, to the factors of brackets and to subscripts, from the smallest up. */
function offerFewEdits<T>(ranking: Ranking<T>, moves: readonly Move<T>[]): void {
  const { printed, before, isConsistent } = ranking;
  const { field, pieces, brackets } = printed;
  const free = [
    ...pieces.map(({ term }, i) => change([i], [[term, field.one]], true)),
    ...brackets.map((bracket) => change([], weightsOf(printed, bracket.pieces), true)),
  ];
  // Moving a term of derivative d changes C_(d+1); in a consistent formula, those that hold show it to be in place.
  const moved = new Map(
    moves
      .filter(({ to }) => !isConsistent || to.derivative + 1 >= before)
      .map(({ piece, to, isNew }) => [
        change([piece], [[to, pieces[piece].weight], ...weightsOf(printed, [piece], -1)], false),
        isNew,
      ]),
  );
  const whole = unchanged(printed);
  const budget = { left: isRational(printed) ? RATIONAL_BUDGET : SLOW_BUDGET };
  for (let size = 1; size <= MAX_EDITS && ranking.isOpenTo(size); size++) {
    for (const chosen of subsets(size > MAX_MOVES ? free : [...free, ...moved.keys()], size, budget)) {
      const found = solve(field, whole, chosen, before + size + 1);
      if (found) ranking.offer({ ...found, size, newPoints: chosen.filter((one) => moved.get(one)).length });
    }
  }
}

/** Among so many sets of terms one may gain a condition by luck, so each must gain one more. */
function offerMaximalAfterMoves<T>(ranking: Ranking<T>, moves: readonly Move<T>[]): void {
  const { printed, before, best } = ranking;
  if (!isRational(printed) || best[0]?.q + 1 >= printed.pieces.length) return;
  for (const candidate of maximalAfterMoves(printed, before + 1, moves)) ranking.offer(candidate);
}

/** For a formula that is wrong for certain: a dropped term, or else signs alone, which no condition was solved for. */
function lastResorts<T>(ranking: Ranking<T>, nodes: readonly Node<T>[]): Ranked<T>[] {
  const { printed } = ranking;
  const { field, pieces, brackets } = printed;
  const additions = absentTerms(printed, nodes).map((term) => change([], [[term, field.one]], true));
  const flips = [...pieces.map((_, i) => [i]), ...brackets.map((bracket) => bracket.pieces)].map((members) =>
    change(members, weightsOf(printed, members, -2), false),
  );
  const whole = unchanged(printed);
  const highest = (pool: readonly Change<T>[], size: number, needed: number): Ranked<T>[] => {
    const found = [...subsets(pool, size, { left: SLOW_BUDGET })]
      .flatMap((chosen) => solve(field, whole, chosen, needed) ?? [])
      .sort((a, b) => b.q - a.q);
    return found
      .filter(
        ({ goal, q }, i) =>
          q === found[0].q && found.findIndex((one) => isMultiple(field, goal, one.goal)) === i,
      )
      .map((one) => ranking.ranked({ ...one, size }));
  };
  const tries = [
    highest(additions, 1, ranking.needed(1)),
    highest(flips, 1, ranking.needed(0)),
    highest(flips, 2, ranking.needed(1)),
  ];
  return tries.find((found) => found.length > 0) ?? [];
}
