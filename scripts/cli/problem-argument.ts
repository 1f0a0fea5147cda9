import type { ParsedModel } from "../../runtime/model/index.ts";
import { problemNames, problemText } from "../../runtime/problems/index.ts";
import { isFile, isPath, readText } from "./files.ts";

/** A built-in name or a path, with overrides after a colon. The compiler of problems is loaded only now. */
export async function loadProblem(argument: string, end?: string): Promise<ParsedModel> {
  const { namedProblem } = await import("../report/problem.ts");
  // After a last colon, one in a file's own name starts no overrides.
  return namedProblem(isFile(argument) ? `${argument}:` : argument, end, (name) =>
    isPath(name, problemNames()) ? readText(name) : problemText(name),
  );
}
