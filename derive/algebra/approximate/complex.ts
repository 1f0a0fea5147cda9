// Roots in double precision. They guide the exact tests and draw pictures; they decide nothing.
// Aberth's iteration, unlike a companion matrix, takes complex coefficients and a warm start.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

const MAX_SWEEPS = 80;
const ROUNDING = 2 * Number.EPSILON;

export function modulus({ re, im }: Complex): number {
  const square = re * re + im * im;
  return square > 1e-300 && square < 1e300 ? Math.sqrt(square) : Math.hypot(re, im);
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  const re = b.re / size;
  const im = b.im / size;
  return { re: (a.re * re + a.im * im) / size, im: (a.im * re - a.re * im) / size };
}

export function evaluateReal(p: readonly number[], z: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let i = p.length - 1; i >= 0; i--) {
    const next = re * z.re - im * z.im + p[i];
    im = re * z.im + im * z.re;
    re = next;
  }
  return { re, im };
}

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
  const x = isLarge ? over({ re: 1, im: 0 }, z) : z;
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
export function repulsion(roots: readonly Complex[], i: number): Complex {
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
      const others = repulsion(roots, i);
      const step = over({ re: 1, im: 0 }, { re: slope.re - others.re, im: slope.im - others.im });
      if (!Number.isFinite(step.re + step.im)) continue;
      roots[i] = { re: roots[i].re - step.re, im: roots[i].im - step.im };
      settled[i] = modulus(step) <= ROUNDING * modulus(roots[i]);
    }
  }
  return roots;
}
