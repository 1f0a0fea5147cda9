import { toDecimal } from "../../../derive/algebra/rational.ts";
import { derivativeName } from "../../../derive/scheme/terms.ts";

/** A derived scheme as a file of given formulas, with each number that is no short decimal cut to some digits. */
export function retyped({ field, formulas, equationOrder, block }, digits) {
  const number = (value) => {
    const exact = field.toRational(value);
    if (exact && 8n % exact.d === 0n) return field.format(value);
    return toDecimal(field.approximate(value, 200), digits);
  };
  // A rational point that recurs from step to step must stay exact for the steps to join.
  const point = (value) => (field.toRational(value) ? field.format(value) : number(value));
  const term = ({ node, derivative }) =>
    `${derivativeName(derivative, equationOrder)}${node.tag && `[${node.tag}]`}(${point(node.point)})`;
  const lines = formulas.map(({ target, coefficients }) => {
    const sum = [...coefficients].map(([other, c]) => `(${number(c)})*${term(other)}`).join(" + ");
    return `  - given: ${term(target)} = ${sum}\n`;
  });
  return `equationOrder: ${equationOrder}\nadvance: ${point(block.advance)}\nformulas:\n${lines.join("")}`;
}
