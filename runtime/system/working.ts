import { Recorder } from "../driver/recorder.ts";
import { ProblemError } from "../errors.ts";
import { numberOf } from "../options.ts";
import { DOUBLE } from "../precision/double.ts";
import type { Kernels, Vector } from "../precision/kernels.ts";
import type { Derivatives } from "../problem.ts";
import type { Solution } from "../solution.ts";
import type { TableStep } from "../table.ts";
import { guard } from "./guard.ts";
import type { System } from "./system.ts";

/** Gathers the solution. Only the points that it observes count towards the largest error and the drift. */
export interface Log<S> {
  observe(t: S, y: Vector<S>): void;
  keep(t: S, y: Vector<S>): void;
  solution(): Solution | Solution<string>;
}

/** The first-order system at one precision. */
export interface WorkingSystem<S> {
  readonly kernels: Kernels<S>;
  readonly system: System;
  readonly y0: Vector<S>;
  readonly start: S;
  readonly end: S;
  readonly log: Log<S>;
  /** A time or a step from the options. */
  read(value: number | string): S;
  /** Text that `read` turns back into the number. */
  text(value: S): string;
  /** Generated tables of Radau IIA that are good at this precision, by rising number of stages. */
  readonly radauTables: readonly TableStep[];
  /** A table's number, from whichever of its two forms suits the precision. */
  coefficient(double: number, exact: string): S;
  /** f and the next count - 1 derivatives of the solution; counted as one evaluation. */
  derivatives(count: number): Derivatives<S, Vector<S>>;
  /** The entries of the system's mass matrix; none for the identity. */
  readonly massValues: ArrayLike<S>;
  /** out = M x, for different vectors. Undefined where M is the identity. */
  readonly timesMass: ((x: Vector<S>, out: Vector<S>) => void) | undefined;
  readonly exact: ((t: S, out: Vector<S>) => void) | undefined;
}

const HIGHER = ["g", "l"] as const;

function suppliedDerivatives(system: System, count: number): Derivatives<number, Float64Array> {
  const needed = HIGHER.slice(0, count - 1);
  const higher = needed.flatMap((name) => {
    const supplied = system.problem[name];
    return supplied ? [guard(name, supplied, system.size, system.size)] : [];
  });
  if (higher.length < count - 1) {
    const names = needed.map((name, i) => `${name} (y${"'".repeat(i + 2)})`).join(" and ");
    const supply = count - 1 > HIGHER.length ? "" : `give the problem ${names}, called like f, or `;
    throw new ProblemError(
      `this scheme uses ${count - 1} derivative${count > 2 ? "s" : ""} of f along the solution; ` +
        `${supply}give the equations to parseModel, which differentiates them`,
    );
  }
  return (t, y, out) => {
    system.f(t, y, out[0]);
    for (let i = 0; i < higher.length; i++) higher[i](system.inside(t), y, out[i + 1]);
  };
}

function doubleDerivatives(system: System, count: number): Derivatives<number, Float64Array> {
  const { compiled } = system.problem;
  if (count === 1 || !compiled) return suppliedDerivatives(system, count);
  const derivatives = compiled.derivatives(count);
  return (t, y, out) => {
    system.stats.evaluations++;
    derivatives(system.inside(t), y, out);
  };
}

export function doubleSystem(system: System, radauTables: readonly TableStep[]): WorkingSystem<number> {
  const { exact } = system.problem;
  // Every vector comes from DOUBLE.zeros, so each is a Float64Array.
  return {
    kernels: DOUBLE,
    system,
    y0: system.y0,
    start: system.start,
    end: system.end,
    log: new Recorder(system),
    read: numberOf,
    text: (value: number) => String(value),
    radauTables,
    coefficient: (double: number) => double,
    derivatives: (count: number) =>
      doubleDerivatives(system, count) as unknown as Derivatives<number, Vector<number>>,
    massValues: system.mass?.values ?? [],
    timesMass: system.mass ? (x, out) => system.timesMass(x as Float64Array, out as Float64Array) : undefined,
    exact: exact && ((t, out) => exact(t, out as Float64Array)),
  };
}
