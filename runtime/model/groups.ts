// What is to be compiled, and what an arithmetic must offer for that.
import type { Node, Span } from "./graph.ts";

/** The most values of one fixed node that are kept. */
export const MAX_TABLE = 16_000_000;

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

/** An innermost loop: a row of passes that stores a value, or the terms of a sum. */
export interface Sweep {
  readonly value: Node;
  readonly at?: Node;
  readonly loop?: Loop;
  readonly length: number;
  /** The bit of `depends` that marks what may differ from one element to the next. */
  readonly varying: number;
  isRunning(leaf: Node): boolean;
  /** Code for a value that does not vary; and, at the first element, for a slot and for a place in a table. */
  nameOf(node: Node): string;
  position(slot: Node): string;
  turn(fixed: Node): string;
}

/** How one arithmetic spells things. */
export interface Dialect {
  /** Makes a value available to the code, and returns its name. */
  bind(value: unknown): string;
  constant(node: Node): string;
  whole(code: string): string;
  operation(node: Pick<Node, "op" | "depends" | "operands">, operands: readonly string[]): string;
  scratch(length: number): unknown;
  /** The values of a fixed node in each pass and term, if the arithmetic keeps such tables. */
  tabulate?(node: Node, loop: Loop | undefined): Float64Array;
  /** A call that does a whole sweep, if there is a faster way than a loop. */
  sweep?(sweep: Sweep): string | undefined;
}
