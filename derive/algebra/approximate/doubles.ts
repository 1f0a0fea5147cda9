// Complex numbers in doubles. They guide the exact tests and draw pictures; they decide nothing.

import type { Complex } from "../complex.ts";
import type { FieldOperations } from "../field.ts";
import { toDouble } from "../rational.ts";

/** Doubles as a ring, for gradients and first guesses. */
export const REALS: FieldOperations<number> = {
  zero: 0,
  one: 1,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  isZero: (a) => a === 0,
  fromInteger: Number,
  fromRational: toDouble,
};

export const ONE: Complex = { re: 1, im: 0 };

export function modulus({ re, im }: Complex): number {
  const square = re * re + im * im;
  return square > 1e-300 && square < 1e300 ? Math.sqrt(square) : Math.hypot(re, im);
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  const re = b.re / size;
  const im = b.im / size;
  return { re: (a.re * re + a.im * im) / size, im: (a.im * re - a.re * im) / size };
}

export function evaluateReal(p: readonly number[], z: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let i = p.length - 1; i >= 0; i--) {
    const next = re * z.re - im * z.im + p[i];
    im = re * z.im + im * z.re;
    re = next;
  }
  return { re, im };
}
