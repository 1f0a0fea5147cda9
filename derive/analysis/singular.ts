import { determinant } from "../algebra/matrix.ts";
import type { Multivariate } from "../algebra/multivariate.ts";
import { distinct } from "../algebra/multivariate-domain.ts";
import type { RationalFunction, RationalFunctionField } from "../algebra/rational-function.ts";
import { conditionMatrix, taylorBasis } from "../scheme/basis.ts";
import type { Scheme } from "../scheme/types.ts";

/** The irreducible polynomials at whose zeros a D is singular, or a coefficient or one of the `others` has a pole. */
export function singularPolynomials(
  field: RationalFunctionField,
  { groups, formulas }: Scheme<RationalFunction>,
  others: readonly RationalFunction[] = [],
): Multivariate[] {
  const determinants = groups.map(({ conditions }) =>
    determinant(field, conditionMatrix(taylorBasis(field), conditions)),
  );
  const coefficients = [...formulas.flatMap((formula) => [...formula.coefficients.values()]), ...others];
  const poles = distinct(coefficients.map(({ denominator }) => denominator)).map((p) =>
    field.fromPolynomial(p),
  );
  const factors = [...determinants, ...poles].flatMap((value) =>
    Object.values(field.irreducibleFactors(value)).flat(),
  );
  return distinct(factors.map(({ factor }) => factor.numerator));
}
