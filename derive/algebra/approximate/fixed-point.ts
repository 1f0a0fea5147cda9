// Complex numbers in binary fixed point. They give figures, and decide no verdict.
import { type Complex, complexOver } from "../complex.ts";
import { Z } from "../domain.ts";
import type { FieldOperations } from "../field.ts";
import { bitLength } from "../integer.ts";
import { numerator } from "../rational.ts";

/** A complex number times 2^bits. */
export type Fixed = Complex<bigint>;

/** A quotient by zero is zero, and so is a double that is not finite. */
export interface FixedPoint extends FieldOperations<Fixed> {
  readonly bits: number;
  fromDoubles(z: Complex): Fixed;
  toDoubles(z: Fixed): Complex;
}

/** n / 2^exponent, however long n is. */
export function scaledDouble(n: bigint, exponent: number): number {
  const dropped = exponent < 1000 && Number.isFinite(Number(n)) ? 0 : Math.max(0, bitLength(n) - 64);
  return n === 0n ? 0 : Number(n >> BigInt(dropped)) * 2 ** (dropped - exponent);
}

export function fixedPoint(bits: number): FixedPoint {
  const shift = BigInt(bits);
  const gaussian = complexOver(Z);
  const fromDouble = (x: number): bigint => {
    const exponent = Math.max(-1000, Math.floor(Math.log2(Math.abs(x))) - 53);
    return Number.isFinite(x) ? BigInt(Math.round(x / 2 ** exponent)) << BigInt(bits + exponent) : 0n;
  };
  return {
    ...gaussian,
    bits,
    one: { re: 1n << shift, im: 0n },
    mul: (a, b) => ({ re: (a.re * b.re - a.im * b.im) >> shift, im: (a.re * b.im + a.im * b.re) >> shift }),
    div(a, b) {
      const square = b.re * b.re + b.im * b.im || 1n;
      const { re, im } = gaussian.mul(a, { re: b.re, im: -b.im });
      return { re: (re << shift) / square, im: (im << shift) / square };
    },
    fromInteger: (value) => ({ re: BigInt(value) << shift, im: 0n }),
    fromRational: (value) => ({ re: (numerator(value) << shift) / value.d, im: 0n }),
    fromDoubles: ({ re, im }) => ({ re: fromDouble(re), im: fromDouble(im) }),
    toDoubles: ({ re, im }) => ({ re: scaledDouble(re, bits), im: scaledDouble(im, bits) }),
  };
}

/** The usual precision, 115 digits: a simple root keeps some 60 of them. */
export const FIXED: FixedPoint = fixedPoint(384);

/** Real numbers times 2^bits. */
export function realFixedPoint(bits: number): FieldOperations<bigint> {
  const shift = BigInt(bits);
  return {
    ...Z,
    one: 1n << shift,
    mul: (a, b) => (a === 0n || b === 0n ? 0n : (a * b) >> shift),
    div: (a, b) => (a << shift) / b,
    fromInteger: (value) => BigInt(value) << shift,
    fromRational: (value) => (numerator(value) << shift) / value.d,
  };
}
