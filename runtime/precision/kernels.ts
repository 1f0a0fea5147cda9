import type { ScalarArithmetic } from "./scalar.ts";

/** A Float64Array, or an array of wider floats. */
export interface Vector<S> {
  [index: number]: S;
  readonly length: number;
}

/** The part of the arithmetic that the stepper needs, for times and coefficients. */
export interface Scalars<S>
  extends Pick<
    ScalarArithmetic<S>,
    "format" | "fromNumber" | "toNumber" | "add" | "sub" | "mul" | "div" | "abs"
  > {
  /** NaN wins, so that it cannot hide. */
  max(a: S, b: S): S;
}

/**
 * The loops over vectors, written once for each precision. Matrices are always factored in doubles:
 * Newton's method then refines the solution to the precision of its residual.
 */
export interface Kernels<S> {
  readonly scalars: Scalars<S>;
  /** Rounding level is 2^-bits. */
  readonly bits: number;
  zeros(size: number): Vector<S>;
  clone(from: Vector<S>): Vector<S>;
  copy(out: Vector<S>, from: Vector<S>): void;
  /** out = sum of weights[j] vectors[j], added from the left. `out` may be one of the vectors. */
  combine(out: Vector<S>, weights: Vector<S>, vectors: readonly Vector<S>[]): void;
  /** A power of two by which to divide the vectors so that doubles can hold them. */
  commonPower(vectors: readonly Vector<S>[]): number;
  /** out = from / 2^power, rounded. */
  narrow(out: Float64Array, from: Vector<S>, power: number): void;
  /** out = a - b, rounded after they have cancelled. */
  narrowDifference(out: Float64Array, a: Vector<S>, b: Vector<S>): void;
  /** out += factor * change * 2^power. */
  correct(out: Vector<S>, change: Float64Array, factor: number, power: number): void;
}

/** Whether `difference` is zero but for the rounding, by up to 64 last places, of numbers as large as `size`. */
export function isRounding<S>({ scalars: { toNumber }, bits }: Kernels<S>, difference: S, size: S): boolean {
  return Math.abs(toNumber(difference)) <= 2 ** (6 - bits) * Math.abs(toNumber(size));
}
