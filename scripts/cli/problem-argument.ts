import type { ParsedModel } from "../../runtime/model/index.ts";
import { suggest } from "../../runtime/model/place.ts";
import { problemNames, problemText } from "../../runtime/problems/index.ts";
import { UsageError } from "./errors.ts";
import { isFile, isPath, readText } from "./files.ts";

function textOf(name: string): string {
  const names = problemNames();
  if (isPath(name, names)) return readText(name);
  if (names.includes(name)) return problemText(name);
  throw new UsageError(
    `there is no problem or file "${name}"${suggest(name, names)}; offstep list shows the built-in problems`,
  );
}

/** A built-in name or a path, with overrides after a colon. The compiler of problems is loaded only now. */
export async function loadProblem(argument: string, end?: string): Promise<ParsedModel> {
  const { namedProblem } = await import("../report/problem.ts");
  // After a last colon, one in a file's own name starts no overrides.
  return namedProblem(isFile(argument) ? `${argument}:` : argument, end, textOf);
}
