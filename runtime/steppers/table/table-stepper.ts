import { Tolerances } from "../../control/tolerances.ts";
import { DEFAULT_MAX_STEPS } from "../../driver/driver.ts";
import { Watch } from "../../driver/watch.ts";
import { ProblemError } from "../../errors.ts";
import type { Options } from "../../options.ts";
import type { Solution } from "../../solution.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import type { Interpolant, Stepper } from "../stepper.ts";
import { AdaptiveRun } from "./adaptive.ts";
import { finish, Outputs } from "./outputs.ts";

/** An adaptive run in doubles, as the driver sees it. */
export class TableStepper implements Stepper {
  private readonly run: AdaptiveRun<number>;

  constructor(
    working: WorkingSystem<number>,
    table: CoefficientTable,
    options: Options,
    control: Tolerances,
  ) {
    this.run = new AdaptiveRun(working, table, options, control);
  }

  get t(): number {
    return this.run.t;
  }

  get y(): Float64Array {
    return this.run.y as Float64Array;
  }

  get interiorPoints(): number {
    return this.run.found.length - 1;
  }

  restart(t: number, y: Float64Array): void {
    this.run.restart(t, y);
  }

  step(limit: number): void {
    this.run.step(limit);
  }

  interiorPoint(index: number, out: Float64Array): number {
    const { march, found } = this.run;
    const { t, data } = march.block.points[found[index]];
    out.set(march.equation.stateOf(data));
    return t;
  }

  interpolate(t: number, out: Float64Array): void {
    out.set(this.run.stateAt(t));
  }

  snapshot(): Interpolant {
    const { run } = this;
    const { extension, block, h } = run.march;
    const origin = block.origin.t;
    const within = run.polynomial(false).copy();
    const before = run.hadStart ? run.polynomial(true).copy() : within;
    return {
      interpolate: (t, out) => out.set(extension.stateOn((t - origin) / h < 0 ? before : within, t - origin)),
    };
  }
}

/** An adaptive run at high precision. The driver computes in doubles, so this does without it. */
export function solveAdaptively<S>(
  working: WorkingSystem<S>,
  table: CoefficientTable,
  options: Options,
): Solution | Solution<string> {
  const needsDriver = (["events", "stops", "dense"] as const).find((name) => options[name]);
  if (needsDriver)
    throw new ProblemError(`${needsDriver} works in double precision only; leave out either it or digits`);
  const { system, kernels, start, end, y0 } = working;
  const control = new Tolerances(system, options, 2 ** Math.max(10 - kernels.bits, -400));
  if (options.rtol === undefined && options.atol === undefined && kernels.bits > 52)
    system.notes.push("rtol and atol are at their defaults, so few of the digits are right; lower both");
  const run = new AdaptiveRun(working, table, options, control);
  const outputs = new Outputs(working, options);
  const watch = new Watch(system, options, DEFAULT_MAX_STEPS);
  return finish(working, outputs, () => {
    outputs.reach(start, y0);
    run.restart(start, y0);
    while (!outputs.isDone) {
      watch.beforeStep(kernels.scalars.toNumber(run.t));
      run.step(end);
      system.stats.steps++;
      const { block, equation } = run.march;
      for (const { t, data } of run.found.map((node) => block.points[node])) {
        outputs.approach(t, (wanted) => run.stateAt(wanted));
        outputs.reach(t, equation.stateOf(data));
      }
    }
  });
}
