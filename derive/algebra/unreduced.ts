// Fractions that are never cancelled. Where all numbers start over one denominator, the terms of a sum mostly share
// theirs, and no gcd is taken: many times faster than Q for long sums of products that are only tested for zero.
import type { Ring } from "./field.ts";
import { numerator, type Rational } from "./rational.ts";

export interface Unreduced {
  readonly n: bigint;
  readonly d: bigint;
}

const ZERO: Unreduced = { n: 0n, d: 1n };

function add(a: Unreduced, b: Unreduced): Unreduced {
  if (a.n === 0n) return b;
  if (b.n === 0n) return a;
  if (a.d === b.d) return { n: a.n + b.n, d: a.d };
  if (a.d < b.d) return add(b, a);
  const ratio = a.d / b.d;
  return ratio * b.d === a.d ? { n: a.n + b.n * ratio, d: a.d } : { n: a.n * b.d + b.n * a.d, d: a.d * b.d };
}

const neg = ({ n, d }: Unreduced): Unreduced => ({ n: -n, d });

/** A rational is put over `denominator` if it can be. */
export function unreducedOver(
  denominator: bigint,
): Ring<Unreduced> & { fromRational(a: Rational): Unreduced } {
  return {
    zero: ZERO,
    one: { n: 1n, d: 1n },
    add,
    sub: (a, b) => add(a, neg(b)),
    mul: (a, b) => (a.n === 0n || b.n === 0n ? ZERO : { n: a.n * b.n, d: a.d * b.d }),
    neg,
    isZero: (a) => a.n === 0n,
    fromInteger: (value) => ({ n: BigInt(value), d: 1n }),
    fromRational: (a) =>
      denominator % a.d === 0n
        ? { n: numerator(a) * (denominator / a.d), d: denominator }
        : { n: numerator(a), d: a.d },
  };
}
