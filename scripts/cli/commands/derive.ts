import type { Command } from "commander";
import { derivationOf } from "../../../derive/derivation.ts";
import { derivationText } from "../../../derive/emit/text.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { addLatexOptions, type LatexOptions, printLatex } from "../latex-option.ts";
import { print, printJson, withProgress } from "../output.ts";
import { addTypedSchemeOptions, requiredScheme, type TypedSchemeOptions } from "../scheme-argument.ts";

interface Options extends TypedSchemeOptions, LatexOptions {
  readonly symbolic?: string;
  readonly stability: boolean;
  readonly continuous?: boolean;
  readonly matrices?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  offstep derive ctdbm:k=3
  offstep derive mine.yaml:p=2/3 --continuous
  offstep derive rho-asdibbdf --symbolic rho,r
  offstep derive lbios --latex --document > lbios.tex
  offstep derive --from "y(0), f(0, 1/2, 1)" --evaluate "y(1/2, 1)"`;

export function define(command: Command): void {
  addTypedSchemeOptions(
    command.argument("[scheme]", "a catalogue name or a file, with overrides after a colon"),
  )
    .option("--symbolic <names>", "keep these parameters as symbols, as rho,r")
    .option("--no-stability", "leave out the stability analysis")
    .option("--continuous", "show the continuous scheme")
    .option("--matrices", "show D and C = D^-1; in LaTeX, the block's matrix form too");
  addLatexOptions(command)
    .option("--json", "print one JSON document")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(argument: string | undefined, options: Options): Promise<void> {
  const symbolic = options.symbolic?.split(/[\s,]+/).filter((name) => name !== "") ?? [];
  const definition = await requiredScheme(argument, options, symbolic);
  const scheme = deriveScheme(definition, { symbolic });
  const derivation = withProgress((onProgress) => derivationOf(scheme, { ...options, onProgress }));
  if (options.json) printJson(derivation);
  else if (options.latex) {
    const { derivationParagraphs } = await import("../../../derive/emit/latex/derivation.ts");
    await printLatex(derivationParagraphs(derivation), options);
  } else print(derivationText(derivation));
}
