import type { StepOutcome } from "../../control/controller.ts";
import { FEWEST_STAGES, RadauController } from "../../control/radau.ts";
import { Tolerances } from "../../control/tolerances.ts";
import { StepFailure } from "../../errors.ts";
import { allFinite } from "../../linear/norms.ts";
import { SimplifiedJacobianPolicy } from "../../nonlinear/jacobian-policy.ts";
import type { Options } from "../../options.ts";
import type { System } from "../../system/system.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import type { Interpolant, Stepper } from "../stepper.ts";
import { ErrorEstimate } from "./estimate.ts";
import { type Method, methodOf } from "./method.ts";
import { StageIteration } from "./newton.ts";
import { NewtonMatrix } from "./newton-matrix.ts";
import { StepPolynomial } from "./polynomial.ts";
import { SignWatch } from "./signs.ts";
import { type Workspace, workspaceFor } from "./workspace.ts";

// Both constants were tuned on the built-in stiff problems and DAEs.
/** Errors between the nodes do not accumulate, so they may be this many times the tolerance. */
const INTERPOLATION_SLACK = 2;
/** The part of t, or near 0 of the unit of time, that counts as an instant. */
const INSTANT = 1e-11;

/** LBIOS (Radau IIA) of variable step and order. Nothing is committed until a step is accepted. */
export class RadauStepper implements Stepper<number> {
  readonly name = "lbios of variable order";
  readonly controller: RadauController;
  readonly y: Float64Array;
  readonly interiorPoints = 0;
  private readonly system: System;
  private readonly tolerances: Tolerances;
  private readonly arrays: Workspace;
  private readonly matrix: NewtonMatrix;
  private readonly newton: StageIteration;
  private readonly estimate: ErrorEstimate;
  private readonly jacobian: SimplifiedJacobianPolicy;
  private readonly polynomial: StepPolynomial;
  private readonly signs: SignWatch;
  private method: Method;
  private t = Number.NaN;
  private isFirstStep = true;
  /** Whether this is the first step after a stop, at which algebraic variables may have jumped. */
  private followsStop = false;
  /** Whether the Jacobian has been taken at the start of this step, so that a new one would be the same. */
  private hasStartJacobian = false;

  /** The tables are those of 3, 5, 7, … stages. */
  constructor(
    working: WorkingSystem<number>,
    options: Options,
    private readonly tables: readonly CoefficientTable[],
  ) {
    const { system } = working;
    const tolerances = new Tolerances(working, options);
    this.system = system;
    this.tolerances = tolerances;
    this.method = methodOf(tables[0]);
    const mostStages = FEWEST_STAGES + 2 * (tables.length - 1);
    this.arrays = workspaceFor(system.size, mostStages, system.mass !== null);
    this.y = this.arrays.y;
    this.matrix = new NewtonMatrix(system);
    this.newton = new StageIteration(system, tolerances, this.matrix, this.arrays);
    this.estimate = new ErrorEstimate(system, this.matrix, this.arrays);
    this.jacobian = new SimplifiedJacobianPolicy(this.matrix.jacobianCost, this.matrix.factorCost);
    this.controller = new RadauController(
      working,
      tolerances,
      this.newton.monitor,
      this.jacobian,
      mostStages,
    );
    this.signs = new SignWatch(system, tolerances);
    this.polynomial = new StepPolynomial(this.method, this.y, this.arrays.differences);
  }

  restart(t: number, y: Float64Array, limit: number): void {
    this.followsStop = t !== this.system.start;
    this.t = t;
    this.y.set(y);
    this.system.f(t, this.y, this.arrays.slope);
    if (!allFinite(this.arrays.slope)) throw new StepFailure("not-finite");
    this.isFirstStep = true;
    this.controller.restart(t, this.y, this.arrays.slope, limit);
  }

  interpolate(t: number, out: Float64Array): void {
    this.polynomial.interpolate(t, out);
  }

  interiorPoint(): number {
    throw new RangeError("a step of Radau IIA reports only its end");
  }

  snapshot(): Interpolant<number> {
    return this.polynomial.copy();
  }

  attempt(end: number): StepOutcome {
    const { controller, arrays, t } = this;
    const h = end - t;
    if (this.method.stages !== controller.stages)
      this.method = methodOf(this.tables[(controller.stages - FEWEST_STAGES) / 2]);
    const { method } = this;
    if (this.isFirstStep || controller.failures > 2) arrays.z.fill(0);
    else this.polynomial.predict(method, h, arrays.z);
    method.kernels.begin(arrays);
    if (!this.prepareMatrix(h)) return "singular-matrix";
    const failure = this.newton.run(method, t, h, this.jacobian.isFresh);
    if (failure) return failure;
    const last = arrays.states[method.stages - 1];
    const error = this.errorOf(h, last);
    if (error > 1) return error;
    if (Number.isNaN(error)) return "not-finite";
    this.system.f(end, last, arrays.nextSlope);
    return allFinite(arrays.nextSlope) && allFinite(last) ? error : "not-finite";
  }

  accept(end: number): void {
    const { y, z, slope, nextSlope, states } = this.arrays;
    const last = states[this.method.stages - 1];
    this.signs.accept(y, last);
    for (let i = 0; i < y.length; i++) {
      y[i] = last[i];
      slope[i] = nextSlope[i];
    }
    this.polynomial.fit(this.method, z, end, end - this.t);
    this.t = end;
    this.isFirstStep = this.followsStop = this.hasStartJacobian = false;
    this.system.stats.steps++;
  }

  /** The Jacobian at the guess for a middle stage saves a fifth of the work of that at the start. */
  private prepareMatrix(h: number): boolean {
    const { matrix, method, controller, t } = this;
    if (this.jacobian.isWanted && !this.hasStartJacobian) {
      const middle = (method.stages + 1) / 2;
      this.hasStartJacobian = this.isFirstStep || controller.failures > 1;
      if (this.hasStartJacobian) matrix.linearise(t, this.y);
      else matrix.linearise(t + method.nodes[middle] * h, this.arrays.states[middle]);
      this.jacobian.isFresh = true;
    }
    return matrix.isFactorised(method, h) || matrix.factor(method, h);
  }

  private errorOf(h: number, last: Float64Array): number {
    const { estimate, method, t } = this;
    this.tolerances.weights(this.y, last, h, this.arrays.weights);
    if (this.signs.anyChange(this.y, last)) {
      const overshoot = this.signs.overshoot(t, h, this.arrays, last);
      if (overshoot > 1) return overshoot;
      this.signs.tighten(this.y, last, this.arrays.weights);
    }
    // No polynomial follows an algebraic variable across a jump, so an instant may pass on its nodes alone.
    const atNodes = this.isInstant(h) ? estimate.atStart(method, t, h, this.followsStop) : Infinity;
    if (atNodes <= 1) return atNodes;
    const error = estimate.atStart(method, t, h, this.isFirstStep || this.controller.failures > 0);
    return error > 1 ? error : Math.max(error, estimate.betweenNodes(method, t, h) / INTERPOLATION_SLACK);
  }

  private isInstant(h: number): boolean {
    const { mass, start, end } = this.system;
    return (
      mass !== null && Math.abs(h) <= INSTANT * Math.max(Math.abs(this.t), Math.min(1, Math.abs(end - start)))
    );
  }
}
