import type { Kernels, Vector } from "./kernels.ts";

/** From this length on, the set-up of a block copy or of an unrolled sum pays; by measurement in Node 20. */
const LONG = 32;

function copy(out: Vector<number>, from: Vector<number>): void {
  if (out.length >= LONG && out.length === from.length) (out as Float64Array).set(from);
  else for (let i = 0; i < out.length; i++) out[i] = from[i];
}

/** Long vectors are summed four at a time, which is several times as fast as a loop over them for each entry. */
function combine(out: Vector<number>, weights: Vector<number>, vectors: readonly Vector<number>[]): void {
  const count = vectors.length;
  if (out.length < LONG || vectors.includes(out, 4)) {
    for (let i = 0; i < out.length; i++) {
      let sum = 0;
      for (let j = 0; j < count; j++) sum += weights[j] * vectors[j][i];
      out[i] = sum;
    }
    return;
  }
  if (count === 0) (out as Float64Array).fill(0);
  for (let j = 0; j < count; j += 4) {
    const a = weights[j];
    const b = j + 1 < count ? weights[j + 1] : 0;
    const c = j + 2 < count ? weights[j + 2] : 0;
    const d = j + 3 < count ? weights[j + 3] : 0;
    const u = vectors[j];
    const v = j + 1 < count ? vectors[j + 1] : u;
    const w = j + 2 < count ? vectors[j + 2] : u;
    const x = j + 3 < count ? vectors[j + 3] : u;
    for (let i = 0; i < out.length; i++)
      out[i] = (j > 0 ? out[i] : 0) + a * u[i] + b * v[i] + c * w[i] + d * x[i];
  }
}

export const DOUBLE: Kernels<number> = {
  scalars: {
    format: String,
    fromNumber: (x) => x,
    toNumber: (x) => x,
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => a * b,
    div: (a, b) => a / b,
    abs: Math.abs,
    max: Math.max,
  },
  bits: 52,
  zeros: (size) => new Float64Array(size),
  clone: (from) => new Float64Array(from),
  copy,
  combine,
  commonPower: () => 0,
  narrow: copy,
  narrowDifference(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  },
  correct(out, change, factor) {
    for (let i = 0; i < out.length; i++) out[i] += factor * change[i];
  },
};
