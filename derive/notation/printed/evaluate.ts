import type { Field } from "../../algebra/field.ts";
import { equal, isOrdered, power } from "../../algebra/field.ts";
import { bitsOf, numerator, parseDecimal, Q, type Rational, rational } from "../../algebra/rational.ts";
import { InputError } from "../../errors.ts";
import { roundingOf } from "../rounding.ts";
import { fits, TOO_LARGE } from "./size.ts";
import {
  type Equation,
  hasTerm,
  NotAFormula,
  namesIn,
  numbersIn,
  placeAt,
  type Syntax,
  type TermSyntax,
  termsIn,
} from "./syntax.ts";
import { type Written, writtenFactors } from "./written.ts";

/** The numbers and names of a formula. A field without `sqrt` has no irrational numbers. */
interface Scope<T> {
  readonly field: Field<T> & { sqrt?(a: T): T };
  readonly variables: ReadonlyMap<string, T>;
}

const MAX_POINT_BITS = 200;
const MAX_EXPONENT = 64;
const MAX_DERIVATIVE = 16;

/** coefficient times h^hPower; the true coefficient is within `slack` times its size. */
interface Monomial<T> {
  readonly coefficient: T;
  readonly hPower: number;
  readonly slack: Rational;
}

/** One term as it is printed, with everything that multiplies it. */
export interface Summand<T> extends Monomial<T> {
  readonly point: T;
  /** How far a point printed as a decimal may be from the true one. */
  readonly pointSlack: Rational;
  readonly tag: string;
  /** The derivative; for f, g and l, how far it lies above the equation's order. */
  readonly level: number;
  readonly isRightHandSide: boolean;
  /** The factor that stands beside it, inside its brackets. */
  readonly written: Written | undefined;
  /** The brackets that it stands in; the summands of one bracket share the object. */
  readonly brackets: readonly { readonly written: Written | undefined }[];
}

/** The two sides of an equation as lists of terms. A left side that only names the right, as in LTE = …, is empty. */
export function evaluateEquation<T>(
  equation: Equation,
  scope: Scope<T>,
): [left: Summand<T>[], right: Summand<T>[]] {
  const evaluator = new Evaluator(equation, scope);
  const isName = !hasTerm(equation.left) && namesIn([equation.left]).size > 0;
  return [isName ? [] : evaluator.summands(equation.left), evaluator.summands(equation.right)];
}

class Evaluator<T> {
  private readonly rounding: (text: string) => Rational;
  private readonly written: ReadonlyMap<Syntax, Written | undefined>;
  /** The value of the index while a subscript is being evaluated. */
  private index?: T;

  constructor(
    private readonly equation: Equation,
    private readonly scope: Scope<T>,
  ) {
    const sides = [equation.left, equation.right];
    this.rounding = roundingOf(numbersIn(sides));
    this.written = writtenFactors(sides, equation.step);
  }

  summands(syntax: Syntax): Summand<T>[] {
    const { field } = this.scope;
    if (!hasTerm(syntax)) {
      if (field.isZero(this.scalar(syntax).coefficient)) return [];
      this.fail("this multiplies no term; a subscript may lack its braces, as in y_{n+1}", syntax);
    }
    if (syntax.kind === "term") return [this.term(syntax)];
    if (syntax.kind === "sum") {
      const bracket = { written: this.written.get(syntax) };
      return syntax.items.flatMap(([negated, item]) =>
        this.summands(item).map((summand) => ({
          ...summand,
          coefficient: negated ? field.neg(summand.coefficient) : summand.coefficient,
          brackets: [...summand.brackets, bracket],
        })),
      );
    }
    if (syntax.kind !== "product")
      return this.decline("a formula is linear, but this is a power or root of a term", syntax);
    const [[divides, linear], second] = syntax.items.filter(([, item]) => hasTerm(item));
    if (second && !second[0] && termsIn([syntax]).some(({ letter, primes }) => letter === "f" && primes > 0))
      this.decline("a formula is linear, but this multiplies derivatives of f", second[1]);
    if (second && !second[0]) this.fail("two terms are multiplied here; a + or - may be missing", second[1]);
    if (divides || second)
      this.decline(
        "a formula is linear, but this divides by a term, as Newton's iteration does",
        (second ?? [divides, linear])[1],
      );
    const factor = this.scalar({ ...syntax, items: syntax.items.filter(([, item]) => item !== linear) });
    return this.summands(linear).map((summand) => ({ ...summand, ...this.times(summand, factor, syntax) }));
  }

  private fail(reason: string, at: Syntax): never {
    throw new InputError(reason, placeAt(this.equation.source, at.offset));
  }

  private decline(reason: string, at: Syntax): never {
    throw new NotAFormula(reason, placeAt(this.equation.source, at.offset));
  }

  private term(term: Syntax & TermSyntax): Summand<T> {
    const { field } = this.scope;
    const [first, ...others] = term.points.map((point) => this.point(point));
    const odd = others.findIndex((other) => !equal(field, other.coefficient, first.coefficient));
    if (odd >= 0)
      this.fail(
        `the arguments of ${term.letter} are at different points; give them the same subscript`,
        term.points[odd + 1],
      );
    const above = this.equation.levels.get(term.letter);
    const level = term.primes + (above ?? 0);
    if (level > MAX_DERIVATIVE) this.fail(`the limit is derivative ${MAX_DERIVATIVE}`, term);
    return {
      ...this.constant(field.one),
      point: first.coefficient,
      pointSlack: this.radius(first),
      tag: term.tag,
      level,
      isRightHandSide: above !== undefined,
      written: this.written.get(term),
      brackets: [],
    };
  }

  /** The subscript less the index. */
  private point(syntax: Syntax): Monomial<T> {
    const { field } = this.scope;
    const { index } = this.equation;
    const [at0, at1] = [field.zero, field.one].map((value) => {
      this.index = value;
      return this.scalar(syntax);
    });
    this.index = undefined;
    if (index && !equal(field, field.sub(at1.coefficient, at0.coefficient), field.one)) {
      this.decline(`this subscript is not ${index} plus a constant`, syntax);
    }
    if (bitsOf(field.toRational(at0.coefficient) ?? Q.zero) > MAX_POINT_BITS)
      this.fail("this subscript is too long; the limit is 60 digits", syntax);
    return at0;
  }

  private constant(coefficient: T): Monomial<T> {
    return { coefficient, hPower: 0, slack: Q.zero };
  }

  private radius({ coefficient, slack }: Monomial<T>): Rational {
    const { field } = this.scope;
    if (Q.isZero(slack) || !isOrdered(field)) return Q.zero;
    return Q.mul(slack, field.approximate(coefficient, 64).abs());
  }

  private scalar(syntax: Syntax): Monomial<T> {
    const { field } = this.scope;
    switch (syntax.kind) {
      case "number": {
        const value = parseDecimal(syntax.text);
        const slack = Q.isZero(value) ? Q.zero : Q.div(this.rounding(syntax.text), value);
        return { coefficient: field.fromRational(value), hPower: 0, slack };
      }
      case "name":
        return this.named(syntax.text, syntax);
      case "sum":
        return syntax.items.reduce(
          (total, [negated, item]) => this.plus(total, negated, item),
          this.constant(field.zero),
        );
      case "product":
        return syntax.items.reduce(
          (total, [divides, item]) =>
            this.times(total, this.raised(this.scalar(item), divides ? -1 : 1, item), item),
          this.constant(field.one),
        );
      case "power":
        return this.power(syntax.base, syntax.exponent);
      case "sqrt":
        return this.root(syntax.operand);
      default:
        return this.fail(`expected a number here, not a ${syntax.kind}`, syntax);
    }
  }

  /** In a subscript, h is the unit: y(x_n + 2h) is y_{n+2}. */
  private named(name: string, at: Syntax): Monomial<T> {
    const { field, variables } = this.scope;
    const { index, step } = this.equation;
    if (name === step) return { ...this.constant(field.one), hPower: this.index === undefined ? 1 : 0 };
    const value = name === index ? this.index : variables.get(name);
    if (value !== undefined) return this.constant(value);
    if (name === index) this.fail(`the index ${name} stands in a coefficient; was h meant?`, at);
    const reason = `${name.slice(0, 60)} has no value; give it one under parameters, or after a colon`;
    return this.decline(reason, at);
  }

  private plus(a: Monomial<T>, negated: boolean, item: Syntax): Monomial<T> {
    const { field } = this.scope;
    const b = this.scalar(item);
    const isFirst = field.isZero(a.coefficient);
    if (!isFirst && a.hPower !== b.hPower)
      this.fail("this adds different powers of h in one coefficient", item);
    const total = this.checked(
      negated ? field.sub(a.coefficient, b.coefficient) : field.add(a.coefficient, b.coefficient),
      item,
    );
    const radius = Q.add(this.radius(a), this.radius(b));
    const size = Q.isZero(radius) ? Q.zero : this.radius({ coefficient: total, hPower: 0, slack: Q.one });
    return { coefficient: total, hPower: b.hPower, slack: Q.isZero(size) ? Q.zero : Q.div(radius, size) };
  }

  private times(a: Monomial<T>, b: Monomial<T>, at: Syntax): Monomial<T> {
    const coefficient = this.checked(this.scope.field.mul(a.coefficient, b.coefficient), at);
    const hPower = a.hPower + b.hPower;
    if (Math.abs(hPower) > MAX_EXPONENT) this.fail(`the limit is h^${MAX_EXPONENT}`, at);
    return { coefficient, hPower, slack: Q.add(a.slack, b.slack) };
  }

  private power(base: Syntax, exponentAt: Syntax): Monomial<T> {
    const exponent = this.scope.field.toRational(this.scalar(exponentAt).coefficient);
    if (exponent?.n === 1n && exponent.d === 2n) return this.raised(this.root(base), Q.sign(exponent), base);
    if (exponent?.d !== 1n || exponent.n > MAX_EXPONENT) {
      return this.fail(`an exponent must be 1/2 or a whole number of at most ${MAX_EXPONENT}`, exponentAt);
    }
    return this.raised(this.scalar(base), Number(numerator(exponent)), base);
  }

  private raised(base: Monomial<T>, exponent: number, at: Syntax): Monomial<T> {
    const { field } = this.scope;
    if (exponent === 1) return base;
    if (exponent < 0 && field.isZero(base.coefficient)) this.fail("division by zero", at);
    const size = Math.abs(exponent);
    this.checked(base.coefficient, at, size * (field.toRational(base.coefficient) ? 1 : size));
    const slack = Q.mul(base.slack, rational(size));
    return { coefficient: power(field, base.coefficient, exponent), hPower: base.hPower * exponent, slack };
  }

  private root(operand: Syntax): Monomial<T> {
    const { field } = this.scope;
    const { coefficient, hPower, slack } = this.scalar(operand);
    if (hPower !== 0) this.fail("h cannot stand under a root", operand);
    if (!field.sqrt || !isOrdered(field)) {
      return this.fail("roots cannot be mixed with parameters that have no value; give the values", operand);
    }
    if (field.sign(coefficient) < 0) this.fail("this is the root of a negative number", operand);
    return { coefficient: this.scope.field.sqrt?.(coefficient) ?? coefficient, hPower, slack };
  }

  private checked(value: T, at: Syntax, copies = 1): T {
    return fits(this.scope.field, value, copies) ? value : this.fail(TOO_LARGE, at);
  }
}
