import { expect, test } from "vitest";
import { solve } from "../../../../runtime/index.ts";
import { GAUSS_2, NYSTROM_4, ROUNDED_SDIRK } from "../../../derive/scheme/tableaux.ts";
import { failureOf, generated, largest, model, ownTable, reciprocal } from "./helpers.ts";

const dormandPrince = await generated("dormand-prince");
const kepler = {
  f: (_, [x, y, u, v], out) => out.set([u, v, -x / Math.hypot(x, y) ** 3, -y / Math.hypot(x, y) ** 3]),
  y0: [0.5, 0, 0, Math.sqrt(3)],
  interval: [0, 20],
};
const forced = (rate: string) => model([`y' = -${rate}*(y - sin(t)) + cos(t)`], "y: 0", "0, 10", "y: sin(t)");

test.each(["rk4", "dormand-prince", "bogacki-shampine", "adams-bashforth-k4"])(
  "%s takes no Jacobian, at either kind of step and of number",
  async (name) => {
    const scheme = await generated(name);
    for (const options of [{}, { step: "1/20" }, { digits: 25 }, { digits: 25, step: "1/20" }]) {
      const { stats, error } = solve(reciprocal(1, 2), { scheme, ...options, at: [0.01, 1.234] });
      expect(stats).toMatchObject({ jacobians: 0, factorizations: 0 });
      expect(largest(error)).toBeLessThan(1e-4);
    }
  },
);

// The steps of solve_ivp with RK45 in SciPy 1.18.
test.each([
  [1e-6, 94],
  [1e-10, 561],
])("at %f Dormand-Prince takes the steps of RK45, with six calls of f each", (rtol, expected) => {
  const { steps, rejected, evaluations } = solve(kepler, { scheme: dormandPrince, rtol, atol: rtol }).stats;
  expect(Math.abs(steps / expected - 1)).toBeLessThan(0.1);
  expect(evaluations - 6 * (steps + rejected)).toBeLessThan(10);
});

test.each(["dormand-prince", "bogacki-shampine", "rk4"])(
  "%s is as accurate between its steps as at them",
  async (name) => {
    const options = { scheme: await generated(name), rtol: 1e-8, atol: 1e-8 };
    const { t, maxError, interpolate } = solve(forced("1"), { ...options, dense: true });
    const between = t.slice(1).map((end, i) => 0.3 * t[i] + 0.7 * end);
    const errors = between.map((time) => Math.abs(interpolate(time)[0] - Math.sin(time)));
    expect(Math.max(...errors)).toBeLessThan(maxError + 1e-8);
  },
);

test("an explicit tableau gives up promptly on a stiff problem", () => {
  const { cause, message, solution } = failureOf(() =>
    solve(forced("1e7"), { scheme: dormandPrince, at: [] }),
  );
  expect(cause).toBe("stiff");
  expect(message).toMatch(/stability of dormand-prince limits its step/);
  expect(solution.stats.steps).toBeLessThan(5000);
});

test("the stages of an SDIRK method share their factors", async () => {
  const { stats } = solve(forced("1e3"), { scheme: await generated("sdirk4"), at: [] });
  expect(stats.factorizations).toBeLessThanOrEqual(stats.steps + stats.rejected + 5);
});

test("the result of a Gauss step does not magnify the rounding of its stages", () => {
  const problem = model(["y' = -1e14*(y - t^2) + 2*t"], "y: 0", "0, 1", "y: t^2");
  expect(solve(problem, { scheme: ownTable(GAUSS_2), step: 0.1 }).maxError).toBeLessThan(1e-13);
});

test.each([
  ["a rounded tableau", ROUNDED_SDIRK],
  ["a Nystrom tableau", NYSTROM_4],
])("%s runs at a fixed step and an adaptive one", (_, text) => {
  const scheme = ownTable(text);
  for (const options of [{ step: 0.01 }, { rtol: 1e-7, atol: 1e-7 }]) {
    const { error } = solve(reciprocal(scheme.equationOrder, 2), { scheme, ...options, at: [0.123, 2] });
    expect(largest(error)).toBeLessThan(1e-6);
  }
});

test("a run says when rounded coefficients cannot give the accuracy asked for", () => {
  const scheme = ownTable(ROUNDED_SDIRK);
  const notes = (options) => solve(reciprocal(1, 0.1), { scheme, ...options }).notes.join();
  expect(notes({ step: 0.05, digits: 30 })).toMatch(/coefficients of mine are rounded/);
  expect(notes({ rtol: 1e-6 })).toBe("");
});
