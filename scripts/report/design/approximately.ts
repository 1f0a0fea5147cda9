import { AlgebraicField } from "../../../derive/algebra/algebraic.ts";
import { parseRational, toDouble } from "../../../derive/algebra/rational.ts";
import { evaluateNumber } from "../../../derive/scheme/evaluate.ts";

/** An exact value, as we print it, in a double. A fraction may be longer than the notation allows. */
export function approximately(text: string): number {
  if (/^-?\d+\/\d+$/.test(text)) return toDouble(parseRational(text));
  const field = new AlgebraicField();
  const value = evaluateNumber({ text, place: { source: "a result" } }, { field, variables: new Map() });
  return toDouble(field.approximate(value, 53));
}
