import CATALOGUE from "../../generated/texts/catalogue.ts";
import { InputError, suggest } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { splitOverrides, withOverrides } from "../notation/overrides.ts";
import { parseScheme } from "../notation/scheme-file.ts";

export function catalogueNames(): string[] {
  return [...CATALOGUE.keys()];
}

/** An entry by name, with overrides after a colon: `ctdbm:k=3`. */
export function catalogueScheme(argument: string): SchemeDefinition {
  const [name, overrides] = splitOverrides(argument);
  const text = CATALOGUE.get(name);
  if (text === undefined)
    throw new InputError(`unknown scheme ${name.slice(0, 200)}. ${suggest(name, catalogueNames())}`);
  return withOverrides(parseScheme(text, name), overrides);
}
