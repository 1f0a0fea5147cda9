import { StepFailure } from "../../errors.ts";
import { maxNorm } from "../../linear/norms.ts";
import { MAX_ADAPTIVE_STEPS, type Options } from "../../options.ts";
import type { System } from "../../system/system.ts";
import type { CoefficientTable } from "../../table.ts";

/** The pace is taken over this many steps, as the test for stiffness is in DOPRI5. */
const WINDOW = 1000;
/** A run is given up after this many such windows in a row, none faster than the last by this factor. */
const HOPELESS = { windows: 3, gain: 1.05 };
/** Beyond this part of the stable interval, stability limits the step. */
const NEAR_BOUNDARY = 0.6;
/** With this h |J| and this many rejections in a window, Newton's method on g or l does. Tuned on Robertson's problem. */
const NEWTON = { stiffness: 1e4, rejections: 10 };
const POWER_ITERATIONS = 10;

/** The largest modulus of an eigenvalue of df/dy, roughly, by the power method on differences of f. */
function spectralRadius(system: System, t: number, y: Float64Array): number {
  const [here, there] = [new Float64Array(y.length), new Float64Array(y.length)];
  const shift = Math.sqrt(Number.EPSILON) * (maxNorm(y) || 1);
  let direction = y.map((_, i) => 0.5 + Math.sin(i * i));
  const factors: number[] = [];
  system.f(t, y, here);
  while (factors.length < POWER_ITERATIONS) {
    const scale = shift / maxNorm(direction);
    const moved = y.map((value, i) => value + scale * direction[i]);
    system.f(t, moved, there);
    direction = there.map((value, i) => value - here[i]);
    factors.push(maxNorm(direction) / shift);
    if (!(factors[factors.length - 1] > 0)) return 0;
  }
  // The factors of an oscillation alternate.
  return Math.sqrt(factors[POWER_ITERATIONS - 1] * factors[POWER_ITERATIONS - 2]);
}

/** Says when stiffness holds a scheme's step down, and ends a run that could not finish at such a pace. */
export class CrawlWatch {
  private steps = 0;
  /** The time that this window and the last have covered. */
  private covered = 0;
  private coveredBefore = Infinity;
  private slowWindows = 0;
  private rejectedBefore = 0;
  private hasNoted = false;
  private readonly maxSteps: number;

  constructor(
    private readonly system: System,
    private readonly table: CoefficientTable,
    { maxSteps, events }: Options,
  ) {
    // A terminal event may come at any time.
    this.maxSteps = events?.some((event) => event.terminal) ? Infinity : (maxSteps ?? MAX_ADAPTIVE_STEPS);
  }

  /** Counts a step of this length. True if it is time for `judge`. */
  count(length: number): boolean {
    this.covered += length;
    return ++this.steps % WINDOW === 0;
  }

  /** At (t, y), with this much time to go. `stiffness` is the h |J| that Newton's method has seen. */
  judge(t: number, y: Float64Array, remaining: number, stiffness: number): void {
    const { covered, system } = this;
    const reason = this.reason(t, y, covered / WINDOW / this.table.advance, stiffness);
    this.slowWindows = reason && covered < HOPELESS.gain * this.coveredBefore ? this.slowWindows + 1 : 0;
    this.coveredBefore = covered;
    this.covered = 0;
    this.rejectedBefore = system.stats.rejected;
    if (!reason) return;
    if (!this.hasNoted) system.notes.push(reason);
    this.hasNoted = true;
    const needed = (remaining / covered) * WINDOW;
    if (this.slowWindows < HOPELESS.windows || system.stats.steps + needed <= this.maxSteps) return;
    system.notes.splice(system.notes.indexOf(reason), 1);
    const pace = `It would need about ${needed.toExponential(0)} more steps, which is beyond maxSteps`;
    throw new StepFailure("stiff", `${reason}. ${pace}`);
  }

  private reason(t: number, y: Float64Array, h: number, stiffness: number): string | undefined {
    const { system, table } = this;
    const { realBoundary } = table.stability;
    const radius = realBoundary ? spectralRadius(system, t, y) : 0;
    if (
      realBoundary &&
      !system.mass &&
      h * radius > NEAR_BOUNDARY * realBoundary ** (1 / table.equationOrder)
    )
      return `the problem is stiff, so the stability of ${table.name} limits its step; the default scheme has no such limit`;
    if (
      stiffness < NEWTON.stiffness ||
      system.stats.rejected < this.rejectedBefore + NEWTON.rejections ||
      system.problem.compiled ||
      table.terms.every((term) => term.derivative < 2)
    )
      return undefined;
    return (
      `the problem is so stiff that Newton's method on g or l limits the step of ${table.name}; ` +
      "give the equations to parseModel, or choose a scheme in f alone"
    );
  }
}
