import type { OrderedField } from "./field.ts";
import { Q, type Rational, rational } from "./rational.ts";

const FIRST_BITS = 96;

/** An interval that holds `value`, about 2^-bits of it wide. */
function enclose<T>(field: OrderedField<T>, value: T, bits: number): [low: Rational, high: Rational] {
  const middle = field.approximate(value, bits);
  const radius = rational(middle.n, middle.d << BigInt(bits - 1));
  return [Q.sub(middle, radius), Q.add(middle, radius)];
}

/** The exact sign of a - b. Numbers that are far apart are never subtracted, as their joint field may be huge. */
export function compare<T>(field: OrderedField<T>, a: T, b: T): number {
  const [x, y] = [field.toRational(a), field.toRational(b)];
  if (x && y) return x.compare(y);
  const [[lowA, highA], [lowB, highB]] = [enclose(field, a, FIRST_BITS), enclose(field, b, FIRST_BITS)];
  if (highA.compare(lowB) < 0) return -1;
  return highB.compare(lowA) < 0 ? 1 : field.sign(field.sub(a, b));
}

/** `round` of the exact value: the enclosure is narrowed until both its ends round alike. */
export function roundExactly<T, R>(
  field: OrderedField<T>,
  value: T,
  round: (x: Rational) => R,
  bits = FIRST_BITS,
): R {
  const exact = field.toRational(value);
  if (exact) return round(exact);
  if (field.isZero(value)) return round(Q.zero);
  const [low, high] = enclose(field, value, bits).map((end) => round(end));
  return low === high ? low : roundExactly(field, value, round, bits + 32);
}
