import { type Domain, type Field, isOrdered } from "../../algebra/field.ts";
import { compare, type Interval, isPoint } from "../../algebra/interval.ts";
import { fromDouble, Q, type Rational, rational } from "../../algebra/rational.ts";

/** A number as it is printed, and the bounds of the true one. */
export interface Inexact extends Interval {
  readonly value: Rational;
}

/** The values of a scheme's parameters. */
export type Values = ReadonlyMap<string, Inexact>;

export const ROOT_BITS = 200;

const TINY = rational(1n, 1n << BigInt(ROOT_BITS - 2));

export const exactly = (value: Rational): Inexact => ({ value, lower: value, upper: value });

export function widened({ value, lower, upper }: Inexact, radius: Rational): Inexact {
  return { value, lower: Q.sub(lower, radius), upper: Q.add(upper, radius) };
}

/** A figure of a scheme whose coefficients are rounded: within `slack` of it, and `slack` times its size. */
export function loosened(figure: Inexact, slack: number): Inexact {
  return widened(figure, Q.mul(fromDouble(slack), Q.add(Q.one, figure.value.abs())));
}

/** An irrational number, from an approximation to `ROOT_BITS` bits. */
export function nearly(value: Rational): Inexact {
  return widened(exactly(value), Q.mul(value.abs(), TINY));
}

/**
 * The numbers that round or cut to a figure whose last place is `unit`: from half a unit nearer to zero than
 * the figure, to just short of a whole unit farther.
 */
export function roundedOrCut(value: Rational, unit: Rational): Inexact {
  if (Q.sign(value) < 0) return INEXACT.neg(roundedOrCut(Q.neg(value), unit));
  const outwards = Q.mul(unit, Q.sub(Q.one, TINY));
  const inwards = Q.isZero(value) ? outwards : Q.div(unit, rational(2));
  return { value, lower: Q.sub(value, inwards), upper: Q.add(value, outwards) };
}

export function inexactOf<T>(field: Field<T>, value: T): Inexact | undefined {
  const exact = field.toRational(value);
  return exact ? exactly(exact) : isOrdered(field) ? nearly(field.approximate(value, ROOT_BITS)) : undefined;
}

export function agrees(a: Inexact, b: Inexact): boolean {
  return compare(a.lower, b.upper) <= 0 && compare(b.lower, a.upper) <= 0;
}

/** For an operation that is monotonic in each argument. */
function onBounds(operate: (a: Rational, b: Rational) => Rational): (a: Inexact, b: Inexact) => Inexact {
  return (a, b) => {
    const value = operate(a.value, b.value);
    if (isPoint(a) && isPoint(b)) return exactly(value);
    const corners = [a.lower, a.upper]
      .flatMap((x) => [operate(x, b.lower), operate(x, b.upper)])
      .sort(compare);
    return { value, lower: corners[0], upper: corners[3] };
  };
}

/** Interval arithmetic. A divisor that may be zero is taken as printed. */
export const INEXACT: Domain<Inexact> = {
  zero: exactly(Q.zero),
  one: exactly(Q.one),
  add: onBounds(Q.add),
  sub: onBounds(Q.sub),
  mul: onBounds(Q.mul),
  div: (a, b) => onBounds(Q.div)(a, agrees(b, INEXACT.zero) ? exactly(b.value) : b),
  neg: (a) => INEXACT.sub(INEXACT.zero, a),
  isZero: (a) => isPoint(a) && Q.isZero(a.value),
  fromInteger: (value) => exactly(rational(value)),
};
