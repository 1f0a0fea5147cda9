/** Solves A x = b for matrices on one pattern. */
export interface RealLU {
  /** Leaves `values` as they are. False if the matrix is singular or not finite. */
  factor(values: Float64Array): boolean;
  /** Overwrites b with x. */
  solve(b: Float64Array): void;
}

/** The same for complex matrices and vectors, held as real and imaginary parts. */
export interface ComplexLU {
  factor(re: Float64Array, im: Float64Array): boolean;
  solve(re: Float64Array, im: Float64Array): void;
}

/**
 * The factors of a sparse matrix, on pivots that were chosen beforehand; real ones ignore `im`. `factor` fails if a
 * pivot is 0 or a column of |L| |U| sums to more than `growth` times that of |A|: that ratio bounds the backward error.
 */
export interface Factors {
  factor(re: Float64Array, im: Float64Array, growth: number): boolean;
  solve(re: Float64Array, im: Float64Array): void;
}

/** Multiplications, for a real matrix. */
export interface Cost {
  readonly factor: number;
  readonly solve: number;
}
