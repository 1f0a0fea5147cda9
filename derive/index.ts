// The entry point `offstep/derive`.
import type { CoefficientTable } from "../runtime/table.ts";
import { catalogueScheme } from "./catalogue/index.ts";
import { type Derivation, type DerivationOptions, derivationOf } from "./derivation.ts";
import {
  type Optimisation,
  type OptimiseOptions,
  optimise as optimiseDefinition,
} from "./design/optimise/index.ts";
import { type Sweep, type SweepOptions, sweep as sweepDefinition } from "./design/sweep.ts";
import { type Conditions, schemeFromConditions } from "./notation/conditions.ts";
import type { SchemeDefinition } from "./notation/definition.ts";
import { withOverrides } from "./notation/overrides.ts";
import { parseScheme as parseFile } from "./notation/scheme-file.ts";
import { deriveScheme } from "./scheme/derive.ts";
import { buildTable } from "./table/table.ts";
import { pastedDefinition } from "./verify/pasted.ts";
import type { Verification } from "./verify/report.ts";
import { verifyDefinition } from "./verify/verify.ts";

export { catalogueNames } from "./catalogue/index.ts";
export { SchemeError } from "./errors.ts";
export type {
  Conditions,
  Derivation,
  Optimisation,
  OptimiseOptions,
  SchemeDefinition,
  Sweep,
  SweepOptions,
  Verification,
};

/** A catalogue name such as `ctdbm:k=3`, a set of conditions, or the result of `parseScheme`. */
export type SchemeInput = string | Conditions | SchemeDefinition;

export interface DeriveOptions extends DerivationOptions {
  /** Parameters to keep as symbols. */
  readonly symbolic?: readonly string[];
}

function definitionOf(scheme: SchemeInput): SchemeDefinition {
  if (typeof scheme === "string") return catalogueScheme(scheme);
  return "groups" in scheme ? scheme : schemeFromConditions(scheme);
}

/** Reads the text of a scheme file. `overrides` is written as on the command line: `p=2/3,k=4`. */
export function parseScheme(text: string, overrides = ""): SchemeDefinition {
  return withOverrides(parseFile(text), overrides);
}

/** The exact formulas, orders, error constants and proved stability. */
export function derive(scheme: SchemeInput, options: DeriveOptions = {}): Derivation {
  return derivationOf(deriveScheme(definitionOf(scheme), { symbolic: options.symbolic }), options);
}

/** The table that `solve` runs. Irrational coefficients get at least `digits` digits. */
export function coefficientTable(scheme: SchemeInput, digits?: number): CoefficientTable {
  return buildTable(definitionOf(scheme), digits);
}

/** Checks printed formulas and claims: a catalogue entry's, a parsed file's, or the formulas in a text. */
export function verify(scheme: SchemeInput | { readonly formulas: string }): Verification {
  const isText = typeof scheme === "object" && "formulas" in scheme;
  return verifyDefinition(isText ? pastedDefinition(scheme.formulas, "formulas") : definitionOf(scheme));
}

/** The parameter values that cancel an error term, or the best that a search finds for an objective. */
export function optimise(scheme: SchemeInput, options: OptimiseOptions): Optimisation {
  return optimiseDefinition(definitionOf(scheme), options);
}

/** Order and stability over a grid of one or two parameters, with exact ranges of stability for one. */
export function sweep(scheme: SchemeInput, options: SweepOptions): Sweep {
  return sweepDefinition(definitionOf(scheme), options);
}
