import {
  type BigFloat,
  bitLength,
  type FloatContext,
  MAX_EXPONENT,
  NOT_A_NUMBER,
  shifted,
  ZERO,
} from "./bigfloat.ts";

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
const DIGITS_PER_BIT = Math.log10(2);

/** The two decimals of `p/q`, or a decimal and "1"; undefined for any other text. */
export function splitQuotient(text: string): [top: string, bottom: string] | undefined {
  const [top, bottom = "1", ...rest] = text.split("/").map((part) => part.trim());
  return rest.length === 0 && DECIMAL.test(top) && DECIMAL.test(bottom) ? [top, bottom] : undefined;
}

/** A decimal or a quotient of two; NaN for any other text. */
export function parseFloatText(context: FloatContext, text: string): BigFloat {
  const [p, q] = splitQuotient(text)?.map(readDecimal) ?? [];
  if (!p || !q || q.digits === 0n) return NOT_A_NUMBER;
  const power = p.power - q.power;
  if (p.digits === 0n || power < -MAX_EXPONENT * DIGITS_PER_BIT) return ZERO;
  if (power > MAX_EXPONENT * DIGITS_PER_BIT) return NOT_A_NUMBER;
  const numerator = p.digits * 10n ** BigInt(Math.max(power, 0));
  const denominator = q.digits * 10n ** BigInt(Math.max(-power, 0));
  const extra = Math.max(0, context.bits + 16 + bitLength(denominator) - bitLength(numerator));
  return context.round(shifted(numerator, extra) / denominator, -extra);
}

function readDecimal(text: string): { digits: bigint; power: number } {
  const [, sign, whole, fraction, power = "0"] = DECIMAL.exec(text) ?? [];
  return { digits: BigInt(`${sign}0${whole}${fraction}`), power: Number(power) - fraction.length };
}

/** Rounded to `digits` significant digits, without trailing zeros, and laid out as JavaScript prints a number. */
export function formatFloat(context: FloatContext, x: BigFloat, digits: number): string {
  if (x.mantissa === 0n) return String(context.sign(x));
  const size = x.mantissa < 0n ? -x.mantissa : x.mantissa;
  let power = Math.floor((context.magnitude(x) - 2) * DIGITS_PER_BIT);
  let text = scaledDigits(size, x.exponent, digits - 1 - power);
  while (text.length > digits) text = scaledDigits(size, x.exponent, digits - 1 - ++power);
  return (x.mantissa < 0n ? "-" : "") + layOut(text.replace(/0+$/, ""), power);
}

/** The integer nearest to size * 2^twos * 10^tens. */
function scaledDigits(size: bigint, twos: number, tens: number): string {
  const doubled = shifted(size * 10n ** BigInt(Math.max(tens, 0)), twos + 1);
  return String((doubled / 10n ** BigInt(Math.max(-tens, 0)) + 1n) >> 1n);
}

function layOut(digits: string, power: number): string {
  const withPoint = (at: number): string =>
    digits.length > at ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits.padEnd(at, "0");
  if (power < -6 || power > 20) return `${withPoint(1)}e${power > 0 ? "+" : ""}${power}`;
  return power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : withPoint(power + 1);
}
