import { ProblemError, StepFailure } from "../errors.ts";
import { describe, type EventSpecification } from "../options.ts";

/**
 * Each step is sampled at this many intervals, and each three of them are refined until they look straight.
 * The three constants were tuned on grazing, oscillating and jumping event functions.
 */
const INTERVALS = 12;
const MAX_DEPTH = 16;
/** For each function and step; only a function that is all rounding noise uses them up. */
const MAX_REFINEMENTS = 3000;

interface Crossing {
  readonly event: number;
  readonly t: number;
  readonly terminal: boolean;
}

/** Writes the state at a time within the last step. */
type Path = (t: number, out: Float64Array) => void;
type Curve = (t: number) => number;

/** The first time past the sign change between a and b, to the last bit: regula falsi with bisection. */
function locate(curve: Curve, from: number, to: number, sign: number): number {
  let [a, b] = [from, to];
  let [atA, atB] = [curve(a), curve(b)];
  if (Math.sign(atA) !== sign) return a;
  for (let round = 0; atB !== 0; round++) {
    const middle = a + (b - a) / 2;
    if (middle === a || middle === b) break;
    const secant = a + (b - a) * (atA / (atA - atB));
    const t = round % 2 === 0 && (secant - a) * (b - secant) > 0 ? secant : middle;
    const value = curve(t);
    if (Math.sign(value) === sign) [a, atA] = [t, value];
    else [b, atB] = [t, value];
  }
  return b;
}

/** Whether four evenly spaced values bend too little to hide a zero between them. */
function isResolved(a: number, b: number, c: number, d: number): boolean {
  const bend = Math.max(Math.abs(a - 2 * b + c), Math.abs(b - 2 * c + d));
  const clearance = Math.max(Math.min(a, b, c, d), -Math.max(a, b, c, d));
  const steepness = Math.max(Math.min(b - a, c - b, d - c), Math.min(a - b, b - c, c - d));
  return !(bend > Math.max(clearance, steepness));
}

/** Follows the sign of one event function along the run. */
class Tracker {
  /** At the last point passed. A function that starts at 0 has not crossed. */
  private sign: number;
  private refinements = 0;
  private readonly found: number[] = [];

  constructor(
    private readonly curve: Curve,
    private readonly direction: number,
    start: number,
  ) {
    this.sign = Math.sign(start);
  }

  crossings(times: Float64Array, values: Float64Array): readonly number[] {
    this.found.length = 0;
    this.refinements = 0;
    for (let i = 0; i < INTERVALS; i += 3) this.scan(times, values, i, 0);
    return this.found;
  }

  /** The three intervals from sample `first` on. */
  private scan(times: ArrayLike<number>, values: ArrayLike<number>, first: number, depth: number): void {
    const { curve } = this;
    const isFinal =
      isResolved(values[first], values[first + 1], values[first + 2], values[first + 3]) ||
      depth === MAX_DEPTH ||
      ++this.refinements > MAX_REFINEMENTS;
    for (let i = first; i < first + 3; i++) {
      if (isFinal) {
        this.pass(times[i], times[i + 1], Math.sign(values[i + 1]));
        continue;
      }
      const third = (times[i + 1] - times[i]) / 3;
      const inner = [times[i] + third, times[i + 1] - third];
      this.scan(
        [times[i], ...inner, times[i + 1]],
        [values[i], ...inner.map(curve), values[i + 1]],
        0,
        depth + 1,
      );
    }
  }

  private pass(from: number, to: number, sign: number): void {
    const crosses = this.sign !== 0 && sign !== this.sign;
    if (crosses && this.direction !== this.sign) this.found.push(locate(this.curve, from, to, this.sign));
    this.sign = sign;
  }
}

/** Finds the sign changes of the event functions along each step's polynomial. */
export class EventFinder {
  private readonly state: Float64Array;
  private readonly argument: Float64Array;
  private readonly times = new Float64Array(INTERVALS + 1);
  private readonly samples: Float64Array[];
  private readonly trackers: Tracker[];

  constructor(
    private readonly events: readonly EventSpecification[],
    private readonly path: Path,
    t: number,
    y: Float64Array,
  ) {
    this.state = y.slice();
    this.argument = y.slice();
    this.samples = events.map(() => new Float64Array(INTERVALS + 1));
    this.trackers = events.map(({ direction = 0 }, event) => {
      const curve: Curve = (time) => {
        path(time, this.state);
        return this.value(event, time);
      };
      return new Tracker(curve, direction, this.value(event, t));
    });
  }

  /** The crossings of the step just taken, in the order of the run, up to the first terminal one. */
  search(from: number, to: number): Crossing[] {
    const { events, times, samples } = this;
    for (let i = 0; i <= INTERVALS; i++) {
      times[i] = i === INTERVALS ? to : from + ((to - from) * i) / INTERVALS;
      this.path(times[i], this.state);
      for (let event = 0; event < events.length; event++) samples[event][i] = this.value(event, times[i]);
    }
    const found = this.trackers.flatMap((tracker, event) =>
      tracker
        .crossings(times, samples[event])
        .map((t) => ({ event, t, terminal: events[event].terminal ?? false })),
    );
    const direction = Math.sign(to - from);
    found.sort((a, b) => direction * (a.t - b.t));
    const last = found.find(({ terminal }) => terminal);
    return last ? found.filter(({ t }) => direction * (t - last.t) <= 0) : found;
  }

  private value(event: number, t: number): number {
    this.argument.set(this.state);
    const value = this.events[event].when(t, this.argument);
    if (typeof value !== "number") {
      throw new ProblemError(`events[${event}].when must return a number; got ${describe(value)}`);
    }
    if (Number.isNaN(value)) throw new StepFailure("not-finite", `events[${event}].when gave NaN`);
    return value;
  }
}
