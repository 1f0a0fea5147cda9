// What text, LaTeX and the report all say of a derivation.
import { formatOrder } from "../analysis/certainty.ts";
import { orderOf } from "../analysis/order/convergence.ts";
import { describeVaryingSteps } from "../analysis/varying-steps/index.ts";
import type { Derivation } from "../derivation.ts";

/** Such as `3, and at least 4 at the block's end`. Null where there is no block. */
export function orderPhrase({ order, endOrder, lowerBound, rounding, stability }: Derivation): string | null {
  if (order === null || endOrder === null || !lowerBound) return null;
  const convergence = { order, endOrder, lowerBound, rounding };
  const [everywhere, atEnd] = [orderOf(convergence), orderOf(convergence, "endOrder")].map(formatOrder);
  const caveat = stability?.zeroStable === false ? " (of consistency only: it is not zero-stable)" : "";
  return everywhere + (atEnd === everywhere ? "" : `, and ${atEnd} at the block's end`) + caveat;
}

/** Sentences on a scheme whose step may vary. */
export function stepSentences({ stability, stepRatio }: Derivation): string[] {
  const fixed = `This is the recurrence with the coefficients for step ratio ${stepRatio} held fixed. It proves nothing about varying steps.`;
  const varying = stability?.varyingSteps;
  return [...(stepRatio === "1" ? [] : [fixed]), ...(varying ? [`${describeVaryingSteps(varying)}.`] : [])];
}
