// Narrow smooth pulses and fronts in the terms of t alone. A step that is long beside one may have no node in
// it, so the run stops on each steep flank. Interval arithmetic finds them, whatever their shape.
import type { Finder } from "../problem.ts";
import { TimeDerivatives } from "./calculus.ts";
import { type Graph, type Node, reachable, TIME } from "./graph.ts";
import { Enclosure, type Range } from "./ranges.ts";

/** A flank is steep beside a stretch this many times as long as itself. For a sine the ratio is 2. */
const STEEPNESS = 6;
/** A term is flat where it varies by this part of its value, or by a rounding error of its largest. */
const FLATNESS = 1e-3;
/** A smaller change, relative to the largest value, may be cancellation. */
const NOISE = 1e-12;
/** A term that bends no more than a polynomial or a power of a sine of this degree has no narrow part. */
const MAX_BROAD_DEGREE = 8;
/** A rise or fall takes a few dozen. A search that has used these up must have got some way. */
const MAX_RANGES = 100_000;
const LEAST_PROGRESS = 1e-3;

/** Where a rise or fall has done a quarter, a half and three quarters of its change. */
type Flank = readonly [early: number, middle: number, late: number];

interface Point {
  readonly t: number;
  readonly value: number;
}

/** Whether a function of one operand is close to a cubic or so, over that operand's range. */
function isGentle({ op, operands }: Node, [low, high]: Range, isLinear: boolean): boolean {
  if (["exp", "sinh", "cosh", "sech", "tanh", "atan", "asinh"].includes(op))
    return high - low <= (op === "exp" && isLinear ? 16 : 4);
  if (!["div", "sqrt", "log", "pow"].includes(op) || !(low > 0 || high < 0)) return false;
  return Math.abs(Math.log2(high / low) * (op === "pow" ? operands[1].value : 1)) <= 3;
}

/** A rough degree for each node, which is infinite where its form allows any shape. */
function degrees(enclosure: Enclosure): Map<Node, number> {
  const known = new Map<Node, number>();
  const degreeOf = (node: Node): number => {
    const { op, operands } = node;
    const [a, b] = [0, 1].map((i) => known.get(operands[i]) ?? 0);
    if (op === "time") return 1;
    const [low, high] = enclosure.of(node);
    if (op === "sign" || op === "floor" || a + b === 0 || low === high) return 0;
    if (["add", "sub", "neg", "abs", "max"].includes(op)) return Math.max(a, b);
    if (op === "mul" || op === "gate" || (op === "div" && b === 0)) return a + b;
    if (op === "sin" || op === "cos") return a <= MAX_BROAD_DEGREE ? 1 : Infinity;
    return isGentle(node, enclosure.of(operands[op === "div" ? 1 : 0]), a === 1) ? a + b + 2 : Infinity;
  };
  for (const node of enclosure.nodes) known.set(node, degreeOf(node));
  return known;
}

/** One term of t, followed from one turning point to the next. */
class Term {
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
  firstFlank(from: number, to: number): Flank | undefined {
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
    for (const point of this.partition(from, to)) {
      reached = point.t;
      if (!Number.isFinite(point.value)) continue;
      if (!Number.isFinite(top.value)) foot = point;
      else if (Math.sign(point.value - top.value) * Math.sign(top.value - foot.value) < 0) {
        const flank = steepFlank(false);
        if (flank) return flank;
        foot = top;
      }
      top = point;
    }
    if (reached === to) return steepFlank(true) ?? [to, to, to];
    if ((reached - from) / (to - from) < LEAST_PROGRESS) return undefined;
    return steepFlank(false) ?? [reached, reached, reached];
  }

  /** The ends of pieces on each of which the term is monotonic or flat, in order, while the budget lasts. */
  private *partition(from: number, to: number): Generator<Point> {
    let left = this.at(from);
    const ends = [this.at(to)];
    for (let tries = 0; tries < MAX_RANGES && ends.length > 0; tries++) {
      const right = ends[ends.length - 1];
      const [least, most] = this.both.over(left.t, right.t).of(this.slope);
      const [low, high] = this.both.of(this.node);
      // The second bound, by the mean value theorem, closes in where terms cancel.
      const spread = Math.min(high - low, Math.max(-least, most) * Math.abs(right.t - left.t));
      const size = Number.isFinite(left.value) ? Math.abs(left.value) : 0;
      const isPlain = least >= 0 || most <= 0 || spread <= FLATNESS * size + Number.EPSILON * this.largest;
      const middle = left.t + (right.t - left.t) / 2;
      if (!isPlain && middle !== left.t && middle !== right.t) {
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

/**
 * The terms that can have a shape of their own: no mere multiple of another, and no part of a longer sum. Inner
 * ones count too, so that a small pulse is seen beside a large trend.
 */
function shapedTerms(nodes: readonly Node[]): Node[] {
  const isSum = ({ op }: Node): boolean => op === "add" || op === "sub";
  const partialSums = new Set(nodes.filter(isSum).flatMap(({ operands }) => operands.filter(isSum)));
  return nodes.filter((node) => {
    const [a, b] = node.operands.map(({ depends }) => depends !== 0);
    if (isSum(node)) return !partialSums.has(node);
    if (node.op === "mul") return a && b;
    return node.op === "div" ? b : !["time", "neg", "sign", "floor"].includes(node.op);
  });
}

/** Makes a finder of steep flanks for each run; undefined where there is no function of t. */
export function pulseFinders(graph: Graph, nodes: readonly Node[]): (() => Finder) | undefined {
  const ofTime = nodes.flatMap((node) => {
    if (node.depends === TIME) return [node];
    const isOverTime = node.op === "div" && node.operands[1].depends === TIME;
    return isOverTime ? [graph.div(graph.one, node.operands[1])] : [];
  });
  const shaped = shapedTerms(reachable(ofTime, ({ depends }) => depends === 0));
  if (shaped.length === 0) return undefined;
  const enclosure = new Enclosure(shaped);
  const terms = new Map<Node, Term>();
  const termOf = (node: Node): Term => {
    if (!terms.has(node)) terms.set(node, new Term(graph, node));
    return terms.get(node) as Term;
  };
  return () => {
    /** The next flank of each term that may be narrow before `end`. */
    let ahead = new Map<Node, Flank | undefined>();
    let end: number | undefined;
    return (from, to) => {
      if (to !== end) {
        const known = degrees(enclosure.over(from, to));
        const narrow = shaped.filter((node) => (known.get(node) as number) > MAX_BROAD_DEGREE);
        [ahead, end] = [new Map(narrow.map((node) => [node, undefined])), to];
      }
      const isBefore = (a: number, b: number): boolean => (to > from ? a < b : a > b);
      let first = to;
      for (const [node, known] of ahead) {
        // One stop serves every flank that it lies on.
        const isPassed = !known || !isBefore(from, known[0]);
        const flank = isPassed ? termOf(node).firstFlank(from, to) : known;
        if (!flank) return undefined;
        ahead.set(node, flank);
        if (isBefore(flank[1], first)) first = flank[1];
      }
      return first;
    };
  };
}
