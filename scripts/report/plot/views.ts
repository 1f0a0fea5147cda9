// Which parts of the plane to show of a stability region.
import type { StabilityRegion } from "../../../derive/analysis/stability/region.ts";
import { padded, rangeOf } from "./axis.ts";
import type { Window } from "./plane.ts";

/** A boundary that runs off to infinity is followed to twice the farthest pole, and one that nearly does to 100 times. */
function reachOf({ poles, radiusAtInfinity }: StabilityRegion): number {
  return (radiusAtInfinity === 1 ? 2 : 100) * Math.max(1, ...poles.map((pole) => Math.hypot(...pole)));
}

/** The square about the real axis that holds the poles, the boundaries and the origin, with room on both sides of it. */
export function mainView(regions: readonly StabilityRegion[]): Window {
  const points = regions.flatMap((region) => [
    ...region.poles,
    ...region.boundary.filter((z) => Math.hypot(...z) <= reachOf(region)),
  ]);
  const [left, right] = rangeOf([0, ...points.map(([re]) => re)]);
  const size = Math.max(right - left, 2 * rangeOf([0, ...points.map(([, im]) => Math.abs(im))])[1]) || 4;
  const [from, to] = [Math.min(left - 0.12 * size, -0.35 * size), Math.max(right + 0.12 * size, 0.2 * size)];
  const half = Math.max(to - from, 1.2 * size) / 2;
  return { re: [(from + to) / 2 - half, (from + to) / 2 + half], im: [-half, half] };
}

/** The part of the left half-plane that is unstable, if Gear's D bounds it. */
export function unstableView(region: StabilityRegion): Window | null {
  const { abscissa: depth, boundary, crossings } = region;
  if (!depth) return null;
  const reach = reachOf(region);
  const deep = boundary.filter(([re, im]) => re < -depth / 20 && im <= reach);
  const [low, high] = rangeOf([...crossings, ...deep.map(([, im]) => im)]);
  const [from, to] = padded(high > low ? [low, high] : [0, reach], 0.15);
  const isIsland = crossings.length === 0 && deep.length > 0;
  return {
    re: isIsland ? padded(rangeOf([-depth, ...deep.map(([re]) => re)]), 0.4) : [-1.5 * depth, depth],
    im: [low === 0 ? 0 : from, to],
  };
}
