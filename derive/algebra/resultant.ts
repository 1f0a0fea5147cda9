// Every division here is exact in the ring of the coefficients, so integers stay integers.
import { type Domain, power } from "./field.ts";
import { evaluate, type Polynomial, trim } from "./polynomial.ts";

/** A polynomial in a first variable whose coefficients are polynomials in a second. */
export type Bivariate<T> = readonly Polynomial<T>[];

/** The remainder of lead(b)^(deg a - deg b + 1) a by b. */
export function pseudoRemainder<T>(domain: Domain<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const top = b.length - 1;
  const rest = [...a];
  for (let shift = a.length - b.length; shift >= 0; shift--) {
    const head = rest.pop() as T;
    for (let j = 0; j < rest.length; j++) {
      const scaled = domain.mul(rest[j], b[top]);
      rest[j] = j < shift ? scaled : domain.sub(scaled, domain.mul(head, b[j - shift]));
    }
  }
  return trim(domain, rest);
}

/** The determinant of Sylvester's matrix, by the subresultant sequence (Collins, 1967). */
export function resultant<T>(domain: Domain<T>, first: Polynomial<T>, second: Polynomial<T>): T {
  if (first.length === 0 || second.length === 0) return domain.zero;
  const bothOdd = (p: Polynomial<T>, q: Polynomial<T>): boolean => p.length % 2 === 0 && q.length % 2 === 0;
  let [a, b] = first.length >= second.length ? [first, second] : [second, first];
  let negated = first.length < second.length && bothOdd(a, b);
  let [lead, minor] = [domain.one, domain.one];
  const nextMinor = (value: T, gap: number): T =>
    gap === 0 ? minor : domain.div(power(domain, value, gap), power(domain, minor, gap - 1));
  while (b.length > 1) {
    const gap = a.length - b.length;
    if (bothOdd(a, b)) negated = !negated;
    const divisor = domain.mul(lead, power(domain, minor, gap));
    [a, b] = [b, pseudoRemainder(domain, a, b).map((c) => domain.div(c, divisor))];
    if (b.length === 0) return domain.zero;
    lead = a[a.length - 1];
    minor = nextMinor(lead, gap);
  }
  const value = nextMinor(b[0], a.length - 1);
  return negated ? domain.neg(value) : value;
}

/** The polynomial with the given values at distinct integers, by Newton's divided differences. */
export function interpolateAtIntegers<T>(
  domain: Domain<T>,
  nodes: readonly number[],
  values: readonly T[],
): Polynomial<T> {
  const c = [...values];
  for (let order = 1; order < c.length; order++) {
    for (let i = c.length - 1; i >= order; i--) {
      c[i] = domain.div(domain.sub(c[i], c[i - 1]), domain.fromInteger(nodes[i] - nodes[i - order]));
    }
  }
  for (let k = c.length - 2; k >= 0; k--) {
    const node = domain.fromInteger(nodes[k]);
    for (let i = k; i < c.length - 1; i++) c[i] = domain.sub(c[i], domain.mul(node, c[i + 1]));
  }
  return trim(domain, c);
}

/** 0, 1, -1, 2, -2, … */
export function smallInteger(index: number): number {
  return index % 2 === 1 ? (index + 1) / 2 : -index / 2;
}

export function secondDegree<T>(p: Bivariate<T>): number {
  return Math.max(0, ...p.map((row) => row.length - 1));
}

/**
 * The resultant in the first variable, as a polynomial in the second, y. If it is known to be
 * y^parity r(y^2), half the values serve, and r is returned.
 */
export function eliminate<T>(
  domain: Domain<T>,
  a: Bivariate<T>,
  b: Bivariate<T>,
  parity?: number,
  onProgress?: (fraction: number) => void,
): Polynomial<T> {
  if (a.length === 0 || b.length === 0) return [];
  const degree = (a.length - 1) * secondDegree(b) + (b.length - 1) * secondDegree(a);
  const count = 1 + (parity === undefined ? degree : Math.floor(degree / 2));
  const nodes: number[] = [];
  const values: T[] = [];
  for (let index = 0; nodes.length < count; index++) {
    const node = parity === undefined ? smallInteger(index) : index + 1;
    const y = domain.fromInteger(node);
    const [left, right] = [a, b].map((p) => p.map((row) => evaluate(domain, row, y)));
    if (domain.isZero(left[a.length - 1]) || domain.isZero(right[b.length - 1])) continue;
    const value = resultant(domain, left, right);
    nodes.push(parity === undefined ? node : node * node);
    values.push(parity === 1 ? domain.div(value, y) : value);
    onProgress?.(nodes.length / count);
  }
  return interpolateAtIntegers(domain, nodes, values);
}
