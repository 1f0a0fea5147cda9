// A scheme with some of its parameters left as symbols.
import { determinant } from "../algebra/matrix.ts";
import { equals, type Multivariate } from "../algebra/multivariate.ts";
import { factorise } from "../algebra/multivariate-factor.ts";
import type { RationalFunction, RationalFunctionField } from "../algebra/rational-function.ts";
import type { LinearSteps } from "../analysis/stability/index.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { conditionMatrix, taylorBasis } from "../scheme/basis.ts";
import { deriveScheme } from "../scheme/derive.ts";
import { stagesOf } from "../scheme/linear-block.ts";
import type { Node, Scheme } from "../scheme/types.ts";

export interface Family {
  readonly field: RationalFunctionField;
  readonly scheme: Scheme<RationalFunction>;
  /** Null where the formulas make no block. */
  readonly steps: LinearSteps<RationalFunction> | null;
  /** Irreducible. Where one is zero, a D or the block is singular. */
  readonly singular: readonly Multivariate[];
  /** Irreducible. Where one is zero, two points meet. */
  readonly collisions: readonly Multivariate[];
  /** Those at which two values become one. A stage stays apart from any other value at its point. */
  readonly mergers: readonly Multivariate[];
}

export function distinct(polynomials: readonly Multivariate[]): Multivariate[] {
  return polynomials.filter((p, i) => polynomials.findIndex((other) => equals(other, p)) === i);
}

export function distinctFactors(polynomials: readonly Multivariate[]): Multivariate[] {
  return distinct(distinct(polynomials).flatMap((p) => factorise(p).map(({ factor }) => factor)));
}

/** Where two points meet or one is infinite; the order of the points changes nowhere else. */
export function collisionsOf(
  field: RationalFunctionField,
  nodes: readonly Node<RationalFunction>[],
): Multivariate[] {
  const gaps = nodes.flatMap((a, i) => nodes.slice(0, i).map((b) => field.sub(a.point, b.point)));
  return distinctFactors(gaps.flatMap((gap) => [gap.numerator, gap.denominator]));
}

/** The points keep the roles, known or unknown, that they have at the definition's own values. */
export function familyOf(definition: SchemeDefinition, names: readonly string[]): Family {
  const scheme = deriveScheme(definition, { symbolic: names }) as Scheme<RationalFunction>;
  const field = scheme.field as RationalFunctionField;
  const { block, groups, formulas } = scheme;
  const determinants = groups.map(({ conditions }) =>
    determinant(field, conditionMatrix(taylorBasis(field), conditions)),
  );
  const values = [
    ...determinants,
    ...formulas.flatMap((formula) => [...formula.coefficients.values()]),
    ...(block?.weights.flat() ?? []),
  ];
  return {
    field,
    scheme,
    steps: block && { field, stages: stagesOf(field, block, scheme.equationOrder), carry: block.carry },
    singular: distinctFactors([...determinants.map((d) => d.numerator), ...values.map((c) => c.denominator)]),
    collisions: collisionsOf(field, scheme.nodes),
    mergers: [...new Set(scheme.nodes.map(({ tag }) => tag))].flatMap((tag) =>
      collisionsOf(
        field,
        scheme.nodes.filter((node) => node.tag === tag),
      ),
    ),
  };
}
