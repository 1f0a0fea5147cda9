import { MAX_MULTISTEP_GROWTH } from "../steppers/table/extension.ts";
import type { CoefficientTable, TablePolicy } from "../table.ts";

/** Chooses step lengths. An error of 1 is just within the tolerance. */
export interface Pace {
  /**
   * The factor on an accepted step. `steady` counts the steps at this h, and the known values can be
   * rebuilt for a factor of up to `reach`.
   */
  afterAcceptance(error: number, length: number, steady: number, reach: number): number;
  /** The length to try after `tried` was rejected, given the last accepted one. The error may be infinite. */
  afterRejection(error: number, tried: number, accepted: number | undefined): number;
}

const SAFETY = 0.85;
const MAX_GROWTH = 5;
const MIN_FACTOR = 0.2;
const NEGLIGIBLE_ERROR = 0.01;
/** Between these factors, a change is not worth a new Newton matrix and new known values. */
const HOLD = [0.9, 1.2];

/** Any factor, but a multistep scheme grows only when its known values have all come from one h (Gear 1971). */
function freePace(table: CoefficientTable, degree: number): Pace {
  const { structure, continuous, nodes, advance, values, carry } = table;
  // With known values ahead of it, a scheme grows by a new start, which is costly and takes steps to settle.
  const restarts = values.slice(0, carry.length).some(({ node }) => nodes[node] > 0);
  const needsHistory =
    continuous.terms.length <= continuous.degree || continuous.terms.some((t) => t.derivative > 0);
  const growth = structure.selfStarting && !needsHistory ? MAX_GROWTH : MAX_MULTISTEP_GROWTH;
  const wait = structure.selfStarting
    ? 0
    : (Math.max(...nodes) - Math.min(...nodes)) / advance + (restarts ? 4 : 0);
  const ideal = (error: number): number => SAFETY * error ** (-1 / degree);
  let last = { error: Number.POSITIVE_INFINITY, length: 1 };
  let wasRejected = false;
  return {
    afterAcceptance(error, length, steady, reach) {
      // Where the error constant has been rising, expect it to go on (Gustafsson 1994).
      const trend = (length / last.length) * (last.error / error) ** (1 / degree);
      const wanted = Math.max(ideal(error) * Math.min(1, trend), MIN_FACTOR);
      const factor = Math.min(wanted, growth, reach, wasRejected ? 1 : growth);
      last = { error: Math.max(error, NEGLIGIBLE_ERROR), length };
      wasRejected = false;
      return wanted < HOLD[0] || (factor > HOLD[1] && steady >= wait) ? factor : 1;
    },
    afterRejection(error, tried) {
      wasRejected = true;
      return tried * Math.max(MIN_FACTOR, Math.min(ideal(error), SAFETY));
    },
  };
}

/** Only the paper's ratios: keep the step, grow it, or take a part of the last accepted one. */
function publishedPace({ safety, exponent, grow, shrink }: TablePolicy, degree: number): Pace {
  return {
    afterAcceptance: (error) =>
      safety * error ** (-1 / (exponent ?? degree)) >= 1 / grow.ratio ? 1 / grow.ratio : 1,
    afterRejection: (_, tried, accepted = tried) => Math.min(tried, accepted) / shrink.ratio,
  };
}

export function paceOf(table: CoefficientTable, degree: number): Pace {
  return table.policy ? publishedPace(table.policy, degree) : freePace(table, degree);
}
