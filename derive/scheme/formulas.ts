import type { Field } from "../algebra/field.ts";
import { bitLength } from "../algebra/integer.ts";
import { bitsOf, Q, type Rational } from "../algebra/rational.ts";
import { LimitError, type SchemeError, SingularError } from "../errors.ts";
import { type Basis, conditionLimit, taylorBasis } from "./basis.ts";
import { formatCombination } from "./combination.ts";
import { type Fit, fitByElimination } from "./fit.ts";
import { commonScale, fitByHermiteBasis } from "./hermite.ts";
import type { Terms } from "./terms.ts";
import type { Combination, Formula, Group, Term } from "./types.ts";

/** Conditions squared, times the bits of a point: the size of the determinant of D, roughly. */
const MAX_DETERMINANT_BITS = 400_000;

/** The weights of each target of a group, in the Taylor basis unless another is given. */
export function fitTargets<T>(field: Field<T>, group: Group<T>, basis?: Basis<T>): Fit<T>[] {
  const { conditions, targets, place } = group;
  const isRational = (field as Field<unknown>) === Q && !basis;
  const fits = isRational
    ? (fitRational(group as Group<Rational>) as Fit<T>[] | undefined)
    : fitByElimination(basis ?? taylorBasis(field), conditions, targets);
  if (fits) return fits;
  const interpolates = conditions.some((condition) =>
    [...condition.keys()].some((term) => term.derivative === 0),
  );
  const listed = conditions.slice(0, 12).map((condition) => formatCombination(field, condition).slice(0, 60));
  throw new SingularError(
    interpolates
      ? `the conditions ${listed.join(", ")}${conditions.length > 12 ? ", …" : ""} are singular: they do not ` +
          `determine a polynomial of degree ${conditions.length - 1}. Move a point or change a parameter`
      : "the conditions are singular, as none interpolates y. Add a point such as y(0)",
    place,
  );
}

function fitRational({ conditions, targets, place }: Group<Rational>): Fit<Rational>[] | undefined {
  const rows = [...conditions, ...targets];
  const pointBits = Math.max(
    ...rows.flatMap((row) => [...row.keys()].map((term) => bitsOf(term.node.point))),
  );
  const checkSize = (bits: number): void => {
    if (conditions.length ** 2 * bits <= MAX_DETERMINANT_BITS) return;
    const limit = `conditions squared times the bits of a point is at most ${MAX_DETERMINANT_BITS}`;
    throw new LimitError(
      `the points have too many digits for ${conditions.length} conditions: ${limit}`,
      place,
    );
  };
  checkSize(pointBits);
  checkSize(bitLength(commonScale(rows)));
  return fitByHermiteBasis(conditions, targets);
}

/** One formula for each target. `isExact` says whether target i has C_q = 0. */
export function deriveFormulas<T>(
  terms: Terms<T>,
  group: Group<T>,
  fits: readonly Fit<T>[] = fitTargets(terms.field, group),
  isExact?: (i: number, q: number) => boolean,
): Formula<T>[] {
  const { field } = terms;
  const written = group.conditions.flatMap((row) => [...row.keys()]);
  return fits.map((found, i) => {
    const { target, coefficients, scale } = solveForSubject(field, group, i, found.weights);
    const bound = conditionLimit([...written, ...group.targets[i].keys()]);
    for (let q = group.conditions.length; q < bound; q++) {
      if (isExact?.(i, q)) continue;
      const constant = found.residual(q);
      if (!isExact && field.isZero(constant)) continue;
      return {
        target,
        coefficients,
        order: q - terms.equationOrder,
        errorConstant: field.mul(constant, scale),
        rounding: null,
      };
    }
    // A given formula may copy a stage, or compare two at one point. No polynomial shows its error.
    const hasStage = [target, ...coefficients.keys()].some((term) => term.node.tag);
    if (group.conditions.length > 0 || !hasStage) throw identityError(target, group);
    return {
      target,
      coefficients,
      order: bound - terms.equationOrder,
      errorConstant: field.zero,
      rounding: null,
    };
  });
}

function identityError<T>(target: Term<T>, { place }: Group<T>): SchemeError {
  const reason = `the formula for ${target.label} is an identity, as it only repeats its conditions`;
  return new SingularError(`${reason}. Evaluate a term that is not among them`, place);
}

/** Turns target - sum of weight times condition = 0 into a formula for the target's first term. */
function solveForSubject<T>(
  field: Field<T>,
  group: Group<T>,
  index: number,
  weights: readonly T[],
): { target: Term<T>; coefficients: Combination<T>; scale: T } {
  const right = new Map<Term<T>, T>();
  const addTimes = (combination: Combination<T>, factor: T): void =>
    combination.forEach((c, term) => {
      const part = c === field.one ? factor : field.mul(c, factor);
      const before = right.get(term);
      right.set(term, before === undefined ? part : field.add(before, part));
    });
  addTimes(group.targets[index], field.neg(field.one));
  for (let j = 0; j < weights.length; j++) addTimes(group.conditions[j], weights[j]);
  const [[target, lead]] = right;
  if (field.isZero(lead)) throw identityError(target, group);
  const scale = field.div(field.neg(field.one), lead);
  const isScaled = field.toRational(scale)?.equals(Q.one) !== true;
  right.forEach((c, term) => {
    if (term === target || field.isZero(c)) right.delete(term);
    else if (isScaled) right.set(term, field.mul(c, scale));
  });
  return { target, coefficients: right, scale };
}
