// The spectral decomposition of a small real matrix, in fixed point. In doubles the eigenvectors of 13 Radau
// stages lose 6 digits.
import { FIXED, type Fixed } from "../algebra/approximate/fixed-point.ts";
import { distinctRoots } from "../algebra/approximate/roots.ts";
import { Z } from "../algebra/domain.ts";
import { abs } from "../algebra/integer.ts";
import {
  characteristicCoefficients,
  identity,
  type Matrix,
  multiply,
  nullSpace,
  solve,
  transpose,
} from "../algebra/matrix.ts";
import { clearDenominators, type Rational, rational, toDouble } from "../algebra/rational.ts";

const ONE = FIXED.one.re;
/** 1e-24: what may be left of an exact zero by entries that were given to 30 digits or more. */
const NEGLIGIBLE = ONE >> 80n;
/** Larger projectors would cost a solve in doubles more than ten digits. */
const MAX_PROJECTOR = ONE * 10n ** 10n;

const size = (a: Fixed): bigint => abs(a.re) + abs(a.im);
const field = { ...FIXED, isZero: (a: Fixed): boolean => size(a) < NEGLIGIBLE };

/** The matrix is the sum of eigenvalue times right times left (a column times a row) over its modes. */
interface Mode {
  readonly eigenvalue: Fixed;
  readonly right: readonly Fixed[];
  readonly left: readonly Fixed[];
}

/** The nearest double, or 0 for a negligible value. */
export function rounded(value: bigint): number {
  return abs(value) < NEGLIGIBLE ? 0 : toDouble(rational(value, ONE));
}

/** The distinct roots of the exact characteristic polynomial, less the negligible ones. */
function nonzeroEigenvalues(matrix: Matrix<Rational>): Fixed[] {
  const { integers, denominator } = clearDenominators(matrix.flat());
  const scaled = matrix.map((row) => integers.splice(0, row.length));
  const polynomial = characteristicCoefficients(Z, scaled)
    .reverse()
    .map((c, k) => c * denominator ** BigInt(k));
  return distinctRoots(Z, polynomial).flatMap(({ precise }) => (field.isZero(precise) ? [] : [precise]));
}

/** Writes a projector as a sum of columns times rows, by elimination with complete pivoting. */
function modesOf(eigenvalue: Fixed, projector: Matrix<Fixed>): Mode[] {
  const sizes = projector.flat().map(size);
  const largest = sizes[sizes.reduce((best, entry, k) => (entry > sizes[best] ? k : best), 0)];
  if (largest < NEGLIGIBLE) return [];
  // The first of the near-largest, so that the last digits of the input cannot change the choice.
  const position = sizes.findIndex((entry) => entry > largest - (largest >> 40n));
  const left = projector[Math.floor(position / projector.length)];
  const column = position % projector.length;
  const right = projector.map((row) => field.div(row[column], left[column]));
  const rest = projector.map((row, i) =>
    row.map((entry, j) => field.sub(entry, field.mul(right[i], left[j]))),
  );
  return [{ eigenvalue, right, left }, ...modesOf(eigenvalue, rest)];
}

/** The modes of a matrix; undefined if it is defective or nearly so, or repeats an eigenvalue other than 0. */
export function spectrum(matrix: Matrix<Rational>): Mode[] | undefined {
  const a = matrix.map((row) => row.map(field.fromRational));
  const eigenvalues = [...nonzeroEigenvalues(matrix), field.zero];
  const shifted = (x: Fixed): Matrix<Fixed> => a.map((row, i) => row.with(i, field.sub(row[i], x)));
  const spaces = eigenvalues.map((x) => nullSpace(field, shifted(x)));
  const vectors = spaces.flat();
  if (vectors.length !== a.length || spaces.slice(0, -1).some((space) => space.length !== 1))
    return undefined;
  const duals = solve(field, transpose(vectors), identity(field, a.length));
  const projectors =
    duals && spaces.map((space) => multiply(field, transpose(space), duals.splice(0, space.length)));
  if (!projectors || projectors.flat(2).some((entry) => size(entry) > MAX_PROJECTOR)) return undefined;
  return projectors.flatMap((projector, k) =>
    projector.length > 0 ? modesOf(eigenvalues[k], projector) : [],
  );
}
