import PROBLEMS from "../../generated/texts/problems.ts";
import { ProblemError } from "../errors.ts";
import { fail, suggest } from "../model/place.ts";
import { readYaml } from "../text/yaml.ts";

export function problemNames(): string[] {
  return [...PROBLEMS.keys()];
}

/** The file of a built-in problem, for `parseModel`. */
export function problemText(name: string): string {
  const text = PROBLEMS.get(name);
  if (text !== undefined) return text;
  throw new ProblemError(`there is no built-in problem "${name}"${suggest(String(name), PROBLEMS.keys())}`);
}

/** Its title, read without compiling it. */
export function problemTitle(name: string): string {
  const root = readYaml(problemText(name), name, fail);
  const title = root.kind === "map" ? root.pairs.find(([key]) => key.text === "title")?.[1] : undefined;
  return title?.kind === "text" ? title.text : "";
}
