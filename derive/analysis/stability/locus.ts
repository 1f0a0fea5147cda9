// The stability region in double precision: the spectral radius at a point, and the boundary locus.
import { evaluateReal, modulus, over, times } from "../../algebra/approximate/doubles.ts";
import { scaledDouble } from "../../algebra/approximate/fixed-point.ts";
import { floatRoots } from "../../algebra/approximate/roots.ts";
import type { Complex } from "../../algebra/complex.ts";
import { bitLength } from "../../algebra/integer.ts";
import { type Bivariate, secondDegree } from "../../algebra/resultant.ts";

/** Entry [i][j] multiplies w^i z^j. */
export type FloatPolynomial = Bivariate<number>;

/** A z at which P has the root w = e^(i angle). */
export interface LocusPoint {
  readonly angle: number;
  readonly z: Complex;
  /** dz / d angle. */
  readonly velocity: Complex;
  /** The likely rounding error of z. */
  readonly noise: number;
}

/** The grid overlaps both ends of [0, pi] and misses the roots of unity, where z tends to be 0 or infinite. */
const OVERLAP = 0.0123456789;
/** This and the next two were tuned on the loci of the catalogue. */
const FINEST_STEP = 1e-6;
/** A step is halved if the trapezoidal rule misses a root's motion by more than this part of it. */
const BEND = 0.02;
const MAX_SLICES = 20_000;

export function toFloatPolynomial(p: Bivariate<bigint>): FloatPolynomial {
  const exponent = Math.max(...p.flat().map(bitLength));
  return p.map((row) => row.map((c) => scaledDouble(c, exponent)));
}

export function rootsAt(p: FloatPolynomial, z: Complex): Complex[] {
  return floatRoots(p.map((row) => evaluateReal(row, z)));
}

/** The largest |w| with P(w, z) = 0; Infinity at a pole. */
export function spectralRadius(p: FloatPolynomial, z: Complex): number {
  const lead = evaluateReal(p[p.length - 1], z);
  if (modulus(lead) === 0) return Number.POSITIVE_INFINITY;
  if (p.length === 2) return modulus(evaluateReal(p[0], z)) / modulus(lead);
  return Math.max(0, ...rootsAt(p, z).map(modulus));
}

function horner(p: readonly Complex[], z: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let i = p.length - 1; i >= 0; i--) {
    const next = re * z.re - im * z.im + p[i].re;
    im = re * z.im + im * z.re + p[i].im;
    re = next;
  }
  return { re, im };
}

/** Gives the points of all branches at one angle, in the order of `near`. */
function slicer(p: FloatPolynomial): (angle: number, near?: readonly LocusPoint[]) => LocusPoint[] {
  const columns = Array.from({ length: secondDegree(p) + 1 }, (_, j) => p.map((row) => row[j] ?? 0));
  const weighted = columns.map((column) => column.map((c, i) => c * i));
  const sizes = columns.map((column) => column.reduce((sum, c) => sum + Math.abs(c), 0));
  return (angle, near) => {
    const w = { re: Math.cos(angle), im: Math.sin(angle) };
    const inZ = columns.map((column) => evaluateReal(column, w));
    const byZ = inZ.slice(1).map(({ re, im }, j) => ({ re: re * (j + 1), im: im * (j + 1) }));
    const byLogW = weighted.map((column) => evaluateReal(column, w));
    return floatRoots(
      inZ,
      near?.map((point) => predict(point, angle)),
    ).map((z) => {
      const slope = horner(byZ, z);
      const velocity = times({ re: 0, im: -1 }, over(horner(byLogW, z), slope));
      const noise = (Number.EPSILON * evaluateReal(sizes, { re: modulus(z), im: 0 }).re) / modulus(slope);
      return { angle, z, velocity, noise };
    });
  };
}

/** Along the tangent. */
export function predict({ z, velocity, angle }: LocusPoint, to: number): Complex {
  if (!Number.isFinite(velocity.re + velocity.im)) return z;
  return { re: z.re + (to - angle) * velocity.re, im: z.im + (to - angle) * velocity.im };
}

function isSmooth(from: LocusPoint, to: LocusPoint): boolean {
  const middle = (from.angle + to.angle) / 2;
  const [a, b] = [predict(from, middle), predict(to, middle)];
  const motion = modulus({ re: to.z.re - from.z.re, im: to.z.im - from.z.im });
  return !(modulus({ re: a.re - b.re, im: a.im - b.im }) > BEND * motion + 100 * (from.noise + to.noise));
}

/**
 * The branches of the boundary locus for angles from 0 to pi, sampled more densely where they bend, and
 * at `extraAngles`. The rest of the locus is their mirror image in the real axis.
 */
export function boundaryLocus(p: FloatPolynomial, extraAngles: readonly number[] = []): LocusPoint[][] {
  const slice = slicer(p);
  const count = 40 + 4 * p.length;
  const grid = Array.from({ length: count + 1 }, (_, i) => (i * (Math.PI + 3 * OVERLAP)) / count - OVERLAP);
  const pending = [...new Set([...grid, ...extraAngles])].sort((a, b) => b - a);
  const slices = [slice(pending.pop() as number)];
  for (let angle = pending.pop(); angle !== undefined && slices[0].length > 0; angle = pending.pop()) {
    const last = slices[slices.length - 1];
    const next = slice(angle, last);
    const canHalve = angle - last[0].angle > FINEST_STEP && slices.length < MAX_SLICES;
    if (canHalve && !next.every((point, i) => isSmooth(last[i], point))) {
      pending.push(angle, (angle + last[0].angle) / 2);
    } else slices.push(next);
  }
  return slices[0].map((_, branch) => slices.map((points) => points[branch]));
}
