// Groups of stores as the bodies of functions (t, y, out). Each value is computed where it first varies: at
// compile time, before its loop, in a pass, or in a term of a sum.
import { INDEX, type Node, reachable, type Span, TERM } from "./graph.ts";

/** `count` tuples of `dimensions` indices, one after another, with the last index running fastest. */
export interface Loop {
  readonly count: number;
  readonly dimensions: number;
  readonly indices: Int32Array;
}

export interface Store {
  readonly value: Node;
  /** The position to set; or those to add to, one for each pass and term. By default these are set in turn. */
  readonly at?: Node | Int32Array;
  /** Stores once for each value of a sum's counter. */
  readonly span?: Span;
  /** Writes to out[array] instead of out. A load of order d reads out[d - 1]. */
  readonly array?: number;
}

/** Groups run in order. */
export interface Group {
  readonly loop?: Loop;
  readonly stores: readonly Store[];
}

/** How one arithmetic spells things. */
export interface Dialect {
  /** Makes a value available to the code, and returns its name. */
  bind(value: unknown): string;
  constant(node: Node): string;
  whole(code: string): string;
  operation(node: Pick<Node, "op" | "depends">, operands: readonly string[]): string;
  scratch(length: number): unknown;
  /** The values of a fixed node in each pass and term, if the arithmetic keeps such tables. */
  tabulate?(node: Node, loop: Loop | undefined): Float64Array;
}

/** V8 does not optimise a function much longer than this. */
const LINES_PER_FUNCTION = 1500;
const MAX_TABLE = 16_000_000;
/** A sum is taken in this many interleaved parts, so that no addition waits for the last. */
const PARTIAL_SUMS = 4;
const SIGNS: Record<string, string> = { add: "+", sub: "-", mul: "*" };

/** Whether a node is the same in every call: it depends on indices at most. */
export function isFixed({ depends }: Node): boolean {
  return (depends & ~(INDEX | TERM)) === 0;
}

export function lengthOf(span: Span | undefined): number {
  return span ? span[1] - span[0] + 1 : 1;
}

function positionCode(node: Node): string {
  if (node.depends === 0) return `(${node.value})`;
  if (node.op === "index") return `i${node.order}`;
  if (node.op === "counter") return "j";
  const [a, b] = node.operands.map(positionCode);
  return b ? `(${a} ${SIGNS[node.op]} ${b})` : `(-${a})`;
}

/** The heads of the loop and its closing braces. A full box needs no table of indices. */
function loopCode({ count, dimensions, indices }: Loop, { bind }: Dialect): [string[], string] {
  const [least, most] = [indices.slice(0, dimensions), indices.slice(0, dimensions)];
  for (let p = dimensions; p < indices.length; p++) {
    least[p % dimensions] = Math.min(least[p % dimensions], indices[p]);
    most[p % dimensions] = Math.max(most[p % dimensions], indices[p]);
  }
  if (least.reduce((volume, from, d) => volume * (most[d] - from + 1), 1) === count) {
    const heads = Array.from(least, (from, d) => {
      return `for (let i${d} = ${from}; i${d} <= ${most[d]}; i${d}++${d === dimensions - 1 ? ", pass++" : ""}) {`;
    });
    return [["let pass = 0;", ...heads], "}".repeat(dimensions)];
  }
  const table = bind(indices);
  const reads = Array.from(least, (_, d) => `const i${d} = ${table}[${dimensions} * pass + ${d}];`);
  return [[`for (let pass = 0; pass < ${count}; pass++) {`, ...reads], "}"];
}

class Writer {
  /** Those that are computed on each call, operands first. */
  readonly nodes: Node[];
  readonly isLong: boolean;
  private readonly names = new Map<Node, string>();
  private readonly hasTables: boolean;

  constructor(
    private readonly group: Group,
    private readonly dialect: Dialect,
  ) {
    const { loop, stores } = group;
    const values = stores.map(({ value }) => value);
    this.hasTables = dialect.tabulate !== undefined && !values.every(isFixed);
    this.nodes = reachable(values, (node) => this.isKnown(node));
    const terms = this.nodes.filter(({ op }) => op === "sum").length * 8 * PARTIAL_SUMS;
    this.isLong = !loop && this.nodes.length + terms + stores.length > LINES_PER_FUNCTION;
    const shared = this.isLong && dialect.bind(dialect.scratch(this.nodes.length));
    for (const [i, node] of this.nodes.entries())
      this.names.set(node, shared && !node.span ? `${shared}[${i}]` : `v${i}`);
  }

  statement(node: Node): string {
    const name = this.nameOf(node);
    const target = name.endsWith("]") ? name : `const ${name}`;
    return node.op === "sum" ? this.sum(node, target) : `${target} = ${this.codeOf(node)};`;
  }

  store({ value, at, span, array }: Store): string {
    const turn = this.turn(this.group.loop !== undefined, span);
    const position =
      at instanceof Int32Array
        ? `[${this.dialect.bind(at)}[${turn}]] +=`
        : `[${at ? positionCode(at) : turn}] =`;
    const line = `${array === undefined ? "out" : `out[${array}]`}${position} ${this.nameOf(value)};`;
    return span ? `for (let j = ${span[0]}; j <= ${span[1]}; j++) {\n${this.term(value)}\n${line}\n}` : line;
  }

  private isKnown(node: Node): boolean {
    if (node.depends === 0) return true;
    const size = (node.depends & INDEX ? (this.group.loop?.count ?? 1) : 1) * lengthOf(node.span);
    return this.hasTables && isFixed(node) && node.operands.length > 0 && size <= MAX_TABLE;
  }

  /** The place of this pass and term among all of them. */
  private turn(hasPasses: boolean, span: Span | undefined): string {
    const pass = hasPasses ? "pass" : "0";
    return span ? `j + (${lengthOf(span)} * ${pass} - (${span[0]}))` : pass;
  }

  private nameOf(node: Node): string {
    if (!this.names.has(node)) {
      const { dialect } = this;
      const loop = node.depends & INDEX ? this.group.loop : undefined;
      const table = node.depends !== 0 && dialect.bind(dialect.tabulate?.(node, loop));
      this.names.set(node, table ? `${table}[${this.turn(!!loop, node.span)}]` : dialect.constant(node));
    }
    return this.names.get(node) as string;
  }

  private codeOf(node: Node): string {
    const { op, slot, order, operands } = node;
    if (op === "time") return "t";
    if (slot) return `${order === 0 ? "y" : `out[${order - 1}]`}[${positionCode(slot)}]`;
    if (operands.length === 0) return this.dialect.whole(positionCode(node));
    return this.dialect.operation(
      node,
      operands.map((operand) => this.nameOf(operand)),
    );
  }

  /** The statements of a value that vary with the counter j. */
  private term(value: Node): string {
    return reachable([value], (node) => !node.span || this.isKnown(node))
      .map((node) => this.statement(node))
      .join("\n");
  }

  private sum({ id, depends, operands: [term, counter] }: Node, target: string): string {
    const { dialect } = this;
    const [from, to] = counter.span as Span;
    const add = (a: string, b: string): string => dialect.operation({ op: "add", depends }, [a, b]);
    const parts = Array.from({ length: PARTIAL_SUMS }, (_, k) => `s${id}_${k}`);
    const body = this.term(term);
    const terms = (first: string, count: number): string[] =>
      parts
        .slice(0, count)
        .map(
          (part, k) =>
            `{\nconst j = ${first} + ${k};\n${body}\n${part} = ${add(part, this.nameOf(term))};\n}`,
        );
    const rest = (to - from + 1) % PARTIAL_SUMS;
    return [
      `let ${parts.map((part) => `${part} = ${dialect.whole("0")}`).join(", ")};`,
      `for (let k = ${from}; k <= ${to - rest}; k += ${PARTIAL_SUMS}) {`,
      ...terms("k", PARTIAL_SUMS),
      "}",
      ...terms(String(to - rest + 1), rest),
      `${target} = ${parts.reduce(add)};`,
    ].join("\n");
  }
}

/** One function body; or several, which share a scratch array, for a long list of statements. */
export function bodiesOf(group: Group, dialect: Dialect): string[] {
  const writer = new Writer(group, dialect);
  const statements = (dependence: number): string[] =>
    writer.nodes
      .filter(({ depends }) => (depends & (INDEX | TERM)) === dependence)
      .map((node) => writer.statement(node));
  const stores = group.stores.map((store) => writer.store(store));
  if (group.loop) {
    const [heads, closing] = loopCode(group.loop, dialect);
    return [[...statements(0), ...heads, ...statements(INDEX), ...stores, closing].join("\n")];
  }
  const bodies: string[][] = [[]];
  let lines = 0;
  for (const statement of [...statements(0), ...stores]) {
    if (writer.isLong && lines >= LINES_PER_FUNCTION) [bodies[bodies.length], lines] = [[], 0];
    bodies[bodies.length - 1].push(statement);
    lines += statement.split("\n").length;
  }
  return bodies.map((body) => body.join("\n"));
}
