import { type BigFloat, type FloatContext, MAX_EXPONENT, NOT_A_NUMBER, shifted, ZERO } from "./bigfloat.ts";
import * as series from "./series.ts";

const GUARD_BITS = 40;
/** sin and cos need as many more bits of pi as their argument has before the point. */
const MAX_ANGLE_BITS = 4096;
const MAX_SQUARED_POWER = 2 ** 20;

const fixed = (x: BigFloat, scale: number): bigint =>
  x.mantissa === 0n ? 0n : shifted(x.mantissa, x.exponent + scale);

/** Elementary functions, correct to about one unit in the last place. Outside a domain they give NaN. */
export class Elementary {
  private readonly one: BigFloat;

  constructor(private readonly context: FloatContext) {
    this.one = context.fromNumber(1);
  }

  pi(): BigFloat {
    const scale = this.context.bits + GUARD_BITS;
    return this.context.round(series.pi(scale), -scale);
  }

  sqrt(x: BigFloat): BigFloat {
    if (x.mantissa <= 0n) return x.mantissa === 0n ? x : NOT_A_NUMBER;
    const extra = this.context.bits + 8 + ((x.exponent + this.context.bits) & 1);
    return this.context.round(series.integerRoot(shifted(x.mantissa, extra)), (x.exponent - extra) / 2);
  }

  exp(x: BigFloat): BigFloat {
    const twos = Math.round(this.context.toNumber(x) / Math.LN2);
    if (!(Math.abs(twos) < MAX_EXPONENT)) return twos < 0 ? ZERO : NOT_A_NUMBER;
    const scale = this.context.bits + GUARD_BITS;
    const rest = fixed(x, scale) - BigInt(twos) * series.ln2(scale);
    return this.context.round(series.exp(rest, scale), twos - scale);
  }

  log(x: BigFloat): BigFloat {
    if (x.mantissa <= 0n) return NOT_A_NUMBER;
    const { context } = this;
    const fromOne = context.add(x, context.neg(this.one));
    if (fromOne.mantissa === 0n) return ZERO;
    const nearOne = context.magnitude(fromOne) < 0;
    const twos = nearOne ? 0 : context.magnitude(x);
    const scale = nearOne ? this.scaleFor(fromOne) : context.bits + GUARD_BITS;
    return context.round(
      series.log(fixed(x, scale - twos), scale) + BigInt(twos) * series.ln2(scale),
      -scale,
    );
  }

  sin(x: BigFloat): BigFloat {
    return this.odd(x, () => this.sine(x, 0n));
  }

  cos(x: BigFloat): BigFloat {
    return this.isTiny(x) ? this.one : this.sine(x, 1n);
  }

  tan(x: BigFloat): BigFloat {
    return this.context.div(this.sin(x), this.cos(x));
  }

  atan(x: BigFloat): BigFloat {
    return this.odd(x, () => this.angle(this.one, x));
  }

  asin(x: BigFloat): BigFloat {
    return this.odd(x, () => this.angle(this.complement(x), x));
  }

  /** acos x = 2 atan sqrt((1 - x) / (1 + x)), which does not cancel near 1. */
  acos(x: BigFloat): BigFloat {
    const { context, one } = this;
    const half = this.angle(this.sqrt(context.add(one, x)), this.sqrt(context.add(one, context.neg(x))));
    return context.add(half, half);
  }

  sinh(x: BigFloat): BigFloat {
    if (this.context.magnitude(x) >= 0) return this.meanOfExponentials(x, -1);
    return this.odd(x, () => {
      const scale = this.scaleFor(x);
      const grown = series.exp(fixed(x, scale), scale);
      return this.context.round(grown - shifted(1n, 2 * scale) / grown, -scale - 1);
    });
  }

  cosh(x: BigFloat): BigFloat {
    return this.meanOfExponentials(x, 1);
  }

  tanh(x: BigFloat): BigFloat {
    const { context } = this;
    if (Math.abs(context.toNumber(x)) > context.bits) return context.fromNumber(context.sign(x));
    return context.div(this.sinh(x), this.cosh(x));
  }

  pow(base: BigFloat, exponent: BigFloat): BigFloat {
    const { context } = this;
    const power = context.toNumber(exponent);
    const isInteger =
      Number.isInteger(power) && context.sign(context.add(exponent, context.fromNumber(-power))) === 0;
    if (isInteger && Math.abs(power) <= MAX_SQUARED_POWER) return this.integerPower(base, power);
    if (context.sign(base) === 0) return power > 0 ? ZERO : NOT_A_NUMBER;
    const negative = isInteger && base.mantissa < 0n;
    const size = this.exp(context.mul(exponent, this.log(negative ? context.neg(base) : base)));
    return negative && power % 2 !== 0 ? context.neg(size) : size;
  }

  private integerPower(base: BigFloat, power: number): BigFloat {
    const { context } = this;
    if (power < 0) return this.integerPower(context.div(this.one, base), -power);
    if (power < 2) return power === 0 ? this.one : base;
    const half = this.integerPower(base, power >> 1);
    const square = context.mul(half, half);
    return power & 1 ? context.mul(square, base) : square;
  }

  private isTiny(x: BigFloat): boolean {
    return this.context.magnitude(x) < -this.context.bits;
  }

  /** For a function that is x + O(x^3). */
  private odd(x: BigFloat, compute: () => BigFloat): BigFloat {
    return Number.isNaN(x.exponent) || this.isTiny(x) ? x : compute();
  }

  /** Enough bits after the point for a result as small as x, or for reducing an argument as large. */
  private scaleFor(x: BigFloat): number {
    return this.context.bits + GUARD_BITS + Math.abs(this.context.magnitude(x));
  }

  private sine(x: BigFloat, quarterTurns: bigint): BigFloat {
    if (!(this.context.magnitude(x) < MAX_ANGLE_BITS)) return NOT_A_NUMBER;
    const scale = this.scaleFor(x);
    return this.context.round(series.sin(fixed(x, scale), quarterTurns, scale), -scale);
  }

  private angle(x: BigFloat, y: BigFloat): BigFloat {
    if (Number.isNaN(x.exponent + y.exponent)) return NOT_A_NUMBER;
    if (y.mantissa === 0n) return ZERO;
    const top = Math.max(this.context.magnitude(x), this.context.magnitude(y));
    const scale = this.context.bits + GUARD_BITS + top - this.context.magnitude(y);
    return this.context.round(series.angle(fixed(x, scale - top), fixed(y, scale - top), scale), -scale);
  }

  /** sqrt(1 - x^2). */
  private complement(x: BigFloat): BigFloat {
    const { context, one } = this;
    return this.sqrt(context.mul(context.add(one, x), context.add(one, context.neg(x))));
  }

  /** (e^x + sign e^-x) / 2. */
  private meanOfExponentials(x: BigFloat, sign: number): BigFloat {
    const { context } = this;
    const grown = this.exp(x);
    const sum = context.add(grown, context.div(context.fromNumber(sign), grown));
    return context.round(sum.mantissa, sum.exponent - 1);
  }
}
