import { readdirSync, readFileSync } from "node:fs";
import { InputError, suggest } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { splitOverrides, withOverrides } from "../notation/overrides.ts";
import { parseScheme } from "../notation/scheme-file.ts";

const FOLDER = new URL("./", import.meta.url);
const EXTENSION = ".yaml";

export function catalogueNames(): string[] {
  return readdirSync(FOLDER)
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length))
    .sort();
}

/** An entry by name, with overrides after a colon: `ctdbm:k=3`. */
export function catalogueScheme(argument: string): SchemeDefinition {
  const [name, overrides] = splitOverrides(argument);
  const names = catalogueNames();
  if (!names.includes(name))
    throw new InputError(`unknown scheme ${name.slice(0, 200)}. ${suggest(name, names)}`);
  return withOverrides(parseScheme(readFileSync(new URL(name + EXTENSION, FOLDER), "utf8"), name), overrides);
}
