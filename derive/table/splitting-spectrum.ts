// The spectral decomposition of a small real matrix, in fixed-point arithmetic of 150 digits. In doubles
// the eigenvectors of 13 Radau stages lose 6 digits.
import { abs } from "../algebra/integer.ts";
import { numerator, type Rational, rational, toDouble } from "../algebra/rational.ts";

const BITS = 512n;
const ONE = 1n << BITS;
/** What is left of an exact zero by the rounding of this arithmetic. */
const NOISE = ONE >> 440n;
/** What may be left of an exact zero by entries that were given to 30 digits or more. */
const NEGLIGIBLE = ONE >> 80n;
/** Larger projectors would cost a solve in doubles more than ten digits. */
const MAX_PROJECTOR = ONE * 10n ** 10n;
const MAX_SWEEPS = 300;

export interface Complex {
  readonly re: bigint;
  readonly im: bigint;
}

/** The matrix is the sum of eigenvalue times right times left (a column times a row) over its modes. */
export interface Mode {
  readonly eigenvalue: Complex;
  readonly right: readonly Complex[];
  readonly left: readonly Complex[];
}

const real = (re: bigint): Complex => ({ re, im: 0n });
const ZERO = real(0n);
const size = (a: Complex): bigint => abs(a.re) + abs(a.im);
const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
const subtract = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

function multiply(a: Complex, b: Complex): Complex {
  return { re: (a.re * b.re - a.im * b.im) >> BITS, im: (a.re * b.im + a.im * b.re) >> BITS };
}

function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im || 1n;
  return {
    re: ((a.re * b.re + a.im * b.im) << BITS) / norm,
    im: ((a.im * b.re - a.re * b.im) << BITS) / norm,
  };
}

/** The nearest double, or 0 for a negligible value. */
export function rounded(value: bigint): number {
  return abs(value) < NEGLIGIBLE ? 0 : toDouble(rational(value, ONE));
}

/** For real coefficients, highest power first. */
function evaluate(coefficients: readonly bigint[], x: Complex): Complex {
  return coefficients.reduce((value, c) => add(multiply(value, x), real(c)), ZERO);
}

/** det(x I - A) and adj(x I - A), highest power first, by the recurrence of Faddeev and LeVerrier. */
function characteristic(a: readonly bigint[][]): { determinant: bigint[]; adjugate: bigint[][][] } {
  const determinant = [ONE];
  const adjugate: bigint[][][] = [];
  let product = a.map((row) => row.map(() => 0n));
  for (let k = 1; k <= a.length; k++) {
    const term = product.map((row, i) =>
      row.map((entry, j) => (i === j ? entry + determinant[k - 1] : entry)),
    );
    adjugate.push(term);
    product = a.map((row) => row.map((_, j) => row.reduce((sum, x, m) => sum + x * term[m][j], 0n) >> BITS));
    determinant.push(-product.reduce((trace, row, i) => trace + row[i], 0n) / BigInt(k));
  }
  return { determinant, adjugate };
}

/** The roots of a monic polynomial by the iteration of Weierstrass; undefined if some are repeated. */
function simpleRoots(polynomial: readonly bigint[]): Complex[] | undefined {
  const spiral = { re: (2n * ONE) / 5n, im: (9n * ONE) / 10n };
  const roots: Complex[] = [];
  while (roots.length < polynomial.length - 1) roots.push(multiply(roots.at(-1) ?? real(ONE), spiral));
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    let settled = true;
    roots.forEach((root, i) => {
      const gaps = roots.reduce(
        (p, other, j) => (i === j ? p : multiply(p, subtract(root, other))),
        real(ONE),
      );
      const correction = divide(evaluate(polynomial, root), gaps);
      roots[i] = subtract(root, correction);
      settled &&= size(correction) < ONE >> 256n;
    });
    if (settled) return roots;
  }
  return undefined;
}

/** Writes a projector as a sum of columns times rows, by elimination with complete pivoting. */
function modesOf(eigenvalue: Complex, projector: readonly Complex[][]): Mode[] {
  const modes: Mode[] = [];
  for (let rest = projector; ; ) {
    const sizes = rest.flat().map(size);
    const largest = sizes[sizes.reduce((best, entry, k) => (entry > sizes[best] ? k : best), 0)];
    if (largest < NEGLIGIBLE) return modes;
    // The first of the near-largest, so that the last digits of the input cannot change the choice.
    const position = sizes.findIndex((entry) => entry > largest - (largest >> 40n));
    const left = rest[Math.floor(position / rest.length)];
    const column = position % rest.length;
    const right = rest.map((row) => divide(row[column], left[column]));
    modes.push({ eigenvalue, right, left });
    rest = rest.map((row, i) => row.map((entry, j) => subtract(entry, multiply(right[i], left[j]))));
  }
}

/**
 * The modes of a matrix; undefined if it is defective or nearly so, or repeats an eigenvalue other
 * than 0. The projector of a simple eigenvalue x is adj(x I - A) / det'(x I - A).
 */
export function spectrum(matrix: readonly (readonly Rational[])[]): Mode[] | undefined {
  const a = matrix.map((row) => row.map((entry) => (numerator(entry) << BITS) / entry.d));
  const { determinant, adjugate } = characteristic(a);
  const roots = simpleRoots(determinant.slice(0, determinant.findLastIndex((c) => abs(c) > NOISE) + 1));
  if (!roots) return undefined;
  const slope = determinant.slice(0, -1).map((c, k) => c * BigInt(a.length - k));
  const entries = a.map((row, i) => row.map((_, j) => adjugate.map((term) => term[i][j])));
  const projectors = roots.map((root) => {
    const scale = divide(real(ONE), evaluate(slope, root));
    return entries.map((row) => row.map((entry) => multiply(evaluate(entry, root), scale)));
  });
  if (projectors.flat(2).some((entry) => size(entry) > MAX_PROJECTOR)) return undefined;
  const remainder = (whole: bigint, i: number, j: number, factors?: Complex[]): Complex =>
    projectors.reduce(
      (rest, p, k) => subtract(rest, factors ? multiply(factors[k], p[i][j]) : p[i][j]),
      real(whole),
    );
  if (a.some((row, i) => row.some((entry, j) => size(remainder(entry, i, j, roots)) > NEGLIGIBLE))) {
    return undefined;
  }
  const kernel = a.map((row, i) => row.map((_, j) => real(remainder(i === j ? ONE : 0n, i, j).re)));
  return [...roots.flatMap((root, k) => modesOf(root, projectors[k])), ...modesOf(ZERO, kernel)];
}
