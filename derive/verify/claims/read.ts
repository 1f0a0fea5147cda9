import { AlgebraicField } from "../../algebra/algebraic.ts";
import { bitsOf, numerator, parseDecimal, Q, type Rational } from "../../algebra/rational.ts";
import { InputError } from "../../errors.ts";
import type { Source } from "../../notation/definition.ts";
import { readExpression } from "../../notation/printed/read.ts";
import { lastPlace, roundingOf } from "../../notation/printed/rounding.ts";
import { numbersIn, placeAt, type Syntax } from "../../notation/printed/syntax.ts";
import {
  combined,
  exactly,
  type Inexact,
  type InexactPolynomial,
  monomial,
  nearly,
  over,
  product,
  ROOT_BITS,
  roundedOrCut,
  STRIDE,
  type Values,
} from "./inexact.ts";
import { plainClaim } from "./spelling.ts";

type InexactQuotient = readonly [top: InexactPolynomial, bottom: InexactPolynomial];

const MAX_DEGREE = 300;
/** Products of coefficients that one expression may take to expand. */
const MAX_WORK = 200_000;
const MAX_BITS = 14_000;
const ONE = monomial(0);

/**
 * Reads a quotient of polynomials in the named variables and parameters. In a list of coefficients, short
 * decimals such as 0.5 count as exact; a number on its own is as precise as its last place.
 */
export function readQuotient(typed: Source, names: Values, isSingle = false): InexactQuotient {
  const source = plainClaim(typed);
  const whole = readExpression(source, [...names.keys()]);
  const rounding = isSingle ? lastPlace : roundingOf(numbersIn([whole]));
  const fail = (reason: string, at: Syntax): never => {
    throw new InputError(reason, placeAt(source, at.offset));
  };
  let work = 0;
  const multiply = (a: InexactPolynomial, b: InexactPolynomial, at: Syntax): InexactPolynomial => {
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    work += a.size * b.size;
    const result = work > MAX_WORK ? undefined : product(a, b);
    const isSmall = ([key, { value, upper }]: [number, Inexact]): boolean =>
      Math.max(key % STRIDE, key / STRIDE) <= MAX_DEGREE &&
      Math.max(bitsOf(value), bitsOf(upper)) <= MAX_BITS;
    return result && [...result].every(isSmall)
      ? result
      : fail(`this expression is too large; the limit is degree ${MAX_DEGREE}`, at);
  };
  const joined = (
    [a, b]: InexactQuotient,
    [c, d]: InexactQuotient,
    divides: boolean,
    at: Syntax,
  ): InexactQuotient => {
    if (!divides) return [multiply(a, c, at), multiply(b, d, at)];
    const constant = c.size === 1 ? c.get(0) : undefined;
    if (c.size === 0 || constant?.value.n === 0n) fail("division by zero", at);
    const top = multiply(a, d, at);
    return constant
      ? [multiply(top, monomial(0, over(exactly(Q.one), constant)), at), b]
      : [top, multiply(b, c, at)];
  };
  const constantOf = (syntax: Syntax): Inexact =>
    constantIn(read(syntax)) ?? fail("expected a number here", syntax);
  function read(syntax: Syntax): InexactQuotient {
    switch (syntax.kind) {
      case "number":
        return [monomial(0, roundedOrCut(parseDecimal(syntax.text), rounding(syntax.text))), ONE];
      case "sum":
        return syntax.items.reduce<InexactQuotient>(
          ([a, b], [negated, item]) => {
            const [c, d] = read(item);
            return [combined(multiply(a, d, item), multiply(c, b, item), negated), multiply(b, d, item)];
          },
          [new Map(), ONE],
        );
      case "product":
        return syntax.items.reduce<InexactQuotient>(
          (total, [divides, item]) => joined(total, read(item), divides, item),
          [ONE, ONE],
        );
      case "power": {
        const [base, { value }] = [read(syntax.base), constantOf(syntax.exponent)];
        if (value.d !== 1n || value.n > MAX_DEGREE)
          fail(`an exponent must be a whole number of at most ${MAX_DEGREE}`, syntax.exponent);
        return Array.from({ length: Number(value.n) }).reduce<InexactQuotient>(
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
        return [monomial(0, { value, lower, upper }), ONE];
      }
      default: {
        const known = syntax.kind === "name" ? names.get(syntax.text) : undefined;
        return [
          known ??
            fail(
              `unknown name; ${names.size > 0 ? `choose from ${[...names.keys()].join(", ")}` : "write a number"}`,
              syntax,
            ),
          ONE,
        ];
      }
    }
  }
  return read(whole);
}

/** The quotient as a number, if it is one. */
function constantIn([top, bottom]: InexactQuotient): Inexact | undefined {
  const divisor = bottom.size === 1 ? bottom.get(0) : undefined;
  if (!divisor || [...top.keys()].some((key) => key !== 0)) return undefined;
  return over(top.get(0) ?? exactly(Q.zero), divisor);
}

export function readNumber(source: Source, parameters: Values = new Map()): Inexact {
  const value = constantIn(readQuotient(source, parameters, true));
  if (!value) throw new InputError("expected a number", source.place);
  return value;
}
