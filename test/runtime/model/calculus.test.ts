import fc from "fast-check";
import { derivative, evaluate } from "mathjs";
import { expect, test } from "vitest";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";
import { loadProblem } from "../../../scripts/cli/problem-argument.ts";
import { denseJacobian, derivatives, differences, distance, model, rates } from "./helpers.ts";

const SMOOTH = [
  "sin(#)",
  "cos(#)",
  "atan(#)",
  "tanh(#)",
  "sech(#)",
  "-(#)",
  "(#)^2",
  "(2 + sin(#))^(3/2)",
  "abs(3 + sin(#))",
  "asinh(#)",
  "acosh(3 + sin(#))",
  "mod(8 + sin(#), 5)",
  "min(sin(#), 2)",
  "if(x < 0, log(-x), #)",
];
const BOUNDED = ["exp", "log", "sqrt", "tan", "asin", "acos", "sinh", "cosh", "atanh"].map(
  (f) => `${f}(1/2 + sin(#)/4)`,
);
const BINARY = [
  "(#) + (@)",
  "(#) - (@)",
  "(#)*(@)",
  "(#)/(2 + cos(@))",
  "(2 + sin(#))^cos(@)",
  "atan2(2 + sin(#), @)",
];

function expression(
  depth: number,
  forms = [...SMOOTH, ...BOUNDED, ...BINARY, ...BINARY],
): fc.Arbitrary<string> {
  const leaf = fc.constantFrom("x", "y", "t", "0.7");
  if (depth === 0) return leaf;
  const inner = expression(depth - 1, forms);
  return fc
    .tuple(fc.constantFrom(...forms), inner, inner)
    .map(([form, a, b]) => form.replace("#", a).replace("@", b));
}

const system = fc
  .tuple(expression(3), expression(2))
  .map(([a, b]) => model([`x' = ${a}`, `y' = ${b}`], "{ x: 0.3, y: -0.4 }"));
const [t, y] = [0.2, [0.3, -0.4]];

test("the Jacobian agrees with differences", () => {
  fc.assert(
    fc.property(system, (problem) => {
      const estimate = differences((at) => derivatives(problem, 1, t, at)[0], y);
      expect(distance(denseJacobian(problem, t, y), estimate)).toBeLessThan(1e-6);
    }),
    { numRuns: 60 },
  );
});

test("each derivative is the rate of change of the one before, in both precisions", () => {
  const arithmetic = wideArithmetic(30);
  fc.assert(
    fc.property(system, (problem) => {
      const levels = derivatives(problem, 5, t, y);
      const along = (h: number) =>
        derivatives(
          problem,
          4,
          t + h,
          y.map((value, i) => value + h * levels[0][i]),
        ).flat();
      const slopes = along(1e-6).map((value, i) => (value - along(-1e-6)[i]) / 2e-6);
      expect(distance(levels.slice(1), slopes)).toBeLessThan(1e-5);
      const wide = levels.map(() => y.map(arithmetic.fromNumber));
      problem.compiled?.precise(arithmetic).derivatives(5)(
        arithmetic.fromNumber(t),
        y.map(arithmetic.fromNumber),
        wide,
      );
      expect(distance(levels, wide.flat().map(arithmetic.toNumber))).toBeLessThan(1e-10);
    }),
    { numRuns: 40 },
  );
});

test("derivative n of 1/(1 - t) at 0 is n!", () => {
  const levels = derivatives(model("y' = y^2"), 18).flat();
  expect(levels.map((value, n) => value / (levels[n - 1] ?? 1))).toEqual(levels.map((_, n) => n + 1));
});

test("g and l of Kaps' problem are those of exp(-2t) and exp(-t)", async () => {
  const { g, l, y0 } = await loadProblem("kaps");
  const out = new Float64Array(2);
  g?.(0, Float64Array.from(y0), out);
  expect([...out]).toEqual([4, 1]);
  l?.(0, Float64Array.from(y0), out);
  expect([...out]).toEqual([-8, -1]);
});

test("a very long sum compiles", () => {
  expect(rates(model(`y' = ${Array.from({ length: 4000 }, (_, i) => `${i + 1}*y`).join(" + ")}`))).toEqual([
    8002000,
  ]);
});

test("the Jacobian and y'' agree with the symbolic derivatives of mathjs", () => {
  const forms = [...SMOOTH, ...BOUNDED, ...BINARY].filter((form) => !/mod|min|if|atan2/.test(form));
  const scope = { t, x: y[0], y: y[1] };
  const slope = (text: string, name: string): number =>
    derivative(text, name, { simplify: false }).evaluate(scope);
  fc.assert(
    fc.property(expression(3, forms), expression(2, forms), (a, b) => {
      const problem = model([`x' = ${a}`, `y' = ${b}`], "{ x: 0.3, y: -0.4 }");
      const f: number[] = [a, b].map((text) => evaluate(text, scope));
      const jacobian = [a, b].map((text) => [slope(text, "x"), slope(text, "y")]);
      const second = [a, b].map(
        (text, i) => slope(text, "t") + jacobian[i][0] * f[0] + jacobian[i][1] * f[1],
      );
      expect(distance(denseJacobian(problem, t, y), jacobian)).toBeLessThan(1e-12);
      expect(distance(derivatives(problem, 2, t, y), [f, second])).toBeLessThan(1e-12);
    }),
    { numRuns: 30 },
  );
});
