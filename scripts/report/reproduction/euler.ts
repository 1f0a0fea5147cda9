import { ProblemError } from "../../../runtime/errors.ts";
import type { CoefficientTable, Problem } from "../../../runtime/index.ts";
import type { ParsedModel } from "../../../runtime/model/index.ts";

/**
 * The problem as a multistep scheme meets it after `count` steps of Euler's method, to be run with an exact
 * start. Its exact solution gives Euler's values up to there, so that errors count from the scheme's first point.
 */
export function afterEulerSteps(
  problem: ParsedModel,
  table: CoefficientTable,
  h: number,
  count: number,
): Problem {
  const { f, exact, mass, interval } = problem;
  const behind = table.values.flatMap(({ role, node }) => (role === "known" ? -table.nodes[node] : []));
  if (
    !exact ||
    mass ||
    behind.some((distance) => !Number.isInteger(distance) || distance < 0 || distance > count)
  ) {
    throw new ProblemError(
      `eulerSteps needs an ODE with an exact solution, and a scheme whose known values lie on the first ${count + 1} grid points`,
    );
  }
  const states = [Float64Array.from(problem.y0, Number)];
  const slope = new Float64Array(problem.y0.length);
  for (let i = 0; i < count; i++) {
    f(interval[0] + i * h, states[i], slope);
    states.push(states[i].map((y, j) => y + h * slope[j]));
  }
  const first = count - Math.max(...behind);
  return {
    ...problem,
    y0: states[first],
    interval: [interval[0] + first * h, interval[1]],
    exact(t, out) {
      const i = (t - interval[0]) / h;
      if (i < count + 1e-6) out.set(states[Math.round(i)]);
      else exact(t, out);
    },
  };
}
