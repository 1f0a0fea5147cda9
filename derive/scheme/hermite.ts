// The fast route for rational points. Most conditions prescribe y^(d), y^(d+1), … at a point for one
// d: a Hermite problem for y^(d), whose basis can be written down. Only the other conditions need a
// linear solve. Points are scaled to integers, u = scale s, so that the polynomials have integer coefficients.
import { factorial, lcm } from "../algebra/integer.ts";
import { divideExactly, type IntegerPolynomial, multiply } from "../algebra/integer-polynomial.ts";
import { dot, solve } from "../algebra/matrix.ts";
import { clearDenominators, dividingBy, numerator, Q, type Rational, rational } from "../algebra/rational.ts";
import { seriesInverse } from "../algebra/series.ts";
import type { Fit } from "./fit.ts";
import type { Combination } from "./types.ts";

/** From this many targets on, it pays to factor each divisor once. */
const MANY_TARGETS = 8;

type Functional = (p: IntegerPolynomial) => Rational;

/** The conditions, by index, on derivatives level, level + 1, … at one point. */
interface Chain {
  readonly point: bigint;
  readonly conditions: readonly number[];
}

export function commonScale(combinations: readonly Combination<Rational>[]): bigint {
  return combinations
    .flatMap((row) => [...row.keys()])
    .reduce((scale, term) => lcm(scale, term.node.point.d), 1n);
}

/** Undefined if the conditions are singular. */
export function fitByHermiteBasis(
  conditions: readonly Combination<Rational>[],
  targets: readonly Combination<Rational>[],
): Fit<Rational>[] | undefined {
  const n = conditions.length;
  const scale = commonScale([...conditions, ...targets]);
  const { level, chains } = longestChains(conditions, scale);
  const inChains = new Set(chains.flatMap((chain) => chain.conditions));
  const omega = chains.reduce<IntegerPolynomial>(
    (p, { point, conditions: rows }) => rows.reduce((q) => multiply([-point, 1n], q), p),
    [1n],
  );

  // The polynomials, one of each degree, on which every chain vanishes.
  const degrees = Array.from({ length: n - inChains.size }, (_, j) => (j < level ? j : j + inChains.size));
  const vanishing = (q: number): { p: IntegerPolynomial; factor: bigint } =>
    integrate([...new Array<bigint>(q - level - inChains.size).fill(0n), ...omega], level);
  const free = degrees.map((q) => (q < level ? [...new Array<bigint>(q).fill(0n), 1n] : vanishing(q).p));

  const otherRows = conditions.flatMap((_, i) => (inChains.has(i) ? [] : [i]));
  const others = otherRows.map((i) => functional(conditions[i], scale));
  const wanted = targets.map((target) => functional(target, scale));
  const on = (functionals: readonly Functional[], p: IntegerPolynomial): Rational[] =>
    functionals.map((apply) => apply(p));
  const solution = solve(
    Q,
    free.map((p) => on(others, p)),
    free.map((p) => on(wanted, p)),
  );
  if (!solution) return undefined;

  const basis = chains.flatMap((chain) => cardinalBasis(omega, chain, level, scale));
  const othersOnBasis = basis.map(({ p }) => on(others, p));
  const divisions = basis.map(({ divisor }) =>
    targets.length < MANY_TARGETS
      ? (value: Rational) => Q.div(value, rational(divisor))
      : dividingBy(divisor),
  );
  const weighsOthers = othersOnBasis.map((values) => values.some((value) => !Q.isZero(value)));
  return wanted.map((target, column) => {
    const otherWeights = solution.map((row) => row[column]);
    const weights = new Array<Rational>(n);
    otherRows.forEach((row, j) => {
      weights[row] = otherWeights[j];
    });
    basis.forEach(({ row, p }, j) => {
      const value = target(p);
      weights[row] = divisions[j](
        weighsOthers[j] ? Q.sub(value, dot(Q, otherWeights, othersOnBasis[j])) : value,
      );
    });
    const residual = (q: number): Rational => {
      const { p, factor } = vanishing(q);
      const rest = Q.sub(target(p), dot(Q, otherWeights, on(others, p)));
      return Q.div(rest, rational(factor * factorial(q - level) * scale ** BigInt(q)));
    };
    return { weights, residual };
  });
}

function scaledPoint(point: Rational, scale: bigint): bigint {
  return numerator(point) * (scale / point.d);
}

/** The level at which the chains hold the most conditions. */
function longestChains(
  conditions: readonly Combination<Rational>[],
  scale: bigint,
): { level: number; chains: Chain[] } {
  const byPoint = new Map<bigint, number[]>();
  conditions.forEach((condition, row) => {
    const [[{ node, derivative }, coefficient]] = condition;
    if (condition.size > 1 || !coefficient.equals(Q.one)) return;
    const point = scaledPoint(node.point, scale);
    const rows = byPoint.get(point) ?? [];
    rows[derivative] = row;
    byPoint.set(point, rows);
  });
  let best = { level: 0, chains: [] as Chain[], count: 0 };
  const highest = Math.max(0, ...[...byPoint.values()].map((rows) => rows.length));
  for (let level = 0; level < highest; level++) {
    const chains = [...byPoint].flatMap(([point, rows]) => {
      let end = level;
      while (rows[end] !== undefined) end++;
      return end > level ? [{ point, conditions: rows.slice(level, end) }] : [];
    });
    const count = chains.reduce((total, chain) => total + chain.conditions.length, 0);
    if (count > best.count && count + level <= conditions.length) best = { level, chains, count };
  }
  return best;
}

function functional(combination: Combination<Rational>, scale: bigint): Functional {
  const parts = [...combination].map(([{ node, derivative }, coefficient]) => ({
    point: scaledPoint(node.point, scale),
    derivative,
    factor: Q.mul(coefficient, rational(scale ** BigInt(derivative))),
  }));
  return (p) => {
    let total = Q.zero;
    for (let i = 0; i < parts.length; i++) {
      const { point, derivative, factor } = parts[i];
      total = Q.add(total, Q.mul(factor, rational(derivativeAt(p, derivative, point))));
    }
    return total;
  };
}

function derivativeAt(p: IntegerPolynomial, derivative: number, point: bigint): bigint {
  if (point === 0n) return (p[derivative] ?? 0n) * factorial(derivative);
  let value = 0n;
  if (derivative === 0) for (let k = p.length - 1; k >= 0; k--) value = value * point + p[k];
  else
    for (let k = p.length - 1; k >= derivative; k--)
      value = value * point + p[k] * rising(k - derivative, derivative);
  return value;
}

/** (k + 1)(k + 2)…(k + count) */
function rising(k: number, count: number): bigint {
  let product = 1n;
  for (let i = 1; i <= count; i++) product *= BigInt(k + i);
  return product;
}

/** The integer polynomial whose derivative of this order is factor times p. */
function integrate(p: IntegerPolynomial, times: number): { p: IntegerPolynomial; factor: bigint } {
  const { factor, shares } = integration(p.length, times);
  return { p: new Array<bigint>(times).fill(0n).concat(p.map((c, k) => c * shares[k])), factor };
}

const integrations = new Map<string, { factor: bigint; shares: bigint[] }>();

/** Integrating u^k divides it by factor / shares[k]. */
function integration(length: number, times: number): { factor: bigint; shares: bigint[] } {
  const key = `${length} ${times}`;
  let found = integrations.get(key);
  if (!found) {
    const divisors = Array.from({ length }, (_, k) => rising(k, times));
    const factor = divisors.reduce(lcm, 1n);
    found = { factor, shares: divisors.map((divisor) => factor / divisor) };
    integrations.set(key, found);
  }
  return found;
}

/**
 * For each condition of a chain, p / divisor is 1 on it and 0 on every other chain condition. With
 * omega = (u - a)^m w(u) and 1/w = sum of sigma_k (u - a)^k, that is the sum over k < m - j of
 * sigma_k (u - a)^(j + k) w(u) / j!, integrated `level` times.
 */
function cardinalBasis(
  omega: IntegerPolynomial,
  { point, conditions }: Chain,
  level: number,
  scale: bigint,
): { row: number; p: IntegerPolynomial; divisor: bigint }[] {
  const m = conditions.length;
  const multiples = [omega];
  for (let j = 0; j < m; j++)
    multiples.unshift(divideExactly(multiples[0], [-point, 1n]) as IntegerPolynomial);
  const taylor = conditions.map((_, k) => derivativeAt(multiples[0], k, point) / factorial(k));
  // Times w(a), which the divisor undoes.
  const sigma = seriesInverse(
    Q,
    taylor.map((c) => rational(c, taylor[0])),
    m - 1,
  );
  return conditions.map((row, j) => {
    const { integers, denominator } = clearDenominators(sigma.slice(0, m - j));
    const combined = multiples[m - 1].map((_, i) =>
      integers.reduce((total, s, k) => total + s * (multiples[j + k][i] ?? 0n), 0n),
    );
    const { p, factor } = integrate(combined, level);
    const divisor = denominator * taylor[0] * factor * factorial(j) * scale ** BigInt(level + j);
    return { row, p, divisor };
  });
}
