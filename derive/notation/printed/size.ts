import { type Field, isOrdered } from "../../algebra/field.ts";
import { bitsOf } from "../../algebra/rational.ts";

const MAX_BITS = 14_000;
/** For a coefficient with parameters: its printed length, and the highest power of one. */
const MAX_LENGTH = 2000;
const MAX_DEGREE = 16;

export const TOO_LARGE =
  "this coefficient is too large; the limit is about 4000 digits, " +
  `or with parameters ${MAX_LENGTH} characters and degree ${MAX_DEGREE}`;

/** Whether `copies` times the size of a coefficient is within the limit. */
export function fits<T>(field: Field<T>, value: T, copies: number): boolean {
  const exact = field.toRational(value);
  if (exact) return bitsOf(exact) * copies <= MAX_BITS;
  if (isOrdered(field)) return true;
  const text = field.format(value);
  const degrees = Array.from(text.matchAll(/\^(\d+)/g), ([, exponent]) => Number(exponent));
  return text.length * copies <= MAX_LENGTH && degrees.every((degree) => degree <= MAX_DEGREE);
}
