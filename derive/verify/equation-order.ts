import type { Field } from "../algebra/field.ts";
import { Terms } from "../scheme/terms.ts";
import { assessByOrder, meaningOf, withRightPowers } from "./assess.ts";
import { commonest, type Sides, toPrinted } from "./printed.ts";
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
  const [{ correct, edits }] = repairs;
  const others = edits.filter(({ kind }) => kind !== "power").length;
  return conditionsOf(field, correct) - others - (others < edits.length ? 1 : 0);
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

/** For a text without a sound formula, whose powers of h may be wrong too. */
function bestRepairedOrder<T>(field: Field<T>, sides: Sides<T>, guess: number): number {
  const orders = [guess, guess - 1, guess + 1].filter((order) => order >= 1);
  const merits = orders.map((order) => merit(field, sides, order) - (order === guess ? 0 : DOUBT));
  return orders[merits.indexOf(Math.max(...merits))];
}

/**
 * With primes alone, it is the lowest derivative, as in Numerov's formula; but m formulas at each point,
 * for successive derivatives up to the m-th, carry the state of an equation of order m.
 */
function orderFromPrimes<T>(field: Field<T>, formulas: readonly Sides<T>[]): number {
  const levels = new Set(formulas.flat(2).map(({ level }) => level));
  const subjects = new Map<string, Set<number>>();
  for (const [{ point, level }] of formulas.map((sides) => sides.flat())) {
    subjects.set(field.format(point), (subjects.get(field.format(point)) ?? new Set<number>()).add(level));
  }
  const highest = Math.max(...levels);
  const carriesState = [...subjects.values()].every(
    (set) => set.size === highest && Math.max(...set) - Math.min(...set) < highest,
  );
  return highest === 0 ? 1 : carriesState ? highest : Math.min(...[...levels].filter((level) => level > 0));
}

/** The order of the differential equation that each formula is for. */
export function equationOrders<T>(field: Field<T>, formulas: readonly Sides<T>[]): number[] {
  const withF = formulas.filter((sides) => sides.flat().some(({ isRightHandSide }) => isRightHandSide));
  if (withF.length === 0) {
    const order = orderFromPrimes(field, formulas);
    return formulas.map(() => order);
  }
  const own = new Map(
    withF.map((sides) => {
      const voted = votes(sides);
      const guess = voted.length > 0 ? commonest(voted) : undefined;
      return [sides, { guess, sound: soundOrder(field, sides, guess) }];
    }),
  );
  const sound = [...own.values()].flatMap(({ sound }) => sound ?? []);
  const guesses = [...own.values()].flatMap(({ guess }) => guess ?? []);
  const common =
    sound.length > 0
      ? commonest(sound)
      : bestRepairedOrder(field, withF[0], guesses.length > 0 ? commonest(guesses) : 1);
  return formulas.map((sides) => own.get(sides)?.sound ?? common);
}
