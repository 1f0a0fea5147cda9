import { type Algebraic, type AlgebraicField, MAX_FIELD_DEGREE } from "../algebra/algebraic.ts";
import { type Enclosure, enclosureField } from "../algebra/approximate/enclosure.ts";
import { Q, type Rational } from "../algebra/rational.ts";
import { LimitError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { assemble } from "./assemble.ts";
import { type RationalForm, rationalForm } from "./conjugates.ts";
import type { Fit } from "./fit.ts";
import { deriveFormulas, fitTargets } from "./formulas.ts";
import { allGroups, convertSetup, numbersOf, type Setup } from "./setup.ts";
import type { Scheme } from "./types.ts";

/** Up to this degree, the coefficients of a whole node set are exact too; past it they are enclosed. */
const MAX_NODE_SET_DEGREE = 8;
const MIN_BITS = 320;
const GUARD_BITS = 128;
/** Elimination on D loses at most about this much for each condition. */
const BITS_LOST_A_CONDITION = 16;

/** Picks the cheapest exact route for a scheme that was evaluated among the algebraic numbers. */
export function assembleAlgebraic(
  definition: SchemeDefinition,
  field: AlgebraicField,
  setup: Setup<Algebraic>,
  digits: number,
): Scheme {
  const numbers = numbersOf(setup);
  if ([...numbers, ...setup.parameters.values()].every((value) => field.toRational(value))) {
    return assemble(
      definition,
      convertSetup(setup, Q, (value) => field.toRational(value) as Rational),
    );
  }
  const degree = field.degreeOf(numbers);
  const form = rationalForm(field, setup);
  if (form && degree > MAX_NODE_SET_DEGREE) return assembleEnclosed(definition, field, setup, form, digits);
  if (degree > MAX_FIELD_DEGREE) {
    throw new LimitError(
      `these numbers lie in a field of degree up to ${degree}; the limit is ${MAX_FIELD_DEGREE}. ` +
        "A node set of any size works where all its nodes are used alike",
      setup.groups[0].place,
    );
  }
  return assemble(definition, setup, {
    linear: form?.linear,
    minimalPolynomial: (value) => (field.toRational(value) ? undefined : field.minimalPolynomial(value)),
  });
}

/** Orders and stability come from the rational form, and the coefficients from ball arithmetic. */
function assembleEnclosed(
  definition: SchemeDefinition,
  exactField: AlgebraicField,
  exactSetup: Setup<Algebraic>,
  form: RationalForm,
  digits: number,
): Scheme<Enclosure> {
  const size = Math.max(...allGroups(exactSetup).map((group) => group.conditions.length));
  const bits =
    Math.max(MIN_BITS, Math.ceil(digits * Math.log2(10))) + GUARD_BITS + BITS_LOST_A_CONDITION * size;
  const field = enclosureField(bits);
  const origins = new Map<Enclosure, Algebraic>();
  const setup = convertSetup(exactSetup, field, (value) => {
    const enclosure = exactField.toRational(value) ?? exactField.enclose(value, bits);
    if (!field.toRational(enclosure)) origins.set(enclosure, value);
    return enclosure;
  });
  return assemble(definition, setup, {
    formulas(group) {
      const index = allGroups(setup).indexOf(group);
      const exactFits = form.fits(index);
      const fits = fitTargets(field, group).map((enclosed, i): Fit<Enclosure> => {
        if (!form.isRational(index, "targets", i)) return enclosed;
        const { weights, residual } = exactFits[i];
        return {
          weights: weights.map((w, j) => (form.isRational(index, "conditions", j) ? w : enclosed.weights[j])),
          residual,
        };
      });
      return deriveFormulas(setup.terms, group, fits, (i, q) => form.isExact(index, i, q));
    },
    linear: form.linear,
    minimalPolynomial(value) {
      const origin = origins.get(value);
      return origin && exactField.minimalPolynomial(origin);
    },
  });
}
