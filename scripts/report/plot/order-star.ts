import { FIXED } from "../../../derive/algebra/approximate/fixed-point.ts";
import { remembered } from "../../../derive/algebra/once.ts";
import type { StabilityRegion } from "../../../derive/analysis/stability/region.ts";
import { hasRootsWithin } from "../../../derive/analysis/stability/root-radius.ts";
import { InputError } from "../../../derive/errors.ts";
import { FloatContext, shifted } from "../../../runtime/precision/bigfloat.ts";
import { Elementary } from "../../../runtime/precision/elementary.ts";
import type { LegendEntry } from "./panel.ts";
import { cross, outline, planePanel, ring, shade, shadeEntry, type Window } from "./plane.ts";
import { colourOf } from "./style.ts";
import type { Figure, Point } from "./svg.ts";

const BITS = FIXED.bits;
/** Odd, so that no sample lies on an axis, where the fingers meet. */
const CELLS = 199;
const CELLS_FOR_SEVERAL_ROOTS = 119;
/** e^x is not taken beyond this, where it is far outside the range of any root. */
const LARGEST_EXPONENT = 200;
const STYLE = { fill: colourOf(1), "fill-opacity": 0.25, stroke: colourOf(1), "stroke-width": 1.2 };

/** |e^(advance z)| in fixed point, from Re z. */
function exactGrowth({ block }: StabilityRegion): (re: number) => bigint {
  const context = new FloatContext(BITS);
  const elementary = new Elementary(context);
  const { n, d } = block.field.approximate(block.advance, BITS);
  const advance = context.round((n * FIXED.one.re) / d, -BITS);
  const limit = LARGEST_EXPONENT / context.toNumber(advance);
  return remembered((re) => {
    const clamped = context.fromNumber(Math.max(-limit, Math.min(re, limit)));
    const { mantissa, exponent } = elementary.exp(context.mul(advance, clamped));
    return shifted(mantissa, exponent + BITS);
  });
}

/** Where the scheme grows faster than the solution. With several roots, the star's sheets are seen from above. */
export function orderStarPlot(region: StabilityRegion, view?: Window): Figure {
  const { name, block, polynomial, poles, zeros } = region;
  if (block.equationOrder > 1) {
    throw new InputError(
      `${name} is for equations of order ${block.equationOrder}, and order stars are for order 1; plot its region instead`,
    );
  }
  const half = 1.6 * Math.max(0.25, ...[...poles, ...zeros].map((z) => Math.hypot(...z)));
  const window = view ?? { re: [-half, half], im: [-half, half] };
  const growth = exactGrowth(region);
  const hasOneRoot = polynomial.length === 2;
  // The fingers meet at 0, so the grid's lines are drawn in towards it: u stands for u |u| / half.
  const drawnIn = ([u, v]: Point): Point =>
    view ? [u, v] : [(u * Math.abs(u)) / half, (v * Math.abs(v)) / half];
  const isInStar = (z: Point): boolean => !hasRootsWithin(polynomial, z, growth(z[0]));
  const rings = outline(
    (w) => isInStar(drawnIn(w)),
    window,
    hasOneRoot ? CELLS : CELLS_FOR_SEVERAL_ROOTS,
  ).map((curve) => curve.map(drawnIn));
  const legend: LegendEntry[] = [
    shadeEntry(`${hasOneRoot ? "|R|" : "a root"} exceeds the exact growth`, STYLE),
    ...(poles.length > 0 ? [{ label: "pole", sample: cross }] : []),
    ...(zeros.length > 0 ? [{ label: "zero", sample: ring }] : []),
  ];
  return planePanel(window, {
    title: `Order star of ${name}`,
    legend,
    draw: (project) =>
      [
        shade(rings, project, STYLE),
        ...poles.map((z) => cross(project(z))),
        ...zeros.map((z) => ring(project(z))),
      ].join("\n"),
  });
}
