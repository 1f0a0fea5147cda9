// What text, LaTeX and the report all say of a derivation.

import type { TableFormula } from "../../runtime/table.ts";
import { formatOrder, type Verdict } from "../analysis/certainty.ts";
import { type Orders, orderText } from "../analysis/merits.ts";
import { describeVaryingSteps } from "../analysis/varying-steps/index.ts";
import type { Derivation } from "../derivation.ts";

/** Such as `3, and at least 4 at the block's end`. Null where there is no block. */
export function orderPhrase(
  orders: Partial<Orders & { stability: { zeroStable: Verdict } | null }>,
): string | null {
  const [everywhere, atEnd] = [orderText(orders, "order"), orderText(orders, "endOrder")];
  if (!everywhere || !atEnd) return null;
  const caveat =
    orders.stability?.zeroStable === false ? " (of consistency only: it is not zero-stable)" : "";
  return everywhere + (atEnd === everywhere ? "" : `, and ${atEnd} at the block's end`) + caveat;
}

export function formulaOrderPhrase({ order, rounding }: TableFormula): string {
  return formatOrder({ value: order, isLowerBound: false, rounding: rounding ?? null });
}

/** The parameters that have a value, and are not kept as symbols. */
export function numericParameters({ parameters }: Derivation): [name: string, value: string][] {
  return Object.entries(parameters).filter(([name, value]) => name !== value);
}

/** Sentences on how far the verdicts reach: past rounded coefficients, and to varying steps. */
export function stabilityCaveats({ stability, stepRatio, hasConstantStep }: Derivation): string[] {
  if (!stability) return [];
  const { rounding, varyingSteps } = stability;
  return [
    rounding &&
      "The coefficients are rounded, and the verdicts hold only to that rounding: they are those of the nearest recurrence that meets the identities which it breaks.",
    !hasConstantStep &&
      `This is the recurrence with the coefficients for step ratio ${stepRatio} held fixed. It proves nothing about varying steps.`,
    varyingSteps && `${describeVaryingSteps(varyingSteps)}.`,
  ].filter((sentence) => typeof sentence === "string");
}
