import { AlgebraicField } from "../../algebra/algebraic.ts";
import type { Domain } from "../../algebra/field.ts";
import { polynomialsOver } from "../../algebra/polynomial.ts";
import { bitsOf, numerator, parseDecimal, Q, type Rational } from "../../algebra/rational.ts";
import type { Bivariate } from "../../algebra/resultant.ts";
import { InputError } from "../../errors.ts";
import type { Source } from "../../notation/definition.ts";
import { readExpression } from "../../notation/printed/read.ts";
import { numbersIn, placeAt, type Syntax } from "../../notation/printed/syntax.ts";
import { lastPlace, roundingOf } from "../../notation/rounding.ts";
import { INEXACT, type Inexact, nearly, ROOT_BITS, roundedOrCut, type Values } from "./inexact.ts";
import { plainClaim } from "./spelling.ts";

/** Entry [i][j] multiplies w^i z^j. */
export type Claimed = Bivariate<Inexact>;
type Quotient = readonly [top: Claimed, bottom: Claimed];

export const CLAIMED: Domain<Claimed> = polynomialsOver(polynomialsOver(INEXACT));
const Z: Claimed = [[INEXACT.zero, INEXACT.one]];
export const W: Claimed = [[], [INEXACT.one]];
const ONE = CLAIMED.one;

const MAX_DEGREE = 300;
/** Products of coefficients that one expression may take to expand. */
const MAX_WORK = 200_000;
const MAX_BITS = 14_000;

export function constant(value: Inexact): Claimed {
  return INEXACT.isZero(value) ? [] : [[value]];
}

function isSmall(p: Claimed): boolean {
  return (
    [p, ...p].every(({ length }) => length <= MAX_DEGREE + 1) &&
    p.flat().every(({ value, upper }) => Math.max(bitsOf(value), bitsOf(upper)) <= MAX_BITS)
  );
}

/**
 * Reads a quotient of polynomials in the named variables and parameters. In a list of coefficients, short
 * decimals such as 0.5 count as exact; a number on its own is as precise as its last place.
 */
export function readQuotient(
  typed: Source,
  parameters: Values,
  variables: { readonly z?: readonly string[]; readonly w?: readonly string[] },
  isSingle = false,
): Quotient {
  const names = new Map([
    ...(variables.z ?? []).map((name) => [name, Z] as const),
    ...(variables.w ?? []).map((name) => [name, W] as const),
    ...[...parameters].map(([name, value]) => [name, constant(value)] as const),
  ]);
  const source = plainClaim(typed);
  const whole = readExpression(source, [...names.keys()]);
  const rounding = isSingle ? lastPlace : roundingOf(numbersIn([whole]));
  const fail = (reason: string, at: Syntax): never => {
    throw new InputError(reason, placeAt(source, at.offset));
  };
  let work = 0;
  const multiply = (a: Claimed, b: Claimed, at: Syntax): Claimed => {
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    work += a.flat().length * b.flat().length;
    const result = work > MAX_WORK ? undefined : CLAIMED.mul(a, b);
    return result && isSmall(result)
      ? result
      : fail(`this expression is too large; the limit is degree ${MAX_DEGREE}`, at);
  };
  const joined = ([a, b]: Quotient, [c, d]: Quotient, divides: boolean, at: Syntax): Quotient => {
    if (!divides) return [multiply(a, c, at), multiply(b, d, at)];
    const divisor = constantIn([c, ONE]);
    if (divisor && Q.isZero(divisor.value)) fail("division by zero", at);
    const top = multiply(a, d, at);
    return divisor
      ? [multiply(top, constant(INEXACT.div(INEXACT.one, divisor)), at), b]
      : [top, multiply(b, c, at)];
  };
  const constantOf = (syntax: Syntax): Inexact =>
    constantIn(read(syntax)) ?? fail("expected a number here", syntax);
  function read(syntax: Syntax): Quotient {
    switch (syntax.kind) {
      case "number":
        return [constant(roundedOrCut(parseDecimal(syntax.text), rounding(syntax.text))), ONE];
      case "sum":
        return syntax.items.reduce<Quotient>(
          ([a, b], [negated, item]) => {
            const [c, d] = read(item);
            return [
              CLAIMED[negated ? "sub" : "add"](multiply(a, d, item), multiply(c, b, item)),
              multiply(b, d, item),
            ];
          },
          [CLAIMED.zero, ONE],
        );
      case "product":
        return syntax.items.reduce<Quotient>(
          (total, [divides, item]) => joined(total, read(item), divides, item),
          [ONE, ONE],
        );
      case "power": {
        const [base, { value }] = [read(syntax.base), constantOf(syntax.exponent)];
        if (value.d !== 1n || value.n > MAX_DEGREE)
          fail(`an exponent must be a whole number of at most ${MAX_DEGREE}`, syntax.exponent);
        return Array.from({ length: Number(value.n) }).reduce<Quotient>(
          (total) => joined(total, base, numerator(value) < 0n, syntax),
          [ONE, ONE],
        );
      }
      case "sqrt": {
        const operand = constantOf(syntax.operand);
        if (Q.sign(operand.lower) <= 0) fail("expected the root of a positive number", syntax);
        const field = new AlgebraicField();
        const root = (x: Rational): Inexact =>
          nearly(field.approximate(field.sqrt(field.fromRational(x)), ROOT_BITS));
        const [{ value }, { lower }, { upper }] = [operand.value, operand.lower, operand.upper].map(root);
        return [constant({ value, lower, upper }), ONE];
      }
      default: {
        const known = syntax.kind === "name" ? names.get(syntax.text) : undefined;
        const advice = names.size > 0 ? `choose from ${[...names.keys()].join(", ")}` : "write a number";
        return [known ?? fail(`unknown name; ${advice}`, syntax), ONE];
      }
    }
  }
  return read(whole);
}

/** The quotient as a number, if it is one. */
function constantIn([top, bottom]: Quotient): Inexact | undefined {
  const isNumber = [top, bottom].every((p) => p.length <= 1 && p.flat().length <= 1);
  return isNumber ? INEXACT.div(top[0]?.[0] ?? INEXACT.zero, bottom[0][0]) : undefined;
}

export function readNumber(source: Source, parameters: Values = new Map()): Inexact {
  const value = constantIn(readQuotient(source, parameters, {}, true));
  if (!value) throw new InputError("expected a number", source.place);
  return value;
}
