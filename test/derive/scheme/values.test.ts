import { expect, test } from "vitest";
import { AlgebraicField } from "../../../derive/algebra/algebraic.ts";
import { Q, rational } from "../../../derive/algebra/rational.ts";
import { analyseConvergence } from "../../../derive/analysis/order/convergence.ts";
import { LimitError, SingularError } from "../../../derive/errors.ts";
import { blankDefinition, withValues } from "../../../derive/notation/definition.ts";
import { parseScheme } from "../../../derive/notation/scheme-file.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";

const weights = ({ field, formulas }) =>
  [...formulas.at(-1).coefficients.values()].map((c) => field.format(c));
const twoPoints = parseScheme("parameters: { a: 1/4 }\nfrom: y(0), f(a, 1 - a)\nevaluate: y(a, 1 - a, 1)");

test("an algebraic parameter gives Gauss's method", () => {
  const field = new AlgebraicField();
  const [a] = field.realRoots([Q.one, rational(-6), rational(6)]);
  const scheme = deriveScheme(withValues(twoPoints, { field, parameters: new Map([["a", a]]) }));
  expect(analyseConvergence(scheme.linear).endOrder).toBe(4);
});

test("a rational value joins the roots of the text, and sets the step ratio", () => {
  const file = "parameters: { r: 1, s: sqrt(2)^2/2 }\nstepRatio: r\nfrom: y(-r, 0), f(s)\nevaluate: y(s)";
  const parameters = new Map([["r", rational(2)]]);
  const scheme = deriveScheme(withValues(parseScheme(file), { field: Q, parameters }));
  expect(weights(scheme)).toEqual(["-1/8", "9/8", "3/4"]);
  expect(scheme.hasConstantStep).toBe(false);
});

test("conditions and formulas as values give the trapezoidal rule", () => {
  const term = (derivative, point, weight = Q.one) => ({ derivative, point: rational(point), weight });
  const half = rational(-1, 2);
  for (const group of [
    { conditions: [[term(0, 0)], [term(1, 0)], [term(1, 1)]], targets: [[term(0, 1)]] },
    { conditions: [], targets: [[term(0, 1), term(0, 0, rational(-1)), term(1, 0, half), term(1, 1, half)]] },
  ]) {
    const scheme = deriveScheme(withValues(blankDefinition("rule"), { field: Q, groups: [group] }));
    expect(weights(scheme)).toEqual(["1", "1/2", "1/2"]);
    expect(scheme.formulas[0].order).toBe(2);
  }
});

test.each(["y(0), f(0..300)", "y(0), f(10^999*10^999)", "y(0), f(gauss(41))", `y(0), f(${"(".repeat(200)}1`])(
  "a size is refused as a limit, case %#",
  (from) => expect(() => deriveScheme(parseScheme(`from: ${from}\nevaluate: y(1)`))).toThrow(LimitError),
);

test.each(["y(0), f(1/p)\nevaluate: y(1)", "y(0), f(1)\nevaluate: y(p)", "y(0), f(0, p)\nevaluate: y(1)"])(
  "a value at which there is no scheme is singular, case %#",
  (rest) =>
    expect(() => deriveScheme(parseScheme(`parameters: { p: 0 }\nfrom: ${rest}`))).toThrow(SingularError),
);

test("symbolic points past the limit of work are refused before any elimination", () => {
  const points = "0, a, b, c, d, 1";
  const file = `parameters: { a: 1/5, b: 2/5, c: 3/5, d: 4/5 }
from: y(0), f(${points}), g(${points}), l(${points})
evaluate: y(a, b, c, d, 1)`;
  const derive = () => deriveScheme(parseScheme(file), { symbolic: [..."abcd"] });
  expect(derive).toThrow(LimitError);
  expect(derive).toThrow("the limit is 14 conditions, and there are 19");
});
