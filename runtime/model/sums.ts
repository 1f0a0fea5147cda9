// sum(term for j = from..to). In a large system a long sum runs as a loop; any other is written out.
import { ProblemError } from "../errors.ts";
import { type Graph, lengthOf, type Node, reachable, type Span, STATE, TIME } from "./graph.ts";
import type { Context, Translate } from "./instances.ts";
import { fail } from "./place.ts";
import type { Syntax } from "./syntax.ts";

const MAX_TERMS = 5000;
const SHORTEST_LOOP = 16;

/** Another loop would share the counter, and the switches and pulses of t are looked for in written terms only. */
function suitsLoop(term: Node): boolean {
  const isOfTime = ({ depends, span }: Node): boolean => !!span && (depends & (TIME | STATE)) === TIME;
  return (
    (term.depends & STATE) !== 0 && !reachable([term]).some((node) => node.op === "sum" || isOfTime(node))
  );
}

export class Sums {
  private isInLoop = false;

  constructor(
    private readonly graph: Graph,
    private readonly translate: Translate,
    private readonly hasLoops: () => boolean,
  ) {}

  of(term: Syntax, counter: string, span: Span, context: Context): Node {
    const g = this.graph;
    if (lengthOf(span) > MAX_TERMS) fail(context.place, `a sum may have at most ${MAX_TERMS} terms`);
    const indices = new Map(context.indices);
    const termAt = (j: Node): Node => this.translate(term, { ...context, indices: indices.set(counter, j) });
    const mayLoop = lengthOf(span) >= SHORTEST_LOOP && !this.isInLoop && this.hasLoops();
    const loop = mayLoop ? this.asLoop(termAt, g.counter(span)) : undefined;
    if (loop) return loop;
    let sum = g.zero;
    for (let j = span[0]; j <= span[1]; j++) sum = g.add(sum, termAt(g.integer(j)));
    return sum;
  }

  /** Undefined if the terms differ in form. A true fault shows again when they are written out. */
  private asLoop(termAt: (j: Node) => Node, counter: Node): Node | undefined {
    this.isInLoop = true;
    try {
      const term = termAt(counter);
      return suitsLoop(term) ? this.graph.sum(term, counter) : undefined;
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    } finally {
      this.isInLoop = false;
    }
  }
}
