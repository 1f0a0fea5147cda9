import type { Field } from "../algebra/field.ts";
import { Terms } from "../scheme/terms.ts";
import { assessByOrder, meaningOf, withRightPowers } from "./assess.ts";
import { commonest, derivativeOf, type Sides, toPrinted } from "./printed.ts";
import { conditionsOf } from "./taylor.ts";

const HIGHEST_GUESS = 4;
/** A repair at an order that the powers of h do not point to must be better by more than this. */
const DOUBT = 1;

/** The order m that the powers of h beside f, g and l point to: h^2 f means y'' = f. */
function votes<T>(sides: Sides<T>): number[] {
  const all = sides.flat();
  const values = all.filter(({ isRightHandSide }) => !isRightHandSide);
  const common = commonest(values.map(({ hPower, level }) => hPower - level));
  return all
    .filter(({ isRightHandSide }) => isRightHandSide)
    .map(({ hPower, level }) => hPower - level - common)
    .filter((order) => order >= 1 && order <= 2 * HIGHEST_GUESS);
}

function isConsistent<T>(field: Field<T>, sides: Sides<T>, order: number): boolean {
  const { mended } = withRightPowers(toPrinted(sides, new Terms(field, order)));
  return (meaningOf(mended).defect?.q ?? 0) > order;
}

/** The conditions that the formula meets once repaired, less the edits. Its wrong powers of h count as one. */
function merit<T>(field: Field<T>, sides: Sides<T>, order: number): number {
  const printed = toPrinted(sides, new Terms(field, order));
  const nodes = [...new Set(printed.pieces.map(({ term }) => term.node))];
  const { isRight, repairs, defect } = assessByOrder(printed, nodes, "formula");
  if (repairs.length === 0) return isRight ? (defect?.q ?? 0) : Number.NEGATIVE_INFINITY;
  const [{ correct, edits, q = conditionsOf(field, correct) }] = repairs;
  const others = edits.filter(({ kind }) => kind !== "power").length;
  return q - others - (others < edits.length ? 1 : 0);
}

/**
 * The order for which the formula is sound, if there is one. It differs from the guess where an h was lost or
 * gained throughout, unless a misprint at the guessed order explains the formula as well.
 */
function soundOrder<T>(field: Field<T>, sides: Sides<T>, guess: number | undefined): number | undefined {
  const tried = new Set([guess ?? 1, ...Array.from({ length: HIGHEST_GUESS }, (_, i) => i + 1)]);
  const sound = [...tried].find((order) => isConsistent(field, sides, order));
  if (sound === undefined || guess === undefined || sound === guess) return sound;
  return merit(field, sides, sound) > merit(field, sides, guess) ? sound : undefined;
}

/** For a formula that is not sound, whose powers of h may be wrong too. Its neighbours' order wins a tie. */
function bestRepairedOrder<T>(
  field: Field<T>,
  sides: Sides<T>,
  guess: number,
  hint: number | undefined,
): number {
  if (guess === hint) return guess;
  const orders =
    hint === undefined ? [guess, guess - 1, guess + 1].filter((order) => order >= 1) : [hint, guess];
  const merits = orders.map(
    (order) => merit(field, sides, order) - (order === guess || order === hint ? 0 : DOUBT),
  );
  const best = Math.max(...merits);
  return best === Number.NEGATIVE_INFINITY ? guess : orders[merits.indexOf(best)];
}

function hasRightHandSide<T>(sides: Sides<T>): boolean {
  return sides.flat().some(({ isRightHandSide }) => isRightHandSide);
}

function hasPrimes<T>(sides: Sides<T>): boolean {
  return sides.flat().some(({ isRightHandSide, level }) => !isRightHandSide && level > 0);
}

/**
 * m formulas at each point, for successive derivatives up to the m-th, are for an equation of order m. `orders`
 * says which derivative f is, in the formulas that have it.
 */
function orderOfState<T>(
  field: Field<T>,
  formulas: readonly Sides<T>[],
  orders: ReadonlyMap<Sides<T>, number>,
): number | undefined {
  const subjects = new Map<string, Set<number>>();
  let highest = 0;
  for (const sides of formulas) {
    const summands = sides.flat();
    const derivatives = summands.map((summand) => derivativeOf(summand, orders.get(sides) ?? 0));
    const point = field.format(summands[0].point);
    subjects.set(point, (subjects.get(point) ?? new Set<number>()).add(derivatives[0]));
    highest = Math.max(highest, ...derivatives);
  }
  const carriesState = [...subjects.values()].every(
    (set) => set.size >= highest && Math.max(...set) - Math.min(...set) < set.size,
  );
  return highest > 1 && carriesState ? highest : undefined;
}

/**
 * Without f, it is the lowest derivative after the value's own, as in Numerov's formula. A formula that stays below
 * the order of its neighbours, such as one for y' beside y'' = f, has theirs if it is sound for it.
 */
function orderFromPrimes<T>(field: Field<T>, sides: Sides<T>, hint: number | undefined): number {
  const [, own = 1, ...higher] = [...new Set(sides.flat().map(({ level }) => level))].sort((a, b) => a - b);
  if (hint === undefined || hint < (higher.at(-1) ?? own)) return own;
  return isConsistent(field, sides, hint) || !isConsistent(field, sides, own) ? hint : own;
}

/** The order of the differential equation that each formula is for. The others serve only as a hint. */
export function equationOrders<T>(field: Field<T>, formulas: readonly Sides<T>[]): number[] {
  const own = new Map(
    formulas.filter(hasRightHandSide).map((sides) => {
      const voted = votes(sides);
      const guess = voted.length > 0 ? commonest(voted) : undefined;
      return [sides, { guess, sound: soundOrder(field, sides, guess) }];
    }),
  );
  const sound = [...own.values()].flatMap(({ sound }) => sound ?? []);
  const common = sound.length > 0 ? commonest(sound) : undefined;
  const orders = new Map(
    [...own].map(([sides, { guess, sound }]) => [
      sides,
      sound ?? bestRepairedOrder(field, sides, guess ?? common ?? 1, common),
    ]),
  );
  const ofState = orderOfState(field, formulas, orders);
  const hint = orders.size > 0 ? commonest([...orders.values()]) : ofState;
  // Numerov's formula has no y', so one with y' and no f is not of its block.
  const carriesPrimes = ofState === hint || [...orders.keys()].some(hasPrimes);
  return formulas.map(
    (sides) =>
      orders.get(sides) ??
      orderFromPrimes(field, sides, carriesPrimes || !hasPrimes(sides) ? hint : undefined),
  );
}
