import Fraction from "fraction.js";
import type { RealField } from "./field.ts";
import { abs, bitLength, gcd, gcdWith, lcm } from "./integer.ts";

/** Never build one from a float, compare with `<`, or call `valueOf`: fraction.js rounds all three. */
export type Rational = Fraction;

/** For a numerator and a positive denominator known to be coprime; skips the constructor's gcd. */
function inLowestTerms(numerator: bigint, denominator: bigint): Rational {
  const value: Rational = Object.create(Fraction.prototype);
  value.s = numerator < 0n ? -1n : 1n;
  value.n = abs(numerator);
  value.d = denominator;
  return value;
}

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const n = BigInt(numerator);
  const d = BigInt(denominator);
  if (d === 1n) return inLowestTerms(n, d);
  if (d === 0n) throw new RangeError("division by zero");
  const common = d < 0n ? -gcd(n, d) : gcd(n, d);
  return inLowestTerms(n / common, d / common);
}

/** n / 2^exponent, for n other than 0, without a gcd. */
export function overPowerOfTwo(n: bigint, exponent: number): Rational {
  const [lowestBit, denominator] = [n & -n, 1n << BigInt(exponent)];
  const common = lowestBit < denominator ? lowestBit : denominator;
  return inLowestTerms(n / common, denominator / common);
}

/** a => a / divisor, for many a. Quick where the divisor is a product of small numbers. */
export function dividingBy(divisor: bigint): (a: Rational) => Rational {
  const commonWith = gcdWith(divisor);
  const size = abs(divisor);
  return (a) => {
    if (a.n === 0n) return a;
    const common = commonWith(a.n);
    return inLowestTerms(numerator(a) / (divisor < 0n ? -common : common), a.d * (size / common));
  };
}

/** The signed numerator; `.n` has no sign. */
export function numerator(value: Rational): bigint {
  return value.s < 0n ? -value.n : value.n;
}

/** Knuth, 4.5.1: the gcds are taken of the small factors, which is several times faster than `Fraction.add`. */
function add(a: Rational, b: Rational): Rational {
  if (a.n === 0n) return b;
  if (b.n === 0n) return a;
  const common = gcd(a.d, b.d);
  const total = numerator(a) * (b.d / common) + numerator(b) * (a.d / common);
  if (total === 0n) return Q.zero;
  const shared = common === 1n ? 1n : gcd(total, common);
  return inLowestTerms(total / shared, (a.d / common) * (b.d / shared));
}

function mul(a: Rational, b: Rational): Rational {
  if (a.n === 0n || b.n === 0n) return Q.zero;
  if (a.n === a.d) return a.s < 0n ? neg(b) : b;
  if (b.n === b.d) return b.s < 0n ? neg(a) : a;
  const left = gcd(a.n, b.d);
  const right = gcd(b.n, a.d);
  return inLowestTerms((numerator(a) / left) * (numerator(b) / right), (a.d / right) * (b.d / left));
}

function neg(a: Rational): Rational {
  return inLowestTerms(-numerator(a), a.d);
}

export const Q: RealField<Rational> = {
  isExact: true,
  zero: rational(0),
  one: rational(1),
  add,
  sub: (a, b) => add(a, neg(b)),
  mul,
  div(a, b) {
    if (b.n === 0n) throw new RangeError("division by zero");
    return mul(a, inLowestTerms(b.s * b.d, b.n));
  },
  neg,
  isZero: (a) => a.n === 0n,
  fromInteger: (value) => rational(value),
  fromRational: (value) => value,
  toRational: (a) => a,
  format: (a) => (a.d === 1n ? `${numerator(a)}` : `${numerator(a)}/${a.d}`),
  sign: (a) => (a.n === 0n ? 0 : a.s < 0n ? -1 : 1),
  approximate: (a) => a,
};

/** The values over their least common denominator. */
export function clearDenominators(values: readonly Rational[]): { integers: bigint[]; denominator: bigint } {
  const denominator = values.reduce((multiple, value) => lcm(multiple, value.d), 1n);
  return { integers: values.map((value) => numerator(value) * (denominator / value.d)), denominator };
}

/** Reads `12`, `-0.25` or `1e-8` exactly. The caller bounds the exponent. */
export function parseDecimal(text: string): Rational {
  const match = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) throw new RangeError(`expected a decimal number, got ${text}`);
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = BigInt(`${sign}${whole}${fraction}`);
  const shift = Number(exponent) - fraction.length;
  if (shift >= 0 || digits === 0n) return rational(digits * 10n ** BigInt(Math.max(shift, 0)));
  // Only twos and fives can cancel, so no gcd is needed.
  let [top, fives] = [digits, -shift];
  for (; fives > 0 && top % 5n === 0n; fives--) top /= 5n;
  const halved = overPowerOfTwo(top, -shift);
  return inLowestTerms(numerator(halved), halved.d * 5n ** BigInt(fives));
}

/** Reads `p/q` or a decimal. */
export function parseRational(text: string): Rational {
  return text.split("/").map(parseDecimal).reduce(Q.div);
}

/** n/d to the nearest integer, ties to even; both are positive. */
function roundedQuotient(n: bigint, d: bigint): bigint {
  const quotient = n / d;
  const twiceRest = 2n * (n - quotient * d);
  return twiceRest > d || (twiceRest === d && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The nearest double, ties to even. */
export function toDouble(value: Rational): number {
  const { n, d } = value;
  if (n === 0n) return 0;
  let exponent = bitLength(n) - bitLength(d);
  if (exponent >= 0 ? n < d << BigInt(exponent) : n << BigInt(-exponent) < d) exponent--;
  const unit = Math.max(exponent - 52, -1074);
  const mantissa = unit >= 0 ? roundedQuotient(n, d << BigInt(unit)) : roundedQuotient(n << BigInt(-unit), d);
  return Number(value.s * mantissa) * 2 ** unit;
}

/** The exact value of a finite double. */
export function fromDouble(value: number): Rational {
  if (!Number.isFinite(value)) throw new RangeError(`expected a finite number, got ${value}`);
  let [scaled, denominator] = [value, 1n];
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return rational(scaled, denominator);
}

/** Rounded to `digits` significant digits; with an exponent where the value is tiny or huge. */
export function toDecimal(value: Rational, digits: number): string {
  const { n, d } = value;
  if (n === 0n) return "0";
  let exponent = n.toString().length - d.toString().length;
  const scaledBy = (shift: number): [bigint, bigint] =>
    shift >= 0 ? [n * 10n ** BigInt(shift), d] : [n, d * 10n ** BigInt(-shift)];
  const [top, bottom] = scaledBy(-exponent);
  if (top < bottom) exponent--;
  let text = roundedQuotient(...scaledBy(digits - 1 - exponent)).toString();
  if (text.length > digits) [text, exponent] = [text.slice(0, digits), exponent + 1];
  const sign = value.s < 0n ? "-" : "";
  const withPoint = (at: number): string => (at < digits ? `${text.slice(0, at)}.${text.slice(at)}` : text);
  if (exponent < -5 || exponent >= digits) return `${sign}${withPoint(1)}e${exponent}`;
  return exponent < 0 ? `${sign}0.${"0".repeat(-exponent - 1)}${text}` : sign + withPoint(exponent + 1);
}

/** The length of the longer of numerator and denominator. */
export function bitsOf(value: Rational): number {
  return bitLength(value.n | value.d);
}
