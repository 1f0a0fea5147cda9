import type { ParsedModel } from "../../runtime/model/index.ts";
import { fail, suggest } from "../../runtime/model/place.ts";
import { problemNames, problemText } from "../../runtime/problems/index.ts";
import { readSettings } from "../../runtime/text/settings.ts";
import { UsageError } from "./errors.ts";
import { isFile, readText } from "./files.ts";

/** A built-in name or a path, with overrides after a colon: `kaps:eps=1e-8`, `mine.yaml:a=2,b=1/3`. */
export async function loadProblem(argument: string, end?: string): Promise<ParsedModel> {
  const colon = isFile(argument) ? -1 : argument.search(/:(?![\\/])[^:]*$/);
  const source = colon < 0 ? argument : argument.slice(0, colon);
  const parameters =
    colon < 0 ? {} : Object.fromEntries(readSettings(argument.slice(colon + 1), source, fail));
  const text = textOf(source);
  const { parseModel } = await import("../../runtime/model/index.ts");
  return parseModel(text, { parameters, end, source });
}

function textOf(source: string): string {
  const names = problemNames();
  if (names.includes(source)) return problemText(source);
  if (isFile(source) || /[./\\]/.test(source)) return readText(source);
  const hint = suggest(source, names);
  throw new UsageError(
    `there is no problem or file "${source}"${hint}; offstep list shows the built-in problems`,
  );
}
