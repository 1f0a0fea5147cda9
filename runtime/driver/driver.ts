import { IntegrationError, StepFailure } from "../errors.ts";
import type { EventSpecification, Options } from "../options.ts";
import type { Vector } from "../precision/kernels.ts";
import type { EventRecord, Integrator, Solution, Statistics } from "../solution.ts";
import type { Interpolant, Stepper } from "../steppers/stepper.ts";
import { diagnose, jacobianNote } from "../system/diagnosis.ts";
import { toDoubles, type WorkingSystem } from "../system/working.ts";
import { DenseOutput, timeWithin } from "./dense-output.ts";
import { EventFinder } from "./events.ts";
import { Guards } from "./guards.ts";
import { Recorder } from "./recorder.ts";
import { Segments } from "./segments.ts";

const MAX_ADAPTIVE_STEPS = 1_000_000;
const PROGRESS_MILLISECONDS = 100;

type Reported = number | string;

/** The run loop: takes the steps of any stepper, at any precision, and adds outputs, events, stops and limits. */
export class Driver<S> implements Integrator<Reported> {
  done: boolean;
  private readonly recorder: Recorder<S>;
  private readonly segments: Segments<S>;
  private readonly guards: Guards<S>;
  private readonly dense: DenseOutput<S> | undefined;
  private readonly occurred: EventRecord<Reported>[] = [];
  private readonly scratch: Vector<S>;
  private readonly point: Vector<S>;
  /** The last step went from `previous` to `time`, by `path`, and ended in `state`. */
  private previous: S;
  private time: S;
  private path: Interpolant<S>;
  private state: Vector<S>;
  private atBoundary = true;
  private finder: EventFinder | undefined;
  private failure: unknown;
  /** What seems wrong with the Jacobian. */
  private doubt: string | undefined;
  private nextProgress = 0;

  constructor(
    private readonly working: WorkingSystem<S>,
    private readonly stepper: Stepper<S>,
    private readonly options: Options,
  ) {
    const { system, kernels, start, end } = working;
    const { controller } = stepper;
    this.recorder = new Recorder(working, controller, options, (t) => this.stateAt(t));
    this.segments = new Segments(working, options.stops ?? [], controller.isAdaptive);
    this.guards = new Guards(working);
    this.scratch = kernels.zeros(system.size);
    this.point = kernels.zeros(system.size);
    this.previous = this.time = start;
    this.state = kernels.clone(working.y0);
    this.path = this.standstill();
    this.dense = options.dense ? new DenseOutput(working, this.path) : undefined;
    this.done = controller.compare(start, end) === 0;
    if (options.events?.length && working.digits !== undefined)
      system.notes.push("events are located to about 16 digits, since their functions compute in doubles");
    this.recorder.add(start, this.state, true, this.done);
  }

  get t(): Reported {
    return this.working.present(this.time);
  }

  get y(): Reported[] {
    return this.working.presentState(this.state);
  }

  get stats(): Statistics {
    return { ...this.working.system.stats };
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

  interpolate(t: Reported): Reported[] {
    const { working, time } = this;
    const wanted = timeWithin(working, t, this.failure ? time : this.previous, time, "the last step");
    return working.presentState(this.failure || wanted === time ? this.state : this.stateAt(wanted));
  }

  solution(): Solution<Reported> {
    const { dense } = this;
    return {
      scheme: this.stepper.name,
      ...this.recorder.solution(),
      ...(this.options.events && { events: this.occurred.slice() }),
      ...(dense && { interpolate: (t: Reported) => dense.at(t) }),
    };
  }

  private advance(): void {
    const { stepper, segments, working } = this;
    const { controller } = stepper;
    this.checkLimits();
    const moves = !this.atBoundary || this.beginSegment();
    const { limit } = segments;
    const end = moves ? this.takeStep(limit) : limit;
    if (moves) this.state = stepper.y;
    else working.system.stats.steps++;
    this.path = moves ? stepper : this.standstill();
    this.atBoundary = controller.compare(end, limit) >= 0;
    this.done = this.atBoundary && limit === working.end;
    this.previous = this.time;
    this.time = this.atBoundary ? limit : end;
    if (moves && this.finder) this.findEvents(this.finder);
    this.dense?.add(this.time, moves ? stepper.snapshot() : this.path);
    this.report(end, moves ? stepper.interiorPoints : 0);
  }

  /** Tries steps until one passes its own estimate and the guards, and returns its end. */
  private takeStep(limit: S): S {
    const { stepper, time } = this;
    const { controller } = stepper;
    const { sub, toNumber } = this.working.kernels.scalars;
    for (;;) {
      const end = controller.propose(time, limit);
      let outcome = stepper.attempt(end);
      const { trial } = stepper;
      if (trial && typeof outcome === "number" && outcome <= 1)
        outcome = this.guards.judge(trial, outcome, toNumber(time), toNumber(sub(end, time)));
      if (typeof outcome === "number" && outcome <= 1) {
        stepper.accept(end);
        controller.accept(outcome);
        return end;
      }
      controller.reject(outcome);
    }
  }

  /** Readies the stepper for the way to the next stop. False if that is too short for a step. */
  private beginSegment(): boolean {
    const { stepper, segments, working, time, state } = this;
    segments.begin();
    if (time === working.start) this.beginRun(this.options.events);
    if (stepper.controller.isNegligible(time, state, segments.limit)) return false;
    if (segments.startsAtStop) working.meetConstraints(time, state);
    stepper.restart(time, state, segments.limit);
    return true;
  }

  private beginRun(events: readonly EventSpecification[] | undefined): void {
    const { system, kernels } = this.working;
    const y0 = toDoubles(kernels, this.state);
    this.doubt = jacobianNote(system, system.start, y0);
    if (this.doubt) system.notes.push(this.doubt);
    const path = (t: number, out: Float64Array): void =>
      kernels.narrow(out, this.stateAt(kernels.scalars.fromNumber(t)), 0);
    this.finder = events && new EventFinder(events, path, system.start, y0);
  }

  /** Reports progress, and throws StepFailure if the run must not take another step. */
  private checkLimits(): void {
    const { signal, onProgress, maxSteps } = this.options;
    const { stats, start, end } = this.working.system;
    if (onProgress && Date.now() >= this.nextProgress) {
      const t = this.working.kernels.scalars.toNumber(this.time);
      onProgress({ t, fraction: Math.abs((t - start) / (end - start)), stats: { ...stats } });
      this.nextProgress = Date.now() + PROGRESS_MILLISECONDS;
    }
    if (signal?.aborted) throw new StepFailure("cancelled");
    if (stats.steps >= (maxSteps ?? (this.stepper.controller.isAdaptive ? MAX_ADAPTIVE_STEPS : Infinity)))
      throw new StepFailure("step-limit");
  }

  private findEvents(finder: EventFinder): void {
    const { kernels, read, present, presentState } = this.working;
    const { toNumber } = kernels.scalars;
    for (const { event, t, terminal } of finder.search(toNumber(this.previous), toNumber(this.time))) {
      const time = t === toNumber(this.time) ? this.time : read(t);
      this.occurred.push({ event, t: present(time), y: presentState(this.stateAt(time)), terminal });
      if (terminal) [this.time, this.done] = [time, true];
    }
  }

  /** Records the points of a step to `end`, which lies past `time` if an event or the interval cut it short. */
  private report(end: S, interiorPoints: number): void {
    const { stepper, recorder, time } = this;
    const { point } = this;
    let isComputed = end === time;
    for (let i = 0; i < interiorPoints; i++) {
      const t = stepper.interiorPoint(i, point);
      const order = stepper.controller.compare(t, time);
      if (order < 0) recorder.add(t, point, true, false);
      else {
        if (order === 0 && !isComputed) [this.state, isComputed] = [this.working.kernels.clone(point), true];
        break;
      }
    }
    if (!isComputed) this.state = this.working.kernels.clone(this.stateAt(time));
    recorder.add(time, this.state, isComputed, this.done && time === this.working.end);
  }

  private explain(failure: StepFailure): IntegrationError<Reported> {
    const { system, kernels } = this.working;
    const [t, y] = [kernels.scalars.toNumber(this.time), toDoubles(kernels, this.state)];
    const solution = this.solution();
    const { cause, message } = diagnose(system, failure, t, y, this.stepper.controller.isAdaptive);
    return new IntegrationError(cause, t, solution, this.doubt ? `${message}; ${this.doubt}` : message);
  }

  /** Within the last step; valid until the next call. */
  private stateAt(t: S): Vector<S> {
    this.path.interpolate(t, this.scratch);
    return this.scratch;
  }

  private standstill(): Interpolant<S> {
    const state = this.working.kernels.clone(this.state);
    return { interpolate: (_, out) => this.working.kernels.copy(out, state) };
  }
}
