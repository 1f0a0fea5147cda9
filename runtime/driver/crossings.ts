// Follows the sign of one function along a run. The constants were tuned on grazing, oscillating and jumping ones.

/** Where a window is sampled. No two gaps are in a simple ratio, so no period makes an oscillation look still. */
const PLACES = [0, 0.2231, 0.4859, 0.7687, 1];
const GAPS = PLACES.length - 1;
/** Each step is sampled in at least this many windows. */
const WINDOWS = 3;
export const SAMPLES = WINDOWS * GAPS + 1;
const MAX_DEPTH = 16;
/** A window is smooth if a parabola through three samples misses the other two by less than this part of their spread. */
const SMOOTH = 0.03;
/** Or if they spread over no more than this part of their distance from zero. */
const RIPPLE = 1e-3;
/** No window is trusted that is this many times wider than one that was resolved before it. */
const MAX_GROWTH = 6;
/** For each step; enough for 10,000 crossings. */
const MAX_WINDOWS = 200_000;

/** A function along the last step. */
export interface Curve {
  at(t: number): number;
  /** By how much rounding alone changes it near t. */
  noise(t: number): number;
  /** Takes a change from this sign that shows between two times. False if it does not count yet. */
  cross(from: number, to: number, sign: number): boolean;
}

/** The time of a sample of a step. */
export function sampleTime(index: number, from: number, to: number): number {
  const part = (Math.floor(index / GAPS) + PLACES[index % GAPS]) / WINDOWS;
  return part === 1 ? to : from + (to - from) * part;
}

/** The first time past the sign change between a and b, to the last bit: regula falsi with bisection. */
export function locate(curve: Pick<Curve, "at">, from: number, to: number, sign: number): number {
  let [a, b] = [from, to];
  let [atA, atB] = [curve.at(a), curve.at(b)];
  if (Math.sign(atA) !== sign) return a;
  for (let round = 0; atB !== 0; round++) {
    const middle = a + (b - a) / 2;
    if (middle === a || middle === b) break;
    const secant = a + (b - a) * (atA / (atA - atB));
    const t = round % 2 === 0 && (secant - a) * (b - secant) > 0 ? secant : middle;
    const value = curve.at(t);
    if (Math.sign(value) === sign) [a, atA] = [t, value];
    else [b, atB] = [t, value];
  }
  return b;
}

/** Whether the five values from `first` on follow their function closely, and bend too little to hide a zero. */
function isResolved(values: ArrayLike<number>, first: number, spread: number, clearance: number): boolean {
  if (spread <= RIPPLE * clearance) return true;
  const [a, middle, b] = [values[first], values[first + 2], values[first + GAPS]];
  const curvature = (b - middle) / (1 - PLACES[2]) - (middle - a) / PLACES[2];
  for (let i = 1; i < GAPS; i += 2) {
    const parabola = a + PLACES[i] * (b - a + curvature * (PLACES[i] - 1));
    if (Math.abs(values[first + i] - parabola) > SMOOTH * spread) return false;
  }
  // The parabola's slope is least at an end, unless it turns; and it sags by curvature / 64 over a gap.
  const isMonotone = Math.abs(b - a) > 2 * Math.abs(curvature);
  return isMonotone || !(clearance < Math.abs(curvature) / 8 + SMOOTH * spread);
}

export class SignTracker {
  /** Whether every step so far was resolved within the limit on samples. */
  isComplete = true;
  /** At the last point passed. A function that starts at 0 has not crossed. */
  private sign: number;
  private windows = 0;
  /** The width of the windows that have lately been resolved. */
  private trusted = Number.NaN;
  private noise: number | undefined;

  constructor(
    private readonly curve: Curve,
    start: number,
  ) {
    this.sign = Math.sign(start);
  }

  /** Passes a step, from the values at its `sampleTime`s. */
  follow(times: Float64Array, values: Float64Array): void {
    this.windows = 0;
    this.trusted ||= Math.abs(times[GAPS] - times[0]) / MAX_GROWTH ** 2;
    for (let i = 0; i < SAMPLES - 1; i += GAPS) {
      this.noise = undefined;
      this.scan(times, values, i, 0);
    }
  }

  /** The window from sample `first` on. */
  private scan(times: ArrayLike<number>, values: ArrayLike<number>, first: number, depth: number): void {
    this.isComplete &&= ++this.windows <= MAX_WINDOWS;
    const isFinal = !this.isComplete || depth === MAX_DEPTH || this.isFinal(times, values, first);
    for (let i = first; i < first + GAPS; i++) {
      const [from, to] = [times[i], times[i + 1]];
      if (isFinal) this.pass(from, to, Math.sign(values[i + 1]));
      else {
        const inner = PLACES.slice(1, GAPS).map((place) => from + place * (to - from));
        this.scan(
          [from, ...inner, to],
          [values[i], ...inner.map((t) => this.curve.at(t)), values[i + 1]],
          0,
          depth + 1,
        );
      }
    }
  }

  private isFinal(times: ArrayLike<number>, values: ArrayLike<number>, first: number): boolean {
    const width = Math.abs(times[first + GAPS] - times[first]);
    if (width <= 16 * Number.EPSILON * Math.abs(times[first])) return true;
    if (width > MAX_GROWTH * this.trusted) return false;
    let [least, most] = [Infinity, -Infinity];
    for (let i = first; i <= first + GAPS; i++)
      [least, most] = [Math.min(least, values[i]), Math.max(most, values[i])];
    let isFinal = isResolved(values, first, most - least, Math.max(least, -most));
    if (!isFinal) {
      this.noise ??= this.curve.noise(times[first + 1]);
      isFinal = most - least <= this.noise;
    }
    this.trusted = isFinal ? Math.max(this.trusted, width) : Math.min(this.trusted, width / GAPS);
    return isFinal;
  }

  private pass(from: number, to: number, sign: number): void {
    if (this.sign === 0 || sign === this.sign || this.curve.cross(from, to, this.sign)) this.sign = sign;
  }
}
