import type { OrderedField, RealField } from "../field.ts";
import { abs, bitLength, squareRoot } from "../integer.ts";
import type { Interval } from "../interval.ts";
import { numerator, overPowerOfTwo, Q, type Rational, rational, toDecimal } from "../rational.ts";

/** The real numbers within radius 2^exponent of middle 2^exponent. */
export interface Ball {
  readonly middle: bigint;
  readonly radius: bigint;
  readonly exponent: number;
}

export const DECIMAL_DIGITS = 40;
/** Digits of the middle that lie further below the radius than this carry no information. */
const RADIUS_BITS = 30;
const ZERO: Ball = { middle: 0n, radius: 0n, exponent: 0 };

/** Within 1 of the bit length, and much cheaper while n fits a double. */
function roughLength(n: bigint): number {
  const size = Math.abs(Number(n));
  return size === Number.POSITIVE_INFINITY ? bitLength(n) : Math.ceil(Math.log2(size + 1));
}

function rounded(middle: bigint, radius: bigint, exponent: number, bits: number): Ball {
  const excess = Math.max(roughLength(middle) - bits, roughLength(radius) - RADIUS_BITS);
  if (excess <= 0) return { middle, radius, exponent };
  const shift = BigInt(excess);
  const isExact = radius === 0n && BigInt.asUintN(excess, middle) === 0n;
  return {
    middle: middle >> shift,
    radius: isExact ? 0n : (radius >> shift) + 2n,
    exponent: exponent + excess,
  };
}

function isExactZero(a: Ball): boolean {
  return a.middle === 0n && a.radius === 0n;
}

function containsZero(a: Ball): boolean {
  return abs(a.middle) <= a.radius;
}

function add(a: Ball, b: Ball, bits: number): Ball {
  if (isExactZero(a)) return b;
  if (isExactZero(b)) return a;
  if (a.exponent < b.exponent) return add(b, a, bits);
  const shift = BigInt(a.exponent - b.exponent);
  return rounded((a.middle << shift) + b.middle, (a.radius << shift) + b.radius, b.exponent, bits);
}

function neg(a: Ball): Ball {
  return { middle: -a.middle, radius: a.radius, exponent: a.exponent };
}

function mul(a: Ball, b: Ball, bits: number): Ball {
  if (isExactZero(a) || isExactZero(b)) return ZERO;
  const radius = abs(a.middle) * b.radius + (abs(b.middle) + b.radius) * a.radius;
  return rounded(a.middle * b.middle, radius, a.exponent + b.exponent, bits);
}

/** The quotient moves by at most (|a/b| radius(b) + radius(a)) / (|b| - radius(b)). */
function div(a: Ball, b: Ball, bits: number): Ball {
  if (containsZero(b)) throw new RangeError("division by zero");
  if (isExactZero(a)) return ZERO;
  const extra = Math.max(0, bits + roughLength(b.middle) - roughLength(a.middle));
  const scaled = a.middle << BigInt(extra);
  const middle = scaled / b.middle;
  const spread = (abs(middle) + 1n) * b.radius + (a.radius << BigInt(extra));
  const isExact = spread === 0n && middle * b.middle === scaled;
  const radius = isExact ? 0n : spread / (abs(b.middle) - b.radius) + 2n;
  return rounded(middle, radius, a.exponent - b.exponent - extra, bits);
}

function dyadic(mantissa: bigint, exponent: number): Rational {
  if (mantissa === 0n) return Q.zero;
  return exponent >= 0 ? rational(mantissa << BigInt(exponent)) : overPowerOfTwo(mantissa, -exponent);
}

export function integerBall(value: bigint): Ball {
  return { middle: value, radius: 0n, exponent: 0 };
}

function enclose(value: Rational, bits: number): Ball {
  const top = integerBall(numerator(value));
  return value.d === 1n ? rounded(top.middle, 0n, 0, bits) : div(top, integerBall(value.d), bits);
}

/** A ball about the lower end that holds the interval. A point stays one only if it is dyadic. */
export function encloseInterval({ lower, upper }: Interval): Ball {
  const radius = Q.sub(upper, lower);
  const lengths = [lower.n, lower.d, radius.d].map(bitLength);
  const bits = lengths[0] + lengths[1] + lengths[2] + 2 * RADIUS_BITS;
  const spread = enclose(radius, RADIUS_BITS);
  const error = { middle: 0n, radius: abs(spread.middle) + spread.radius, exponent: spread.exponent };
  return add(enclose(lower, bits), error, bits);
}

/** Each exact real number in a ball of so many bits that excludes 0, unless the number is 0. */
export function encloseAll<T>(
  field: Pick<RealField<T>, "isZero" | "approximate">,
  values: readonly T[],
  bits: number,
): Ball[] {
  return values.map((c) => {
    if (field.isZero(c)) return ZERO;
    const { middle, radius, exponent } = enclose(field.approximate(c, bits + 2), bits);
    const shift = BigInt(Math.max(0, bits - bitLength(middle)));
    return { middle: middle << shift, radius: (radius << shift) + 2n, exponent: exponent - Number(shift) };
  });
}

export function bounds({ middle, radius, exponent }: Ball): [Rational, Rational] {
  return [dyadic(middle - radius, exponent), dyadic(middle + radius, exponent)];
}

/** The middle, cut to a little more than so many bits. */
export function middleOf({ middle, exponent }: Ball, bits: number): Rational {
  const excess = Math.max(0, roughLength(middle) - bits - 8);
  return dyadic(middle >> BigInt(excess), exponent + excess);
}

/** Whether the middle is within 2^-bits, relatively, of every number in the ball. */
export function isAccurate({ middle, radius }: Ball, bits: number): boolean {
  return (radius << BigInt(bits)) + radius <= abs(middle);
}

/** Holds the square root of every number in the ball that is not negative. */
export function ballSqrt({ middle, radius, exponent }: Ball, bits: number): Ball {
  const wanted = Math.max(0, 2 * bits - roughLength(middle));
  const extra = wanted + ((wanted + exponent) & 1);
  const [low, high] = [middle - radius, middle + radius].map((end) =>
    end > 0n ? squareRoot(end << BigInt(extra)) : 0n,
  );
  return rounded(low + high + 1n, high + 1n - low, (exponent - extra) / 2 - 1, bits);
}

/**
 * Floating-point arithmetic of `bits` bits whose result always holds the true one. It is a field only as
 * far as its precision goes: a ball that contains 0 counts as zero.
 */
export function ballField(bits: number): OrderedField<Ball> {
  return {
    zero: ZERO,
    one: integerBall(1n),
    add: (a, b) => add(a, b, bits),
    sub: (a, b) => add(a, neg(b), bits),
    mul: (a, b) => mul(a, b, bits),
    div: (a, b) => div(a, b, bits),
    neg,
    isZero: containsZero,
    fromInteger: (value) => enclose(rational(value), bits),
    fromRational: (value) => enclose(value, bits),
    toRational: (a) => (a.radius === 0n ? dyadic(a.middle, a.exponent) : undefined),
    format: (a) => (containsZero(a) ? "0" : toDecimal(dyadic(a.middle, a.exponent), DECIMAL_DIGITS)),
    sign: (a) => (containsZero(a) ? 0 : a.middle < 0n ? -1 : 1),
    approximate: (a) => dyadic(a.middle, a.exponent),
  };
}
