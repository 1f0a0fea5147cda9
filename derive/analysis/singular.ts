import { determinant } from "../algebra/matrix.ts";
import { type RationalFunction, RationalFunctionField } from "../algebra/rational-function.ts";
import { conditionMatrix, taylorBasis } from "../scheme/basis.ts";
import type { Scheme } from "../scheme/types.ts";

/** The irreducible polynomials at whose zeros a D is singular or a coefficient has a pole; undefined without symbols. */
export function singularFactors(scheme: Scheme): string[] | undefined {
  const { field, groups, formulas } = scheme as Scheme<RationalFunction>;
  if (!(field instanceof RationalFunctionField)) return undefined;
  const factors = groups.flatMap(({ conditions }) => {
    const d = conditionMatrix(taylorBasis(field), conditions);
    const { numerator, denominator } = field.irreducibleFactors(determinant(field, d));
    return [...numerator, ...denominator];
  });
  const poles = formulas.flatMap((formula) =>
    [...formula.coefficients.values()].flatMap(
      (c) => field.irreducibleFactors(field.fromPolynomial(c.denominator)).numerator,
    ),
  );
  return [...new Set([...factors, ...poles].map(({ factor }) => field.formatPolynomial(factor.numerator)))];
}
