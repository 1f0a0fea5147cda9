// The order of convergence. Following single errors settles most blocks, at any order. Rooted trees settle those
// in which products of errors matter, or in which errors are carried from step to step before they show.
import { RoundingField } from "../../algebra/approximate/rounding-field.ts";
import type { Field } from "../../algebra/field.ts";
import type { LinearBlock } from "../../scheme/types.ts";
import type { Order, Rounding } from "../certainty.ts";
import { inBalls } from "../in-balls.ts";
import { Conditions, plainMethod } from "./conditions.ts";
import type { SeriesBlock } from "./method.ts";
import { multistepOrder } from "./multistep-order.ts";
import { followErrors } from "./propagation.ts";
import { Series } from "./series.ts";
import { type Bounds, localOrder } from "./tree-order.ts";

/** Where some stage is inexact at this degree or below, the trees are few enough to be the quicker way. */
const MAX_DIRECT_DEGREE = 3;

export interface Convergence {
  /** Of y at every output point, from exact starting values. */
  readonly order: number;
  /** Of y at the last output point. */
  readonly endOrder: number;
  /** Which of the two are only proved as lower bounds. */
  readonly lowerBound: { readonly order: boolean; readonly endOrder: boolean };
  /** Null where the coefficients are exact. */
  readonly rounding: Rounding | null;
}

/** The orders, and what they were found from. */
export interface OrderAnalysis<T = unknown> {
  readonly convergence: Convergence;
  /** As it stands, or with its rounding. */
  readonly block: SeriesBlock<T>;
  readonly bounds: Bounds<T>;
  /** With the best starting values, where those are not the exact ones. */
  readonly best?: Bounds<T>;
}

type Progress = (stage: string) => void;

export function orderOf(convergence: Convergence, which: "order" | "endOrder" = "order"): Order {
  const { lowerBound, rounding } = convergence;
  return { value: convergence[which], isLowerBound: lowerBound[which], rounding };
}

export function convergenceOf(
  { order, endOrder, proved }: Bounds<unknown>,
  rounding: Rounding | null,
): Convergence {
  const least = Math.max(0, proved);
  return {
    order: Math.min(order, least),
    endOrder: Math.min(endOrder, least),
    lowerBound: { order: order > least, endOrder: endOrder > least },
    rounding,
  };
}

const isSettled = ({ endOrder, proved }: Bounds<unknown>): boolean => endOrder <= proved;

function findBounds<T>(
  block: SeriesBlock<T>,
  onProgress?: Progress,
): Pick<OrderAnalysis<T>, "bounds" | "best"> {
  const { carry, defect, equationOrder: m } = block;
  const followed = defect.degree > MAX_DIRECT_DEGREE ? followErrors(block) : undefined;
  // An error that is carried may cancel against those of other steps, unless the very first adds up.
  const isPlain = (bounds: Bounds<T>): boolean =>
    carry.length <= m || bounds.endOrder <= defect.degree - Math.max(1, m - 1);
  if (followed && isSettled(followed) && isPlain(followed)) return { bounds: followed };
  const conditions = new Conditions(block);
  if (!conditions.apply) return { bounds: followed ?? followErrors(block) };
  const local = localOrder(conditions, onProgress);
  if (isSettled(local)) return { bounds: local };
  const multistep = conditions.isPastLimit ? undefined : multistepOrder(conditions);
  const { exact = local, best } = multistep ?? {};
  if (isSettled(exact)) return { bounds: exact, best };
  const other = followed ?? followErrors(block);
  const isBetter = isSettled(other) ? other.endOrder >= exact.proved : other.proved > exact.proved;
  return { bounds: isBetter ? other : exact, best };
}

function analysed<T>(block: SeriesBlock<T>, onProgress?: Progress): OrderAnalysis<T> {
  const found = findBounds(block, onProgress);
  const residual = block.field instanceof RoundingField ? block.field.residual : 0;
  return { ...found, block, convergence: convergenceOf(found.bounds, residual > 0 ? { residual } : null) };
}

/** Whether the one condition that holds a one-step block down fails by more than rounding. */
function failsToRounding<T>({ bounds, block }: OrderAnalysis<unknown>, near: SeriesBlock<T>): boolean {
  const { failure, order, endOrder } = bounds;
  if (!failure || order < endOrder || block.carry.length > block.equationOrder) return false;
  const [error] = new Series(plainMethod(near)).errors(failure.tree, [failure.value]);
  return !near.field.isZero(error);
}

function analyse<T>(block: LinearBlock<T, Field<T>>, onProgress?: Progress): OrderAnalysis {
  if (!block.rounded) return analysed(block, onProgress);
  const near = inBalls(block.rounded());
  // If each formula has its order as it stands, the block may too, and that is a proof.
  const exact = near.field.residual === 0 ? analysed(block, onProgress) : undefined;
  if (exact && failsToRounding(exact, { ...near, field: near.field.copy() })) return exact;
  const rounded = analysed(near, onProgress);
  const isReached = (which: "order" | "endOrder"): boolean =>
    exact !== undefined && exact.convergence[which] >= rounded.convergence[which];
  return exact && isReached("order") && isReached("endOrder") ? exact : rounded;
}

const analyses = new WeakMap<object, OrderAnalysis>();

/** Computed once for each block. */
export function analyseOrder<T>(block: LinearBlock<T, Field<T>>, onProgress?: Progress): OrderAnalysis {
  const analysis = analyses.get(block) ?? analyse(block, onProgress);
  analyses.set(block, analysis);
  return analysis;
}

export function analyseConvergence<T>(block: LinearBlock<T, Field<T>>, onProgress?: Progress): Convergence {
  return analyseOrder(block, onProgress).convergence;
}
