import type { Command } from "commander";
import { moduleName } from "../../../derive/emit/module-name.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { orderStarPlot } from "../../report/plot/order-star.ts";
import type { Window } from "../../report/plot/plane.ts";
import { portraitOf } from "../../report/plot/portrait.ts";
import { stabilityPlots } from "../../report/plot/region.ts";
import { arrange } from "../../report/plot/svg.ts";
import { UsageError } from "../errors.ts";
import { listOption } from "../options.ts";
import { withProgress } from "../output.ts";
import { addTypedSchemeOptions, chosenScheme, type TypedSchemeOptions } from "../scheme-argument.ts";
import { checkOutputs, printWritten } from "../write.ts";
import { plotPath, writeFigure } from "../write-plot.ts";

interface Options extends TypedSchemeOptions {
  readonly out?: string;
  readonly orderStar?: boolean;
  readonly window?: string;
  readonly magnify: boolean;
  readonly json?: boolean;
}

const MAX_SCHEMES = 16;
const LARGEST_COORDINATE = 1e12;

const EXAMPLES = `
Examples:
  offstep plot bsbdf3 --out bsbdf3.png
  offstep plot bdf:k=3 bdf:k=4 bdf:k=5 --window=-10,20,-15,15 --out bdf.svg
  offstep plot lbios:k=3 --order-star`;

export function define(command: Command): void {
  addTypedSchemeOptions(command.argument("[schemes...]", "catalogue names or files; several are overlaid"))
    .option("--out <file>", "an .svg or .png file (default: the scheme's name, as SVG)", plotPath)
    .option("--order-star", "draw order stars in place of stability regions")
    .addOption(listOption("--window <bounds>", "the part of the plane to show: left,right,bottom,top"))
    .option("--no-magnify", "leave out the magnified views")
    .option("--json", "print one JSON document")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

function parseWindow(text: string): Window {
  const bounds = text
    .replaceAll("\u2212", "-")
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((part) => Number(part || Number.NaN));
  const [left, right, bottom, top] = bounds;
  if (
    bounds.length === 4 &&
    left < right &&
    bottom < top &&
    bounds.every((x) => Math.abs(x) <= LARGEST_COORDINATE)
  ) {
    return { re: [left, right], im: [bottom, top] };
  }
  throw new UsageError(
    "--window takes left,right,bottom,top, with left < right, bottom < top and none beyond 1e12, as in --window=-2,6,-4,4",
  );
}

async function run(names: readonly string[], options: Options): Promise<void> {
  if (names.length > MAX_SCHEMES) throw new UsageError(`one plot holds at most ${MAX_SCHEMES} schemes`);
  const window = options.window === undefined ? undefined : parseWindow(options.window);
  const chosen = await Promise.all(
    (names.length > 0 ? names : [undefined]).map((name) => chosenScheme(name, options)),
  );
  const definitions = chosen.filter((definition) => definition !== undefined);
  if (definitions.length === 0)
    throw new UsageError("name a scheme (see offstep list), or give --from and --evaluate");
  const file = options.out ?? `${moduleName(definitions[0])}${options.orderStar ? "-order-star" : ""}.svg`;
  checkOutputs(file);
  const portraits = withProgress((onProgress) =>
    definitions.map((definition) => portraitOf(deriveScheme(definition), onProgress)),
  );
  const panels = options.orderStar
    ? portraits.map((portrait) => orderStarPlot(portrait, window))
    : stabilityPlots(portraits, window, options.magnify);
  await writeFigure(file, arrange(panels));
  const written = { file, panels: panels.map(({ title }) => title) };
  printWritten(written, options.json);
}
