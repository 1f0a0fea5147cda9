import { formatAngle } from "../../../derive/algebra/format.ts";
import type { StabilityRegion } from "../../../derive/analysis/stability/region.ts";
import { isStableAt } from "../../../derive/analysis/stability/root-radius.ts";
import { magnifiedPlots } from "./magnified.ts";
import type { Projection } from "./panel.ts";
import { cross, outline, planePanel, shade, shadeEntry, type Window } from "./plane.ts";
import { colourOf, GUIDE, lineEntry, regionStyle } from "./style.ts";
import { type Attributes, type Figure, INK, type Label, line, type Point } from "./svg.ts";
import { mainView } from "./views.ts";

/** Odd, so that no sample lies on the real axis, where a thread would be taken for a region. */
const CELLS = 121;

/** The regions, overlaid; then magnified views of what is unstable on the left and too small to see. */
export function stabilityPlots(regions: readonly StabilityRegion[], view?: Window, magnify = true): Figure[] {
  const window = view ?? mainView(regions);
  const magnified = magnify ? regions.flatMap((region, i) => magnifiedPlots(region, window, i)) : [];
  return [regionPlot(regions, window), ...magnified];
}

function segmentStyle(series: number): Attributes {
  return { stroke: colourOf(series), "stroke-width": 3.5 };
}

function regionPlot(regions: readonly StabilityRegion[], window: Window): Figure {
  const [first] = regions;
  const isAlone = regions.length === 1;
  const outlines = regions.map(({ polynomial }) => outline((z) => isStableAt(polynomial, z), window, CELLS));
  const segments = regions.map((region) => segmentEnds(region, window));
  const legend = regions.map((region, i) => {
    const label = isAlone
      ? "stable"
      : [region.name, ...(hasWedge(region) ? [", ", ...alphaLabel(region)] : [])];
    const isThin = outlines[i].length === 0 && segments[i].length > 0;
    return isThin ? lineEntry(label, segmentStyle(i)) : shadeEntry(label, regionStyle(i, regions.length));
  });
  if (regions.some(({ poles }) => poles.length > 0)) legend.push({ label: "pole", sample: cross });
  if (isAlone && hasWedge(first)) legend.push(lineEntry(alphaLabel(first), GUIDE));
  const layers = (region: StabilityRegion, i: number, project: Projection): string[] => [
    shade(outlines[i], project, regionStyle(i, regions.length)),
    ...segments[i].map((ends) => line(ends.map(project), segmentStyle(i))),
    ...region.poles.map((pole) => cross(project(pole), isAlone ? INK : colourOf(i))),
    ...(isAlone && hasWedge(region) ? [line(wedge(region, window).map(project), GUIDE)] : []),
  ];
  const orders = new Set(regions.map(({ block }) => block.equationOrder));
  return planePanel(
    window,
    {
      title:
        (isAlone ? `Stability region of ${first.name}` : "Stability regions, shaded where stable") +
        (regions.some(({ rounding }) => rounding) ? ", to rounding" : ""),
      legend,
      notice: [...outlines, ...segments].flat().length === 0 ? "no stable region in view" : undefined,
      draw: (project) => regions.flatMap((region, i) => layers(region, i, project)).join("\n"),
    },
    { equationOrder: orders.size === 1 ? first.block.equationOrder : undefined },
  );
}

function hasWedge({ alpha, aStable }: StabilityRegion): boolean {
  return alpha !== null && !aStable;
}

function alphaLabel({ alpha, aStable }: StabilityRegion): Exclude<Label, string> {
  return [{ italic: "\u03b1" }, ` = ${formatAngle(alpha ?? 0, aStable, 2)}\u00b0`];
}

function reachOf({ re, im }: Window): number {
  return 2 * Math.max(...[...re, ...im].map(Math.abs));
}

function wedge({ alpha }: StabilityRegion, window: Window): Point[] {
  const angle = ((alpha ?? 0) * Math.PI) / 180;
  const [x, y] = [-reachOf(window) * Math.cos(angle), reachOf(window) * Math.sin(angle)];
  return [
    [x, y],
    [0, 0],
    [x, -y],
  ];
}

function segmentEnds({ segments: { real, imaginary } }: StabilityRegion, window: Window): Point[][] {
  const near = (distance: number): number => Math.min(distance, reachOf(window));
  return [
    ...real.map((ends) => ends.map((x): Point => [-near(x), 0])),
    ...[1, -1].flatMap((sign) => imaginary.map((ends) => ends.map((y): Point => [0, sign * near(y)]))),
  ];
}
