// if(condition, a, b), whose other branch may be undefined: it may divide by zero, or reach outside an array.
import { ProblemError } from "../errors.ts";
import { type Graph, INDEX, indexValue, type Node, reachable } from "./graph.ts";
import { type Context, NeedsUnrolling, type Translate } from "./instances.ts";
import type { Syntax } from "./syntax.ts";

/** A difference that is a smaller part of its operands may have another sign at another precision. */
const CLEARANCE = 1e-9;

/** Whether a constant condition comes out the same at every precision. */
function isClear(condition: Node): boolean {
  const isExact = (node: Node): boolean =>
    reachable([node]).every(({ value }) => Number.isSafeInteger(value));
  const tested = reachable([condition]).filter(({ op }) => op === "sign" || op === "floor");
  const isApart = (node: Node, from: number): boolean =>
    isExact(node) ||
    Math.abs(node.value - from) >
      CLEARANCE * Math.max(0, ...node.operands.map(({ value }) => Math.abs(value)));
  return (
    tested.every(({ op, operands: [a] }) => isApart(a, op === "floor" ? Math.round(a.value) : 0)) &&
    (tested.length > 0 || isApart(condition, 0))
  );
}

/** `skip` gets a branch that is left out. */
export function choice(
  g: Graph,
  [test, yes, no]: readonly Syntax[],
  context: Context,
  translate: Translate,
  skip: (branch: Syntax) => void,
): Node {
  const condition = translate(test, context);
  const holds = g.unary("abs", g.unary("sign", condition));
  const only = (value: number): Node => {
    skip(value ? no : yes);
    return translate(value ? yes : no, context);
  };
  if (condition.depends === 0 && isClear(condition)) return only(holds.value);
  try {
    const [a, b] = [yes, no].map((branch) => translate(branch, { ...context, isBranch: true }));
    return g.add(g.gate(holds, a), g.gate(g.sub(g.one, holds), b));
  } catch (error) {
    const { trace } = context;
    if (!(error instanceof ProblemError) || error instanceof NeedsUnrolling) throw error;
    if (condition.depends === 0) return only(holds.value);
    if (condition.depends !== INDEX || !trace) throw error;
    // The passes that take this branch get a loop of their own.
    const value = indexValue(holds, trace.point);
    trace.guards.push({ subscripts: [holds], box: [[value, value]] });
    return only(value);
  }
}
