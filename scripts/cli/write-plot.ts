import { katexFile } from "../report/plot/fonts.ts";
import { type Figure, toSvg } from "../report/plot/svg.ts";
import { UsageError } from "./errors.ts";
import { isStream, writeOutput } from "./write.ts";

/** One panel is 470 points wide, so this gives 400 dots an inch in a journal's column. */
const PNG_ZOOM = 3;
const FONTS = ["Main-Regular", "Math-Italic"];

/** For an option's parser, so that a wrong name is refused before the work is done. */
export function plotPath(path: string): string {
  if (/\.(svg|png)$/i.test(path) || isStream(path)) return path;
  throw new UsageError(`cannot tell the format of the plot ${path}; end its name in .svg or .png`);
}

async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js");
  const font = {
    fontFiles: FONTS.map((name) => katexFile(`fonts/KaTeX_${name}.ttf`)),
    defaultFontFamily: "KaTeX_Main",
    // Slow, and needed only for a name in letters that KaTeX lacks.
    loadSystemFonts: /[^\p{ASCII}\u2212\u00d7\u00b0\u03b1-\u03c9]/u.test(svg),
  };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: PNG_ZOOM } }).render().asPng();
}

/** As PNG if the path's extension says so, and else as SVG. */
export async function writeFigure(path: string, figure: Figure): Promise<void> {
  const svg = toSvg(figure);
  await writeOutput(path, /\.png$/i.test(path) ? await toPng(svg) : svg);
}
