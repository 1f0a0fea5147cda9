// Complex roots to some 60 digits, in binary fixed point.

import type { RealDomain } from "../domain.ts";
import { bitLength } from "../integer.ts";
import type { Polynomial } from "../polynomial.ts";
import { clearDenominators } from "../rational.ts";
import type { Bivariate } from "../resultant.ts";
import type { Gaussian } from "../root-location.ts";
import { type Complex, floatRoots, modulus, over, repulsion, times } from "./complex.ts";

/** A complex number times 2^384. */
export type Fixed = Gaussian<bigint>;

const BITS = 384;
const SHIFT = BigInt(BITS);
export const FIXED_ONE: bigint = 1n << SHIFT;
const ZERO: Fixed = { re: 0n, im: 0n };
/** Convergence is quadratic, so after a step this small the error is about its square. */
const LAST_STEP = 2 ** -110;
const MAX_SWEEPS = 60;

export function toFixed({ re, im }: Complex): Fixed {
  const scaled = (x: number): bigint => (Math.abs(x) < 2 ** 600 ? BigInt(Math.round(x * 2 ** BITS)) : 0n);
  return { re: scaled(re), im: scaled(im) };
}

/** n / 2^exponent, however long n is. */
export function scaledDouble(n: bigint, exponent: number): number {
  const dropped = Math.max(0, bitLength(n) - 128);
  return Number(n >> BigInt(dropped)) * 2 ** (dropped - exponent);
}

export function toComplex({ re, im }: Fixed): Complex {
  return { re: Number(re) / 2 ** BITS, im: Number(im) / 2 ** BITS };
}

export function fixedTimes(a: Fixed, b: Fixed): Fixed {
  return { re: (a.re * b.re - a.im * b.im) >> SHIFT, im: (a.re * b.im + a.im * b.re) >> SHIFT };
}

/** Zero where b is zero. */
export function fixedOver(a: Fixed, b: Fixed): Fixed {
  const square = b.re * b.re + b.im * b.im;
  if (square === 0n) return ZERO;
  return {
    re: ((a.re * b.re + a.im * b.im) << SHIFT) / square,
    im: ((a.im * b.re - a.re * b.im) << SHIFT) / square,
  };
}

/** |z| - 1, without cancellation. */
export function excessOverOne(z: Fixed): number {
  return (
    scaledDouble(z.re * z.re + z.im * z.im - FIXED_ONE * FIXED_ONE, 2 * BITS) / (modulus(toComplex(z)) + 1)
  );
}

/** p(z) and p'(z). */
export function fixedHorner(p: readonly Fixed[], z: Fixed): { value: Fixed; slope: Fixed } {
  let value = ZERO;
  let slope = ZERO;
  for (let i = p.length - 1; i >= 0; i--) {
    const [raisedSlope, raised] = [fixedTimes(slope, z), fixedTimes(value, z)];
    slope = { re: raisedSlope.re + value.re, im: raisedSlope.im + value.im };
    value = { re: raised.re + p[i].re, im: raised.im + p[i].im };
  }
  return { value, slope };
}

/** Integers in the same ratios as the coefficients: exactly over Q, and otherwise to the working precision. */
export function integerImage<R>(domain: RealDomain<R>, rows: Bivariate<R>): Bivariate<bigint> {
  const { integers } = clearDenominators(rows.flat().map((c) => domain.approximate(c, BITS)));
  return rows.map((row) => integers.splice(0, row.length));
}

export function realToFixed(p: Polynomial<bigint>): Fixed[] {
  return p.map((c) => ({ re: c << SHIFT, im: 0n }));
}

/** Aberth's iteration on the given approximations, which for just one is Newton's; undefined if it does not settle. */
export function polish(p: readonly Fixed[], guesses: readonly Complex[]): Fixed[] | undefined {
  const roots = guesses.map(toFixed);
  const rough = [...guesses];
  const settled = roots.map(() => false);
  for (let sweep = 0; sweep < MAX_SWEEPS && settled.includes(false); sweep++) {
    roots.forEach((z, i) => {
      if (settled[i]) return;
      const { value, slope } = fixedHorner(p, z);
      const newton = fixedOver(value, slope);
      const pull = times(toComplex(newton), repulsion(rough, i));
      const extra = fixedTimes(newton, toFixed(over(pull, { re: 1 - pull.re, im: -pull.im })));
      roots[i] = { re: z.re - newton.re - extra.re, im: z.im - newton.im - extra.im };
      rough[i] = toComplex(roots[i]);
      settled[i] = modulus(toComplex(newton)) <= LAST_STEP * modulus(rough[i]) + 2 ** (16 - BITS);
    });
  }
  return settled.includes(false) ? undefined : roots;
}

/** All roots of p. Where some are repeated, they may have only the accuracy of doubles. */
export function preciseRoots(p: readonly Fixed[]): Fixed[] {
  const exponent = Math.max(...p.flatMap(({ re, im }) => [bitLength(re), bitLength(im)])) - 400;
  const guesses = floatRoots(
    p.map(({ re, im }) => ({ re: scaledDouble(re, exponent), im: scaledDouble(im, exponent) })),
  );
  return polish(p, guesses) ?? guesses.map(toFixed);
}

/** The distinct roots of a real polynomial. */
export function distinctRoots<R>(
  domain: RealDomain<R>,
  p: Polynomial<R>,
): { value: Fixed; multiplicity: number }[] {
  return domain
    .squareFreeFactors(p)
    .flatMap(({ factor, multiplicity }) =>
      preciseRoots(realToFixed(integerImage(domain, [factor])[0])).map((value) => ({ value, multiplicity })),
    );
}
