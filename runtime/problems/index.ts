import PROBLEMS from "../../generated/texts/problems.ts";
import { ProblemError } from "../errors.ts";
import { suggest } from "../text/suggest.ts";
import { readYaml } from "../text/yaml.ts";

export function problemNames(): string[] {
  return [...PROBLEMS.keys()];
}

/** The file of a built-in problem, for `parseModel`. */
export function problemText(name: string): string {
  const text = PROBLEMS.get(name);
  if (text !== undefined) return text;
  throw new ProblemError(`there is no built-in problem "${name}". ${suggest(String(name), problemNames())}`);
}

/** Its title, read without compiling it. */
export function problemTitle(name: string): string {
  const root = readYaml(problemText(name), name, (_, reason) => {
    throw new ProblemError(`${name}: ${reason}`);
  });
  const title = root.kind === "map" ? root.pairs.find(([key]) => key.text === "title")?.[1] : undefined;
  return title?.kind === "text" ? title.text : "";
}
