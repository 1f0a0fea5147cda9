import { smallestStep, Tolerances } from "../control/tolerances.ts";
import { IntegrationError, StepFailure } from "../errors.ts";
import { weightedNorm } from "../linear/norms.ts";
import { type EventSpecification, type Options, outputTimes } from "../options.ts";
import type { EventRecord, Solution, Statistics } from "../solution.ts";
import type { Stepper, StepperFactory } from "../steppers/stepper.ts";
import { makeConsistent } from "../system/consistent.ts";
import { adviceFor, hasBlownUp, jacobianNote } from "../system/diagnosis.ts";
import type { System } from "../system/system.ts";
import { checkWithin, DenseOutput } from "./dense-output.ts";
import { EventFinder } from "./events.ts";
import { leading, Recorder } from "./recorder.ts";
import { Segments } from "./segments.ts";
import { Watch } from "./watch.ts";

export const DEFAULT_MAX_STEPS = 1_000_000;

/** An adaptive run that advances when it is told to. */
export interface Integrator {
  readonly t: number;
  /** A copy of the state at t. */
  readonly y: number[];
  /** Whether the end of the interval, or a terminal event, has been reached. */
  readonly done: boolean;
  readonly stats: Readonly<Statistics>;
  /** Takes one step and returns true; returns false if the run was already done. */
  step(): boolean;
  /** The state at a time within the last step. */
  interpolate(t: number): number[];
  /** What `solve` would return if the run ended here. */
  solution(): Solution;
}

/** Runs any stepper, and adds outputs, dense output, events and stops. */
export class Driver implements Integrator {
  t: number;
  done: boolean;
  private readonly system: System;
  private readonly control: Tolerances;
  private readonly stepper: Stepper;
  private readonly recorder: Recorder;
  private readonly watch: Watch;
  private readonly dense: DenseOutput | undefined;
  private readonly events: readonly EventSpecification[] | undefined;
  private readonly occurred: EventRecord[] = [];
  private readonly outputs: readonly number[] | undefined;
  private readonly segments: Segments;
  private readonly scratch: Float64Array;
  /** The state at t. */
  private state: Float64Array;
  private previous: number;
  private finder: EventFinder | undefined;
  private failure: unknown;
  /** What seems wrong with the Jacobian. */
  private doubt: string | undefined;
  private nextOutput = 0;
  private atBoundary = true;
  /** Whether the last step was too short for the stepper, so that the state was simply kept. */
  private held = true;

  constructor(system: System, options: Options, createStepper: StepperFactory) {
    this.system = system;
    this.t = system.start;
    this.previous = system.start;
    this.done = system.start === system.end;
    this.outputs = outputTimes(options, system.start, system.end);
    this.segments = new Segments(system, options.stops);
    this.events = options.events;
    this.dense = options.dense ? new DenseOutput(system) : undefined;
    this.recorder = new Recorder(system);
    this.watch = new Watch(system, options, DEFAULT_MAX_STEPS);
    this.control = new Tolerances(system, options);
    this.stepper = createStepper(system, this.control);
    this.scratch = new Float64Array(system.size);
    this.state = system.y0.slice();
    this.report();
  }

  get y(): number[] {
    return leading(this.state, this.system.variables.length);
  }

  get stats(): Statistics {
    return { ...this.system.stats };
  }

  step(): boolean {
    if (this.failure) throw this.failure;
    if (this.done) return false;
    try {
      this.advance();
    } catch (error) {
      this.failure = error instanceof StepFailure ? this.explain(error) : error;
      throw this.failure;
    }
    return true;
  }

  interpolate(t: number): number[] {
    checkWithin(t, this.failure ? this.t : this.previous, this.t, "the last step");
    return leading(this.stateAt(t), this.system.variables.length);
  }

  solution(): Solution {
    const { dense } = this;
    return {
      ...this.recorder.solution(),
      ...(this.events && { events: this.occurred.slice() }),
      ...(dense && { interpolate: (t: number) => dense.at(t) }),
    };
  }

  private explain(failure: StepFailure): IntegrationError {
    const { system, t, state } = this;
    const solution = this.solution();
    if (hasBlownUp(system, failure, state)) return new IntegrationError("blow-up", t, solution);
    const detail = [failure.message, adviceFor(system, failure, t, state), this.doubt];
    return new IntegrationError(failure.cause, t, solution, detail.filter(Boolean).join("; "));
  }

  private advance(): void {
    const { stepper, system, segments } = this;
    this.watch.beforeStep(this.t);
    if (this.atBoundary) segments.begin(this.t);
    if (this.t === system.start) {
      this.doubt = jacobianNote(system, this.t, this.state);
      if (this.doubt) system.notes.push(this.doubt);
    }
    const { limit } = segments;
    if (this.events) this.finder ??= new EventFinder(this.events, stepper, this.t, this.state);
    this.held = this.atBoundary && this.isNegligible(limit);
    if (!this.held) {
      if (this.atBoundary) {
        if (segments.startsAtStop) makeConsistent(system, this.t, this.state);
        stepper.restart(this.t, this.state);
      }
      stepper.step(limit);
      this.state = stepper.y;
    }
    system.stats.steps++;
    this.previous = this.t;
    this.t = this.held ? limit : stepper.t;
    this.atBoundary = this.t === limit;
    this.done = this.t === system.end;
    if (!this.held) {
      if (this.finder) this.findEvents(this.finder);
      this.dense?.add(this.t, stepper.snapshot());
    } else if (this.dense) {
      const kept = this.state.slice();
      this.dense.add(this.t, { interpolate: (_, out) => out.set(kept) });
    }
    this.report();
  }

  /** Whether the way to the limit is a rounding error in t, as between 0.3 and 0.1 + 0.2, and moves nothing. */
  private isNegligible(limit: number): boolean {
    const { system, state, scratch } = this;
    const length = Math.abs(limit - this.t);
    if (length > smallestStep(limit)) return false;
    const weights = new Float64Array(system.size);
    this.control.weights(state, state, 1, weights);
    system.f(this.t, state, scratch);
    return length * weightedNorm(scratch, weights) <= 1;
  }

  private findEvents(finder: EventFinder): void {
    for (const { event, t } of finder.search(this.previous, this.t)) {
      const terminal = this.events?.[event].terminal ?? false;
      const state = this.stateAt(t);
      this.occurred.push({ event, t, y: leading(state, this.system.variables.length), terminal });
      if (!terminal) continue;
      this.state = state.slice();
      this.t = t;
      this.done = true;
    }
  }

  /** Passes the points of the last step, or the output times within it, to the recorder. */
  private report(): void {
    const { stepper, recorder, outputs, scratch } = this;
    const { direction } = this.system;
    for (let i = 0; !this.held && i < stepper.interiorPoints; i++) {
      const t = stepper.interiorPoint(i, scratch);
      if (direction * (t - this.t) >= 0) break;
      if (outputs) recorder.observe(t, scratch);
      else recorder.record(t, scratch);
    }
    if (!outputs) {
      recorder.record(this.t, this.state);
      return;
    }
    recorder.observe(this.t, this.state);
    while (this.nextOutput < outputs.length && direction * (outputs[this.nextOutput] - this.t) <= 0) {
      const t = outputs[this.nextOutput++];
      recorder.record(t, this.stateAt(t));
    }
  }

  private stateAt(t: number): Float64Array {
    if (t === this.t || this.held) return this.state;
    this.stepper.interpolate(t, this.scratch);
    return this.scratch;
  }
}
