import { IntegrationError, StepFailure } from "../../errors.ts";
import { type Options, outputTimes } from "../../options.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { Solution } from "../../solution.ts";
import type { WorkingSystem } from "../../system/working.ts";

/** Decides which points go into the solution: those of `at`, or else every computed one and the end. */
export class Outputs<S> {
  /** The last time reached. */
  t: S;
  isDone = false;
  private readonly working: WorkingSystem<S>;
  private readonly keepsAll: boolean;
  private readonly times: S[];
  private readonly rounding: number;
  private next = 0;
  private observed = 0;

  constructor(working: WorkingSystem<S>, options: Options) {
    const { system, start, end, read } = working;
    outputTimes(options, system.start, system.end);
    this.working = working;
    this.keepsAll = options.at === undefined;
    this.times = options.at ? Array.from(options.at, read) : [end];
    this.t = start;
    this.rounding = 2 ** -Math.max(working.kernels.bits, 52);
  }

  /** -1 if a comes before b in the run, 1 if after, and 0 if they differ only by rounding. */
  compare(a: S, b: S): number {
    const { kernels, system } = this.working;
    const { sub, toNumber } = kernels.scalars;
    const gap = system.direction * toNumber(sub(a, b));
    const size = Math.max(Math.abs(toNumber(a)), Math.abs(system.start));
    return Math.abs(gap) <= 4 * size * this.rounding ? 0 : Math.sign(gap);
  }

  /** Reports the wanted times before a computed point, which `between` gives the state at. */
  approach(t: S, between: (t: S) => Vector<S>): void {
    const { log, end } = this.working;
    const passesEnd = this.compare(t, end) > 0;
    while (this.next < this.times.length && (passesEnd || this.compare(this.times[this.next], t) < 0)) {
      const wanted = this.times[this.next++];
      log.keep(wanted, between(wanted));
    }
    if (!passesEnd) return;
    // With no computed point in the interval, the largest error would otherwise be that of the start.
    if (this.observed === 1) log.observe(end, between(end));
    this.t = end;
    this.isDone = true;
  }

  /** Reports a computed point, after `approach`. */
  reach(t: S, y: Vector<S>): void {
    const { log, end } = this.working;
    this.isDone = this.compare(t, end) === 0;
    this.t = this.isDone ? end : t;
    this.observed++;
    log.observe(this.t, y);
    if (this.keepsAll) log.keep(this.t, y);
    else {
      for (; this.next < this.times.length; this.next++) {
        if (!this.isDone && this.compare(this.times[this.next], t) > 0) break;
        log.keep(this.times[this.next], y);
      }
    }
  }
}

/** Does the work of a run, and turns a failure within it into an error that holds the solution so far. */
export function finish<S>(
  working: WorkingSystem<S>,
  outputs: Outputs<S>,
  work: () => void,
): Solution | Solution<string> {
  try {
    work();
    return working.log.solution();
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    const time = working.kernels.scalars.toNumber(outputs.t);
    throw new IntegrationError<number | string>(error.cause, time, working.log.solution(), error.message);
  }
}
