// The options that choose the form of a result, and where it goes.
import { Option } from "commander";
import type { Command } from "./options.ts";
import { note, print } from "./output.ts";
import { isStream, writeOutput } from "./write.ts";

export interface FormatOptions {
  readonly latex?: boolean;
  readonly document?: boolean;
  readonly json?: boolean;
  readonly out?: string;
}

export function addFormatOptions(command: Command): Command {
  return command
    .addOption(new Option("--latex", "print a LaTeX fragment").conflicts("json"))
    .addOption(
      new Option("--document", "print a whole LaTeX document").implies({ latex: true }).conflicts("json"),
    )
    .option(
      "--out <file>",
      "write to this file what would be printed; .tex implies --latex, and .json --json",
    );
}

export function formatOf({ latex, json, out = "" }: FormatOptions): "latex" | "json" | "text" {
  if (latex || json) return latex ? "latex" : "json";
  return /\.tex$/i.test(out) ? "latex" : /\.json$/i.test(out) ? "json" : "text";
}

export async function printResult(text: string, { out }: FormatOptions): Promise<void> {
  if (out === undefined) return print(text);
  await writeOutput(out, `${text}\n`);
  if (!isStream(out)) note(`wrote ${out}`);
}
