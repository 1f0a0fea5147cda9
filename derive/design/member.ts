// One member of a family of schemes: the definition at given parameter values.
import type { Algebraic, AlgebraicField } from "../algebra/algebraic.ts";
import { fromRationals, type IntegerPolynomial } from "../algebra/integer-polynomial.ts";
import { inVariable } from "../algebra/multivariate.ts";
import { RationalFunctionField } from "../algebra/rational-function.ts";
import { analyseConvergence } from "../analysis/order/convergence.ts";
import { type StabilitySummary, summariseStability } from "../analysis/stability/index.ts";
import { type Derivation, errorConstantOf } from "../derivation.ts";
import { attempt, InputError, type SchemeError, suggest } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { withOverrides } from "../notation/overrides.ts";
import { deriveScheme } from "../scheme/derive.ts";
import type { Scheme } from "../scheme/types.ts";

/** Parameter values in the notation of a scheme file. */
export type Settings = Readonly<Record<string, string>>;
export type Progress = (stage: string) => void;

export interface Merits extends Pick<Derivation, "order" | "endOrder" | "normalisedErrorConstant"> {
  readonly stability: StabilitySummary | null;
  /** Why they are null, if they are. */
  readonly reason: string | null;
}

export function checkParameters(
  definition: SchemeDefinition,
  names: readonly string[],
  source: string,
): void {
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

export function withSettings(definition: SchemeDefinition, settings: Settings): SchemeDefinition {
  const pairs = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
  return withOverrides(definition, pairs.join(","));
}

export function memberAt(definition: SchemeDefinition, settings: Settings): Scheme | SchemeError {
  return attempt(() => deriveScheme(withSettings(definition, settings)));
}

export function noMerits(reason: string | null): Merits {
  return { order: null, endOrder: null, normalisedErrorConstant: null, stability: null, reason };
}

export function meritsOf({ linear, notRunnable, field, parameters, definition }: Scheme): Merits {
  if (!linear) return noMerits(notRunnable);
  const { order, endOrder } = analyseConvergence(linear);
  const ratio = field.format(parameters.get(definition.stepRatio?.text ?? "") ?? field.one);
  const normalisedErrorConstant = ratio === "1" ? errorConstantOf(linear) : null;
  return { order, endOrder, normalisedErrorConstant, stability: summariseStability(linear), reason: null };
}

export function polynomialText(p: IntegerPolynomial, variable: string): string {
  return new RationalFunctionField([variable]).formatPolynomial(inVariable(0, p));
}

/** The real root of p with this index from the left, counted from 0. */
export function rootText(p: IntegerPolynomial, index: number): string {
  return `root(${polynomialText(p, "x")}, ${index + 1})`;
}

/** Text that reads back as exactly this number. */
export function exactText(field: AlgebraicField, value: Algebraic): string {
  const printed = field.format(value);
  if (field.toRational(value) || printed.includes("sqrt")) return printed;
  const p = field.minimalPolynomial(value);
  const index = field.realRoots(p).findIndex((root) => field.isZero(field.sub(root, value)));
  return rootText(fromRationals(p), index);
}
