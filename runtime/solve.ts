import { Driver, type Integrator } from "./driver/driver.ts";
import { ProblemError } from "./errors.ts";
import { checkOptions, type Options } from "./options.ts";
import type { Problem } from "./problem.ts";
import type { Solution } from "./solution.ts";
import { RadauStepper } from "./steppers/radau/stepper.ts";
import type { StepperFactory } from "./steppers/stepper.ts";
import { solveFixed } from "./steppers/table/fixed.ts";
import { solveAdaptively, TableStepper } from "./steppers/table/table-stepper.ts";
import { System } from "./system/system.ts";
import { wideSystem } from "./system/wide.ts";
import { doubleSystem } from "./system/working.ts";
import type { CoefficientTable } from "./table.ts";

/** LBIOS of 3, 5, 7, … stages. Only the entry point imports tables, so it passes them in. */
type DefaultTables = readonly CoefficientTable[];

function adaptiveStepper(options: Options, defaults: DefaultTables): StepperFactory {
  const { scheme } = options;
  return (system, control) => {
    if (scheme) return new TableStepper(doubleSystem(system, defaults), scheme, options, control);
    if ((options.threads?.count ?? 1) > 1)
      system.notes.push("one thread was used, since the default scheme has no independent stages");
    return new RadauStepper(system, control, defaults);
  };
}

export function integratorWith(defaults: DefaultTables, problem: Problem, options: Options): Integrator {
  checkOptions(options);
  if (options.step !== undefined || options.digits !== undefined) {
    throw new ProblemError("an integrator adapts its step, in double precision; leave out step and digits");
  }
  return new Driver(new System(problem, options), options, adaptiveStepper(options, defaults));
}

export function solveWith(
  defaults: DefaultTables,
  problem: Problem,
  options: Options,
): Solution | Solution<string> {
  checkOptions(options);
  const { step, digits, scheme = defaults[0] } = options;
  if (step !== undefined) {
    const system = new System(problem, { ...options, scheme });
    return digits === undefined
      ? solveFixed(doubleSystem(system, defaults), scheme, options, step)
      : solveFixed(wideSystem(system, scheme, digits), scheme, options, step);
  }
  if (digits !== undefined) {
    const table = options.scheme ?? defaults[defaults.length - 1];
    const system = new System(problem, { ...options, scheme: table });
    if (system.problem.compiled?.switches?.next) {
      system.notes.push("with digits, the switches in t are not located, so a short pulse may be missed");
    }
    return solveAdaptively(wideSystem(system, table, digits), table, options);
  }
  const integrator = integratorWith(defaults, problem, options);
  while (integrator.step());
  return integrator.solution();
}
