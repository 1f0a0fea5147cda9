// The derivative of an expression that jumps holds an impulse, which the rules of calculus would lose. Such an
// expression E gets a hidden variable p = E, and p' stands for E'; the DAE then carries the jump.
import { TimeDerivatives } from "./calculus.ts";
import { compile } from "./codegen.ts";
import { type Graph, INDEX, type Node, RATE, reachable, STATE, TIME } from "./graph.ts";
import { fail, type Place } from "./place.ts";
import { isJump, switchFinder } from "./switches.ts";
import { MAX_PRIMES } from "./tokens.ts";

/** An expression with more switches is taken to jump. */
const MAX_SWITCHES = 2000;
/** The span beside a switch, relative to t, and the part of the change over it that is no jump. */
const [NEARBY, CONTINUOUS] = [1e-9, 1e-3];

export interface Jumping {
  readonly value: Node;
  readonly place: Place;
}

/** Differentiates the expressions of a problem, and keeps those that may jump. */
export class Differentiator {
  readonly jumping: Jumping[] = [];
  /** The slot of the first hidden variable, if there are to be any. */
  firstHidden: (() => number) | undefined;

  constructor(private readonly graph: Graph) {}

  of(value: Node, order: number, place: Place): Node {
    if (order === 0) return value;
    const highest = value.depends & RATE ? 0 : value.depends & STATE ? 1 : MAX_PRIMES;
    if (order > highest) fail(place, "this is too high a derivative of an expression; write it out");
    const total = new TimeDerivatives(this.graph);
    let [level] = total.of([value], 0);
    for (let k = 1; k <= order; [level] = total.of([value], k++)) {
      if (!reachable([level]).some(isJump)) continue;
      const known = this.jumping.findIndex((other) => other.value === level);
      const at = known < 0 ? this.jumping.push({ value: level, place }) - 1 : known;
      if (!this.firstHidden) continue;
      if (k < order)
        fail(place, "this is the second derivative of a jump; smooth the jump, or integrate once");
      return this.graph.load(this.firstHidden() + at, 1);
    }
    return level;
  }
}

/** False if each switch depends on t alone, falls in the interval, and joins its two sides, as in a ramp. */
export function mayJump(g: Graph, value: Node, start: number, end: number, y0: Float64Array): boolean {
  const switches = reachable([value]).filter(isJump);
  if (value.depends & INDEX || switches.some(({ depends }) => depends !== TIME)) return true;
  const code = compile([{ stores: [{ value, at: g.zero }] }]);
  const [y, out] = [y0.map((entry, i) => entry + (1.5 + Math.sin(i * i)) / 100), new Float64Array(1)];
  const at = (t: number): number => {
    code(t, y, out);
    return out[0];
  };
  const jumpsAt = (t: number): boolean => {
    const size = Math.max(Math.abs(t), NEARBY * Math.abs(end - start));
    const [before, after] = [-4, 4].map((side) => at(t + side * Number.EPSILON * size));
    const change = Math.abs(at(t - NEARBY * size) - before) + Math.abs(at(t + NEARBY * size) - after);
    return !(Math.abs(after - before) <= CONTINUOUS * change + 8 * Number.EPSILON * Math.abs(after));
  };
  return switches.some((node) => {
    const next = switchFinder([node]);
    for (let t: number | undefined = start, count = 0; count < MAX_SWITCHES; count++) {
      t = next(t, end);
      if (t === undefined || jumpsAt(t)) return true;
      if (t === end) return count === 0;
    }
    return true;
  });
}
