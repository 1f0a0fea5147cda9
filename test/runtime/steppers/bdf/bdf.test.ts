import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createIntegrator, type Problem, solve } from "../../../../runtime/index.ts";
import { parseModel, problemText } from "../../../../runtime/model/index.ts";
import { integratorWith } from "../../../../runtime/solve.ts";
import { formulaOf } from "../../../../runtime/steppers/bdf/formula.ts";
import { failureOf, last, oscillator, scalar } from "../../driver/helpers.ts";
import { generated } from "../table/helpers.ts";

const tables = await Promise.all([1, 2, 3, 4, 5].map((k) => generated(`bdf-k${k}`)));
const at = (tolerance: number) => ({ method: "bdf", rtol: tolerance, atol: tolerance }) as const;
const { sin, cos, exp } = Math;

/** Nonlinear and not autonomous, with the solution 2 + sin t. */
function forced(rate: number, start = 0, end = 10): Problem {
  return scalar((t, y) => cos(t) - rate * (y * y - (2 + sin(t)) ** 2), 2 + sin(start), start, end);
}

test("takes each formula from its table", () => {
  // Hairer, Nørsett and Wanner 1993, sections III.1 and III.2.
  const betas = [1, 2 / 3, 6 / 11, 12 / 25, 60 / 137];
  expect(tables.map(formulaOf)).toEqual(
    betas.map((beta, i) => ({ order: i + 1, beta, errorConstant: expect.closeTo(1 / (i + 2), 15) })),
  );
});

test.each([
  [1, 1e-2, 1e-3],
  [2, 1e-3, 1e-5],
  [3, 1e-4, 1e-7],
  [4, 1e-5, 1e-8],
  [5, 1e-6, 1e-10],
])(
  "with the tables up to %i steps, the error falls as that power of their number",
  (order, ...tolerances) => {
    const problem = { ...forced(0.2), exact: (t, out) => out.set([2 + sin(t)]) };
    const [coarse, fine] = tolerances.map((tolerance) => {
      const run = integratorWith({ radau: [], bdf: tables.slice(0, order) }, problem, at(tolerance));
      while (run.step());
      const { error, stats } = run.solution();
      return { steps: stats.steps, error: Math.hypot(...error.flat()) / Math.sqrt(error.length) };
    });
    const observed = Math.log(coarse.error / fine.error) / Math.log(fine.steps / coarse.steps);
    expect(Math.abs(observed - order)).toBeLessThan(0.6);
  },
);

const withMass: Problem = {
  f: (t, [u, v], out) => out.set([2 * cos(t) - v - u * u + sin(t) ** 2, cos(t) - 3 * v]),
  mass: [
    [2, 1],
    [1, 3],
  ],
  y0: [0, 1],
  interval: [0, 2],
};
const constrained: Problem = {
  f: (t, [x, z], out) =>
    out.set([z - x + sin(t) + cos(t) - 1.2 - sin(5 * t), z * z - (1.2 + sin(5 * t)) ** 2]),
  mass: [1, 0],
  y0: [0, 1.2],
  interval: [0, 10],
};

describe.each([
  ["a mild problem", forced(0.2), (t) => [2 + sin(t)]],
  ["a stiff one", forced(1e6), (t) => [2 + sin(t)]],
  ["a backward run", forced(-1e3, 10, 0), (t) => [2 + sin(t)]],
  ["a full mass matrix", withMass, (t) => [sin(t), exp(-t)]],
  ["a constraint with two roots", constrained, (t) => [sin(t), 1.2 + sin(5 * t)]],
  ["an oscillator", oscillator, (t) => [sin(t), cos(t)]],
])("%s", (_, problem, exact) => {
  test.each([1e-3, 1e-6, 1e-9])("is within five times a tolerance of %d at random times", (tolerance) => {
    const { interpolate } = solve(problem, { ...at(tolerance), dense: true });
    const [min, max] = problem.interval.toSorted((a, b) => a - b);
    const holds = fc.property(fc.integer({ min: 0, max: 1e6 }), (part) => {
      const t = min + ((max - min) * part) / 1e6;
      const errors = exact(t).map((value, i) => Math.abs(interpolate(t)[i] - value) / (1 + Math.abs(value)));
      expect(Math.max(...errors)).toBeLessThan(5 * tolerance);
    });
    fc.assert(holds, { seed: 1, numRuns: 200 });
  });
});

test.each([
  ["hires", 1e-12],
  ["rober", 1e-22],
  ["orego", 1e-8],
  ["vdpol", 1e-8],
  ["pollu", 1e-16],
  ["chemakzo", 1e-12],
])("gives six digits of the published solution of %s", (name, atol) => {
  const problem = parseModel(problemText(name));
  const y = last(solve(problem, { method: "bdf", rtol: 1e-8, atol }));
  const errors = problem.compiled.reference.map((value, i) => Math.abs(y[i] / Number(value) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});

test("shares a factorisation among many steps, most of which take one call of f", () => {
  const { stats } = solve(parseModel(problemText("bruss2d"), { parameters: { N: 8 } }), at(1e-6));
  expect(stats.factorizations).toBeLessThan(stats.steps / 6);
  expect(stats.evaluations).toBeLessThan(1.5 * stats.steps);
});

test.each([1e-2, 1e-3, 1e-4])(
  "keeps Robertson's reaction from running away at a tolerance of %d",
  (tolerance) => {
    const [first, second, third] = last(solve(parseModel(problemText("rober")), at(tolerance)));
    expect(Math.max(Math.abs(first), Math.abs(second), Math.abs(third - 1))).toBeLessThan(tolerance);
  },
);

test("stops a quantity that runs out", () => {
  const problem = scalar((_, y) => -y / (1e-6 + y), 1, 0, 10);
  expect(last(solve(problem, at(1e-7)))[0]).toBeCloseTo(0, 6);
});

test("does not stall at a tolerance near rounding", () => {
  const { y, stats } = solve(forced(1e3), at(1e-15));
  expect(y.at(-1)[0]).toBeCloseTo(2 + sin(10), 12);
  expect(stats.steps).toBeLessThan(5000);
});

test("reports a blow-up", () => {
  const { cause, time } = failureOf(() =>
    solve(
      scalar((_, y) => y * y, 1, 0, 2),
      at(1e-7),
    ),
  );
  expect([cause, time]).toEqual(["blow-up", expect.closeTo(1, 5)]);
});

test("refuses a DAE of higher index, and options that choose a table", () => {
  expect(() => createIntegrator(parseModel(problemText("pendulum")), at(1e-6))).toThrow(/index 3/);
  for (const other of [{ step: 0.1 }, { digits: 20 }, { scheme: tables[1] }])
    expect(() => solve(oscillator, { method: "bdf", ...other })).toThrow(
      /method belongs to the default solver/,
    );
});

test.each(["bdf", "radau"])("%s follows a variable that a stiff contact has let go", (method) => {
  const problem = parseModel(`
equations:
  - u' = 2*cos(t) - u
  - w' = 2*cos(t) - 1e8*max(0, w - 1)
initial: { u: 0, w: 0 }
interval: [0, 5]
`);
  // w is held at 1 until t = pi / 2.
  for (const tolerance of [1e-3, 1e-4, 1e-5, 1e-6, 1e-7]) {
    const [, w] = last(solve(problem, { ...at(tolerance), method }));
    expect(Math.abs(w - (2 * sin(5) - 1))).toBeLessThan(50 * tolerance);
  }
});
