// Claims of order, consistency and convergence.
import { allOf, formatOrder, type Order, reaches, type Verdict } from "../../analysis/certainty.ts";
import { orderOf } from "../../analysis/order/convergence.ts";
import { orderAmong } from "../../analysis/properties.ts";
import { InputError } from "../../errors.ts";
import type { Tree } from "../../notation/definition.ts";
import { isStage } from "../consistency.ts";
import type { Judgement } from "../report.ts";
import { type Evidence, type NamedFormula, Undecided } from "./evidence.ts";
import { claimedList } from "./spelling.ts";

/** A yes or no that is computed, with its reason. */
export interface Finding {
  readonly actual: Verdict;
  readonly evidence: string;
  readonly witness?: Judgement["witness"];
}

export function claimedOrders(tree: Tree): number[] {
  return claimedList(tree, "order").map(({ text, place }) => {
    if (!/^\s*\d{1,4}(?:\.0*)?\s*$/.test(text))
      throw new InputError("an order must be a whole number, or a list of them", place);
    return Number(text);
  });
}

function ordersText(formulas: readonly NamedFormula[]): string {
  const orders = formulas.map(({ order }) => order);
  if (new Set(orders).size > 1) return `the formulas have orders ${orders.join(", ")}`;
  return `${orders.length > 1 ? "the formulas have" : "the formula has"} order ${orders[0]}`;
}

function judgeOrders(claimed: readonly number[], evidence: Evidence): Judgement {
  const formulas = evidence.formulas();
  const actual = formulas.map(({ order }) => order);
  if (claimed.length !== actual.length)
    throw new Undecided(`${claimed.length} orders are given for ${actual.length} formulas`);
  const holds = claimed.every((order, i) => order === actual[i]);
  const isUnderstated = !holds && claimed.every((order, i) => order <= actual[i]);
  return { claimed, actual, holds, evidence: understated(ordersText(formulas), isUnderstated) };
}

export function understated(facts: string, isUnderstated: boolean): string {
  return isUnderstated ? `${facts}, so the claim is understated` : facts;
}

/** A lower bound refutes the orders below it, and proves none. */
export function isOrder({ value, isLowerBound }: Order, p: number): Verdict {
  return isLowerBound && p >= value ? null : p === value;
}

function blockFormulas(evidence: Evidence): readonly NamedFormula[] {
  return evidence.derived.length > 0 ? evidence.derived : evidence.formulas();
}

/**
 * Papers give a block's order of convergence, at all its points or at its end, or else the lowest order of a
 * formula. A stage's own order is no order of the scheme, so with stages the last does not count.
 */
export function judgeOrder(tree: Tree, evidence: Evidence): Judgement {
  const list = claimedOrders(tree);
  if (tree.kind === "list" || list.length > 1) return judgeOrders(list, evidence);
  const [claimed] = list;
  const formulas = blockFormulas(evidence);
  const lowest = Math.min(...formulas.map(({ order }) => order));
  const hasStages = formulas.some(({ subject }) => isStage(subject));
  const isLowest = claimed === lowest && !hasStages;
  // Without a block, the orders of several formulas bound that of their scheme only from below.
  const mayGain = hasStages || (claimed > lowest && formulas.length > 1);
  if (!evidence.hasBlock && !mayGain) {
    const facts = understated(ordersText(formulas), claimed < lowest);
    return { claimed, actual: lowest, holds: isLowest, evidence: facts };
  }
  const orders = evidence.convergence();
  const [order, endOrder] = [orderOf(orders), orderOf(orders, "endOrder")];
  const atEnd = endOrder.value > order.value ? ` (${formatOrder(endOrder)} at its end)` : "";
  const started = claimed > endOrder.value ? orderAmong(evidence.properties(), "startedOrder") : null;
  const ownStart = started ? `, or ${formatOrder(started)} with starting values made for it` : "";
  const facts = `${ordersText(formulas)}, and the block has order ${formatOrder(order)}${atEnd}${ownStart}`;
  const readings = [
    isLowest,
    isOrder(order, claimed),
    isOrder(endOrder, claimed),
    started ? isOrder(started, claimed) : false,
  ];
  const holds = readings.includes(true) || (readings.includes(null) ? null : false);
  return {
    claimed,
    actual: order.value,
    holds,
    evidence: understated(facts, holds === false && claimed < order.value),
  };
}

/** A stage, or the formula for y beside one for y', may have order 0 in a scheme that is consistent. */
export function consistency(evidence: Evidence): Finding {
  const formulas = blockFormulas(evidence);
  const lowest = Math.min(...formulas.map(({ order }) => order));
  if (lowest >= 1 || (formulas.length === 1 && !evidence.hasBlock))
    return { actual: lowest >= 1, evidence: ordersText(formulas) };
  const order = orderOf(evidence.convergence());
  return { actual: reaches(order, 1), evidence: `the block has order ${formatOrder(order)}` };
}

/** Dahlquist's theorem: a scheme converges exactly if it is consistent and zero-stable. */
export function convergence(evidence: Evidence): Finding {
  const order = orderOf(evidence.convergence());
  const { zeroStable, evidence: reasons } = evidence.verdicts();
  return {
    actual: allOf([reaches(order, 1), zeroStable]),
    evidence: `the block has order ${formatOrder(order)}, and ${reasons.zeroStable}`,
  };
}
