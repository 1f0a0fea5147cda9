// One summary of a scheme's order and stability, by which optimise, sweep and search compare schemes.
import type { OrderedField } from "../algebra/field.ts";
import { attempt, LimitError, SchemeError } from "../errors.ts";
import type { LinearBlock, Scheme } from "../scheme/types.ts";
import { allOf, formatOrder, type Order, type Verdict } from "./certainty.ts";
import { analyseConvergence, type Convergence } from "./order/convergence.ts";
import { normalisedError } from "./order/error-constant.ts";
import { type StabilitySummary, summariseStability } from "./stability/index.ts";
import type { VerdictName } from "./stability/types.ts";

/** The orders, or nulls where there is no block. */
export type Orders = { readonly [Key in keyof Convergence]: Convergence[Key] | null };

export interface Merits extends Orders {
  /** Null at a step ratio other than 1. */
  readonly normalisedErrorConstant: { readonly value: string; readonly order: number } | null;
  readonly stability: (Omit<StabilitySummary, "zeroStable"> & { readonly zeroStable: Verdict }) | null;
  /** What is null was not computed, as the work is past a limit of size. That says nothing about the scheme. */
  readonly pastLimit: boolean;
  /** Why the orders or the stability are null, if they are. */
  readonly reason: string | null;
}

export const NO_ORDERS: Orders = { order: null, endOrder: null, lowerBound: null, rounding: null };

/** Of merits or a derivation, or of a table, which has the two labels only where they apply. */
export function orderIn(orders: Partial<Orders>, which: "order" | "endOrder"): Order | null {
  const { [which]: value = null, lowerBound, rounding = null } = orders;
  return value === null ? null : { value, isLowerBound: lowerBound?.[which] ?? false, rounding };
}

/** Such as `at least 4`. Null where there is no block. */
export function orderText(orders: Partial<Orders>, which: "order" | "endOrder"): string | null {
  const order = orderIn(orders, which);
  return order && formatOrder(order);
}

export function errorConstantOf<T>(
  linear: LinearBlock<T, OrderedField<T>>,
): Merits["normalisedErrorConstant"] {
  const found = normalisedError(linear);
  return found && { value: linear.field.format(found.value), order: found.order };
}

function unknownFor(cause: SchemeError | string | null): Omit<Merits, keyof Orders> {
  const reason = cause instanceof SchemeError ? cause.reason : cause;
  return { normalisedErrorConstant: null, stability: null, pastLimit: cause instanceof LimitError, reason };
}

/** Of a scheme, or of the refusal to derive it. */
export function meritsOf(scheme: Scheme | SchemeError): Merits {
  if (scheme instanceof SchemeError) return { ...NO_ORDERS, ...unknownFor(scheme) };
  const { linear, notRunnable, hasConstantStep } = scheme;
  if (!linear) return { ...NO_ORDERS, ...unknownFor(notRunnable) };
  const rest = attempt(() => ({
    normalisedErrorConstant: hasConstantStep ? errorConstantOf(linear) : null,
    stability: summariseStability(linear),
    pastLimit: false,
    reason: null,
  }));
  return { ...analyseConvergence(linear), ...(rest instanceof SchemeError ? unknownFor(rest) : rest) };
}

/** Whether every required verdict holds. Formulas that make no block meet no requirement. */
export function meets({ stability, pastLimit }: Merits, required: readonly VerdictName[]): Verdict {
  return allOf(required.map((name) => (stability ? stability[name] : pastLimit ? null : false)));
}
