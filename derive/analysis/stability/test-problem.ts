import { FIXED } from "../../algebra/approximate/fixed-point.ts";
import { domainOf, integerImage, type RealDomain, Z } from "../../algebra/domain.ts";
import type { LinearBlock, Rounding } from "../../scheme/types.ts";
import { type AxisScan, scanAxis } from "./axis.ts";
import type { Axis } from "./crossings.ts";
import { type FloatPolynomial, toFloatPolynomial } from "./locus.ts";
import {
  type Equations,
  equationsOf,
  integerRecurrence,
  type Recurrence,
  recurrenceOf,
} from "./recurrence.ts";
import { toRounding } from "./rounded.ts";

/** What the analysis reads of a block. */
export type StabilityInput<T> = Pick<
  LinearBlock<T>,
  "field" | "stages" | "carry" | "equationOrder" | "rounded"
>;

/** A block applied to the test equation y^(m) = lambda y, in its cheapest arithmetic. */
export interface TestProblem<R> extends Recurrence<R> {
  readonly domain: RealDomain<R>;
  readonly equations: Equations<R>;
  readonly equationOrder: number;
  readonly rounding: Rounding | null;
  /** A multiple of the polynomial in doubles. */
  readonly floats: FloatPolynomial;
  /** The costly part: done on demand, and once. */
  scan(axis: Axis): AxisScan<R>;
}

export function testProblemOf<T>(
  input: StabilityInput<T>,
  onProgress?: (stage: string) => void,
): TestProblem<unknown> {
  const block = toRounding(input);
  const build = <R>(
    domain: RealDomain<R>,
    equations: Equations<R>,
    recurrence: Recurrence<R>,
  ): TestProblem<R> => {
    const scans: Partial<Record<Axis, AxisScan<R>>> = {};
    return {
      ...recurrence,
      domain,
      equations,
      equationOrder: block.equationOrder,
      rounding: block.rounding ?? null,
      floats: toFloatPolynomial(integerImage(domain, recurrence.polynomial, FIXED.bits)),
      scan(axis) {
        scans[axis] ??= scanAxis(domain, recurrence, axis, onProgress);
        return scans[axis];
      },
    };
  };
  const overZ = integerRecurrence(block, onProgress);
  if (overZ) return build(Z, overZ.equations, overZ);
  const [domain, equations] = [domainOf(block.field), equationsOf(block)];
  return build(domain, equations, recurrenceOf(domain, equations, onProgress));
}
