import type { TablePolicy, TableRatio } from "../../runtime/table.ts";
import { roundExactly } from "../algebra/compare.ts";
import type { OrderedField } from "../algebra/field.ts";
import { toDouble } from "../algebra/rational.ts";
import { InputError } from "../errors.ts";
import type { SchemeDefinition, Source } from "../notation/definition.ts";
import { deriveScheme } from "../scheme/derive.ts";
import type { Scheme } from "../scheme/types.ts";
import { stepOf } from "./step.ts";

const DEFAULT_SAFETY = 0.8;

/** The scheme with one parameter set, and that parameter's value. */
function withParameter(
  definition: SchemeDefinition,
  name: string,
  value: Source,
  digits: number,
): [Scheme, number] {
  const parameters = new Map(definition.parameters).set(name, value);
  const scheme = deriveScheme({ ...definition, parameters }, { digits });
  return [scheme, roundExactly(scheme.field as OrderedField<unknown>, scheme.parameters.get(name), toDouble)];
}

function demand(holds: boolean, { text, place }: Source, expected: string): void {
  if (!holds) throw new InputError(`expected ${expected}, not ${text}`, place);
}

/** The file's `ratios`, with a step for each. Null without them, and for a table at a ratio other than 1. */
export function policyOf(scheme: Scheme, order: number, digits: number): TablePolicy | null {
  const { definition } = scheme;
  const { ratios, stepRatio } = definition;
  if (!ratios || !stepRatio || !scheme.hasConstantStep) return null;
  const stepAt = (source: Source, isValid: (ratio: number) => boolean, expected: string): TableRatio => {
    const [variant, ratio] = withParameter(definition, stepRatio.text, source, digits);
    demand(isValid(ratio), source, expected);
    if (!variant.block) throw new InputError(`at this ratio, ${variant.notRunnable}`, source.place);
    const { equationOrder: _, continuous: __, ...step } = stepOf(variant, variant.block, order, digits);
    return { ratio, ...step };
  };
  const numberOf = (source: Source | undefined, most: number, expected: string): number | null => {
    if (!source) return null;
    const [, value] = withParameter(definition, "policy constant", source, digits);
    demand(value > 0 && value <= most, source, expected);
    return value;
  };
  return {
    safety: numberOf(ratios.safety, 1, "a safety factor above 0 and at most 1") ?? DEFAULT_SAFETY,
    exponent: numberOf(ratios.exponent, Number.POSITIVE_INFINITY, "a positive exponent"),
    grow: stepAt(ratios.grow, (ratio) => ratio < 1, "a ratio below 1, the previous step over the longer one"),
    shrink: stepAt(
      ratios.shrink,
      (ratio) => ratio > 1,
      "a ratio above 1, the previous step over the shorter one",
    ),
  };
}
