// The stepper for any table, beside the default solver and beside SciPy.
import dormandPrince from "../../../generated/dormand-prince.ts";
import lbios3 from "../../../generated/lbios-k3.ts";
import type { Options, Problem } from "../../../runtime/index.ts";
import { parseModel, problemText } from "../../../runtime/model/index.ts";
import { integratorWith } from "../../../runtime/solve.ts";
import { bestOf, type Measurement, ratio, runPython, skipped } from "./harness.ts";

const STIFF = [
  { name: "hires", atol: 1e-10, runs: 100 },
  { name: "rober", atol: 1e-14, runs: 100 },
  { name: "pollu", atol: 1e-12, runs: 100 },
  { name: "bruss1d", atol: 1e-6, runs: 5 },
];
const TIME_BAR = 3;
const TOLERANCES = [1e-4, 1e-6, 1e-8, 1e-10];
const STEPS_BAR = 1.1;

/** Kepler's problem with eccentricity 1/2, as in peers/rk45.py. */
const KEPLER: Problem = {
  f: (_, [x, y, u, v], out) => out.set([u, v, -x / Math.hypot(x, y) ** 3, -y / Math.hypot(x, y) ** 3]),
  y0: [0.5, 0, 0, Math.sqrt(3)],
  interval: [0, 20],
};

/** With this one table, the default solver is held at order 5. */
function steps(problem: Problem, options: Options): number {
  const run = integratorWith({ radau: [lbios3], bdf: [] }, problem, { ...options, at: [] });
  while (run.step());
  return run.stats.steps;
}

function timePerStep({ name, atol, runs }: (typeof STIFF)[number]): Measurement {
  const problem = parseModel(problemText(name));
  const choices: Options[] = [{ scheme: lbios3 }, { method: "radau" }];
  const microseconds = choices.map((choice) => {
    const run = (): number => steps(problem, { ...choice, rtol: 1e-6, atol });
    return (1e3 * bestOf(runs, run)) / run();
  });
  return ratio(`${name}: a step of lbios:k=3 over one of the default`, microseconds, TIME_BAR, "us");
}

function stepsOverScipy(): Measurement[] {
  const theirs = runPython("rk45.py", ["scipy"], [JSON.stringify(TOLERANCES)]) as number[] | undefined;
  if (!theirs) return [skipped("steps of dormand-prince over RK45's", "SciPy")];
  return TOLERANCES.map((rtol, i) => {
    const ours = steps(KEPLER, { scheme: dormandPrince, rtol, atol: rtol });
    return ratio(
      `dormand-prince over RK45, at ${rtol.toExponential()}`,
      [ours, theirs[i]],
      STEPS_BAR,
      "steps",
    );
  });
}

export function measure(): Measurement[] {
  return [...STIFF.map(timePerStep), ...stepsOverScipy()];
}
