// Series differ in dashes and markers as well as in colour, so that they can be told apart in grey.
import { type LegendEntry, SAMPLE_WIDTH } from "./panel.ts";
import { type Attributes, element, INK, type Label, line, type Point, pathData } from "./svg.ts";

/** From Okabe and Ito's palette for colour-blind readers. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
const DASHES = [undefined, "7 3", "2 2.5", "9 3 2 3", "12 4"];
/** Regular polygons: the number of corners, and the direction of the first in degrees. */
const SHAPES = [
  [16, 0],
  [4, 45],
  [3, -90],
  [4, 0],
  [3, 90],
  [5, -90],
];

/** For a line that is no data: the wedge, and Gear's D. */
export const GUIDE: Attributes = { stroke: INK, "stroke-width": 0.9, "stroke-dasharray": "4 3" };

export function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

export function strokeOf(series: number): Attributes {
  return {
    stroke: colourOf(series),
    "stroke-width": 1.5,
    "stroke-dasharray": DASHES[series % DASHES.length],
  };
}

/** A stability region, which is paler if it is one of several. */
export function regionStyle(series: number, count: number): Attributes {
  return { ...strokeOf(series), fill: colourOf(series), "fill-opacity": 0.2 / count ** 1.1 };
}

export function marker(series: number, [x, y]: Point): string {
  const [corners, first] = SHAPES[series % SHAPES.length];
  const radius = 2.6 + 6 / corners;
  const points = Array.from({ length: corners }, (_, i): Point => {
    const angle = (first / 180 + (2 * i) / corners) * Math.PI;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
  return element("path", { d: `${pathData(points)}Z`, fill: colourOf(series) });
}

export function lineSample([x, y]: Point, stroke: Attributes): string {
  return line(
    [
      [x - SAMPLE_WIDTH / 2, y],
      [x + SAMPLE_WIDTH / 2, y],
    ],
    stroke,
  );
}

export function lineEntry(label: Label, stroke: Attributes): LegendEntry {
  return { label, sample: (at) => lineSample(at, stroke) };
}
