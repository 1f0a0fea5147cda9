import { smallestStep } from "../control/tolerances.ts";
import type { Switches } from "../problem.ts";
import type { System } from "../system/system.ts";

/** Cuts a run at the caller's stops, and at the switches that its equations show. */
export class Segments {
  /** The end of the segment that was last begun, and whether f may jump at its start. */
  limit: number;
  startsAtStop = false;
  private readonly system: System;
  private readonly stops: ReadonlySet<number>;
  /** The stops not yet reached, the nearest last. */
  private readonly ahead: number[];
  private nextSwitch: Switches["next"];

  constructor(system: System, stops: ArrayLike<number> = []) {
    const { start, end, direction } = system;
    this.system = system;
    this.limit = start;
    this.stops = new Set(Array.from(stops));
    this.ahead = [...this.stops]
      .filter((t) => direction * (t - start) > 0 && direction * (end - t) > 0)
      .sort((a, b) => direction * (b - a));
    this.nextSwitch = system.problem.compiled?.switches?.next;
  }

  /** f is kept a rounding error away from each stop, so that it matters not which side owns the jump. */
  begin(t: number): void {
    const { system, stops, ahead } = this;
    const { direction } = system;
    const inward = (edge: number, sign: number): number => edge + (sign * smallestStep(edge)) / 4;
    const hasSwitches = this.nextSwitch !== undefined;
    if (ahead.at(-1) === t) ahead.pop();
    this.startsAtStop = hasSwitches || stops.has(t);
    const first = this.startsAtStop ? inward(t, direction) : t;
    this.limit = this.firstSwitch(first, ahead.at(-1) ?? system.end);
    system.confine(first, hasSwitches || stops.has(this.limit) ? inward(this.limit, -direction) : this.limit);
  }

  private firstSwitch(from: number, to: number): number {
    if (!this.nextSwitch || this.system.direction * (to - from) <= 0) return to;
    const found = this.nextSwitch(from, to);
    if (found !== undefined) return found;
    this.system.notes.push(
      `the switches of the equations after t = ${this.limit} were not located; give stops`,
    );
    this.nextSwitch = undefined;
    return to;
  }
}
