// From a move that the search found to the number that was meant, and the words for the slip.
import { simplestBetween } from "../../algebra/interval.ts";
import {
  fromDouble,
  numerator,
  parseDecimal,
  Q,
  type Rational,
  rational,
  toDecimal,
  toDouble,
} from "../../algebra/rational.ts";
import { entryName, Residuals } from "./conditions.ts";
import { respellingsOf } from "./digits.ts";
import type { TableauNumber, TableauNumbers } from "./numbers.ts";
import type { Candidate, Move, Search } from "./search.ts";
import { asDouble, FIXED, FLOOR } from "./trial.ts";

/** A fraction p/q within r of a value is taken for it if q^2 r is below this: chance seldom gives one so near. */
const SIMPLE = 0.02;

export interface TableauRepair<T> {
  readonly tableau: TableauNumbers<T>;
  readonly edits: readonly string[];
  readonly entries: readonly { readonly entry: string; readonly printed: string; readonly correct: string }[];
  /** Whether each edit is a slip of the hand: a sign, a digit, or an exchange. */
  readonly isPlain: boolean;
}

type Meant<T> = TableauNumber<T> & { readonly slip?: string };

function spelledValue(text: string): Rational {
  const [top, bottom = "1"] = text.replace("-", (sign, at) => (at === 0 ? "" : sign)).split("/");
  const size = Q.div(parseDecimal(top), parseDecimal(bottom));
  return text.startsWith("-") ? Q.neg(size) : size;
}

/** As it is printed; else exactly, or to the digits that its radius leaves. */
export function shown<T>({ field }: TableauNumbers<T>, { value, radius, text }: TableauNumber<T>): string {
  if (text || Q.isZero(radius) || field.isZero(value)) return text ?? field.format(value);
  const near = field.approximate(value, 400);
  const digits = Math.round(Math.log10(toDouble(Q.div(near.abs(), radius)))) + 1;
  return toDecimal(near, Math.max(2, digits));
}

/** The exact root of the move's condition, if that is linear in the amount. */
function exactAmount<T>(
  { field, shape, numbers }: TableauNumbers<T>,
  { edit, target }: Move<T>,
): T | undefined {
  if (!target) return undefined;
  const [at0, at1] = [new Map<number, T>(), edit.direction].map((changes) => {
    const values = numbers.map(({ value }, i) => field.add(value, changes.get(i) ?? field.zero));
    return new Residuals(field, shape, values).of(target);
  });
  const slope = field.sub(at0, at1);
  return field.isZero(slope) ? undefined : field.div(at0, slope);
}

/** A respelling if just one keeps all the orders; else an exact value, a simple fraction, or a decimal. */
function numberMeant<T>(
  tableau: TableauNumbers<T>,
  search: Search<T>,
  candidate: Candidate<T>,
  move: Move<T>,
): Meant<T> {
  const { field } = tableau;
  const { printed } = move.edit;
  const start = search.fixed(printed.value);
  const radius = Math.max(move.radius, 1e6 * FLOOR);
  const isNear = (value: T): boolean =>
    Math.abs(asDouble(search.fixed(value) - start - move.amount)) <= radius;
  const fits = (value: T): boolean => {
    const own = { ...move, amount: search.fixed(value) - start, radius: 0 };
    const trial = search.moved(candidate.moves.map((one) => (one === move ? own : one)));
    return trial.broken().length === 0 && trial.orders().join() === candidate.trial.orders().join();
  };
  const respelt = (printed.text ? respellingsOf(printed.text) : [])
    .map((one) => ({ ...one, value: field.fromRational(spelledValue(one.text)), radius: printed.radius }))
    .filter(({ value }) => isNear(value))
    .filter(
      ({ value }, i, all) => all.findIndex((one) => search.fixed(one.value) === search.fixed(value)) === i,
    )
    .filter(({ value }) => fits(value));
  // A missing or an extra digit near the end of a decimal is much like a wrong one.
  const sameLength = respelt.filter(({ text }) => text.length === printed.text?.length);
  const [only, other] = sameLength.length > 0 ? sameLength : respelt;
  if (only && !other) return only;
  const middle = rational(start + move.amount, FIXED.one);
  const amount = move.radius === 0 ? exactAmount(tableau, move) : undefined;
  const simple = simplestBetween(Q.sub(middle, fromDouble(radius)), Q.add(middle, fromDouble(radius)));
  const value = amount === undefined ? undefined : field.add(printed.value, amount);
  const isSimple = Number(simple.d) ** 2 * radius < (move.radius === 0 ? 1e-20 : SIMPLE);
  const exact =
    value !== undefined && isNear(value) ? value : isSimple ? field.fromRational(simple) : undefined;
  if (exact !== undefined)
    return { value: exact, radius: Q.zero, text: overSameDenominator(field.toRational(exact), printed.text) };
  const unit = fromDouble(Math.max(radius, 1e-40));
  return {
    value: field.fromRational(
      spelledValue(shown(tableau, { value: field.fromRational(middle), radius: unit })),
    ),
    radius: Q.add(unit, unit),
  };
}

function overSameDenominator(value: Rational | undefined, text = ""): string | undefined {
  const [, bottom] = text.split("/");
  const top = value && bottom && value.d > 1n ? Q.mul(value, parseDecimal(bottom)) : undefined;
  return top?.d === 1n ? `${numerator(top)}/${bottom}` : undefined;
}

export function repairOf<T>(
  tableau: TableauNumbers<T>,
  search: Search<T>,
  candidate: Candidate<T>,
): TableauRepair<T> {
  const { field, shape } = tableau;
  const numbers = [...tableau.numbers];
  const slips = candidate.moves.map((move) => {
    const { kind, printed, direction } = move.edit;
    const places = [...direction.keys()];
    const names = places
      .slice(0, 4)
      .map((i) => entryName(shape, i))
      .join(kind === "factor" ? ", " : " and ");
    const line = printed.place?.line === undefined ? "" : ` on line ${printed.place.line}`;
    if (kind === "exchange") {
      const [i, j] = places;
      [numbers[i], numbers[j]] = [numbers[j], numbers[i]];
      return { words: `${names} are exchanged`, isPlain: true };
    }
    const meant = numberMeant(tableau, search, candidate, move);
    const amount = field.sub(meant.value, printed.value);
    for (const [i, slope] of direction) {
      const { value, radius } = numbers[i];
      const isOwn = kind !== "factor" && (i === places[0] || kind === "repeated");
      numbers[i] = isOwn
        ? meant
        : { value: field.add(value, field.mul(amount, slope)), radius: Q.add(radius, meant.radius) };
    }
    const subject =
      kind === "factor"
        ? `a factor${line} of ${names}`
        : `${kind === "point" ? entryName(shape, places[0]) : names}${line}`;
    const approximately = meant.text || Q.isZero(meant.radius) ? "" : "about ";
    const detail = meant.slip ? ` (${meant.slip})` : "";
    const also = kind === "point" ? `, and ${entryName(shape, places[1])} is off by as much` : "";
    const words = `${subject} ${kind === "repeated" ? "have" : "has"} ${shown(tableau, printed)} for ${approximately}${shown(tableau, meant)}${detail}${also}`;
    return { words, isPlain: meant.slip !== undefined };
  });
  const entries = numbers.flatMap((number, i) =>
    number === tableau.numbers[i]
      ? []
      : {
          entry: entryName(shape, i),
          printed: shown(tableau, tableau.numbers[i]),
          correct: shown(tableau, number),
        },
  );
  return {
    tableau: { ...tableau, numbers },
    edits: slips.map(({ words }) => words),
    entries,
    isPlain: slips.every(({ isPlain }) => isPlain),
  };
}
