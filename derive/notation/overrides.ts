import { readSettings } from "../../runtime/text/settings.ts";
import { InputError, refuse, suggest } from "../errors.ts";
import type { SchemeDefinition } from "./definition.ts";

/** The name with its overrides, such as `ctdbm:k=3`. */
export function fullName({ name, overrides }: SchemeDefinition): string {
  const settings = [...overrides].map(([key, value]) => `${key}=${value}`);
  return settings.length === 0 ? name : `${name}:${settings.join(",")}`;
}

/** Such as `k = 3, r = 2`. */
export function formatSettings(settings: readonly (readonly [name: string, value: string])[]): string {
  return settings.map(([name, value]) => `${name} = ${value}`).join(", ");
}

/** Splits `mine.yaml:p=2/3` at the colon before the overrides; a colon elsewhere belongs to the path. */
export function splitOverrides(argument: string): [name: string, overrides: string] {
  const at = argument.search(/:\s*([\p{L}_][\p{L}\d_]*\s*(=|$)|$)/u);
  return at < 0 ? [argument, ""] : [argument.slice(0, at), argument.slice(at + 1)];
}

/** `k=3,r=2` as a map. */
export function splitSettings(settings: string, source: string): Map<string, string> {
  return readSettings(settings, source, refuse);
}

/** Applies settings such as `k=3,r=2` or `advance=1`. */
export function withOverrides(definition: SchemeDefinition, settings: string): SchemeDefinition {
  const place = { source: `${definition.name}:${settings.slice(0, 60)}` };
  const parameters = new Map(definition.parameters);
  const overrides = new Map(definition.overrides);
  let { advance } = definition;
  for (const [key, text] of splitSettings(settings, place.source)) {
    if (key === "advance") advance = { text, place };
    else if (parameters.has(key)) parameters.set(key, { text, place });
    else
      throw new InputError(
        `unknown parameter ${key}. ${suggest(key, [...parameters.keys(), "advance"])}`,
        place,
      );
    overrides.set(key, text);
  }
  return { ...definition, parameters, overrides, advance };
}
