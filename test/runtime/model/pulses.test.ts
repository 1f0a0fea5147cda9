import fc from "fast-check";
import { expect, test } from "vitest";
import abios from "../../../generated/abios-k4.ts";
import bsbdf3 from "../../../generated/bsbdf3.ts";
import { solve } from "../../../runtime/index.ts";
import { last } from "../driver/helpers.ts";
import { model } from "./helpers.ts";

const ROOT_PI = Math.sqrt(Math.PI);
const integrand = (right: string, interval = "[0, 100]") => model(`y' = ${right}`, "{ y: 0 }", "", interval);

test.each([
  ["exp(-(t - 65)^2)", "[0, 100]", ROOT_PI],
  ["exp(-(t - 65)^2)", "[100, 0]", -ROOT_PI],
  ["1000exp(-1e6(t - 50)^2)", "[0, 100]", ROOT_PI],
  ["100sech(100(t - 65))", "[0, 100]", Math.PI],
  ["50/cosh(100(t - 65))^2", "[0, 100]", 1],
  ["1e-7/(1e-14 + (t - 65)^2)", "[0, 100]", Math.PI],
  ["(1e-7 + 0.1^20*y)/(1e-14 + (t - 65)^2)", "[0, 100]", Math.PI],
  ["100exp(100(t - 65))/(1 + exp(100(t - 65)))^2", "[63, 68]", 1],
  ["10(tanh(500(t - 65)) - tanh(500(t - 65.1)))", "[0, 100]", 2],
  ["2000(t - 65)^2*exp(-100(t - 65)^2)", "[0, 100]", ROOT_PI],
  ["t/50 + exp(-(t - 65)^2)/10", "[0, 100]", 100 + ROOT_PI / 10],
  ["exp(-100(mod(t, 10) - 7)^2)", "[0, 100]", ROOT_PI],
  ["1e9(exp(-1e9t) - exp(-2e9t))", "[0, 100]", 0.5],
  ["2e18t*exp(-1e18t^2)", "[0, 100]", 1],
  ["sum(exp(-100(t - 5j)^2) for j = 1..10)", "[0, 100]", ROOT_PI],
  ["1e-6/(1e-8 + sin(t - 1)^2)", "[0, 10pi]", (1e-5 * Math.PI) / Math.sqrt(1e-8 * (1 + 1e-8))],
])("y' = %s on %s misses no pulse", (right, interval, integral) => {
  for (const scheme of [undefined, abios, bsbdf3]) {
    const solution = solve(integrand(right, interval), { scheme });
    expect(Math.abs(last(solution)[0] / integral - 1)).toBeLessThan(1e-4);
    expect(solution.notes).toEqual([]);
  }
});

test("nor a Gaussian of any place and width, beside another", () => {
  fc.assert(
    fc.property(fc.integer({ min: 30, max: 70 }), fc.integer({ min: -8, max: 1 }), (centre, power) => {
      const pulse = (at: number) => `exp(-((t - ${at})/4^(${power}))^2)/4^(${power})`;
      const [area] = last(solve(integrand(`${pulse(centre)} + ${pulse(centre + 7.3)}/100`)));
      expect(area).toBeCloseTo(1.01 * ROOT_PI, 4);
    }),
    { numRuns: 25, seed: 1 },
  );
});

test("nor one that is solved with digits, or that differs from pass to pass of a loop", () => {
  const options = { digits: 20, scheme: abios };
  expect(Number(solve(integrand("exp(-100(t - 65)^2)"), options).y.at(-1)?.[0])).toBeCloseTo(ROOT_PI / 10, 6);
  const equations = ["u[i]' = exp(-1e6(t - 100ceil(i/20))^2) + (0 < t - 70ceil(i/20) < 0.001) for i = 1..70"];
  const areas = last(solve(model(equations, "\n  u[1..70]: 0", "", "[0, 800]")));
  expect(areas).toEqual(areas.map(() => expect.closeTo((ROOT_PI + 1) / 1000, 6)));
});

test.each([
  "sin(2000t)",
  "exp(-t)*cos(3t)",
  "exp(-t/3)*sin(1e6t)",
  "sqrt(1.1 + sin(t))",
  "1/(1 + t)",
  "exp(-t^2)",
  "sqrt(t) + log(1 + t)",
  "t/(1 + t)",
  "cosh(t/5)",
])("%s, which has no narrow part, does not stop the run", (right) => {
  expect(integrand(right).compiled?.switches?.pulses?.()(0, 100)).toBe(100);
});
