import type { Vectors } from "../../linear/vectors.ts";
import type { Interpolant } from "../stepper.ts";

/** out[j] = the Lagrange polynomial of times[j] among the first `count` times, at t, for j from 1. */
function lagrange(times: Float64Array, count: number, t: number, out: Float64Array): void {
  for (let j = 1; j < count; j++) {
    let product = 1;
    for (let m = 0; m < count; m++) if (m !== j) product *= (t - times[m]) / (times[j] - times[m]);
    out[j] = product;
  }
}

/** The polynomial through some points, the latest first. Sums run over differences from that, so a constant is exact. */
class Polynomial implements Interpolant<number> {
  private readonly weights: Float64Array;

  constructor(
    protected readonly times: Float64Array,
    protected readonly points: Float64Array[],
    public degree: number,
  ) {
    this.weights = new Float64Array(times.length);
  }

  interpolate(t: number, out: Float64Array): void {
    const { points, weights, degree } = this;
    const latest = points[0];
    lagrange(this.times, degree + 1, t, weights);
    out.set(latest);
    for (let j = 1; j <= degree; j++) {
      const point = points[j];
      const weight = weights[j];
      for (let i = 0; i < out.length; i++) out[i] += weight * (point[i] - latest[i]);
    }
  }
}

/** The latest points of a run. As a polynomial it is that of the last step. */
export class History extends Polynomial {
  /** After `predict`: the sum of h / (end - t) over the points that it used, and the last term of that sum. */
  nearness = 0;
  leastNearness = 0;
  private readonly scratch: Float64Array;
  /** Copies of the latest points, which successive snapshots share. */
  private readonly copies: (Float64Array | undefined)[];

  /** Takes length + 1 of the vectors. */
  constructor(
    private readonly vectors: Vectors,
    length: number,
  ) {
    const points = Array.from({ length }, () => vectors.take());
    super(new Float64Array(length), points, 0);
    this.scratch = vectors.take();
    this.copies = points.map(() => undefined);
  }

  /** Leaves two points: (t, y), and one a step h before it on the line of this slope. */
  begin(t: number, y: Float64Array, slope: Float64Array, h: number): void {
    const { points, times } = this;
    points[0].set(y);
    for (let i = 0; i < y.length; i++) points[1][i] = y[i] - h * slope[i];
    times[0] = t;
    times[1] = t - h;
    this.copies.fill(undefined);
  }

  add(t: number, y: Float64Array, degree: number): void {
    const { points, times, copies } = this;
    const free = points[points.length - 1];
    for (let j = points.length - 1; j > 0; j--) {
      points[j] = points[j - 1];
      times[j] = times[j - 1];
      copies[j] = copies[j - 1];
    }
    free.set(y);
    points[0] = free;
    times[0] = t;
    copies[0] = undefined;
    this.degree = degree;
  }

  /** For the polynomial P of this degree: value = P(end), and base = P(end) - beta h P'(end). */
  predict(degree: number, end: number, beta: number, value: Float64Array, base: Float64Array): void {
    const { times, vectors } = this;
    const { first, second } = vectors;
    const h = end - times[0];
    let nearness = 0;
    for (let j = 0; j <= degree; j++) nearness += h / (end - times[j]);
    this.nearness = nearness;
    this.leastNearness = h / (end - times[degree]);
    lagrange(times, degree + 1, end, first);
    first[0] = second[0] = 1;
    for (let j = 1; j <= degree; j++) second[j] = first[j] * (1 - beta * (nearness - h / (end - times[j])));
    vectors.combineDifferences(this.points, degree + 1, value, base);
  }

  /** The weighted norm of h^degree y^(degree), from a divided difference, for the h of the last step. */
  derivativeNorm(degree: number, weights: Float64Array): number {
    const { times, vectors, scratch } = this;
    const { first, second } = vectors;
    const h = times[0] - times[1];
    first[0] = second[0] = 0;
    for (let j = 1; j <= degree; j++) {
      let product = 1;
      for (let m = 0, q = 1; m <= degree; m++) if (m !== j) product *= (q++ * h) / (times[j] - times[m]);
      first[j] = second[j] = product;
    }
    vectors.combineDifferences(this.points, degree + 1, scratch, scratch);
    return vectors.norm(scratch, weights);
  }

  snapshot(): Interpolant<number> {
    const { points, copies, degree } = this;
    const kept = points.slice(0, degree + 1).map((point, j) => {
      copies[j] ??= point.slice();
      return copies[j];
    });
    return new Polynomial(this.times.slice(0, degree + 1), kept, degree);
  }
}
