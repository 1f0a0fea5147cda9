// What the expressions of a scheme file are evaluated in, and what a built-in function may ask.
import { AlgebraicField } from "../algebra/algebraic.ts";
import type { Field, RealField } from "../algebra/field.ts";
import type { Polynomial } from "../algebra/polynomial.ts";
import { Q, type Rational } from "../algebra/rational.ts";
import { InputError, type SchemeError } from "../errors.ts";
import type { Expression } from "../notation/expression.ts";
import type { Terms } from "./terms.ts";
import type { Combination, Term } from "./types.ts";

/** What an expression may use. A field without `sqrt` and `realRoots` has no irrational numbers. */
export interface Scope<T> {
  readonly field: Field<T> & { sqrt?(a: T): T; realRoots?(p: Polynomial<Rational>): T[] };
  readonly variables: ReadonlyMap<string, T>;
  /** Absent where only numbers make sense. */
  readonly terms?: Terms<T>;
  /** The coefficient of a term in an earlier formula, counted from 1; undefined if there is no such formula. */
  readonly coefficient?: (formula: number, term: Term<T>) => T | undefined;
  /** Present where printed numbers may be rounded. */
  readonly printed?: PrintedNumbers<T>;
}

/** How a field reads numbers that may be rounded. */
export interface PrintedNumbers<T> {
  decimal(text: string): T;
  /** The q of a fraction p/q. */
  denominator(p: bigint, q: bigint): T;
  /** One of the definition's values. */
  value(value: unknown, radius: Rational): T;
}

export interface Evaluator<T> {
  readonly scope: Scope<T>;
  numbers(expression: Expression): T[];
  rational(expression: Expression, what: string): Rational;
  /** `high` is a limit of size, unless `isLimit` is false. */
  integer(expression: Expression, what: string, low: number, high: number, isLimit?: boolean): number;
  combinations(expression: Expression): Combination<T>[];
  /** The value, if it is within the size limit. */
  bounded(value: Rational, at: Expression): Rational;
  fail(reason: string, at: Expression, Kind?: typeof SchemeError): never;
}

/** A root was asked of a field that has none. */
export class IrrationalError extends InputError {}

/** Computes over the rationals, and again over the algebraic numbers if an expression asks for a root. */
export function inSmallestField<R>(compute: <T>(field: RealField<T>) => R): R {
  try {
    return compute(Q);
  } catch (error) {
    if (!(error instanceof IrrationalError)) throw error;
    return compute(new AlgebraicField());
  }
}
