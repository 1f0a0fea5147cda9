import fc from "fast-check";
import { expect, test } from "vitest";
import { identity, multiply, transpose } from "../../../derive/algebra/matrix.ts";
import { Q, rational } from "../../../derive/algebra/rational.ts";
import { derive, parseScheme } from "../../../derive/index.ts";
import { schemeFromConditions } from "../../../derive/notation/conditions.ts";
import { taylorBasis } from "../../../derive/scheme/basis.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { fitByElimination } from "../../../derive/scheme/fit.ts";
import { fitByHermiteBasis } from "../../../derive/scheme/hermite.ts";
import { Terms } from "../../../derive/scheme/terms.ts";

const small = fc
  .tuple(fc.integer({ min: -4, max: 6 }), fc.constantFrom(1, 1, 1, 2, 3))
  .map(([n, d]) => rational(n, d));
const term = fc.tuple(small, fc.constantFrom(0, 0, 1, 1, 1, 2, 2, 3));
const row = fc.oneof(
  { weight: 5, arbitrary: term.map((one) => [[one, Q.one]]) },
  { weight: 1, arbitrary: fc.array(fc.tuple(term, small), { minLength: 1, maxLength: 3 }) },
);

test("the Hermite basis gives what elimination gives, singular or not", () => {
  let regular = 0;
  fc.assert(
    fc.property(small, fc.array(row, { maxLength: 8 }), row, (start, rows, target) => {
      const terms = new Terms(Q, 1);
      const build = (parts) =>
        new Map(parts.map(([[point, d], c]) => [terms.term(terms.node(point, ""), d), c]));
      const conditions = [[[[start, 0], Q.one]], ...rows].map(build);
      const [fast, plain] = [
        fitByHermiteBasis(conditions, [build(target)]),
        fitByElimination(taylorBasis(Q), conditions, [build(target)]),
      ].map((fits) => fits && [...fits[0].weights, fits[0].residual(conditions.length)].map(Q.format));
      expect(fast).toEqual(plain);
      if (plain) regular++;
    }),
    { numRuns: 600 },
  );
  expect(regular).toBeGreaterThan(200);
});

test("D C = I", () => {
  const scheme = deriveScheme(
    schemeFromConditions({ from: "y(0, 1/3), f(0..2), f(3) - 1/2*g(1), g(2)", evaluate: "y(3)" }),
  );
  const [{ d, basis }] = scheme.continuous();
  const c = transpose(basis.map((p) => d.map((_, k) => p[k] ?? Q.zero)));
  expect(multiply(Q, d, c)).toEqual(identity(Q, 7));
});

test("the continuous trapezoidal rule is y(0) + (s - s^2/2) f(0) + s^2/2 f(1)", () => {
  const { continuous, matrices } = derive(
    { from: "y(0), f(0, 1)", evaluate: "y(1)" },
    { continuous: true, matrices: true },
  );
  expect(continuous).toEqual([{ "y(0)": ["1"], "f(0)": ["0", "1", "-1/2"], "f(1)": ["0", "0", "1/2"] }]);
  expect(matrices[0].D).toEqual([
    ["1", "0", "0"],
    ["0", "1", "0"],
    ["0", "1", "2"],
  ]);
});

test("Adams-Moulton with 10 steps has order 11 and error constant -4671/788480 (Hairer, Nørsett and Wanner, III.1)", () => {
  const { order, formulas } = derive("adams-moulton:k=10", { stability: false });
  expect(order).toBe(11);
  expect(formulas[0].errorConstant).toBe("-4671/788480");
});

test("given coefficients are scaled to their first term", () => {
  const { formulas } = derive(parseScheme("given: 3*y(2) - 4*y(1) + y(0) = 2*f(2)"));
  expect(formulas).toEqual([
    {
      target: "y(2)",
      order: 2,
      errorConstant: "-2/9",
      coefficients: { "y(0)": "-1/3", "y(1)": "4/3", "f(2)": "2/3" },
    },
  ]);
});

test("the variable-step BDF2 in its ratio, and where it is singular", () => {
  const conditions = { from: "y(-r, 0), f(1)", evaluate: "y(1)", parameters: { r: 1 } };
  const { formulas, singular } = derive(conditions, { symbolic: ["r"] });
  expect(formulas[0].coefficients).toEqual({
    "y(-r)": "-1/(r*(r + 2))",
    "y(0)": "(r + 1)^2/(r*(r + 2))",
    "f(1)": "(r + 1)/(r + 2)",
  });
  expect(singular.toSorted()).toEqual(["r", "r + 2"]);
});
