// Interval arithmetic, without outward rounding: the range of an operation over ranges of its operands.
import { type Node, reachable } from "./graph.ts";
import { apply, type Operation } from "./operations.ts";

export type Range = readonly [low: number, high: number];

const EVERYTHING: Range = [-Infinity, Infinity];
const POSITIVE: Range = [0, Infinity];
const DOMAINS: Partial<Record<Operation, Range>> = {
  sqrt: POSITIVE,
  log: POSITIVE,
  asin: [-1, 1],
  acos: [-1, 1],
  atanh: [-1, 1],
  acosh: [1, Infinity],
};

/** Whether the range holds one of the points phase + k period. */
function meets([low, high]: Range, phase: number, period: number): boolean {
  return Math.ceil((low - phase) / period) <= (high - phase) / period;
}

function holdsZero([low, high]: Range): boolean {
  return low <= 0 && high >= 0;
}

/** The values that the operation takes inside the ranges, beyond those at their corners. */
function extremes(op: Operation, a: Range, b: Range): readonly number[] {
  switch (op) {
    case "sin":
    case "cos": {
      const crest = op === "sin" ? Math.PI / 2 : 0;
      return [1, -1].filter((peak) => meets(a, peak > 0 ? crest : crest + Math.PI, 2 * Math.PI));
    }
    case "tan":
      return meets(a, Math.PI / 2, Math.PI) ? EVERYTHING : [];
    case "div":
      return holdsZero(b) ? EVERYTHING : [];
    case "atan2":
      return holdsZero(a) && b[0] <= 0 ? [-Math.PI, Math.PI] : [];
    case "abs":
    case "cosh":
    case "sech":
    case "pow":
      return holdsZero(a) ? [apply(op, 0, b[0])] : [];
    default:
      return [];
  }
}

/** What lies outside the operation's domain is left out, since a switch may be guarding against it. */
export function rangeOf(op: Operation, a: Range, b: Range = [0, 0]): Range {
  const [least, most] = DOMAINS[op] ?? EVERYTHING;
  let [low, high] = [Infinity, -Infinity];
  const include = (value: number): void => {
    if (value < low) low = value;
    if (value > high) high = value;
  };
  for (const x of a) for (const y of b) include(apply(op, Math.min(Math.max(x, least), most), y));
  extremes(op, a, b).forEach(include);
  return low <= high ? [low, high] : [0, 0];
}

/** The ranges of some terms of t alone, and of all their parts, over a span of time. */
export class Enclosure {
  readonly nodes: readonly Node[];
  private readonly ranges = new Map<Node, Range>();

  constructor(terms: readonly Node[]) {
    this.nodes = reachable(terms, ({ depends }) => depends === 0);
  }

  over(from: number, to: number): this {
    const time: Range = from < to ? [from, to] : [to, from];
    for (const node of this.nodes) this.ranges.set(node, node.op === "time" ? time : this.compute(node));
    return this;
  }

  of(node: Node): Range {
    return this.ranges.get(node) ?? [node.value, node.value];
  }

  private compute({ op, operands: [a, b] }: Node): Range {
    const [x, y] = [this.of(a), b && this.of(b)];
    if (x[0] === x[1] && y?.[0] === y?.[1]) {
      const value = apply(op as Operation, x[0], y?.[0]);
      if (Number.isFinite(value)) return [value, value];
    }
    if (op !== "mul" || a !== b) return rangeOf(op as Operation, x, y);
    const [low, high] = rangeOf("abs", x);
    return [low * low, high * high];
  }
}
