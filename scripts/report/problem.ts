import { type ParsedModel, parseModel, problemText } from "../../runtime/model/index.ts";
import { fail } from "../../runtime/model/place.ts";
import { readSettings } from "../../runtime/text/settings.ts";

/** A name with overrides after a colon, as `kaps:eps=1e-8`. `textOf` gives the file of a name. */
export function namedProblem(
  argument: string,
  end?: string,
  textOf: (name: string) => string = problemText,
): ParsedModel {
  const source = argument.replace(/:(?![\\/])[^:]*$/, "");
  const parameters = Object.fromEntries(readSettings(argument.slice(source.length + 1), source, fail));
  return parseModel(textOf(source), { parameters, end, source });
}
