import { LimitError, type SchemeError } from "../errors.ts";
import { bitLength } from "./integer.ts";
import {
  add,
  derivative,
  divideExactly,
  type Factor,
  type IntegerPolynomial,
  leading,
  multiply,
  primitive,
  squareFreeFactors,
  subtract,
} from "./integer-polynomial.ts";
import * as modular from "./modular.ts";
import { type DegreePart, inverseModulo, splitByDegree, splitEqualDegree } from "./modular-factor.ts";

const PRIMES_COMPARED = 5;
/** Recombination is exponential in the number of modular factors; this is about a second of it. */
const MAX_SUBSETS = 1e8;
/** A sum of traces, as a fraction of the modulus, is this near an integer for every true factor. */
const TRACE_BITS = 36;

/** The irreducible factors over Q of p: primitive, with positive leading coefficients, lowest degree first. */
export function factorise(p: IntegerPolynomial): Factor<IntegerPolynomial>[] {
  return squareFreeFactors(p)
    .flatMap(({ factor, multiplicity }) => splitSquareFree(factor).map((f) => ({ factor: f, multiplicity })))
    .sort((a, b) => a.factor.length - b.factor.length);
}

/** Zassenhaus (1969): factor modulo a prime, lift to a power of it, and recombine. */
function splitSquareFree(p: IntegerPolynomial): IntegerPolynomial[] {
  if (p.length === 2) return [p];
  if (p[0] === 0n) return [[0n, 1n], ...splitSquareFree(p.slice(1))];
  const choice = choosePrime(p);
  if (!choice) return [p];
  const { prime, parts } = choice;
  // Mignotte's bound on leading(p) times a factor; it also covers the traces, which are quadratic in p.
  const height = Math.max(...p.map(bitLength));
  const bits = 2 * height + p.length + TRACE_BITS + 24;
  const exponents = [Math.ceil(bits / Math.log2(prime))];
  while (exponents[0] > 2) exponents.unshift(Math.ceil(exponents[0] / 2));
  const moduli = exponents.map((exponent) => BigInt(prime) ** BigInt(exponent));
  const factors = parts.flatMap((part) => splitEqualDegree(part, prime));
  const lifted = factors.map((factor) => lift(p, factor, prime, moduli));
  return recombine(p, lifted, moduli[moduli.length - 1]);
}

/** The prime with the fewest factors, or undefined if the factors' degrees prove p irreducible. */
function choosePrime(p: IntegerPolynomial): { prime: number; parts: DegreePart[] } | undefined {
  const trials: { prime: number; parts: DegreePart[]; count: number }[] = [];
  const slope = derivative(p);
  let possibleDegrees = -1n;
  for (let prime = 101; trials.length < PRIMES_COMPARED; prime += 2) {
    if (!modular.isPrime(prime)) continue;
    const image = modular.monic(modular.reduce(p, prime), prime);
    if (image.length < p.length || modular.gcd(image, modular.reduce(slope, prime), prime).length > 1)
      continue;
    const parts = splitByDegree(image, prime);
    const degrees = parts.flatMap(({ product, degree }) => Array((product.length - 1) / degree).fill(degree));
    possibleDegrees &= degrees.reduce((sums: bigint, degree) => sums | (sums << BigInt(degree)), 1n);
    if (possibleDegrees === (1n << BigInt(p.length - 1)) + 1n) return undefined;
    trials.push({ prime, parts, count: degrees.length });
  }
  return trials.reduce((best, trial) => (trial.count < best.count ? trial : best));
}

function divideByMonic(
  dividend: IntegerPolynomial,
  divisor: IntegerPolynomial,
  modulus: bigint,
): { quotient: IntegerPolynomial; remainder: IntegerPolynomial } {
  const top = divisor.length - 1;
  const rest = [...dividend];
  for (let i = rest.length - 1; i >= 0; i--) {
    rest[i] %= modulus;
    if (i >= top) for (let j = 0; j < top; j++) rest[i - top + j] -= rest[i] * divisor[j];
  }
  return { quotient: rest.slice(top), remainder: rest.slice(0, top) };
}

/** Hensel lifting as Newton's method: with p = g h + r and s h = 1 mod g, the next g is g + (r s mod g). */
function lift(
  p: IntegerPolynomial,
  factor: modular.ModularPolynomial,
  prime: number,
  moduli: readonly bigint[],
): IntegerPolynomial {
  const cofactor = modular.divide(modular.reduce(p, prime), factor, prime).quotient;
  let g: IntegerPolynomial = factor.map(BigInt);
  let s: IntegerPolynomial = inverseModulo(cofactor, factor, prime).map(BigInt);
  for (const modulus of moduli) {
    const reduced = (q: IntegerPolynomial): IntegerPolynomial => divideByMonic(q, g, modulus).remainder;
    const { quotient, remainder } = divideByMonic(p, g, modulus);
    s = reduced(multiply(s, subtract([2n], reduced(multiply(s, reduced(quotient))))));
    g = add(g, reduced(multiply(remainder, s)));
  }
  return g;
}

function nearestResidue(value: bigint, modulus: bigint): bigint {
  const rest = value % modulus;
  return 2n * rest > modulus ? rest - modulus : 2n * rest < -modulus ? rest + modulus : rest;
}

/** A mix of the first two power sums of the roots, made integral, as a fraction of the modulus. */
function trace(g: IntegerPolynomial, top: bigint, modulus: bigint): number {
  const [first, second] = [g[g.length - 2], g[g.length - 3] ?? 0n];
  const mixed = 1021n * top * first + top * top * (first * first - 2n * second);
  return Number(((mixed % modulus) << 52n) / modulus) / 2 ** 52;
}

/** Tries products of lifted factors, fewest first. Traces add, so they dismiss most without a product. */
function recombine(p: IntegerPolynomial, lifted: IntegerPolynomial[], modulus: bigint): IntegerPolynomial[] {
  const found: IntegerPolynomial[] = [];
  let rest = p;
  let pool = lifted.map((factor) => ({ factor, trace: trace(factor, leading(p), modulus) }));
  let tried = 0;
  const chosen: number[] = [];
  const takeChosen = (): boolean => {
    const product = chosen.reduce<IntegerPolynomial>(
      (total, i) => multiply(total, pool[i].factor).map((c) => nearestResidue(c, modulus)),
      [leading(rest)],
    );
    const candidate = primitive(product);
    const quotient = divideExactly(rest, candidate);
    if (!quotient) return false;
    found.push(candidate);
    [rest, pool] = [quotient, pool.filter((_, i) => !chosen.includes(i))];
    return true;
  };
  const search = (from: number, missing: number, total: number): boolean => {
    if (missing === 0) return Math.abs(total - Math.round(total)) < 2 ** -TRACE_BITS && takeChosen();
    tried += pool.length - missing - from + 1;
    if (tried > MAX_SUBSETS) throw tooHard(p);
    for (let i = from; i + missing <= pool.length; i++) {
      chosen.push(i);
      const isFound = search(i + 1, missing - 1, total + pool[i].trace);
      chosen.pop();
      if (isFound) return true;
    }
    return false;
  };
  for (let size = 1; 2 * size <= pool.length; ) if (!search(0, size, 0)) size++;
  return [...found, rest];
}

function tooHard(p: IntegerPolynomial): SchemeError {
  return new LimitError(
    `a polynomial of degree ${p.length - 1} is too hard to factor. Use fewer or simpler irrational points.`,
  );
}
