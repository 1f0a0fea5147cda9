// Graphs to JavaScript. The source is built from operation names and numbers only, never from a user's text.
import { ProblemError } from "../errors.ts";
import type { ScalarArithmetic } from "../precision/scalar.ts";
import { evaluator } from "./evaluate.ts";
import { type Node, reachable, TIME } from "./graph.ts";
import { applyPrecise, type Operation, type Unary } from "./operations.ts";

/** `count` tuples of `dimensions` indices, one after another. */
export interface Loop {
  readonly count: number;
  readonly dimensions: number;
  readonly indices: Int32Array;
}

export interface Store {
  readonly value: Node;
  /** The position to set; or, in a loop, the position to add to in each pass. */
  readonly at: Node | Int32Array;
  /** Writes to out[array] instead of out. A load of order d reads out[d - 1]. */
  readonly array?: number;
}

/** Groups run in order. */
export interface Group {
  readonly loop?: Loop;
  readonly stores: readonly Store[];
}

/** How one arithmetic spells things. `bind` makes a value available to the code, and returns its name. */
interface Dialect {
  constant(node: Node): string;
  index(name: string): string;
  operation(node: Node, operands: readonly string[]): string;
}

type Bind = (value: unknown) => string;

const INFIX: Record<string, string> = { add: "+", sub: "-", mul: "*", div: "/" };

/** V8 does not optimise a function much longer than this. */
const STATEMENTS_PER_FUNCTION = 1500;

const DOUBLES: Dialect = {
  constant: (node) => `(${node.value})`,
  index: (name) => name,
  operation({ op }, operands) {
    if (op === "neg") return `-${operands[0]}`;
    if (op === "sech") return `1 / Math.cosh(${operands[0]})`;
    if (op === "gate") return `${operands[0]} === 0 ? 0 : ${operands.join(" * ")}`;
    return op in INFIX ? operands.join(` ${INFIX[op]} `) : `Math.${op}(${operands.join(", ")})`;
  },
};

export function compile<Out = Float64Array>(
  groups: readonly Group[],
): (t: number, y: Float64Array, out: Out) => void {
  return link(
    groups,
    () => DOUBLES,
    (length) => new Float64Array(length),
  );
}

export function compilePrecise<S, Out = S[]>(
  groups: readonly Group[],
  arithmetic: ScalarArithmetic<S>,
): (t: S, y: readonly S[], out: Out) => void {
  const dialect = (bind: Bind): Dialect => {
    const self = bind(arithmetic);
    const constant = evaluator(arithmetic);
    return {
      constant: (node) => bind(constant(node)),
      index: (name) => `${self}.fromNumber(${name})`,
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
  return link(groups, dialect, (length) => new Array<S>(length));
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

function link<F>(
  groups: readonly Group[],
  dialectOf: (bind: Bind) => Dialect,
  scratch: (length: number) => unknown,
): F {
  const bound: unknown[] = [];
  const bind: Bind = (value) => `c${bound.push(value) - 1}`;
  const dialect = dialectOf(bind);
  const bodies = groups.flatMap((group) => bodiesOf(group, dialect, bind, (n) => bind(scratch(n))));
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

function positionCode(node: Node): string {
  if (node.depends === 0) return String(node.value);
  if (node.op === "index") return `i${node.order}`;
  return `(${DOUBLES.operation(
    node,
    node.operands.map((operand) => `(${positionCode(operand)})`),
  )})`;
}

/** One function body; or several, which share a scratch array, for a long list of statements. */
function bodiesOf(group: Group, dialect: Dialect, bind: Bind, scratch: (length: number) => string): string[] {
  const { loop, stores } = group;
  const nodes = reachable(
    stores.map((store) => store.value),
    (node) => node.depends === 0,
  );
  const shared = !loop && nodes.length + stores.length > STATEMENTS_PER_FUNCTION && scratch(nodes.length);
  const names = new Map(nodes.map((node, i) => [node, shared ? `${shared}[${i}]` : `v${i}`]));
  const nameOf = (node: Node): string => {
    if (!names.has(node)) names.set(node, dialect.constant(node));
    return names.get(node) as string;
  };
  const codeOf = (node: Node): string => {
    if (node.op === "time") return "t";
    if (node.op === "index") return dialect.index(`i${node.order}`);
    if (node.slot) return `${node.order === 0 ? "y" : `out[${node.order - 1}]`}[${positionCode(node.slot)}]`;
    return dialect.operation(node, node.operands.map(nameOf));
  };
  const statements = [
    ...nodes.map((node) => `${shared ? "" : "const "}${nameOf(node)} = ${codeOf(node)};`),
    ...stores.map(({ value, at, array }) => {
      const target = array === undefined ? "out" : `out[${array}]`;
      const position = at instanceof Int32Array ? `[${bind(at)}[pass]] +=` : `[${positionCode(at)}] =`;
      return `${target}${position} ${nameOf(value)};`;
    }),
  ];
  if (loop) return [loopCode(loop, bind(loop.indices), statements)];
  return Array.from({ length: Math.ceil(statements.length / STATEMENTS_PER_FUNCTION) }, (_, i) =>
    statements.slice(i * STATEMENTS_PER_FUNCTION, (i + 1) * STATEMENTS_PER_FUNCTION).join("\n"),
  );
}

function loopCode({ count, dimensions }: Loop, table: string, statements: readonly string[]): string {
  const indices = Array.from(
    { length: dimensions },
    (_, d) => `const i${d} = ${table}[${dimensions} * pass + ${d}];`,
  );
  return [`for (let pass = 0; pass < ${count}; pass++) {`, ...indices, ...statements, "}"].join("\n");
}
