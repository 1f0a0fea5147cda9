import type { TablePolicy, TableRatio } from "../../runtime/table.ts";
import { roundExactly } from "../algebra/compare.ts";
import { toDouble } from "../algebra/rational.ts";
import { InputError } from "../errors.ts";
import type { SchemeDefinition, Source } from "../notation/definition.ts";
import { deriveScheme } from "../scheme/derive.ts";
import { evaluateNumber } from "../scheme/evaluate.ts";
import { inSmallestField } from "../scheme/evaluator.ts";
import { resolveParameters } from "../scheme/resolve.ts";
import type { Scheme } from "../scheme/types.ts";
import { stepOf } from "./step.ts";

const DEFAULT_SAFETY = 0.8;

/** The value of a constant of the policy. */
function numberOf(
  definition: SchemeDefinition,
  source: Source,
  isValid: (x: number) => boolean,
  expected: string,
): number {
  const value = inSmallestField((field) =>
    roundExactly(
      field,
      evaluateNumber(source, { field, variables: resolveParameters(definition, field) }),
      toDouble,
    ),
  );
  if (isValid(value)) return value;
  throw new InputError(`expected ${expected}, not ${source.text}`, source.place);
}

/** The file's `ratios`, with a step for each. Null without them, and for a table at a ratio other than 1. */
export function policyOf(scheme: Scheme, order: number, digits: number): TablePolicy | null {
  const { definition } = scheme;
  const { ratios, stepRatio } = definition;
  if (!ratios || !stepRatio || !scheme.hasConstantStep) return null;
  const stepAt = (source: Source, isValid: (ratio: number) => boolean, expected: string): TableRatio => {
    const ratio = numberOf(definition, source, isValid, expected);
    const parameters = new Map(definition.parameters).set(stepRatio.text, source);
    const variant = deriveScheme({ ...definition, parameters }, { digits });
    if (!variant.block) throw new InputError(`at this ratio, ${variant.notRunnable}`, source.place);
    const { equationOrder: _, continuous: __, ...step } = stepOf(variant, variant.block, order, digits);
    return { ratio, ...step };
  };
  const { safety, exponent, grow, shrink } = ratios;
  return {
    safety: safety
      ? numberOf(definition, safety, (x) => x > 0 && x <= 1, "a safety factor above 0 and at most 1")
      : DEFAULT_SAFETY,
    exponent: exponent ? numberOf(definition, exponent, (x) => x > 0, "a positive exponent") : null,
    grow: stepAt(grow, (x) => x < 1, "a ratio below 1, the previous step over the longer one"),
    shrink: stepAt(shrink, (x) => x > 1, "a ratio above 1, the previous step over the shorter one"),
  };
}
