// LU with partial pivoting on typed arrays: ml-matrix is 2 to 11 times slower and has no complex form.
import type { Pattern } from "./pattern.ts";
import type { ComplexLU, RealLU } from "./types.ts";

function scatter({ size, rowStart, columns }: Pattern, values: Float64Array, dense: Float64Array): void {
  dense.fill(0);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) dense[i * size + columns[p]] = values[p];
  }
}

function swap(a: Float64Array, first: number, second: number, count: number): void {
  for (let j = 0; j < count; j++) {
    const held = a[first + j];
    a[first + j] = a[second + j];
    a[second + j] = held;
  }
}

/** The diagonal of the factors holds the reciprocals of the pivots. */
export class DenseRealLU implements RealLU {
  private readonly a: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly pattern: Pattern) {
    this.a = new Float64Array(pattern.size ** 2);
    this.pivots = new Int32Array(pattern.size);
  }

  factor(values: Float64Array): boolean {
    const { a, pivots } = this;
    const n = pivots.length;
    scatter(this.pattern, values, a);
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
      pivots[k] = best;
      if (best !== k) swap(a, k * n, best * n, n);
      const inverse = 1 / a[k * n + k];
      if (inverse === 0 || !Number.isFinite(inverse)) return false;
      a[k * n + k] = inverse;
      for (let i = k + 1; i < n; i++) {
        const multiplier = a[i * n + k] * inverse;
        a[i * n + k] = multiplier;
        if (multiplier === 0) continue;
        for (let p = i * n + k + 1, q = k * n + k + 1, end = (i + 1) * n; p < end; p++, q++) {
          a[p] -= multiplier * a[q];
        }
      }
    }
    return true;
  }

  solve(b: Float64Array): void {
    const { a, pivots } = this;
    const n = pivots.length;
    for (let i = 0; i < n; i++) {
      let sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (let j = 0; j < i; j++) sum -= a[i * n + j] * b[j];
      b[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = b[i];
      for (let j = i + 1; j < n; j++) sum -= a[i * n + j] * b[j];
      b[i] = sum * a[i * n + i];
    }
  }
}

export class DenseComplexLU implements ComplexLU {
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly pattern: Pattern) {
    this.re = new Float64Array(pattern.size ** 2);
    this.im = new Float64Array(pattern.size ** 2);
    this.pivots = new Int32Array(pattern.size);
  }

  factor(realParts: Float64Array, imaginaryParts: Float64Array): boolean {
    const { re, im, pivots } = this;
    const n = pivots.length;
    scatter(this.pattern, realParts, re);
    scatter(this.pattern, imaginaryParts, im);
    for (let k = 0; k < n; k++) {
      const largest = this.pivot(k);
      if (!(largest > 0 && largest < Infinity)) return false;
      // Scaled first, so that the squares neither overflow nor underflow.
      const x = re[k * n + k] / largest;
      const y = im[k * n + k] / largest;
      const inverseRe = x / ((x * x + y * y) * largest);
      const inverseIm = -y / ((x * x + y * y) * largest);
      re[k * n + k] = inverseRe;
      im[k * n + k] = inverseIm;
      for (let i = k + 1; i < n; i++) {
        const mRe = re[i * n + k] * inverseRe - im[i * n + k] * inverseIm;
        const mIm = re[i * n + k] * inverseIm + im[i * n + k] * inverseRe;
        re[i * n + k] = mRe;
        im[i * n + k] = mIm;
        if (mRe === 0 && mIm === 0) continue;
        for (let p = i * n + k + 1, q = k * n + k + 1, end = (i + 1) * n; p < end; p++, q++) {
          const uRe = re[q];
          const uIm = im[q];
          re[p] -= mRe * uRe - mIm * uIm;
          im[p] -= mRe * uIm + mIm * uRe;
        }
      }
    }
    return true;
  }

  /** Brings the largest entry of column k to the diagonal and returns its size. */
  private pivot(k: number): number {
    const { re, im, pivots } = this;
    const n = pivots.length;
    let largest = 0;
    pivots[k] = k;
    for (let i = k; i < n; i++) {
      const size = Math.abs(re[i * n + k]) + Math.abs(im[i * n + k]);
      if (size > largest) {
        largest = size;
        pivots[k] = i;
      }
    }
    if (pivots[k] !== k) {
      swap(re, k * n, pivots[k] * n, n);
      swap(im, k * n, pivots[k] * n, n);
    }
    return largest;
  }

  solve(bRe: Float64Array, bIm: Float64Array): void {
    const { re, im, pivots } = this;
    const n = pivots.length;
    for (let i = 0; i < n; i++) {
      let x = bRe[pivots[i]];
      let y = bIm[pivots[i]];
      bRe[pivots[i]] = bRe[i];
      bIm[pivots[i]] = bIm[i];
      for (let j = 0, p = i * n; j < i; j++, p++) {
        x -= re[p] * bRe[j] - im[p] * bIm[j];
        y -= re[p] * bIm[j] + im[p] * bRe[j];
      }
      bRe[i] = x;
      bIm[i] = y;
    }
    for (let i = n - 1; i >= 0; i--) {
      let x = bRe[i];
      let y = bIm[i];
      for (let j = i + 1, p = i * n + j; j < n; j++, p++) {
        x -= re[p] * bRe[j] - im[p] * bIm[j];
        y -= re[p] * bIm[j] + im[p] * bRe[j];
      }
      bRe[i] = x * re[i * n + i] - y * im[i * n + i];
      bIm[i] = x * im[i * n + i] + y * re[i * n + i];
    }
  }
}
