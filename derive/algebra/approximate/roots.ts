// The complex roots of a polynomial, by the iteration of Aberth (1973): first in doubles, then in fixed point.
// Unlike a companion matrix, it takes complex coefficients and a warm start.
import { LimitError } from "../../errors.ts";
import type { Complex } from "../complex.ts";
import { integerImage, type RealDomain } from "../domain.ts";
import { bitLength } from "../integer.ts";
import { derivative, evaluate, type Polynomial } from "../polynomial.ts";
import { modulus, ONE, over, times } from "./doubles.ts";
import { FIXED, type Fixed, type FixedPoint, fixedPoint, scaledDouble } from "./fixed-point.ts";

/** Tuned: several times what any polynomial of the catalogue takes in doubles. */
const MAX_SWEEPS = 80;
const ROUNDING = 2 * Number.EPSILON;
/** Three doublings of the usual precision; past it, a step of the iteration underflows a double. */
export const MAX_ROOT_BITS = 8 * FIXED.bits;

/** Points on circles whose radii are the slopes of the Newton polygon (Bini, 1996). */
function startingPoints(sizes: readonly number[]): Complex[] {
  const zeros = sizes.findIndex((size) => size > 0);
  const points: Complex[] = sizes.slice(0, zeros).map(() => ({ re: 0, im: 0 }));
  for (let from = zeros; from < sizes.length - 1; ) {
    const radiusTo = (j: number): number => (sizes[from] / sizes[j]) ** (1 / (j - from));
    let to = sizes.length - 1;
    for (let j = to - 1; j > from; j--) if (radiusTo(j) < radiusTo(to)) to = j;
    for (let j = from; j < to; j++) {
      const angle = (2 * Math.PI * (j - from)) / (to - from) + 0.7 + from;
      points.push({ re: radiusTo(to) * Math.cos(angle), im: radiusTo(to) * Math.sin(angle) });
    }
    from = to;
  }
  return points;
}

/** p'(z) / p(z), or undefined where p(z) is lost in rounding. Outside the circle 1/z is used, against overflow. */
function logarithmicSlope(p: readonly Complex[], sizes: readonly number[], z: Complex): Complex | undefined {
  const degree = p.length - 1;
  const isLarge = modulus(z) > 1;
  const x = isLarge ? over(ONE, z) : z;
  const radius = modulus(x);
  let re = 0;
  let im = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  let bound = 0;
  for (let k = degree; k >= 0; k--) {
    const i = isLarge ? degree - k : k;
    const nextSlope = slopeRe * x.re - slopeIm * x.im + re;
    slopeIm = slopeRe * x.im + slopeIm * x.re + im;
    slopeRe = nextSlope;
    const next = re * x.re - im * x.im + p[i].re;
    im = re * x.im + im * x.re + p[i].im;
    re = next;
    bound = bound * radius + sizes[i];
  }
  if (Math.abs(re) + Math.abs(im) <= ROUNDING * bound) return undefined;
  const ratio = over({ re: slopeRe, im: slopeIm }, { re, im });
  if (!isLarge) return ratio;
  const scaled = times(x, ratio);
  return times(x, { re: degree - scaled.re, im: -scaled.im });
}

/** The sum of 1 / (roots[i] - other) over the other roots. */
function reciprocalGaps(roots: readonly Complex[], i: number): Complex {
  let re = 0;
  let im = 0;
  for (let j = 0; j < roots.length; j++) {
    const x = roots[i].re - roots[j].re;
    const y = roots[i].im - roots[j].im;
    const square = x * x + y * y;
    if (square === 0) continue;
    re += x / square;
    im -= y / square;
  }
  return { re, im };
}

/** The roots of p, lowest power first, whose last coefficient is not zero; in the order of `guesses`, if given. */
export function floatRoots(p: readonly Complex[], guesses?: readonly Complex[]): Complex[] {
  const sizes = p.map(modulus);
  const roots = guesses ? [...guesses] : startingPoints(sizes);
  const settled = roots.map(() => false);
  for (let sweep = 0; sweep < MAX_SWEEPS && settled.includes(false); sweep++) {
    for (let i = 0; i < roots.length; i++) {
      const slope = settled[i] ? undefined : logarithmicSlope(p, sizes, roots[i]);
      settled[i] = true;
      if (!slope) continue;
      const others = reciprocalGaps(roots, i);
      const step = over(ONE, { re: slope.re - others.re, im: slope.im - others.im });
      if (!Number.isFinite(step.re + step.im)) continue;
      roots[i] = { re: roots[i].re - step.re, im: roots[i].im - step.im };
      settled[i] = modulus(step) <= ROUNDING * modulus(roots[i]);
    }
  }
  return roots;
}

/** The relative step at which a root is settled. Its error is then at most about this, and if it is simple, the square. */
export function rootTolerance(bits: number): number {
  return 2 ** ((-2 * bits) / 7);
}

/** The roots nearest the guesses, or else all roots. With one guess this is Newton's method. */
export function fixedRoots(
  fixed: FixedPoint,
  p: Polynomial<Fixed>,
  guesses: readonly Complex[] = floatRoots(scaledToDoubles(p)),
): { roots: Fixed[]; converged: boolean } {
  const roots = guesses.map(fixed.fromDoubles);
  const settled = roots.map(() => false);
  const slope = derivative(fixed, p);
  // Towards a cluster the iteration gains only a bit or so in each sweep.
  for (let sweep = 0; sweep < fixed.bits / 4 && settled.includes(false); sweep++) {
    roots.forEach((z, i) => {
      if (settled[i]) return;
      const newton = fixed.div(evaluate(fixed, p, z), evaluate(fixed, slope, z));
      const step = fixed.toDoubles(newton);
      const gaps = roots.map((other) => fixed.toDoubles(fixed.sub(other, z)));
      const pull = times(step, reciprocalGaps(gaps, i));
      const extra = fixed.mul(newton, fixed.fromDoubles(over(pull, { re: 1 - pull.re, im: -pull.im })));
      roots[i] = fixed.sub(z, fixed.add(newton, extra));
      const size = modulus(fixed.toDoubles(roots[i]));
      settled[i] = modulus(step) <= rootTolerance(fixed.bits) * size + 2 ** (16 - fixed.bits);
    });
  }
  return { roots, converged: !settled.includes(false) };
}

/** A multiple of p whose largest coefficient is about 2^400, which leaves room above and below. */
function scaledToDoubles(p: Polynomial<Fixed>): Complex[] {
  const exponent = Math.max(...p.flatMap(({ re, im }) => [bitLength(re), bitLength(im)])) - 400;
  return p.map(({ re, im }) => ({ re: scaledDouble(re, exponent), im: scaledDouble(im, exponent) }));
}

/** |z| - 1, without cancellation. */
export function excessOverOne(fixed: FixedPoint, z: Fixed): number {
  const size = modulus(fixed.toDoubles(z));
  if (size > 2) return size - 1;
  return scaledDouble(z.re * z.re + z.im * z.im - fixed.one.re ** 2n, 2 * fixed.bits) / (size + 1);
}

/** A root in doubles, however small it is. */
export interface ComplexRoot extends Complex {
  /** In fixed point of the bits that were asked for. */
  readonly precise: Fixed;
  /** Its modulus less 1. */
  readonly excess: number;
  readonly multiplicity: number;
}

/** The distinct roots of a real polynomial. The precision is doubled from `bits` until each is resolved. */
export function distinctRoots<R>(domain: RealDomain<R>, p: Polynomial<R>, bits = FIXED.bits): ComplexRoot[] {
  return domain.squareFreeFactors(p).flatMap(({ factor, multiplicity }) => {
    for (let working = bits; working <= MAX_ROOT_BITS; working *= 2) {
      const fixed = fixedPoint(working);
      const [image] = integerImage(domain, [factor], working);
      const { roots, converged } = fixedRoots(fixed, image.map(fixed.fromInteger));
      const tiny = roots.filter((z) => modulus(fixed.toDoubles(z)) <= 2 ** (-working / 2));
      if (!converged || tiny.length > (image[0] === 0n ? 1 : 0)) continue;
      const extra = BigInt(working - bits);
      return roots.map((z) => ({
        ...fixed.toDoubles(z),
        precise: { re: z.re >> extra, im: z.im >> extra },
        excess: excessOverOne(fixed, z),
        multiplicity,
      }));
    }
    throw new LimitError(
      "the roots of a polynomial of this scheme differ too much in size; use shorter numbers",
    );
  });
}
