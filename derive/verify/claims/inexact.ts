import { type Field, isOrdered } from "../../algebra/field.ts";
import { Q, type Rational, rational } from "../../algebra/rational.ts";

/** A claimed number: the true one is nearer to `value` than `radius`, or equal to it. */
export interface Inexact {
  readonly value: Rational;
  readonly radius: Rational;
}

/** A polynomial in two variables; the key of w^i z^j is i STRIDE + j. */
export type InexactPolynomial = ReadonlyMap<number, Inexact>;
/** What each name in a claim stands for. */
export type Values = ReadonlyMap<string, InexactPolynomial>;

export const STRIDE = 1024;
export const ROOT_BITS = 200;

export const exactly = (value: Rational): Inexact => ({ value, radius: Q.zero });

/** An irrational number, from an approximation to `ROOT_BITS` bits. */
export function nearly(value: Rational): Inexact {
  return { value, radius: Q.mul(value.abs(), rational(1n, 1n << BigInt(ROOT_BITS - 2))) };
}

export function inexactOf<T>(field: Field<T>, value: T): Inexact | undefined {
  const exact = field.toRational(value);
  return exact ? exactly(exact) : isOrdered(field) ? nearly(field.approximate(value, ROOT_BITS)) : undefined;
}

export function agrees(a: Inexact, b: Inexact): boolean {
  const distance = Q.sub(a.value, b.value).abs();
  return Q.isZero(distance) || distance.compare(Q.add(a.radius, b.radius)) < 0;
}

export function times(a: Inexact, b: Inexact): Inexact {
  const spread = Q.add(Q.mul(a.radius, Q.add(b.value.abs(), b.radius)), Q.mul(b.radius, a.value.abs()));
  return { value: Q.mul(a.value, b.value), radius: spread };
}

export function over(a: Inexact, b: Inexact): Inexact {
  const size = b.value.abs();
  const least = size.compare(b.radius) > 0 ? Q.sub(size, b.radius) : size;
  return times(a, { value: Q.div(Q.one, b.value), radius: Q.div(b.radius, Q.mul(size, least)) });
}

function addInto(total: Map<number, Inexact>, key: number, { value, radius }: Inexact): void {
  const before = total.get(key) ?? exactly(Q.zero);
  const after = { value: Q.add(before.value, value), radius: Q.add(before.radius, radius) };
  if (Q.isZero(after.value) && Q.isZero(after.radius)) total.delete(key);
  else total.set(key, after);
}

export function product(a: InexactPolynomial, b: InexactPolynomial): InexactPolynomial {
  const total = new Map<number, Inexact>();
  for (const [i, x] of a) for (const [j, y] of b) addInto(total, i + j, times(x, y));
  return total;
}

export function combined(a: InexactPolynomial, b: InexactPolynomial, subtract: boolean): InexactPolynomial {
  const total = new Map(a);
  for (const [key, { value, radius }] of b)
    addInto(total, key, { value: subtract ? Q.neg(value) : value, radius });
  return total;
}

export function monomial(key: number, coefficient: Inexact = exactly(Q.one)): InexactPolynomial {
  return combined(new Map(), new Map([[key, coefficient]]), false);
}
