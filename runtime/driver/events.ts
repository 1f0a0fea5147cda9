import type { EventSpecification } from "../options.ts";
import { SAMPLES, SignTracker, sampleTime } from "./crossings.ts";
import { type Course, EventCurve } from "./event-curve.ts";

interface Crossing {
  readonly event: number;
  readonly t: number;
  readonly terminal: boolean;
}

/** Finds the sign changes of the event functions along each step's polynomial. */
export class EventFinder {
  private readonly state: Float64Array;
  private readonly times = new Float64Array(SAMPLES);
  private readonly samples: Float64Array[];
  private readonly curves: EventCurve[];
  private readonly trackers: SignTracker[];

  /** The course is at the start, whose state is y. */
  constructor(
    private readonly events: readonly EventSpecification[],
    private readonly course: Course,
    y: Float64Array,
  ) {
    this.state = y.slice();
    this.samples = events.map(() => new Float64Array(SAMPLES));
    this.curves = events.map((event, index) => new EventCurve(event, index, course));
    this.trackers = this.curves.map((curve) => new SignTracker(curve, curve.value(course.from, y)));
  }

  /** The crossings of the step just taken, in the order of the run, up to the first terminal one. */
  search(from: number, to: number): Crossing[] {
    const { events, times, samples, curves, course, state } = this;
    [course.from, course.to] = [from, to];
    for (let i = 0; i < SAMPLES; i++) {
      times[i] = sampleTime(i, from, to);
      course.path(times[i], state);
      for (let event = 0; event < events.length; event++)
        samples[event][i] = curves[event].value(times[i], state);
    }
    const found = this.trackers.flatMap((tracker, event) => {
      tracker.follow(times, samples[event]);
      return curves[event].found
        .splice(0)
        .map((t) => ({ event, t, terminal: events[event].terminal ?? false }));
    });
    const direction = Math.sign(to - from);
    found.sort((a, b) => direction * (a.t - b.t));
    const last = found.find(({ terminal }) => terminal);
    return last ? found.filter(({ t }) => direction * (t - last.t) <= 0) : found;
  }

  /** On the events that may have been missed. */
  notes(): string[] {
    return this.curves.flatMap(({ firstDoubt }, event) => {
      const name = this.events.length > 1 ? `event ${event + 1} of ${this.events.length}` : "the event";
      const doubt = `the function of ${name} changes sign near t = ${firstDoubt} by less than the tolerance, which is not counted; lower atol or rtol to tell`;
      const haste = `the function of ${name} varies too fast to follow, so crossings may be missing; lower maxStep`;
      return [
        ...(firstDoubt === undefined ? [] : [doubt]),
        ...(this.trackers[event].isComplete ? [] : [haste]),
      ];
    });
  }
}
