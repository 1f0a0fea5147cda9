import { formatAngle } from "../../../derive/algebra/format.ts";
import { isStableAt } from "./disc.ts";
import { magnifiedPlots } from "./magnified.ts";
import type { LegendEntry, Projection } from "./panel.ts";
import { cross, outline, planePanel, shade, shadeSample, type Window } from "./plane.ts";
import { type Portrait, windowAround } from "./portrait.ts";
import { colourOf, GUIDE, lineSample, regionStyle } from "./style.ts";
import { type Attributes, type Figure, INK, type Label, line, type Point } from "./svg.ts";

/** Odd, so that no sample lies on the real axis, where a thread would be taken for a region. */
const CELLS = 121;

/** The regions, overlaid; then magnified views of what is unstable on the left and too small to see. */
export function stabilityPlots(portraits: readonly Portrait[], view?: Window, magnify = true): Figure[] {
  const window = view ?? windowAround(portraits.flatMap(({ landmarks }) => landmarks));
  const magnified = magnify ? portraits.flatMap((portrait, i) => magnifiedPlots(portrait, window, i)) : [];
  return [regionPlot(portraits, window), ...magnified];
}

function segmentStyle(series: number): Attributes {
  return { stroke: colourOf(series), "stroke-width": 3.5 };
}

function regionPlot(portraits: readonly Portrait[], window: Window): Figure {
  const [first] = portraits;
  const isAlone = portraits.length === 1;
  const regions = portraits.map(({ polynomial }) => outline((z) => isStableAt(polynomial, z), window, CELLS));
  const segments = portraits.map((portrait) => segmentEnds(portrait, window));
  const legend = portraits.map(
    (portrait, i): LegendEntry => ({
      label: isAlone
        ? "stable"
        : [portrait.name, ...(hasWedge(portrait) ? [", ", ...alphaLabel(portrait)] : [])],
      sample: (at) =>
        regions[i].length === 0 && segments[i].length > 0
          ? lineSample(at, segmentStyle(i))
          : shadeSample(at, regionStyle(i, portraits.length)),
    }),
  );
  if (portraits.some(({ poles }) => poles.length > 0)) legend.push({ label: "pole", sample: cross });
  if (isAlone && hasWedge(first))
    legend.push({ label: alphaLabel(first), sample: (at) => lineSample(at, GUIDE) });
  const layers = (portrait: Portrait, i: number, project: Projection): string[] => [
    shade(regions[i], project, regionStyle(i, portraits.length)),
    ...segments[i].map((ends) => line(ends.map(project), segmentStyle(i))),
    ...portrait.poles.map((pole) => cross(project(pole), isAlone ? INK : colourOf(i))),
    ...(isAlone && hasWedge(portrait) ? [line(wedge(portrait, window).map(project), GUIDE)] : []),
  ];
  const orders = new Set(portraits.map(({ block }) => block.equationOrder));
  return planePanel(
    window,
    {
      title: isAlone ? `Stability region of ${first.name}` : "Stability regions, shaded where stable",
      legend,
      notice: [...regions, ...segments].flat().length === 0 ? "no stable region in view" : undefined,
      draw: (project) => portraits.flatMap((portrait, i) => layers(portrait, i, project)).join("\n"),
    },
    { equationOrder: orders.size === 1 ? first.block.equationOrder : undefined },
  );
}

function hasWedge({ alpha, aStable }: Portrait): boolean {
  return alpha !== null && !aStable;
}

function alphaLabel({ alpha, aStable }: Portrait): Exclude<Label, string> {
  return [{ italic: "\u03b1" }, ` = ${formatAngle(alpha ?? 0, aStable, 2)}\u00b0`];
}

function reachOf({ re, im }: Window): number {
  return 2 * Math.max(...[...re, ...im].map(Math.abs));
}

function wedge({ alpha }: Portrait, window: Window): Point[] {
  const angle = ((alpha ?? 0) * Math.PI) / 180;
  const [x, y] = [-reachOf(window) * Math.cos(angle), reachOf(window) * Math.sin(angle)];
  return [
    [x, y],
    [0, 0],
    [x, -y],
  ];
}

function segmentEnds({ segments: { real, imaginary } }: Portrait, window: Window): Point[][] {
  const near = (distance: number): number => Math.min(distance, reachOf(window));
  return [
    ...real.map((ends) => ends.map((x): Point => [-near(x), 0])),
    ...[1, -1].flatMap((sign) => imaginary.map((ends) => ends.map((y): Point => [0, sign * near(y)]))),
  ];
}
