import { AlgebraicField } from "../algebra/algebraic.ts";
import { DECIMAL_DIGITS } from "../algebra/approximate/ball.ts";
import { equal, type OrderedField } from "../algebra/field.ts";
import { Q } from "../algebra/rational.ts";
import { RationalFunctionField } from "../algebra/rational-function.ts";
import { InputError, LimitError, suggest } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { mayBeIrrational } from "../notation/functions.ts";
import { assemble } from "./assemble.ts";
import { assembleAlgebraic } from "./irrational.ts";
import { resolve } from "./resolve.ts";
import { type Setup, setUp, setUpLike } from "./setup.ts";
import type { Scheme } from "./types.ts";

export interface DeriveOptions {
  /** Parameters to keep as symbols. */
  readonly symbolic?: readonly string[];
  /** How many digits of an irrational coefficient will be asked for. */
  readonly digits?: number;
}

const MAX_SYMBOLS = 4;
const MAX_SYMBOLIC_CONDITIONS = 24;

/** Conditions -> D C = I -> formulas -> block, in the smallest field that holds the points. */
export function deriveScheme(definition: SchemeDefinition, options: DeriveOptions = {}): Scheme {
  const { symbolic = [], digits = DECIMAL_DIGITS } = options;
  if (definition.groups.length === 0) {
    throw new InputError(`${definition.name} has no conditions; give from and evaluate`);
  }
  if (symbolic.length > 0) return deriveSymbolic(definition, [...new Set(symbolic)]);
  if (!sourceTexts(definition).some(mayBeIrrational))
    return assemble(definition, numericSetup(definition, Q));
  const field = new AlgebraicField();
  return assembleAlgebraic(definition, field, numericSetup(definition, field), digits);
}

function sourceTexts({ parameters, groups, estimate, predict, advance }: SchemeDefinition): string[] {
  const values = [...parameters.values()].flatMap((value) =>
    "by" in value ? [value.otherwise, ...value.cases.flat()] : value,
  );
  const lists = [...groups, ...predict, ...(estimate ? [estimate] : [])].flatMap((group) =>
    "given" in group ? [group.for, group.given] : [group.for, group.from, group.evaluate],
  );
  return [...values, ...lists, advance].map((source) => source?.text ?? "");
}

function atRatioOne<T>(definition: SchemeDefinition, field: OrderedField<T>): Setup<T> {
  const fixed = new Map(definition.stepRatio ? [[definition.stepRatio.text, field.one]] : []);
  return setUp(field, resolve(definition, field, fixed));
}

function numericSetup<T>(definition: SchemeDefinition, field: OrderedField<T>): Setup<T> {
  const resolved = resolve(definition, field);
  const ratio = resolved.parameters.get(definition.stepRatio?.text ?? "") ?? field.one;
  if (equal(field, ratio, field.one)) return setUp(field, resolved);
  if (field.sign(ratio) <= 0) {
    throw new InputError(
      `a step ratio must be positive, not ${field.format(ratio)}`,
      definition.stepRatio?.place,
    );
  }
  return setUpLike(resolved, atRatioOne(definition, field), ratio);
}

function deriveSymbolic(definition: SchemeDefinition, names: string[]): Scheme {
  const known = [...definition.parameters.keys()];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${definition.name} has no parameter ${unknown}. ${suggest(unknown, known)}`);
  if (names.length > MAX_SYMBOLS) throw new LimitError(`the limit is ${MAX_SYMBOLS} symbolic parameters`);
  const field = new RationalFunctionField(names);
  const resolved = resolve(definition, field, new Map(names.map((name) => [name, field.variable(name)])));
  const large = resolved.groups.find((group) => group.conditions.length > MAX_SYMBOLIC_CONDITIONS);
  if (large)
    throw new LimitError(
      `with symbolic parameters the limit is ${MAX_SYMBOLIC_CONDITIONS} conditions`,
      large.place,
    );
  const ratio = resolved.parameters.get(definition.stepRatio?.text ?? "") ?? field.one;
  return assemble(definition, setUpLike(resolved, atRatioOne(definition, new AlgebraicField()), ratio));
}
