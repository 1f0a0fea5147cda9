import { ProblemError } from "../errors.ts";
import type { BigFloat } from "../precision/bigfloat.ts";
import type { Vector } from "../precision/kernels.ts";
import type { ScalarArithmetic } from "../precision/scalar.ts";
import { wideKernels } from "../precision/wide.ts";
import type { Derivatives, PreciseProblem } from "../problem.ts";
import type { Solution } from "../solution.ts";
import type { CoefficientTable } from "../table.ts";
import type { System } from "./system.ts";
import type { Log, WorkingSystem } from "./working.ts";

type Wide = BigFloat[];

/** Gathers a solution as decimal text. */
class WideLog implements Log<BigFloat> {
  private readonly system: System;
  private readonly arithmetic: ScalarArithmetic<BigFloat>;
  private readonly exact: PreciseProblem<BigFloat>["exact"];
  private readonly residual: PreciseProblem<BigFloat>["drift"];
  private readonly t: string[] = [];
  private readonly y: string[][] = [];
  private readonly error: string[][] = [];
  private maxError: BigFloat;
  private drift: BigFloat;

  constructor(system: System, arithmetic: ScalarArithmetic<BigFloat>, form: PreciseProblem<BigFloat>) {
    const { original, problem } = system;
    const given = original === problem ? form : original.compiled?.precise(arithmetic);
    this.system = system;
    this.arithmetic = arithmetic;
    this.exact = form.exact?.bind(form);
    this.residual = form.drift?.bind(form) ?? given?.drift?.bind(given);
    this.maxError = arithmetic.fromNumber(0);
    this.drift = this.maxError;
  }

  observe(t: BigFloat, y: Wide): void {
    if (this.residual) this.drift = this.larger(this.drift, this.residual(t, y));
    for (const error of this.errorsAt(t, y)) this.maxError = this.larger(this.maxError, error);
  }

  keep(t: BigFloat, y: Wide): void {
    const { format } = this.arithmetic;
    this.t.push(format(t));
    this.y.push(y.slice(0, this.system.variables.length).map(format));
    if (this.exact) this.error.push(this.errorsAt(t, y).map(format));
  }

  solution(): Solution<string> {
    const { variables, stats, notes, index } = this.system;
    const { format } = this.arithmetic;
    return {
      variables,
      t: this.t,
      y: this.y,
      stats,
      notes,
      ...(this.exact && { error: this.error, maxError: format(this.maxError) }),
      ...(index !== undefined && { index }),
      ...(this.residual && { drift: format(this.drift) }),
    };
  }

  private errorsAt(t: BigFloat, y: Wide): Wide {
    if (!this.exact) return [];
    const { abs, sub } = this.arithmetic;
    const exact = y.slice();
    this.exact(t, exact);
    return this.system.variables.map((_, i) => abs(sub(y[i], exact[i])));
  }

  /** NaN wins, so that it cannot hide. */
  private larger(a: BigFloat, b: BigFloat): BigFloat {
    const { sign, sub } = this.arithmetic;
    return Number.isNaN(sign(a)) || sign(sub(a, b)) >= 0 ? a : b;
  }
}

/** The problem from its literals as typed, and the table from its exact text. */
export function wideSystem(system: System, table: CoefficientTable, digits: number): WorkingSystem<BigFloat> {
  const { compiled } = system.problem;
  if (!compiled) {
    throw new ProblemError(
      "a plain function computes in doubles; for digits, give the equations to parseModel",
    );
  }
  if (table.exact.digits !== null && table.exact.digits < digits) {
    throw new ProblemError(
      `the table of ${table.name} holds ${table.exact.digits} digits, not ${digits}; ` +
        `make one with coefficientTable(scheme, ${digits}) from offstep/derive`,
    );
  }
  const kernels = wideKernels(digits);
  const { scalars } = kernels;
  const form = compiled.precise(scalars);
  const { mass, stats } = system;
  const massValues = form.massValues ?? Array.from(mass?.values ?? [], scalars.fromNumber);
  return {
    kernels,
    system,
    y0: [...form.y0],
    start: form.interval[0],
    end: form.interval[1],
    log: new WideLog(system, scalars, form),
    read: (value) => scalars.parse(String(value)),
    text: scalars.format,
    radauTables: [],
    coefficient: (_, exact) => scalars.parse(exact),
    derivatives(count): Derivatives<BigFloat, Vector<BigFloat>> {
      const higher = count > 1 ? form.derivatives(count) : undefined;
      return (t, y, out) => {
        stats.evaluations++;
        if (higher) higher(t, y as Wide, out as Wide[]);
        else form.f(t, y as Wide, out[0] as Wide);
      };
    },
    massValues,
    timesMass: mass
      ? (x, out) => {
          for (let i = 0; i < mass.size; i++) {
            out[i] = scalars.fromNumber(0);
            for (let p = mass.rowStart[i]; p < mass.rowStart[i + 1]; p++) {
              out[i] = scalars.add(out[i], scalars.mul(massValues[p], x[mass.columns[p]]));
            }
          }
        }
      : undefined,
    exact: form.exact && ((t, out) => form.exact?.(t, out as Wide)),
  };
}
