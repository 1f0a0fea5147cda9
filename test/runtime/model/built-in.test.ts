import { describe, expect, test } from "vitest";
import { problemNames, problemTitle } from "../../../runtime/problems/index.ts";
import { loadProblem } from "../../../scripts/cli/problem-argument.ts";

describe.each(problemNames())("%s", (name) => {
  test("has a title, and its exact solution starts at y0 and satisfies the equations", async () => {
    const typed = await loadProblem(name);
    expect(typed.name).toBe(name);
    expect(problemTitle(name)).toBe(typed.title);
    const problem = typed.compiled?.dae?.differentiated() ?? typed;
    const { exact, y0, interval } = problem;
    if (!exact || name === "heat-pde") return;
    const at = (t: number) => {
      const y = new Float64Array(y0.length);
      exact(t, y);
      return y;
    };
    for (const [i, value] of at(interval[0]).entries()) expect(value).toBeCloseTo(y0[i], 10);
    const [t, h] = [interval[0] + 0.07, 1e-6];
    const rates = new Float64Array(y0.length);
    problem.f(t, at(t), rates);
    for (const [i, rate] of rates.entries()) {
      const slope = (at(t + h)[i] - at(t - h)[i]) / (2 * h);
      expect(Math.abs(rate - slope)).toBeLessThan(1e-6 * (1 + Math.abs(rate)));
    }
  });
});
