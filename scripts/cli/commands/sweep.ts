import type { Command } from "commander";
import { sweep } from "../../../derive/design/sweep.ts";
import { splitSettings } from "../../../derive/notation/overrides.ts";
import { sweepChart } from "../../report/design/chart.ts";
import { sweepText } from "../../report/design/text.ts";
import { listOption } from "../options.ts";
import { note, print, printJson, withProgress } from "../output.ts";
import { addTypedSchemeOptions, requiredScheme, type TypedSchemeOptions } from "../scheme-argument.ts";
import { checkOutputs } from "../write.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

interface Options extends TypedSchemeOptions {
  readonly vary: string;
  readonly ranges: boolean;
  readonly plot?: string;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  offstep sweep rho-dibbdf --vary "rho=-1..1 by 1/4"
  offstep sweep mine.yaml --vary "p=1/4..3/4 by 1/8" --vary "q=5/4, 3/2" --plot alpha.svg`;

export function define(command: Command): void {
  addTypedSchemeOptions(
    command.argument("[scheme]", "a catalogue name or a file, with overrides after a colon"),
  )
    .addOption(
      listOption(
        "--vary <values>",
        'a parameter and its values, as "p=1/2..5/6 by 1/6"; twice for two parameters',
      ).makeOptionMandatory(),
    )
    .option("--no-ranges", "leave out the exact ranges of zero- and A-stability")
    .option(
      "--plot <file>",
      "draw alpha and the error constant, or a map of two parameters, as .svg or .png",
      plotPath,
    )
    .option("--json", "print one JSON document")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(argument: string | undefined, options: Options): Promise<void> {
  const varied = splitSettings(options.vary, "--vary").keys();
  const definition = await requiredScheme(argument, options, [...varied]);
  checkOutputs(options.plot);
  const result = withProgress((onProgress) => sweep(definition, { ...options, onProgress }));
  if (options.json) printJson(result);
  else print(sweepText(result));
  if (!options.plot) return;
  await writeFigure(options.plot, sweepChart(result));
  note(`wrote ${options.plot}`);
}
