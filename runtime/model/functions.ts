import type { Graph, Node } from "./graph.ts";
import type { Unary } from "./operations.ts";

/** Its number of arguments is its length, less one. */
type Builder = (graph: Graph, a: Node, b: Node) => Node;

const primitive =
  (op: Unary): Builder =>
  (g, x) =>
    g.unary(op, x);

const reciprocal =
  (op: Unary): Builder =>
  (g, x) =>
    g.div(g.one, g.unary(op, x));

const logarithm =
  (base: number): Builder =>
  (g, x) =>
    g.div(g.unary("log", x), g.unary("log", g.integer(base)));

/** 1 where a < b, and 0 elsewhere. */
const less = (g: Graph, a: Node, b: Node): Node => g.max(g.zero, g.unary("sign", g.sub(b, a)));

export const COMPARISONS = {
  "<": less,
  ">": (g, a, b) => less(g, b, a),
  "<=": (g, a, b) => g.sub(g.one, less(g, b, a)),
  ">=": (g, a, b) => g.sub(g.one, less(g, a, b)),
} satisfies Record<string, typeof less>;

const INVERTIBLE = ["sin", "cos", "tan", "sinh", "cosh", "tanh"] as const;
const OTHERS = ["sqrt", "exp", "log", "abs", "sign", "floor", "sech"] as const;

/** Every function that an expression may call, besides `if` and `sum`. */
export const FUNCTIONS: ReadonlyMap<string, Builder> = new Map<string, Builder>([
  ...[...OTHERS, ...INVERTIBLE].map((op) => [op, primitive(op)] as const),
  ...INVERTIBLE.flatMap((op) => ["a", "arc"].map((prefix) => [prefix + op, primitive(`a${op}`)] as const)),
  ["sgn", primitive("sign")],
  ["ln", primitive("log")],
  ["log10", logarithm(10)],
  ["log2", logarithm(2)],
  ["sec", reciprocal("cos")],
  ["csc", reciprocal("sin")],
  ["cot", reciprocal("tan")],
  ["coth", reciprocal("tanh")],
  ["heaviside", (g, x) => g.heaviside(x)],
  ["ceil", (g, x) => g.neg(g.unary("floor", g.neg(x)))],
  ["mod", (g, a, b) => g.sub(a, g.mul(b, g.unary("floor", g.div(a, b))))],
  ["pow", (g, a, b) => g.pow(a, b)],
  ["atan2", (g, y, x) => g.atan2(y, x)],
  ["max", (g, a, b) => g.max(a, b)],
  ["min", (g, a, b) => g.neg(g.max(g.neg(a), g.neg(b)))],
]);
