import { builtInExperiment, experimentNames, parseExperiment } from "../../report/reproduction/experiment.ts";
import { reproduce } from "../../report/reproduction/reproduce.ts";
import { reproductionText, summaryText } from "../../report/reproduction/text.ts";
import { isPath, readText } from "../files.ts";
import type { Command } from "../options.ts";
import { note, print, printJson, withProgress } from "../output.ts";
import { loadProblem } from "../problem-argument.ts";
import { loadScheme } from "../scheme-argument.ts";

interface Flags {
  readonly slow?: boolean;
  readonly json?: boolean;
}

export const EXAMPLES = "\n  offstep reproduce akinnukawe-2015";

export function define(command: Command): void {
  command
    .argument("[papers...]", "built-in names or experiment files; with none, a summary of every paper")
    .option("--slow", "also run the rows that take minutes")
    .addHelpText("after", () => `\nPapers:\n  ${experimentNames().join("\n  ")}`);
}

export async function run(names: string[], { slow, json }: Flags): Promise<void> {
  const experiments = (names.length > 0 ? names : experimentNames()).map((name) =>
    isPath(name, experimentNames()) ? parseExperiment(readText(name), name) : builtInExperiment(name),
  );
  const papers = [];
  for (const experiment of experiments)
    papers.push(
      await withProgress((onProgress) =>
        reproduce(experiment, { slow, loadProblem, loadScheme, onProgress }),
      ),
    );
  if (json) printJson({ papers });
  else print(names.length > 0 ? papers.map(reproductionText).join("\n\n") : summaryText(papers));
  const figures = papers.flatMap(({ tables }) => tables.flatMap((table) => table.figures));
  if (figures.some(({ verdict }) => verdict === "skipped")) note("--slow runs the rows that were skipped");
  if (figures.some(({ verdict }) => verdict === "failed")) process.exitCode = 1;
}
