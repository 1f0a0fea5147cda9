import { numberOf } from "../options.ts";
import type { Finder } from "../problem.ts";
import { beside, type WorkingSystem } from "../system/working.ts";

/** Cuts a run at the caller's stops and, if it adapts, at the switches and narrow pulses that its equations show. */
export class Segments<S> {
  /** The end of the segment that was last begun, and whether f may jump at its start. */
  limit: S;
  startsAtStop = false;
  /** Each stop as it was given, by its double. */
  private readonly stops: ReadonlyMap<number, number | string>;
  /** The stops not yet reached, the nearest last. */
  private readonly ahead: number[];
  /** `limit` as a double. */
  private edge: number;
  private readonly finders: { switches?: Finder; pulses?: Finder };

  constructor(
    private readonly working: WorkingSystem<S>,
    stops: ArrayLike<number | string>,
    isAdaptive: boolean,
  ) {
    const { start, end, direction, switches, notes } = working.system;
    this.limit = working.start;
    this.edge = start;
    this.stops = new Map(Array.from(stops, (stop) => [numberOf(stop), stop]));
    this.ahead = [...this.stops.keys()]
      .filter((t) => direction * (t - start) > 0 && direction * (end - t) > 0)
      .sort((a, b) => direction * (b - a));
    const { next, pulses } = (isAdaptive && switches) || {};
    this.finders = { pulses: pulses?.() };
    if (working.digits === undefined) this.finders.switches = next;
    else if (next && stops.length === 0)
      notes.push(
        "with digits, the switches in t are not located, so a short pulse may be missed; give stops",
      );
  }

  /** Begins the next segment. f is kept a rounding error away from each stop, so either side may own the jump. */
  begin(): void {
    const { working, stops, ahead, edge, limit } = this;
    const { direction, end } = working.system;
    const hasSwitches = this.finders.switches !== undefined;
    if (ahead.at(-1) === edge) ahead.pop();
    this.startsAtStop = hasSwitches || stops.has(edge);
    const first = this.startsAtStop ? beside(edge, direction) : edge;
    this.edge = this.find("pulses", first, this.find("switches", first, ahead.at(-1) ?? end));
    this.limit = this.edge === end ? working.end : working.read(stops.get(this.edge) ?? this.edge);
    const endsAtStop = hasSwitches || stops.has(this.edge);
    working.system.confine(first, endsAtStop ? beside(this.edge, -direction) : this.edge);
    working.keepOff?.(this.startsAtStop ? limit : undefined, endsAtStop ? this.limit : undefined);
  }

  private find(kind: "switches" | "pulses", from: number, to: number): number {
    const { direction, notes } = this.working.system;
    const finder = this.finders[kind];
    if (!finder || direction * (to - from) <= 0) return to;
    const found = finder(from, to);
    if (found !== undefined) return found;
    notes.push(`the ${kind} of the equations after t = ${this.edge} were not located; give stops`);
    this.finders[kind] = undefined;
    return to;
  }
}
