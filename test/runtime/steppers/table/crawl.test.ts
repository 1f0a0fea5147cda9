import { expect, test } from "vitest";
import { solve } from "../../../../runtime/index.ts";
import { builtIn, failureOf, generated, model } from "./helpers.ts";

const rober = builtIn("rober");
/** y1 at t = 1e11, from the Test Set for IVP Solvers. */
const REFERENCE = 0.2083340149701255e-7;

test.each(["tdbdf", "etdbdf", "metdbdf", "ctdbm", "bsbdf3", "ebbdf3", "abios", "quarter-step"])(
  "%s reaches the end of Robertson's problem in few steps",
  async (name) => {
    const { y, stats } = solve(rober, { scheme: await generated(name), rtol: 1e-6, atol: 1e-14, at: [1e11] });
    expect(y[0][0] / REFERENCE).toBeCloseTo(1, 5);
    expect(stats.steps + stats.rejected).toBeLessThan(1000);
  },
);

test("a scheme with l does so with digits too", async () => {
  const options = { scheme: await generated("tdbdf"), digits: 20, rtol: 1e-4, atol: 1e-12, at: [1e11] };
  expect(Number(solve(rober, { ...options, maxSteps: 500 }).y[0][0]) / REFERENCE).toBeCloseTo(1, 3);
});

test("with l as a plain function the run ends early, and says why", async () => {
  const { f, g, l, y0, interval } = rober;
  const scheme = await generated("tdbdf");
  const failure = failureOf(() => solve({ f, g, l, y0, interval }, { scheme, at: [] }));
  expect(failure.cause).toBe("stiff");
  expect(failure.message).toMatch(/g or l limits the step.*parseModel/);
  expect(failure.solution.stats.steps).toBeLessThan(20_000);
});

const forced = (rate: string) => model([`y' = -${rate}*(y - sin(t)) + cos(t)`], "y: 0", "0, 10", "y: sin(t)");

test.each(["adams-bashforth-k3", "adams-moulton-k3"])(
  "%s says when stability limits its step",
  async (name) => {
    const options = { scheme: await generated(name), rtol: 1e-4, atol: 1e-4, at: [] };
    const failure = failureOf(() => solve(forced("1e8"), options));
    expect(failure.cause).toBe("stiff");
    expect(failure.solution.stats.steps).toBeLessThan(10_000);
    const { notes, maxError } = solve(forced("2000"), options);
    expect(notes.join()).toMatch(/stiff, so the stability of .* limits its step/);
    expect(maxError).toBeLessThan(1e-3);
  },
);

test("a long run that accuracy limits is not called stiff", async () => {
  const problem = model(["y'' = -1e4*y"], "y: 1, y': 0", "0, 5");
  const { notes, stats } = solve(problem, { scheme: await generated("adams-bashforth-k3"), at: [] });
  expect(stats.steps).toBeGreaterThan(3000);
  expect(notes).toEqual([]);
});
