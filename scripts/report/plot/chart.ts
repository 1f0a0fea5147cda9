import { type Axis, LARGEST_VALUE, linearAxis, logAxis, padded, rangeOf } from "./axis.ts";
import { drawPanel, type LegendEntry, type Projection } from "./panel.ts";
import { lineSample, marker, strokeOf } from "./style.ts";
import { element, type Figure, type Label, type Point, pathData } from "./svg.ts";

export interface Series {
  /** A series without a name has no entry in the legend. */
  readonly name?: Label;
  /** A point that is not finite, or not positive on a logarithmic axis, breaks the line. */
  readonly points: readonly Point[];
}

export interface ChartAxis {
  readonly label: Label;
  readonly log?: boolean;
  /** For a linear axis; the default is round values. */
  readonly ticks?: readonly number[];
}

interface Chart {
  readonly title: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly Series[];
  readonly markers?: boolean;
}

export const CHART_HEIGHT = 280;
const MARGIN = 0.05;
export const MAX_LEGEND_ENTRIES = 16;
/** In points. A long run is thinned to what can be seen. */
const RESOLUTION = 0.4;

export function lineChart({ title, x, y, series, markers = false }: Chart): Figure {
  const fits = (value: number, { log }: ChartAxis): boolean =>
    Math.abs(value) <= LARGEST_VALUE && (!log || value > 0);
  const runs = series.map(({ points }) => splitWhere(points, ([u, v]) => !fits(u, x) || !fits(v, y)));
  const all = runs.flat(2);
  const along = (i: 0 | 1): number[] => all.map((point) => point[i]);
  const legend = series.flatMap(({ name }, i): LegendEntry[] => {
    const sample = (at: Point): string => lineSample(at, strokeOf(i)) + (markers ? marker(i, at) : "");
    return name === undefined ? [] : [{ label: name, sample }];
  });
  return drawPanel({
    title,
    x: axisFor(x, along(0), markers ? MARGIN : 0),
    y: axisFor(y, along(1), MARGIN),
    height: CHART_HEIGHT,
    notice: all.length === 0 ? "no value to show" : undefined,
    legend: legend.length > MAX_LEGEND_ENTRIES ? [] : legend,
    draw: (project) => runs.map((one, i) => drawSeries(one, i, markers, project)).join("\n"),
  });
}

function axisFor({ label, log, ticks }: ChartAxis, values: readonly number[], margin: number): Axis {
  if (values.length === 0) return { label, ticks: [], fraction: () => 0 };
  const range = rangeOf(values);
  if (log) return logAxis(label, range, margin);
  return linearAxis(label, padded(rangeOf([...range, ...(ticks ?? [])]), margin), ticks);
}

function splitWhere(points: readonly Point[], isGap: (point: Point) => boolean): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (isGap(point)) runs.push([]);
    else runs[runs.length - 1].push(point);
  }
  return runs.filter((run) => run.length > 0);
}

function thinned(points: readonly Point[]): Point[] {
  const kept = [points[0]];
  for (const point of points) {
    const [x, y] = kept[kept.length - 1];
    if (Math.hypot(point[0] - x, point[1] - y) > RESOLUTION) kept.push(point);
  }
  return kept;
}

function drawSeries(runs: readonly Point[][], series: number, markers: boolean, project: Projection): string {
  const projected = runs.map((run) => thinned(run.map(project)));
  const marked = projected.filter((run) => markers || run.length === 1).flat();
  const path = element("path", { d: projected.map(pathData).join(""), fill: "none", ...strokeOf(series) });
  return path + marked.map((point) => marker(series, point)).join("");
}
