import type { Command } from "commander";
import { experimentNames, loadExperiment } from "../../report/reproduction/experiment.ts";
import { reproduceAll } from "../../report/reproduction/reproduce.ts";
import { formatReproduction, formatSummary } from "../../report/reproduction/text.ts";
import { note, print, printJson } from "../output.ts";

interface Flags {
  readonly slow?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument("[papers...]", "built-in names or experiment files; with none, a summary of every paper")
    .option("--slow", "also run the rows that take minutes")
    .option("--json", "print one JSON document")
    .addHelpText("after", () => `\nPapers:\n  ${experimentNames().join("\n  ")}`)
    .addHelpText("after", "\nExample:\n  offstep reproduce akinnukawe-2015")
    .action(run);
}

async function run(names: string[], { slow, json }: Flags): Promise<void> {
  const experiments = (names.length > 0 ? names : experimentNames()).map(loadExperiment);
  const papers = await reproduceAll(experiments, slow);
  if (json) printJson({ papers });
  else print(names.length > 0 ? papers.map(formatReproduction).join("\n\n") : formatSummary(papers));
  const figures = papers.flatMap(({ tables }) => tables.flatMap((table) => table.figures));
  if (figures.some(({ verdict }) => verdict === "skipped")) note("--slow runs the rows that were skipped");
  if (figures.some(({ verdict }) => verdict === "failed")) process.exitCode = 1;
}
