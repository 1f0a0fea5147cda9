// Graphs to JavaScript. The source is built from operation names and numbers only, never from a user's text.
import { ProblemError } from "../errors.ts";
import type { ScalarArithmetic } from "../precision/scalar.ts";
import { bodiesOf, type Dialect, type Group, lengthOf } from "./body.ts";
import { evaluator } from "./evaluate.ts";
import { TIME } from "./graph.ts";
import { applyPrecise, type Operation, type Unary } from "./operations.ts";

type Bind = Dialect["bind"];

const INFIX: Record<string, string> = { add: "+", sub: "-", mul: "*", div: "/" };

const DOUBLES: Omit<Dialect, "bind"> = {
  constant: (node) => `(${node.value})`,
  whole: (code) => code,
  operation({ op }, operands) {
    if (op === "neg") return `-${operands[0]}`;
    if (op === "sech") return `1 / Math.cosh(${operands[0]})`;
    if (op === "gate") return `${operands[0]} === 0 ? 0 : ${operands.join(" * ")}`;
    return op in INFIX ? operands.join(` ${INFIX[op]} `) : `Math.${op}(${operands.join(", ")})`;
  },
  scratch: (length) => new Float64Array(length),
  tabulate(value, loop) {
    const table = new Float64Array((loop?.count ?? 1) * lengthOf(value.span));
    compile([{ loop, stores: [{ value, span: value.span }] }])(0, table, table);
    return table;
  },
};

export function compile<Out = Float64Array>(
  groups: readonly Group[],
): (t: number, y: Float64Array, out: Out) => void {
  return link(groups, (bind) => ({ ...DOUBLES, bind }));
}

export function compilePrecise<S, Out = S[]>(
  groups: readonly Group[],
  arithmetic: ScalarArithmetic<S>,
): (t: S, y: readonly S[], out: Out) => void {
  const dialect = (bind: Bind): Dialect => {
    const self = bind(arithmetic);
    const constant = evaluator(arithmetic);
    return {
      bind,
      scratch: (length) => new Array<S>(length),
      constant: (node) => bind(constant(node)),
      whole: (code) => `${self}.fromNumber(${code})`,
      operation({ op, depends }, operands) {
        if (op === "sign" || !(op in arithmetic)) {
          const composite = (a: S, b: S): S => applyPrecise(arithmetic, op as Operation, a, b);
          return `${bind(composite)}(${operands.join(", ")})`;
        }
        const costly = depends === TIME && operands.length === 1 && op !== "neg" && op !== "abs";
        const callee = costly ? bind(remembering(op as Unary, arithmetic)) : `${self}.${op}`;
        return `${callee}(${operands.join(", ")})`;
      },
    };
  };
  return link(groups, dialect);
}

const REMEMBERED_VALUES = 256;

/** Newton's method returns to the same times, and a function of time costs hundreds of products. */
function remembering<S>(op: Unary, arithmetic: ScalarArithmetic<S>): (x: S) => S {
  const recent = new Map<number, readonly [argument: S, result: S]>();
  return (x) => {
    const key = arithmetic.toNumber(x);
    const hit = recent.get(key);
    if (hit && arithmetic.sign(arithmetic.sub(hit[0], x)) === 0) return hit[1];
    const result = applyPrecise(arithmetic, op, x, x);
    if (recent.size >= REMEMBERED_VALUES) recent.clear();
    recent.set(key, [x, result]);
    return result;
  };
}

function link<F>(groups: readonly Group[], dialectOf: (bind: Bind) => Dialect): F {
  const bound: unknown[] = [];
  const bind: Bind = (value) => `c${bound.push(value) - 1}`;
  const dialect = dialectOf(bind);
  const bodies = groups.flatMap((group) => bodiesOf(group, dialect));
  const calls = bodies.map((_, i) => `part${i}(t, y, out);`).join("\n");
  const source = [
    '"use strict";',
    ...bound.map((_, i) => `const c${i} = bound[${i}];`),
    ...bodies.map((body, i) => `function part${i}(t, y, out) {\n${body}\n}`),
    bodies.length === 1 ? "return part0;" : `return (t, y, out) => {\n${calls}\n};`,
  ];
  try {
    return new Function("bound", source.join("\n"))(bound) as F;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    throw new ProblemError(
      "equations are compiled with new Function, which is forbidden here; allow it ('unsafe-eval' in a " +
        "Content Security Policy), or give solve a plain function",
    );
  }
}
