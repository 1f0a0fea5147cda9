// The order from the B-series of one step. An error of order j in an output allows order j, and one in a carried
// value up to m less, as it adds up over the steps.

import { accumulationTests, powersLost } from "./accumulation.ts";
import type { Conditions } from "./conditions.ts";
import type { SeriesBlock } from "./method.ts";
import type { RootedTree } from "./trees.ts";

/** How many trees of one order are tried, to name the condition that holds down an order which is known. */
const MAX_NAMING_TREES = 2000;

/** A tree whose coefficient in a value is not that of the exact solution. */
export interface Failure<T> {
  readonly tree: RootedTree;
  readonly value: number;
  readonly residual: T;
}

export interface Bounds<T> {
  readonly order: number;
  readonly endOrder: number;
  /** No error that was left unexamined allows less than this. An order above it is only an upper bound. */
  readonly proved: number;
  /** The first that holds down `endOrder`. */
  readonly failure?: Failure<T>;
}

export function outputsOf({ values }: Pick<SeriesBlock<unknown>, "values">): number[] {
  return values.flatMap(({ role, derivative }, i) => (role === "output" && derivative === 0 ? [i] : []));
}

/** The errors of one step, as far as they could lower the orders that have been found. */
class LocalErrors<T> {
  order = Infinity;
  endOrder = Infinity;
  failure?: Failure<T>;
  /** The lowest order of an error in the known values of the next step. */
  carried = Infinity;
  /** Whether that error may come back otherwise than by adding up. */
  readonly isMultistep: boolean;
  private readonly tests;
  private readonly outputs: number[];
  /** The most that an error in each known value loses. */
  private readonly losses: number[];

  constructor(private readonly conditions: Conditions<T>) {
    const { block, method } = conditions;
    this.isMultistep = block.carry.length > block.equationOrder;
    this.tests = accumulationTests(block);
    this.outputs = outputsOf(block);
    this.losses = block.carry.map(
      (_, j) => 1 + this.tests.findLastIndex((test) => test.some((row) => !method.ring.isZero(row[j]))),
    );
  }

  /** False if no tree of this order can change anything. */
  examine(tree: RootedTree): boolean {
    const { field, carry, end } = this.conditions.block;
    const level = tree.order;
    const watched = [
      ...(level < this.endOrder ? [end] : []),
      ...carry.filter((_, j) => this.isMultistep || level - this.losses[j] < this.endOrder),
      ...(level < this.order ? this.outputs : []),
    ];
    if (watched.length === 0 || level - this.tests.length >= this.endOrder) return false;
    const values = [...new Set(watched)];
    const errors = this.conditions.errors(tree, values) ?? [];
    const wrong = new Map(
      errors.flatMap((error, k) => (field.isZero(error) ? [] : [[values[k], error] as const])),
    );
    if (wrong.size === 0) return true;
    const lost = powersLost(
      field,
      this.tests,
      carry.map((from) => wrong.get(from) ?? field.zero),
    );
    const carried = carry.filter((from) => wrong.has(from));
    if (carried.length > 0) this.carried = Math.min(this.carried, level);
    if ((lost > 0 || wrong.has(end)) && level - lost < this.endOrder) {
      const value = carry.findLast((from, j) => wrong.has(from) && lost > 0 && this.losses[j] >= lost) ?? end;
      this.endOrder = level - lost;
      this.failure = { tree, value, residual: wrong.get(value) as T };
    }
    if (this.outputs.some((i) => wrong.has(i))) this.order = Math.min(this.order, level);
    this.order = Math.min(this.order, this.endOrder);
    return true;
  }
}

/** In a multistep scheme it stops at the first error that is carried, since the next step does not start exactly. */
export function localOrder<T>(conditions: Conditions<T>, onProgress?: (stage: string) => void): Bounds<T> {
  const { forest } = conditions;
  const m = forest.equationOrder;
  const errors = new LocalErrors(conditions);
  const result = (proved: number): Bounds<T> => {
    const { order, endOrder, failure } = errors;
    return { order, endOrder, failure, proved };
  };
  for (let level = forest.exactBelow; level - m < errors.endOrder; level++) {
    onProgress?.(`the trees of order ${level}`);
    for (const tree of forest.ofOrder(level)) {
      if (conditions.isPastLimit) return result(level - m);
      if (!errors.examine(tree)) break;
    }
    if (errors.isMultistep && errors.carried === level) return result(level - Math.max(1, m - 1));
  }
  return result(Infinity);
}

/** The first condition that holds a block down to this order at its end, if one step shows it soon. */
export function firstFailure<T>(conditions: Conditions<T>, endOrder: number): Failure<T> | undefined {
  const { forest } = conditions;
  const errors = new LocalErrors(conditions);
  errors.order = 0;
  errors.endOrder = endOrder + 1;
  for (let level = endOrder + forest.equationOrder; level >= Math.max(endOrder, forest.exactBelow); level--) {
    let count = 0;
    for (const tree of forest.ofOrder(level)) {
      if (count++ === MAX_NAMING_TREES || conditions.isPastLimit || !errors.examine(tree)) break;
      if (errors.failure) return errors.failure;
    }
  }
  return undefined;
}
