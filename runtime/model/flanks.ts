// The steep rises and falls of one term of t alone. Interval arithmetic finds them, whatever their shape.
import { TimeDerivatives } from "./calculus.ts";
import type { Graph, Node } from "./graph.ts";
import { Enclosure } from "./ranges.ts";

/** A flank is steep beside a stretch this many times as long as itself. For a sine the ratio is 2. */
const STEEPNESS = 6;
/** A term is flat where it varies by this part of its value, or by a rounding error of its largest. */
const FLATNESS = 1e-3;
/** A smaller change, relative to the largest value, may be cancellation. */
const NOISE = 1e-12;
/** No piece is cut below this part of the whole, since doubles allow a thousand halvings towards 0. */
const SHORTEST = 1e-30;
/** A search that has used up its ranges must have got some way. */
const LEAST_PROGRESS = 1e-3;

/** How many ranges and turning points a search may take; with a limit on those, it may just give up. A rise or fall takes a few dozen ranges. */
export interface Effort {
  readonly ranges: number;
  readonly turns: number;
}

/** Where a rise or fall has done a quarter, a half and three quarters of its change. */
export type Flank = readonly [early: number, middle: number, late: number];

interface Point {
  readonly t: number;
  readonly value: number;
}

/** One term of t, followed from one turning point to the next. */
export class Term {
  private readonly slope: Node;
  private readonly both: Enclosure;
  private readonly alone: Enclosure;
  /** The largest size that this search has met. */
  private largest = 0;

  constructor(
    graph: Graph,
    private readonly node: Node,
  ) {
    [this.slope] = new TimeDerivatives(graph).of([node], 1);
    this.both = new Enclosure([node, this.slope]);
    this.alone = new Enclosure([node]);
  }

  /** The first steep flank; one of no length where the search ended without any; undefined if it is stuck. */
  firstFlank(from: number, to: number, effort: Effort): Flank | undefined {
    this.largest = 0;
    let [foot, top, reached, lastFlank] = [this.at(from), this.at(from), from, from];
    const steepFlank = (isLast: boolean): Flank | undefined => {
      const flank = this.flank(foot, top);
      if (!flank) return undefined;
      const [early, , late] = flank;
      const isLong = (stretch: number): boolean => Math.abs(stretch) > STEEPNESS * Math.abs(late - early);
      const [before, after] = [isLong(early - lastFlank), isLong(top.t - late)];
      lastFlank = late;
      // A step has a node at each end, so a flank at an end of the search is seen.
      return (before || after) && (before || foot.t !== from) && (after || !isLast) ? flank : undefined;
    };
    let turns = 0;
    for (const point of this.partition(from, to, effort.ranges)) {
      reached = point.t;
      if (!Number.isFinite(point.value)) continue;
      if (!Number.isFinite(top.value)) foot = point;
      else if (Math.sign(point.value - top.value) * Math.sign(top.value - foot.value) < 0) {
        const flank = steepFlank(false);
        if (flank) return flank;
        if (++turns === effort.turns) return [to, to, to];
        foot = top;
      }
      top = point;
    }
    if (reached === to) return steepFlank(true) ?? [to, to, to];
    if (effort.turns < Infinity) return [to, to, to];
    if ((reached - from) / (to - from) < LEAST_PROGRESS) return undefined;
    return steepFlank(false) ?? [reached, reached, reached];
  }

  /** The ends of pieces on each of which the term is monotonic or flat, in order, while the budget lasts. */
  private *partition(from: number, to: number, budget: number): Generator<Point> {
    let left = this.at(from);
    const ends = [this.at(to)];
    for (let tries = 0; tries < budget && ends.length > 0; tries++) {
      const right = ends[ends.length - 1];
      const [least, most] = this.both.over(left.t, right.t).of(this.slope);
      const [low, high] = this.both.of(this.node);
      // The second bound, by the mean value theorem, closes in where terms cancel.
      const spread = Math.min(high - low, Math.max(-least, most) * Math.abs(right.t - left.t));
      const size = Number.isFinite(left.value) ? Math.abs(left.value) : 0;
      const isPlain = least >= 0 || most <= 0 || spread <= FLATNESS * size + Number.EPSILON * this.largest;
      const middle = left.t + (right.t - left.t) / 2;
      const isShort = middle === left.t || middle === right.t || (right.t - left.t) / (to - from) < SHORTEST;
      if (!isPlain && !isShort) {
        ends.push(this.at(middle));
        continue;
      }
      yield right;
      left = right;
      ends.pop();
    }
  }

  private flank(foot: Point, top: Point): Flank | undefined {
    const change = top.value - foot.value;
    if (!(Math.abs(change) > NOISE * this.largest)) return undefined;
    const timeOf = (part: number): number => {
      for (let [a, b] = [foot.t, top.t]; ; ) {
        const middle = a + (b - a) / 2;
        const miss = (this.at(middle).value - foot.value) / change - part;
        if (middle === a || middle === b) return b;
        if (Math.abs(miss) < 1 / 32) return middle;
        if (miss < 0) a = middle;
        else b = middle;
      }
    };
    return [timeOf(1 / 4), timeOf(1 / 2), timeOf(3 / 4)];
  }

  private at(t: number): Point {
    const [value] = this.alone.over(t, t).of(this.node);
    if (Number.isFinite(value)) this.largest = Math.max(this.largest, Math.abs(value));
    return { t, value };
  }
}
