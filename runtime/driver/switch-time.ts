import type { Vector } from "../precision/kernels.ts";
import { toDoubles, type WorkingSystem } from "../system/working.ts";

/** The bits of a switch's time that doubles are trusted to have found, with room for rounding in its condition. */
const KNOWN_BITS = 44;
/** It is found to this many bits more than the rounding error by which f is kept away from it. */
const EXTRA_BITS = 4;
/** The state is moved by this part, since a jump such as y heaviside(t) does not show where y is 0. */
const MOVE = 1e-6;

/**
 * The time of a jump or kink of f at the working precision, from its double. Each round keeps that half of five
 * evenly spaced times whose second difference of f is largest. The system must have no origin and no edges.
 */
export function sharpened<S>(working: WorkingSystem<S>, near: number, y: Vector<S>): S {
  const { kernels } = working;
  const { add, mul, fromNumber } = kernels.scalars;
  const f = working.derivatives(1);
  const state = kernels.clone(y);
  const move = toDoubles(kernels, y).map((value, i) => (Math.abs(value) + 1) * (1.5 + Math.sin(i * i)));
  kernels.correct(state, move, MOVE, 0);
  const sample = (t: S): { t: S; rate: Vector<S> } => {
    const rate = kernels.zeros(y.length);
    f(t, state, [rate]);
    return { t, rate };
  };
  const [weights, bend] = [[1, -2, 1].map(fromNumber), kernels.zeros(y.length)];
  const width = Math.abs(near) * 2 ** -KNOWN_BITS;
  let points = [-width, 0, width].map((offset) => sample(add(fromNumber(near), fromNumber(offset))));
  for (let bits = KNOWN_BITS; bits < kernels.bits + EXTRA_BITS; bits++) {
    const between = (i: number) => sample(mul(add(points[i].t, points[i + 1].t), fromNumber(1 / 2)));
    const five = [points[0], between(0), points[1], between(1), points[2]];
    const halves = [1, 0, 2].map((first) => five.slice(first, first + 3));
    const bends = halves.map((half) => {
      kernels.combine(
        bend,
        weights,
        half.map(({ rate }) => rate),
      );
      return toDoubles(kernels, bend).reduce((sum, value) => sum + (Math.abs(value) || 0), 0);
    });
    points = halves[bends.indexOf(Math.max(...bends))];
  }
  return points[1].t;
}
