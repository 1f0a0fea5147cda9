import { catalogueNames, catalogueScheme } from "../../../derive/catalogue/index.ts";
import { problemNames, problemTitle } from "../../../runtime/problems/index.ts";
import { columns } from "../../../runtime/text/columns.ts";
import { print, printJson } from "../output.ts";

export const EXAMPLES = "\n  offstep list";

export function run(options: { json?: boolean }): void {
  const schemes = catalogueNames().map((name) => {
    const { title, source, parameters } = catalogueScheme(name);
    return { name, title, parameters: [...parameters.keys()], source };
  });
  const problems = problemNames().map((name) => ({ name, title: problemTitle(name) }));
  const rows = schemes.map(({ name, parameters, title = "" }) => [
    "",
    parameters.length > 0 ? `${name} (${parameters.join(", ")})` : name,
    title,
  ]);
  if (options.json) printJson({ schemes, problems });
  else
    print(
      `Schemes\n${columns(rows)}\n\nProblems\n${columns(problems.map(({ name, title }) => ["", name, title]))}`,
    );
}
