// The translation of syntax into graph nodes.
import type { Box } from "./boxes.ts";
import { TimeDerivatives } from "./calculus.ts";
import { COMPARISONS, FUNCTIONS } from "./functions.ts";
import { type Graph, INDEX, indexValue, type Node, RATE, reachable, STATE } from "./graph.ts";
import { type Context, NeedsUnrolling } from "./instances.ts";
import type { Names, Piece } from "./names.ts";
import { describePlace, fail, type Place, quote } from "./place.ts";
import type { Vocabulary } from "./skeleton.ts";
import type { RangeSyntax } from "./statements.ts";
import type { Reference, Syntax } from "./syntax.ts";
import { MAX_PRIMES } from "./tokens.ts";

const MAX_INDEX = 1e9;
const MAX_DEPTH = 1000;
const MAX_STEPS = 300_000;
const MAX_SUM_TERMS = 5000;
const MAX_SUBSCRIPT_OPERATIONS = 16;
const SUBSCRIPT_OPERATIONS = ["number", "index", "add", "sub", "mul", "neg"];

export class Scope {
  private readonly built = new Map<string, Node>();
  private readonly building = new Set<string>();
  private depth = 0;
  private steps = 0;

  constructor(
    readonly graph: Graph,
    private readonly words: Vocabulary,
    private readonly names: Names,
  ) {}

  box(ranges: readonly RangeSyntax[], place: Place): Box {
    return ranges.map(({ from, to }) => [this.bound(from, { place }), this.bound(to, { place })]);
  }

  /** The load of a variable's entry or of its rate, or the value of a parameter or definition. */
  resolve(name: string, primes: number, subscripts: readonly Node[], context: Context): Node {
    const { place, trace } = context;
    const point = subscripts.map((subscript) => indexValue(subscript, trace?.point ?? []));
    const piece = this.names.find(name, primes, point, place);
    trace?.guards.push({ subscripts, box: piece.box });
    if (piece.base === undefined) {
      const value = this.definition(piece, subscripts, context);
      if (primes > 0 && this.words.roles.get(name) === "parameter") {
        fail(place, `${name} is a parameter; a variable goes under initial`);
      }
      return this.derivative(value, primes, place);
    }
    const g = this.graph;
    let [slot, stride, base] = [g.zero, 1, piece.base];
    for (let d = subscripts.length - 1; d >= 0; d--) {
      const [from, to] = piece.box[d];
      slot = g.add(slot, g.mul(g.integer(stride), subscripts[d]));
      base -= stride * from;
      stride *= to - from + 1;
    }
    return g.load(g.add(slot, g.integer(base)), primes - piece.primes);
  }

  expression(syntax: Syntax, context: Context): Node {
    if (++this.depth > MAX_DEPTH) fail(context.place, "definitions are nested too deeply");
    if (++this.steps > MAX_STEPS) fail(context.place, `the equations expand to over ${MAX_STEPS} terms`);
    let node: Node;
    try {
      node = this.translate(syntax, context);
    } finally {
      this.depth--;
    }
    if (node.depends === 0 && !Number.isFinite(node.value)) {
      fail(
        context.place,
        "a constant here is not a finite real number; look for x/0, a huge power, or the root or logarithm of a negative",
      );
    }
    return node;
  }

  private translate(syntax: Syntax, context: Context): Node {
    const g = this.graph;
    const inner = (child: Syntax): Node => this.expression(child, context);
    switch (syntax.kind) {
      case "number": {
        const value = Number(syntax.text);
        if (value === Infinity || (value === 0 && /^[0.]*[1-9]/.test(syntax.text))) {
          fail(context.place, `${quote(syntax.text)} is outside the range from 1e-323 to 1e308`);
        }
        return g.number(syntax.text);
      }
      case "name":
        return this.reference(syntax, context);
      case "negate":
        return g.neg(inner(syntax.operand));
      case "derivative":
        return this.derivative(inner(syntax.operand), 1, context.place);
      case "compare": {
        const sides = syntax.sides.map(inner);
        const tests = syntax.relations.map((relation, i) => COMPARISONS[relation](g, sides[i], sides[i + 1]));
        return tests.reduce((a, b) => g.mul(a, b));
      }
      case "chain":
        return syntax.rest.reduce((left, [op, operand]) => {
          const right = inner(operand);
          if (op === "div" && right.value === 0) fail(context.place, "division by zero");
          return g[op](left, right);
        }, inner(syntax.first));
      case "call":
        return this.call(syntax.name, syntax.args, context);
    }
  }

  private call(name: string, args: readonly Syntax[], context: Context): Node {
    const own = this.words.functions.has(name) ? this.names.find(name, 0, [], context.place) : undefined;
    const build = FUNCTIONS.get(name);
    const arity = own ? own.args.length : build && build.length - 1;
    if (arity === undefined) return this.sum(args, context);
    if (args.length !== arity) {
      fail(context.place, `${name} takes ${arity === 1 ? "one argument" : `${arity} arguments`}`);
    }
    const values = args.map((arg) => this.expression(arg, context));
    return build && !own
      ? build(this.graph, values[0], values[1], values[2])
      : this.apply(own as Piece, values, context);
  }

  /** A definition that takes arguments, written out for these. */
  private apply(piece: Piece, values: readonly Node[], context: Context): Node {
    const { name, args, place } = piece;
    const formals = args.map((arg) => (arg as Reference).name);
    const at = (actual: readonly Node[]): Node => {
      const indices = new Map(formals.map((formal, i) => [formal, actual[i]]));
      return this.body(name, piece, { place, indices, trace: context.trace });
    };
    const { time } = this.words;
    const isShifted = formals.some((formal, i) => formal === time && values[i] !== this.graph.time);
    // What varies although the arguments stand still would not be taken at the other time.
    if (isShifted && at(formals.map((_, i) => this.graph.index(i))).depends & ~INDEX) {
      fail(context.place, `${name} can be taken at another time only if it depends on its arguments alone`);
    }
    return at(values);
  }

  private reference({ name, primes, subscripts }: Reference, context: Context): Node {
    const g = this.graph;
    if (primes === 0 && subscripts.length === 0) {
      const index = context.indices?.get(name);
      if (index) return index;
      if (name === this.words.time) return g.time;
      if (!this.words.roles.has(name) && (name === "pi" || name === "π")) return g.pi;
      if (!this.words.roles.has(name) && name === "e") return g.unary("exp", g.one);
    }
    const nodes = subscripts.map((subscript) => this.expression(subscript, context));
    const operations = reachable(nodes);
    const whole = (node: Node): boolean =>
      node.depends === 0 ? node.integer !== undefined : SUBSCRIPT_OPERATIONS.includes(node.op);
    if (!operations.every(whole) || operations.length > MAX_SUBSCRIPT_OPERATIONS) {
      fail(
        context.place,
        `a subscript of ${name} must be a short expression in whole numbers, indices, +, - and *`,
      );
    }
    return this.resolve(name, primes, nodes, context);
  }

  private definition(piece: Piece, subscripts: readonly Node[], { trace }: Context): Node {
    const key = `${piece.name}[${subscripts.map((subscript) => subscript.id)}]`;
    const built = trace && subscripts.some((node) => node.depends & INDEX) ? trace.built : this.built;
    const known = built.get(key);
    if (known) return known;
    const node = this.body(key, piece, {
      place: piece.place,
      indices: bindIndices(piece.ranges, subscripts),
      trace,
    });
    if (this.words.roles.get(piece.name) === "parameter" && node.depends & ~INDEX) {
      fail(piece.place, `the parameter ${piece.name} is not constant; move it to definitions`);
    }
    built.set(key, node);
    return node;
  }

  private body(key: string, { name, value, place }: Piece, context: Context): Node {
    if (this.building.has(key)) fail(place, `${name} is defined in terms of itself`);
    this.building.add(key);
    try {
      return this.expression(value, context);
    } finally {
      this.building.delete(key);
    }
  }

  private derivative(value: Node, order: number, place: Place): Node {
    if (order === 0) return value;
    const highest = value.depends & RATE ? 0 : value.depends & STATE ? 1 : MAX_PRIMES;
    if (order > highest) fail(place, "this is too high a derivative of an expression; write it out");
    return new TimeDerivatives(this.graph).of([value], order)[0];
  }

  /** sum(term for j = from..to), written out. */
  private sum(args: readonly Syntax[], context: Context): Node {
    const [term, index, from, to] = args;
    if (args.length !== 4 || index.kind !== "name")
      fail(context.place, "write a sum as sum(u[j] for j = 1..N)");
    const [first, last] = [this.bound(from, context), this.bound(to, context)];
    if (last - first >= MAX_SUM_TERMS) fail(context.place, `a sum may have at most ${MAX_SUM_TERMS} terms`);
    const indices = new Map(context.indices);
    let sum = this.graph.zero;
    for (let j = first; j <= last; j++) {
      indices.set(index.name, this.graph.integer(j));
      sum = this.graph.add(sum, this.expression(term, { ...context, indices }));
    }
    return sum;
  }

  private bound(syntax: Syntax, context: Context): number {
    const { integer, depends } = this.expression(syntax, context);
    if (depends & INDEX)
      throw new NeedsUnrolling(`${describePlace(context.place)}: the ends of this sum cannot vary`);
    if (integer === undefined || Math.abs(integer) > MAX_INDEX) {
      fail(context.place, `the ends of a range must be constant whole numbers, at most ${MAX_INDEX} in size`);
    }
    return integer;
  }
}

export function bindIndices(ranges: readonly RangeSyntax[], values: readonly Node[]): Map<string, Node> {
  return new Map(
    ranges.flatMap(({ index }, d) => (index === undefined ? [] : [[index, values[d]] as const])),
  );
}
