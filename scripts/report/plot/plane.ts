// A window on the complex plane, and the sets that are drawn in it.
import { contours } from "d3-contour";
import { AREA_WIDTH, linearAxis, type Range } from "./axis.ts";
import { drawPanel, type LegendEntry, type Panel, type Projection, SAMPLE_WIDTH } from "./panel.ts";
import { type Attributes, element, type Figure, INK, type Label, line, type Point, pathData } from "./svg.ts";

export interface Window {
  readonly re: Range;
  readonly im: Range;
}

/** Cells beyond each edge, so that the side which closes a cut-off set is not seen. */
const OVERHANG = 2;
/** The boundary is placed to this many halvings of a cell. */
const BISECTIONS = 6;

/**
 * The closed curves around a set that is symmetric about the real axis. Marching squares finds the cell
 * edges that they cross, and bisection the place on each.
 */
export function outline(contains: (z: Point) => boolean, { re, im }: Window, cells: number): Point[][] {
  const size = cells + 2 * OVERHANG + 1;
  const along = ([from, to]: Range, i: number): number =>
    (from + to) / 2 + ((i - (size - 1) / 2) / cells) * (to - from);
  const pointAt = ([i, j]: Point): Point => [along(re, i), along(im, j)];
  const known = new Map<string, boolean>();
  const isInside = (index: Point): boolean => {
    const [x, y] = pointAt(index);
    const key = `${x} ${Math.abs(y)}`;
    const inside = known.get(key) ?? contains([x, y]);
    known.set(key, inside);
    return inside;
  };
  const refine = ([u, v]: number[]): Point => {
    // d3 puts sample i at i + 1/2, so the whole coordinate of a vertex lies between two samples.
    const at = (offset: number): Point =>
      Number.isInteger(u) ? [u - 1 + offset, v - 0.5] : [u - 0.5, v - 1 + offset];
    let offset = 0.5;
    for (let k = 0; k < BISECTIONS; k++)
      offset += (isInside(at(offset)) === isInside(at(0)) ? 1 : -1) / 2 ** (k + 2);
    return pointAt(at(offset));
  };
  const samples = Array.from({ length: size * size }, (_, k) =>
    Number(isInside([k % size, Math.floor(k / size)])),
  );
  const { coordinates } = contours().size([size, size]).smooth(false).contour(samples, 0.5);
  return coordinates.flat().map((ring) => ring.map(refine));
}

export function cornersOf({ re: [left, right], im: [bottom, top] }: Window): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function shade(rings: readonly Point[][], project: Projection, style: Attributes): string {
  const d = rings.map((ring) => `${pathData(ring.map(project))}Z`).join("");
  return d && element("path", { d, "fill-rule": "evenodd", ...style });
}

export function shadeEntry(label: Label, style: Attributes): LegendEntry {
  const sample = ([x, y]: Point): string =>
    element("rect", { x: x - SAMPLE_WIDTH / 2, y: y - 6, width: SAMPLE_WIDTH, height: 12, ...style });
  return { label, sample };
}

export function cross([x, y]: Point, colour: string = INK): string {
  const d = [4, -4]
    .map((side) =>
      pathData([
        [x - 4, y - side],
        [x + 4, y + side],
      ]),
    )
    .join("");
  return element("path", { d, stroke: colour, "stroke-width": 1.5 });
}

export function ring([cx, cy]: Point): string {
  return element("circle", { cx, cy, r: 3.5, fill: "#fff", stroke: INK, "stroke-width": 1.3 });
}

/** Unless `stretched`, the two axes have one scale, as far as that leaves a panel of a usable shape. */
export function planePanel(
  { re, im }: Window,
  panel: Pick<Panel, "title" | "legend" | "draw" | "notice">,
  { stretched = false, equationOrder = 1 } = {},
): Figure {
  const aspect = (im[1] - im[0]) / (re[1] - re[0]);
  const thin = { stroke: "#777", "stroke-width": 0.6 };
  const z = { italic: "z" };
  const meaning = [", with ", z, " = ", { italic: "\u03bbh" }, { raised: `${equationOrder}` }];
  return drawPanel({
    ...panel,
    x: linearAxis(["Re ", z, ...(equationOrder > 1 ? meaning : [])], re),
    y: linearAxis(["Im ", z], im),
    height: Math.round(AREA_WIDTH * (stretched || aspect < 1 / 3 || aspect > 3 ? 1 : aspect)),
    draw: (project) =>
      line([project([re[0], 0]), project([re[1], 0])], thin) +
      line([project([0, im[0]]), project([0, im[1]])], thin) +
      panel.draw(project),
  });
}
