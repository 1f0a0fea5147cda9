import type { Command } from "commander";
import { catalogueNames, catalogueScheme } from "../../../derive/catalogue/index.ts";
import { problemNames, problemTitle } from "../../../runtime/problems/index.ts";
import { columns } from "../../../runtime/text/columns.ts";
import { print, printJson } from "../output.ts";

export function define(command: Command): void {
  command
    .option("--json", "print one JSON document")
    .addHelpText("after", "\nExample:\n  offstep list")
    .action(run);
}

function run(options: { json?: boolean }): void {
  const schemes = catalogueNames().map((name) => {
    const { title, source, parameters } = catalogueScheme(name);
    return { name, title, parameters: [...parameters.keys()], source };
  });
  const problems = problemNames().map((name) => ({ name, title: problemTitle(name) }));
  if (options.json) {
    printJson({ schemes, problems });
    return;
  }
  const signature = (name: string, parameters: readonly string[]): string =>
    parameters.length > 0 ? `${name} (${parameters.join(", ")})` : name;
  print(
    `Schemes\n${columns(schemes.map(({ name, parameters, title }) => ["", signature(name, parameters), title ?? ""]))}`,
  );
  print(`\nProblems\n${columns(problems.map(({ name, title }) => ["", name, title]))}`);
}
