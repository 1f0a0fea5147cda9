// The 2-norm of (Phi(t) - 1/gamma(t)) / sigma(t) over the trees of one order (Dormand and Prince, 1980).
// Its square is a quadratic form in N_n, the sum of K(t) K(t)' / sigma(t)^2 over the trees of order n, where K(t)
// is the product over t's branches at each stage. A tree is a multiset of branches v, so entry by entry
//   sum of N_n x^(n-1) = product over the trees t of I(v_i(t) v_j(t) x^order(t) / sigma(t)^2),
// with I(z) the sum of z^k / k!^2. In the logarithm of that, only trees of half the order must be listed.
import { realFixedPoint } from "../../algebra/approximate/fixed-point.ts";
import type { OrderedField } from "../../algebra/field.ts";
import { factorial } from "../../algebra/integer.ts";
import { apply, dot, type Matrix, multiply, transpose } from "../../algebra/matrix.ts";
import { rational, toDouble } from "../../algebra/rational.ts";
import type { RungeKuttaMethod } from "../../scheme/general-linear.ts";
import { Forest, type RootedTree, symmetryOf } from "./trees.ts";

const MAX_ORDER = 20;
/** The squares of the errors are what is left of sums that are far larger. */
const BITS = 320;
const ring = realFixedPoint(BITS);

/** The coefficients of log I(z), from z on. */
function logarithmOfI(count: number): bigint[] {
  const term = (k: number): bigint => ring.one / factorial(k) ** 2n;
  const log = [0n];
  for (let n = 1; n <= count; n++) {
    const earlier = log.reduce((total, c, k) => total + BigInt(k) * ring.mul(c, term(n - k)), 0n);
    log.push(term(n) - earlier / BigInt(n));
  }
  return log;
}

/** Of a Runge-Kutta method of this order whose points are its row sums; null past the limit. */
export function principalErrorNorm<T>(
  field: OrderedField<T>,
  { A, b }: RungeKuttaMethod<T>,
  order: number,
): number | null {
  if (order > MAX_ORDER) return null;
  const fixed = (row: readonly T[]): bigint[] =>
    row.map((entry) => ring.fromRational(field.approximate(entry, BITS)));
  const stages = A.map((row) => [...fixed(row), 0n]);
  /** From K to v, for a tree of order n. One more entry holds the exact solution. */
  const branching = (n: number): Matrix<bigint> => [...stages, [...b.map(() => 0n), ring.one / BigInt(n)]];
  const size = b.length + 1;
  const pairs = Array.from({ length: size }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => [i, j]),
  ).flat();
  const square = (entries: readonly bigint[]): Matrix<bigint> =>
    Array.from({ length: size }, (_, i) =>
      Array.from(
        { length: size },
        (_, j) => entries[(Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j)],
      ),
    );

  const logs = Array.from({ length: order + 1 }, () => pairs.map(() => 0n));
  const weights = logarithmOfI(order);
  const forest = new Forest(1, 1, 2);
  const [products, vectors] = [new Map<RootedTree, bigint[]>(), new Map<RootedTree, bigint[]>()];
  const [leaf] = forest.ofOrder(1);
  for (let n = 1; 2 * n <= order; n++) {
    for (const tree of forest.ofOrder(n)) {
      const [rest, last] = [tree.rest && products.get(tree.rest), vectors.get(tree.branch?.tree ?? leaf)];
      const product = rest && last ? rest.map((k, i) => ring.mul(k, last[i])) : Array(size).fill(ring.one);
      const vector = apply(ring, branching(n), product);
      products.set(tree, product);
      vectors.set(tree, vector);
      const symmetry = BigInt(symmetryOf(tree)) ** 2n;
      for (const [p, [i, j]] of pairs.entries()) {
        const z = ring.mul(vector[i], vector[j]) / symmetry;
        for (let k = 2, power = z; k * n <= order; k++) {
          power = ring.mul(power, z);
          logs[k * n][p] += ring.mul(weights[k], power);
        }
      }
    }
  }

  // sums[n] is N_(n+1), by the recurrence for the exponential of a series.
  const sums = [pairs.map(() => ring.one)];
  for (let n = 1; n <= order; n++) {
    const map = branching(n);
    const half = transpose(multiply(ring, square(sums[n - 1]), transpose(map)));
    for (const [p, [i, j]] of pairs.entries()) logs[n][p] += dot(ring, map[j], half[i]);
    const at = (p: number): bigint =>
      sums.reduce((total, earlier, k) => total + BigInt(n - k) * ring.mul(logs[n - k][p], earlier[p]), 0n);
    sums.push(pairs.map((_, p) => at(p) / BigInt(n)));
  }
  const error = [...fixed(b), -ring.one / BigInt(order + 1)];
  const squared = dot(ring, error, apply(ring, square(sums[order]), error));
  return Math.sqrt(Math.max(0, toDouble(rational(squared, ring.one))));
}
