// One member of a family of schemes: the definition at given parameter values.
import { type Algebraic, type AlgebraicField, MAX_FIELD_DEGREE } from "../algebra/algebraic.ts";
import type { OrderedField } from "../algebra/field.ts";
import { fromRationals, type IntegerPolynomial } from "../algebra/integer-polynomial.ts";
import { inVariable } from "../algebra/multivariate.ts";
import { Q, type Rational } from "../algebra/rational.ts";
import { RationalFunctionField } from "../algebra/rational-function.ts";
import { attempt, InputError, type SchemeError, suggest } from "../errors.ts";
import { type SchemeDefinition, withValues } from "../notation/definition.ts";
import { deriveScheme } from "../scheme/derive.ts";
import type { Scheme } from "../scheme/types.ts";

/** Parameter values as they are shown, in the notation of a scheme file. */
export type Settings = Readonly<Record<string, string>>;
export type Progress = (stage: string) => void;

/** A definition, and the parameters of it that vary. */
export interface Varied {
  readonly definition: SchemeDefinition;
  readonly names: readonly string[];
}

export function checkParameters({ definition, names }: Varied, source: string): void {
  if (definition.values?.groups) {
    const help = "Write them under given in a scheme file, with the symbols under parameters";
    throw new InputError(`the coefficients of pasted formulas are fixed when they are read. ${help}`, {
      source,
    });
  }
  const known = [...definition.parameters.keys()];
  for (const [i, name] of names.entries()) {
    if (names.indexOf(name) < i) throw new InputError(`${name} is named twice; keep one`, { source });
    if (known.includes(name)) continue;
    const help =
      known.length > 0 ? suggest(name, known) : "Write a point as a name, and list it under parameters.";
    throw new InputError(`${definition.name} has no parameter ${name.slice(0, 60)}. ${help}`, { source });
  }
}

export function settingsOf(names: readonly string[], values: readonly string[]): Settings {
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

export function definitionAt<T>(
  varied: Varied,
  field: OrderedField<T>,
  values: readonly T[],
): SchemeDefinition {
  const rationals = values.map((value) => field.toRational(value));
  const byName = <V>(list: readonly V[]): Map<string, V> =>
    new Map(varied.names.map((name, i) => [name, list[i]]));
  return rationals.includes(undefined)
    ? withValues(varied.definition, { field, parameters: byName(values) })
    : withValues(varied.definition, { field: Q, parameters: byName(rationals as Rational[]) });
}

/** A refusal is a finding here, since the values are ours and not the user's. */
export function memberAt<T>(
  varied: Varied,
  field: OrderedField<T>,
  values: readonly T[],
): Scheme | SchemeError {
  return attempt(() => deriveScheme(definitionAt(varied, field, values)));
}

export function polynomialText(p: IntegerPolynomial, variable: string): string {
  return new RationalFunctionField([variable]).formatPolynomial(inVariable(0, p));
}

/** Text that reads back as exactly this number; past the limit on a field's degree, its decimal. */
export function exactText(field: AlgebraicField, value: Algebraic): string {
  if (field.toRational(value) || field.degreeOf([value]) > MAX_FIELD_DEGREE || field.closedForm(value))
    return field.format(value);
  const p = field.minimalPolynomial(value);
  const index = field.realRoots(p).findIndex((root) => field.isZero(field.sub(root, value)));
  return `root(${polynomialText(fromRationals(p), "x")}, ${index + 1})`;
}
