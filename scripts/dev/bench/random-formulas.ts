// Random sound formulas, with and without misprints, for the repair benchmark and the property tests.

import { power, sum } from "../../../derive/algebra/field.ts";
import { factorial } from "../../../derive/algebra/integer.ts";
import { nullSpace } from "../../../derive/algebra/matrix.ts";
import {
  clearDenominators,
  Q,
  type Rational,
  rational,
  toDecimal,
} from "../../../derive/algebra/rational.ts";
import { derivativeName } from "../../../derive/scheme/terms.ts";
import type { Random } from "../fuzz/mutate.ts";

/** weight h^hPower y^(derivative)(x_n + point h). */
interface Part {
  readonly weight: Rational;
  readonly point: Rational;
  readonly derivative: number;
  readonly hPower: number;
}

/** The sum of the parts is zero on polynomials of a degree below `conditions`. The first part has weight 1. */
export interface RandomFormula {
  readonly parts: readonly Part[];
  readonly equationOrder: number;
  readonly conditions: number;
}

const LAST = rational(2);
const POINTS = [-18, -12, -6, 0, 2, 3, 6, 9].map((sixths) => rational(sixths, 6));
/** A symmetric formula has its centre at 0, and each of these with its mirror image. */
const HALF_POINTS = [0, 2, 3, 6].map((sixths) => rational(sixths, 6));
const MAX_CONDITIONS = 24;

function pick<Item>(items: readonly Item[], count: number, random: Random): Item[] {
  const left = [...items];
  return Array.from({ length: count }, () => left.splice(random(left.length), 1)).flat();
}

function taylorCoefficient(parts: readonly Part[], q: number): Rational {
  const onPower = ({ weight, point, derivative }: Part): Rational =>
    Q.div(Q.mul(weight, power(Q, point, q - derivative)), rational(factorial(q - derivative)));
  return sum(Q, parts.filter(({ derivative }) => derivative <= q).map(onPower));
}

/** The terms of a formula, in groups that share a coefficient: single terms, or mirror images. */
function randomGroups(equationOrder: number, isSymmetric: boolean, random: Random): Part[][] {
  const pool = isSymmetric ? HALF_POINTS : POINTS;
  const most = isSymmetric ? 2 : 4;
  const at = (derivative: number, points: readonly Rational[]): Part[][] =>
    points.map((point) => {
      const part = { weight: Q.one, point, derivative, hPower: derivative };
      const weight = rational((-1) ** (derivative + equationOrder));
      return isSymmetric ? [part, { ...part, weight, point: Q.neg(point) }] : [part];
    });
  const some = (least: number): Rational[] => pick([...pool, LAST], least + random(most), random);
  return [
    ...at(0, [LAST, ...pick(pool, (isSymmetric ? 0 : 1) + random(most - 1) + equationOrder - 1, random)]),
    ...(equationOrder === 2 && random(3) === 0 ? at(1, pick(pool, 1, random)) : []),
    ...at(equationOrder, some(1)),
    ...(random(2) === 0 ? at(equationOrder + 1, some(1).slice(0, 2)) : []),
    ...(random(4) === 0 ? at(equationOrder + 2, some(1).slice(0, 1)) : []),
  ];
}

/** Adds up the weights of equal terms, and leaves out the zeros. */
function collected(parts: readonly Part[]): Part[] {
  const totals = new Map<string, Part>();
  for (const part of parts) {
    const key = `${part.derivative} ${Q.format(part.point)}`;
    totals.set(key, { ...part, weight: Q.add(part.weight, totals.get(key)?.weight ?? Q.zero) });
  }
  return [...totals.values()].filter(({ weight }) => !Q.isZero(weight));
}

/** A consistent formula of the highest order that its terms allow, once `free` coefficients are set at random. */
export function soundFormula(
  random: Random,
  equationOrder: number,
  isSymmetric: boolean,
  free: number,
): RandomFormula {
  for (;;) {
    const groups = randomGroups(equationOrder, isSymmetric, random).filter(
      (one) => collected(one).length > 0,
    );
    const unit = (i: number): Rational[] => groups.map((_, j) => (i === j ? Q.one : Q.zero));
    const rows = pick([...groups.keys()].slice(1), free, random).map((i) =>
      unit(i).with(0, rational((1 + random(60)) * (random(2) * 2 - 1), [61, 67, 71, 73][random(4)])),
    );
    const condition = (q: number): Rational[] => groups.map((group) => taylorCoefficient(group, q));
    rows.push(condition(0));
    for (let q = 1; q < MAX_CONDITIONS && nullSpace(Q, rows).length > 1; q++) rows.push(condition(q));
    const [weights, other] = nullSpace(Q, rows);
    if (!weights || other || weights.some(Q.isZero)) continue;
    const parts = collected(
      groups.flatMap((group, i) =>
        group.map((part) => ({ ...part, weight: Q.mul(part.weight, Q.div(weights[i], weights[0])) })),
      ),
    );
    let conditions = 0;
    while (Q.isZero(taylorCoefficient(parts, conditions))) conditions++;
    if (conditions > equationOrder) return { parts, equationOrder, conditions };
  }
}

const SLIPS: readonly ((part: Part, random: Random) => Part)[] = [
  (part) => ({ ...part, weight: Q.neg(part.weight) }),
  (part, random) => ({ ...part, weight: Q.mul(part.weight, rational(18 + random(9), 17)) }),
  (part, random) => ({ ...part, point: Q.add(part.point, rational(random(2) * 2 - 1)) }),
  (part) =>
    part.derivative > 1
      ? { ...part, hPower: part.hPower - 1 }
      : { ...part, weight: Q.mul(part.weight, rational(10)) },
];

/**
 * The formula with a wrong sign, coefficient, subscript or power of h in `count` terms. A slip spoils only the
 * conditions above its derivative, so it goes where enough are left to show it; undefined if there is no such place.
 */
export function misprinted(formula: RandomFormula, count: number, random: Random): RandomFormula | undefined {
  const { parts, conditions } = formula;
  const telling = parts.slice(1).filter(({ derivative }) => conditions - derivative > count + 1);
  if (telling.length < count) return undefined;
  const places = pick(telling, count, random);
  const slip = (part: Part): Part => SLIPS[random(SLIPS.length)](part, random);
  return { ...formula, parts: parts.map((part) => (places.includes(part) ? slip(part) : part)) };
}

/** Each coefficient beside its term, as a fraction or to so many digits; or one bracket for each derivative. */
export type Style = "fractions" | "brackets" | number;

export function formulaText({ parts, equationOrder }: RandomFormula, style: Style): string {
  const signed = (value: Rational): string => {
    const size =
      typeof style === "number"
        ? toDecimal(value.abs(), style + `${value.n / value.d}`.length - 1)
        : Q.format(value.abs());
    return `${Q.sign(value) < 0 ? "-" : "+"} ${size}`;
  };
  const term = ({ derivative, point }: Part): string =>
    `${derivativeName(derivative, equationOrder)}_{n${Q.sign(point) < 0 ? "" : "+"}${Q.format(point)}}`;
  const step = ({ hPower }: Part): string => (hPower > 0 ? `h^${hPower} ` : "");
  const [subject, ...right] = parts;
  const bracket = (members: readonly Part[]): string => {
    const { integers, denominator } = clearDenominators(members.map(({ weight }) => weight));
    const inside = members.map((part, i) => `${signed(rational(-integers[i]))} ${term(part)}`);
    return `+ 1/${denominator} ${step(members[0])}(${inside.join(" ")})`;
  };
  const summands =
    style === "brackets"
      ? [...new Set(right.map(step))].map((power) => bracket(right.filter((part) => step(part) === power)))
      : right.map((part) => `${signed(Q.neg(part.weight))} ${step(part)}${term(part)}`);
  return `${term(subject)} = ${summands.join(" ")}`;
}
