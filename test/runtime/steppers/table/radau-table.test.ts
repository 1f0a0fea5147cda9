import { expect, test } from "vitest";
import { wideArithmetic } from "../../../../runtime/precision/wide.ts";
import { radauTable } from "../../../../runtime/steppers/table/radau-table.ts";
import { generated } from "./helpers.ts";

const { parse, sub, toNumber } = wideArithmetic(60);
const numbersOf = ({ exact, estimator }) => [
  exact.advance,
  ...exact.nodes,
  ...exact.weights.flat(),
  ...estimator.exact.map((text) => text.replace("-", "")),
];

test.each([2, 7, 13])(
  "the computed table of %i stages is the one that is derived exactly",
  async (stages) => {
    const derived = await generated(`lbios-k${stages}`);
    const computed = radauTable([await generated("lbios-k3")], stages, 45);
    const { name, order, endOrder, carry, terms, structure, continuous, stability } = derived;
    expect(computed).toMatchObject({ name, order, endOrder, carry, terms, structure, continuous, stability });
    expect(computed.estimator).toMatchObject({
      degree: derived.estimator.degree,
      terms: derived.estimator.terms,
    });
    const theirs = numbersOf(derived);
    const gaps = numbersOf(computed).map((text, i) => Math.abs(toNumber(sub(parse(text), parse(theirs[i])))));
    expect(Math.max(...gaps)).toBeLessThan(1e-40);
  },
);
