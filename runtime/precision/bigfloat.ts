// Binary floats on bigint. Written by hand because decimal.js is 17 times slower at 50 digits.

/** mantissa * 2^exponent. The exponent is -Infinity for zero, and NaN for NaN. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
}

export const ZERO: BigFloat = { mantissa: 0n, exponent: Number.NEGATIVE_INFINITY };
export const NOT_A_NUMBER: BigFloat = { mantissa: 0n, exponent: Number.NaN };

/** Past 2 to this power a number overflows to NaN or underflows to zero, so that it can still be printed. */
export const MAX_EXPONENT = 2 ** 20;

const double = new Float64Array(1);
const view = new DataView(double.buffer);

/** The number of binary digits of |n|, or one more where n is just below a power of two. */
export function bitLength(n: bigint): number {
  const rounded = Number(n);
  if (!Number.isFinite(rounded)) {
    const skipped = 4 * n.toString(16).length - 64;
    return skipped + bitLength(n >> BigInt(skipped));
  }
  view.setFloat64(0, rounded);
  return ((view.getUint16(0) >> 4) & 0x7ff) - 1022;
}

const SMALL_SHIFTS = Array.from({ length: 8192 }, (_, i) => BigInt(i));

/** floor(n * 2^count). */
export function shifted(n: bigint, count: number): bigint {
  return count >= 0
    ? n << (SMALL_SHIFTS[count] ?? BigInt(count))
    : n >> (SMALL_SHIFTS[-count] ?? BigInt(-count));
}

/** `2 ** n` takes as long as a product of two big floats. */
const MAX_LISTED_POWER = 1000;
const POWERS_OF_TWO = Float64Array.from(
  { length: 2 * MAX_LISTED_POWER + 1 },
  (_, i) => 2 ** (i - MAX_LISTED_POWER),
);

/** x * 2^power, for a whole power. A representable result never passes through 0 or Infinity. */
export function timesPowerOfTwo(x: number, power: number): number {
  if (Math.abs(power) <= MAX_LISTED_POWER) return x * POWERS_OF_TWO[power + MAX_LISTED_POWER];
  const half = Math.trunc(power / 2);
  return x * 2 ** half * 2 ** (power - half);
}

/** The basic operations, rounded to the nearest mantissa of `bits` binary digits. */
export class FloatContext {
  constructor(readonly bits: number) {}

  round(mantissa: bigint, exponent: number): BigFloat {
    if (Number.isNaN(exponent)) return NOT_A_NUMBER;
    if (mantissa === 0n || exponent < -MAX_EXPONENT) return ZERO;
    if (exponent > MAX_EXPONENT) return NOT_A_NUMBER;
    const excess = bitLength(mantissa) - this.bits;
    return {
      mantissa: excess > 0 ? (shifted(mantissa, 1 - excess) + 1n) >> 1n : shifted(mantissa, -excess),
      exponent: exponent + excess,
    };
  }

  /** The k with 2^(k-1) <= |x| < 2^k, give or take one. */
  magnitude(x: BigFloat): number {
    return x.exponent + this.bits;
  }

  add(a: BigFloat, b: BigFloat): BigFloat {
    const gap = a.exponent - b.exponent;
    if (gap > this.bits + 2) return a;
    if (gap < -this.bits - 2) return b;
    if (Number.isNaN(gap)) return this.round(0n, a.exponent + b.exponent);
    return gap >= 0
      ? this.round(shifted(a.mantissa, gap) + b.mantissa, b.exponent)
      : this.round(a.mantissa + shifted(b.mantissa, -gap), a.exponent);
  }

  neg(x: BigFloat): BigFloat {
    return { mantissa: -x.mantissa, exponent: x.exponent };
  }

  mul(a: BigFloat, b: BigFloat): BigFloat {
    return this.round(a.mantissa * b.mantissa, a.exponent + b.exponent);
  }

  div(a: BigFloat, b: BigFloat): BigFloat {
    if (b.mantissa === 0n) return NOT_A_NUMBER;
    const extra = this.bits + 4;
    return this.round(shifted(a.mantissa, extra) / b.mantissa, a.exponent - b.exponent - extra);
  }

  sign(x: BigFloat): number {
    if (x.mantissa === 0n) return Number.isNaN(x.exponent) ? Number.NaN : 0;
    return x.mantissa > 0n ? 1 : -1;
  }

  /** x * 2^power. */
  fromNumber(x: number, power = 0): BigFloat {
    if (x === 0) return ZERO;
    if (!Number.isFinite(x)) return NOT_A_NUMBER;
    view.setFloat64(0, x);
    const exponent = ((view.getUint16(0) >> 4) & 0x7ff) - 1075;
    return this.round(BigInt(timesPowerOfTwo(x, 1 - exponent)), exponent - 1 + power);
  }

  /** x * 2^power. */
  toNumber(x: BigFloat, power = 0): number {
    if (x.mantissa === 0n) return this.sign(x);
    const dropped = Math.max(0, this.bits - 900);
    const leading = dropped > 0 ? shifted(x.mantissa, -dropped) : x.mantissa;
    return timesPowerOfTwo(Number(leading), x.exponent + dropped + power);
  }
}
