import { allocate, type Heap } from "./heap.ts";

/** The most points in a combination. */
const MAX_POINTS = 8;

/**
 * Vectors of one size, with the sums that a multistep scheme takes at every step. With SIMD those are several
 * times as fast as in plain loops, and the same to the last bit. Every vector passed must come from `take`.
 */
export interface Vectors {
  /** The next of them, which is zero. */
  take(): Float64Array;
  /** The two sets of coefficients of `combineDifferences`. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  /** out = first[0] x0 + the sum of first[j] (xj - x0), over `count` points; and the same with `second`. */
  combineDifferences(
    points: readonly Float64Array[],
    count: number,
    out: Float64Array,
    secondOut: Float64Array,
  ): void;
  /** x = a x - b (y - z). */
  subtractDifference(a: number, x: Float64Array, b: number, y: Float64Array, z: Float64Array): void;
  add(x: Float64Array, to: Float64Array): void;
  /** The root mean square of x[i] weights[i]. */
  norm(x: Float64Array, weights: Float64Array): number;
}

function plainVectors(size: number): Vectors {
  const first = new Float64Array(MAX_POINTS);
  const second = new Float64Array(MAX_POINTS);
  return {
    take: () => new Float64Array(size),
    first,
    second,
    combineDifferences(points, count, out, secondOut) {
      for (let i = 0; i < size; i++) {
        const origin = points[0][i];
        let firstSum = 0;
        let secondSum = 0;
        for (let j = 1; j < count; j++) {
          const difference = points[j][i] - origin;
          firstSum += first[j] * difference;
          secondSum += second[j] * difference;
        }
        out[i] = firstSum + first[0] * origin;
        secondOut[i] = secondSum + second[0] * origin;
      }
    },
    subtractDifference(a, x, b, y, z) {
      for (let i = 0; i < size; i++) x[i] = a * x[i] - b * (y[i] - z[i]);
    },
    add(x, to) {
      for (let i = 0; i < size; i++) to[i] += x[i];
    },
    norm(x, weights) {
      const lanes = [0, 0];
      for (let i = 0; i < size; i++) {
        const weighted = x[i] * weights[i];
        lanes[i & 1] += weighted * weighted;
      }
      return Math.sqrt((lanes[0] + lanes[1]) / size);
    },
  };
}

class SimdVectors implements Vectors {
  readonly first: Float64Array;
  readonly second: Float64Array;
  private readonly kernels: Heap<Part>["kernels"];
  private readonly addresses: Int32Array;
  private readonly bytes: number;
  private free: Float64Array;

  constructor(
    { kernels, views }: Heap<Part>,
    private readonly size: number,
  ) {
    this.kernels = kernels;
    this.first = views.first;
    this.second = views.second;
    this.addresses = new Int32Array(views.addresses.buffer, views.addresses.byteOffset, MAX_POINTS);
    this.bytes = padded(size) * Float64Array.BYTES_PER_ELEMENT;
    this.free = views.entries;
  }

  take(): Float64Array {
    const { free, size } = this;
    if (free.length === 0) throw new RangeError("every vector has been taken");
    this.free = free.subarray(padded(size));
    return free.subarray(0, size);
  }

  combineDifferences(
    points: readonly Float64Array[],
    count: number,
    out: Float64Array,
    secondOut: Float64Array,
  ): void {
    const { addresses, first, second, bytes } = this;
    for (let j = 0; j < count; j++) addresses[j] = points[j].byteOffset;
    this.kernels.combineDifferences(
      bytes,
      count,
      addresses.byteOffset,
      first.byteOffset,
      second.byteOffset,
      out.byteOffset,
      secondOut.byteOffset,
    );
  }

  subtractDifference(a: number, x: Float64Array, b: number, y: Float64Array, z: Float64Array): void {
    this.kernels.subtractDifference(this.bytes, a, x.byteOffset, b, y.byteOffset, z.byteOffset);
  }

  add(x: Float64Array, to: Float64Array): void {
    this.kernels.addVector(this.bytes, x.byteOffset, to.byteOffset);
  }

  norm(x: Float64Array, weights: Float64Array): number {
    return Math.sqrt(this.kernels.sumOfSquares(this.bytes, x.byteOffset, weights.byteOffset) / this.size);
  }
}

type Part = "first" | "second" | "addresses" | "entries";

function padded(size: number): number {
  return 4 * Math.ceil(size / 4);
}

export function vectorsOf(size: number, count: number): Vectors {
  const heap = allocate<Part>({
    first: MAX_POINTS,
    second: MAX_POINTS,
    addresses: MAX_POINTS,
    entries: count * padded(size),
  });
  return heap ? new SimdVectors(heap, size) : plainVectors(size);
}
