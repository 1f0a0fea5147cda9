// Views of the unstable parts of the left half-plane that the main view is too coarse to show.

import type { StabilityRegion } from "../../../derive/analysis/stability/region.ts";
import { isStableAt } from "../../../derive/analysis/stability/root-radius.ts";
import { numberLabel } from "./axis.ts";
import type { Projection } from "./panel.ts";
import { cornersOf, cross, outline, planePanel, shade, shadeEntry, type Window } from "./plane.ts";
import { GUIDE, lineEntry, regionStyle } from "./style.ts";
import { type Attributes, type Figure, line, type Point } from "./svg.ts";
import { unstableView } from "./views.ts";

const CELLS = 71;
/** A view is shown if it is less than this part of the main view's width. */
const SMALL = 0.1;
/** Relative to |pole|. Doubles could not tell the samples of a smaller view apart. */
const SMALLEST_ISLAND = 1e-11;
const DIRECTIONS = 8;
const UNSTABLE: Attributes = { fill: "#c1121f", "fill-opacity": 0.55 };

export function magnifiedPlots(region: StabilityRegion, main: Window, series: number): Figure[] {
  const small = SMALL * (main.re[1] - main.re[0]);
  const left = unstableView(region);
  const window = left && left.re[1] - left.re[0] < small ? left : islandOf(region, small);
  return window ? [magnifiedPlot(region, window, series)] : [];
}

/** A pole has unstable points around it. This is a view of those around the leftmost, if they hide under its mark. */
function islandOf({ poles, polynomial }: StabilityRegion, small: number): Window | null {
  const [pole] = poles.filter(([re, im]) => re < 0 && im >= 0).sort(([a], [b]) => a - b);
  if (!pole) return null;
  const [x, y] = pole;
  const isEnclosed = (radius: number): boolean =>
    Array.from({ length: DIRECTIONS }, (_, k) => (2 * Math.PI * k) / DIRECTIONS).every((angle) =>
      isStableAt(polynomial, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]),
    );
  let radius = small / 4;
  if (!isEnclosed(radius)) return null;
  while (radius > SMALLEST_ISLAND * Math.hypot(x, y) && isEnclosed(radius / 2)) radius /= 2;
  const half = 1.5 * radius;
  return { re: [x - half, x + half], im: [y - half, y + half] };
}

function magnifiedPlot(
  { name, polynomial, abscissa, poles, block }: StabilityRegion,
  window: Window,
  series: number,
): Figure {
  const style = regionStyle(series, 1);
  const holds = (z: Point): boolean =>
    [window.re, window.im].every(([from, to], i) => from < z[i] && z[i] < to);
  const shown = poles.filter(holds);
  const stable = outline((z) => isStableAt(polynomial, z), window, CELLS);
  // What is left of the half-plane when the stable set is cut out of it.
  const unstable = [cornersOf(window), ...stable].map((ring) =>
    ring.map(([re, im]): Point => [Math.min(re, 0), im]),
  );
  const legend = [
    shadeEntry("stable", style),
    shadeEntry(["unstable, Re ", { italic: "z" }, " < 0"], UNSTABLE),
  ];
  if (shown.length > 0) legend.push({ label: "pole", sample: cross });
  if (abscissa)
    legend.push(lineEntry(["Gear's ", { italic: "D" }, " = ", ...numberLabel(abscissa, 3)], GUIDE));
  const guide = window.im.map((im): Point => [-(abscissa ?? 0), im]);
  const draw = (project: Projection): string =>
    [
      shade(unstable, project, UNSTABLE),
      shade(stable, project, style),
      abscissa ? line(guide.map(project), GUIDE) : "",
      ...shown.map((pole) => cross(project(pole))),
    ].join("\n");
  const { equationOrder } = block;
  const title = equationOrder === 1 ? `Magnified: ${name} is not A-stable` : `Magnified: ${name}`;
  return planePanel(window, { title, legend, draw }, { stretched: true, equationOrder });
}
