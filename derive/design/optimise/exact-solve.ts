// Every real solution of polynomial equations in one or two parameters.
import { type Algebraic, AlgebraicField, MAX_FIELD_DEGREE } from "../../algebra/algebraic.ts";
import { ballField } from "../../algebra/approximate/ball.ts";
import { swapVariables } from "../../algebra/bivariate.ts";
import { Z } from "../../algebra/domain.ts";
import { type IntegerPolynomial, gcd as integerGcd, toRationals } from "../../algebra/integer-polynomial.ts";
import { asUnivariate, divideExactly, type Multivariate } from "../../algebra/multivariate.ts";
import { commonDivisor, distinctFactors, toBivariate } from "../../algebra/multivariate-domain.ts";
import { evaluate, gcd, type Polynomial, trim } from "../../algebra/polynomial.ts";
import { Q, type Rational } from "../../algebra/rational.ts";
import { evaluateMultivariate } from "../../algebra/rational-function.ts";
import { eliminate } from "../../algebra/resultant.ts";
import { exactText } from "../member.ts";
import type { Levels } from "./conditions.ts";

/** The accuracy of every candidate's approximation. */
export const SOLUTION_BITS = 400;
/** How far past the leading error a curve of solutions is followed. */
export const MAX_LEVEL = 4;

export interface Candidate {
  readonly approximations: readonly Rational[];
  /** Absent where the point was found or confirmed only in high precision. */
  readonly exact?: {
    readonly field: AlgebraicField;
    readonly values: readonly Algebraic[];
    /** As overrides; past the limit on the degree of a field, they are decimals. */
    readonly texts: readonly string[];
    /** Of the field that holds the values. */
    readonly degree: number;
  };
  /** It solves none of the equations that are shown, and is of interest only if it meets the goal. */
  readonly isSpeculative?: boolean;
}

export interface Solved {
  readonly candidates: readonly Candidate[];
  /** Irreducible polynomials on which the whole of level 0 vanishes. */
  readonly curves: readonly Multivariate[];
}

export function candidateOf(
  field: AlgebraicField,
  values: readonly Algebraic[],
  degree: number = field.degreeOf(values),
  texts: readonly string[] = values.map((value) => exactText(field, value)),
): Candidate {
  const approximations = values.map((value) => field.approximate(value, SOLUTION_BITS));
  return { approximations, exact: { field, values, texts, degree } };
}

export function solveForOne(levels: Levels): Solved {
  const field = new AlgebraicField();
  const common = levels(0).reduce(commonDivisor, 0n);
  const roots = common === 0n ? [] : field.realRoots(toRationals(asUnivariate(common) as IntegerPolynomial));
  return { candidates: roots.map((root) => candidateOf(field, [root])), curves: [] };
}

/** Where level 0 leaves a curve, the first level that does not vanish on it picks points from it. */
export function solveForTwo(levels: Levels): Solved {
  const common = levels(0).reduce(commonDivisor, 0n);
  const curves = distinctFactors([common]);
  const onCurve = (curve: Multivariate): Candidate[] => {
    for (let level = 1; level <= MAX_LEVEL; level++) {
      const further = levels(level).filter((p) => divideExactly(p, curve) === undefined);
      if (further.length > 0) return intersect([curve, ...further]);
    }
    return [];
  };
  const isolated =
    common === 0n ? [] : intersect(levels(0).map((p) => divideExactly(p, common) as Multivariate));
  return { candidates: [...isolated, ...curves.flatMap(onCurve)], curves };
}

/** The common real zeros of polynomials without a common factor. Resultants give each coordinate's values. */
function intersect([first, ...others]: readonly Multivariate[]): Candidate[] {
  const field = new AlgebraicField();
  const balls = ballField(SOLUTION_BITS);
  return distinctFactors([first]).flatMap((factor) => {
    const crossing = others.filter((p) => divideExactly(p, factor) === undefined);
    const [inX, ...crossingInX] = [factor, ...crossing].map((p) => toBivariate(p, 0));
    const valuesOf = (isFirst: boolean): Algebraic[] => {
      const [a, ...rest] = [inX, ...crossingInX].map((p) => (isFirst ? swapVariables(Z, p) : p));
      const projections = rest.map((b) =>
        a.length === 1 ? a[0] : b.length === 1 ? b[0] : eliminate(Z, a, b),
      );
      return field.realRoots(toRationals(projections.reduce(integerGcd)));
    };
    const ys = valuesOf(false);
    return valuesOf(true).flatMap((x) =>
      ys.flatMap((y) => {
        const at = [x, y].map((value) => field.enclose(value, SOLUTION_BITS));
        const mayVanish = [factor, ...crossing].every((p) =>
          balls.isZero(evaluateMultivariate(balls, p, at)),
        );
        return mayVanish ? confirm(field, [factor, ...crossing], x, y) : [];
      }),
    );
  });
}

/** Over Q(x) the equations' gcd is usually linear and gives y in that field, which halves the degree or better. */
function confirm(
  field: AlgebraicField,
  equations: readonly Multivariate[],
  x: Algebraic,
  y: Algebraic,
): Candidate[] {
  const unconfirmed = [{ approximations: [x, y].map((value) => field.approximate(value, SOLUTION_BITS)) }];
  const degree = field.degreeOf([x]);
  if (degree > MAX_FIELD_DEGREE) return unconfirmed;
  const lift = (p: IntegerPolynomial): Polynomial<Algebraic> => p.map((c) => field.fromInteger(c));
  const common = equations
    .map((p) =>
      trim(
        field,
        swapVariables(Z, toBivariate(p, 0)).map((c) => evaluate(field, lift(c), x)),
      ),
    )
    .reduce((a, b) => gcd(field, a, b));
  if (field.degreeOf([x, y]) <= MAX_FIELD_DEGREE) {
    const isRoot = field.isZero(evaluate(field, common, y));
    return isRoot ? [candidateOf(field, [x, y], degree * Math.max(1, common.length - 1))] : [];
  }
  if (common.length !== 2) return common.length < 2 ? [] : unconfirmed;
  // The text of y is Horner's rule in the text of x, so that the two are read into one field.
  const [value, text] = [field.neg(common[0]), exactText(field, x)];
  const horner = field
    .inPowersOf(value, x)
    .map(Q.format)
    .reduceRight((rest, c) => `${c} + (${text})*(${rest})`);
  return [candidateOf(field, [x, value], degree, [text, horner])];
}
