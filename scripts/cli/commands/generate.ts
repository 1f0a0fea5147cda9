import { rmSync } from "node:fs";
import { Option } from "commander";
import { LANGUAGES, type Language } from "../../../derive/emit/languages/index.ts";
import { UsageError } from "../errors.ts";
import { isForeign } from "../generate/ownership.ts";
import { isCurrent, leftovers, plannedFiles } from "../generate/plan.ts";
import type { Command } from "../options.ts";
import { print, printJson, withProgress } from "../output.ts";
import { addSchemeOptions, isTyped, loadScheme, type TypedSchemeOptions } from "../scheme-argument.ts";
import { checkOutputs, holdingSignals, writeWhole } from "../write.ts";

interface Options extends TypedSchemeOptions {
  readonly out: string;
  readonly language: Language;
  readonly check?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export const EXAMPLES = `
  offstep generate mine.yaml --out tables
  offstep generate bsbdf3 --language python --out tables
  offstep generate ctdbm:k=3 --out tables --check`;

export function define(command: Command): void {
  addSchemeOptions(command, "[scheme]", "a catalogue name or a file; without one, the whole catalogue")
    .option("--out <folder>", "where the modules go", "generated")
    .addOption(
      new Option("--language <language>", "what to write them in").choices(LANGUAGES).default("typescript"),
    )
    .option("--check", "write nothing, and fail if a file is missing or stale")
    .addOption(new Option("--force", "also replace files that generate did not write").conflicts("check"));
}

export async function run(argument: string | undefined, options: Options): Promise<void> {
  const scheme =
    argument === undefined && !isTyped(options) ? undefined : await loadScheme(argument, options);
  // Everything is derived before anything is written, so a bad member leaves the folder as it was.
  const files = await withProgress((onProgress) =>
    plannedFiles(scheme, options.out, options.language, onProgress),
  );
  const stale = [...files].filter(([path, content]) => !isCurrent(path, content));
  const extra = scheme || options.language !== "typescript" ? [] : leftovers(options.out, files);
  const changed = [...stale.map(([path]) => path), ...extra];
  if (!options.check) {
    checkOutputs(...changed);
    const foreign = options.force ? [] : changed.filter(isForeign);
    if (foreign.length > 0) {
      throw new UsageError(
        `generate did not write ${foreign.join(", ")}, and replaces nothing; choose another --out, or give --force`,
      );
    }
    await holdingSignals(() => {
      for (const [path, content] of stale) writeWhole(path, content);
      for (const path of extra) rmSync(path);
    });
  }
  const ok = !options.check || changed.length === 0;
  if (!ok) process.exitCode = 1;
  if (options.json) printJson({ ok, files: [...files.keys()], changed });
  else if (!ok) print(`Stale; run generate again:\n  ${changed.join("\n  ")}`);
  else if (options.check) print(`All ${files.size} files are current.`);
  else if (scheme) print([...files.keys()].join("\n"));
  else {
    const current = files.size - stale.length;
    print(
      `${files.size} files: ${stale.length} written, ${current} already current, ${extra.length} removed.`,
    );
  }
}
