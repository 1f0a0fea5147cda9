import { Q } from "../algebra/rational.ts";
import { LimitError } from "../errors.ts";
import type { SchemeDefinition } from "../notation/definition.ts";
import { withOverrides } from "../notation/overrides.ts";
import { evaluateRationals } from "./evaluate.ts";

const MAX_MEMBERS = 256;

/** Every combination of the values under `published`, but for parameters that are already overridden. */
export function publishedMembers(definition: SchemeDefinition): SchemeDefinition[] {
  let members = [definition];
  for (const [name, source] of definition.published) {
    if (definition.overrides.has(name)) continue;
    const values = evaluateRationals(source);
    if (members.length * values.length > MAX_MEMBERS) {
      throw new LimitError(`the limit is ${MAX_MEMBERS} published members`, source.place);
    }
    members = members.flatMap((member) =>
      values.map((value) => withOverrides(member, `${name}=${Q.format(value)}`)),
    );
  }
  return members;
}
