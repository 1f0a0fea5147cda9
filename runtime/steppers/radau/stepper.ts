import { Controller, FEWEST_STAGES } from "../../control/radau.ts";
import { smallestStep, type Tolerances } from "../../control/tolerances.ts";
import { type FailureCause, StepFailure } from "../../errors.ts";
import { allFinite } from "../../linear/norms.ts";
import type { System } from "../../system/system.ts";
import type { CoefficientTable } from "../../table.ts";
import type { Interpolant, Stepper } from "../stepper.ts";
import { ErrorEstimate } from "./estimate.ts";
import { type Method, methodOf } from "./method.ts";
import { StageIteration } from "./newton.ts";
import { NewtonMatrix } from "./newton-matrix.ts";
import { StepPolynomial } from "./polynomial.ts";
import { SignWatch } from "./signs.ts";
import { type Workspace, workspaceFor } from "./workspace.ts";

/** A matrix that is singular for this many steps in a row is singular for all. */
const MAX_SINGULAR = 6;
/** Errors between the nodes do not accumulate, so they may be this many times the tolerance. */
const INTERPOLATION_SLACK = 2;
/** The part of t, or near 0 of the unit of time, that counts as an instant. */
const INSTANT = 1e-11;

/** LBIOS (Radau IIA) of variable step and order. Nothing is committed until a step is accepted. */
export class RadauStepper implements Stepper {
  t = Number.NaN;
  readonly y: Float64Array;
  readonly interiorPoints = 0;
  private readonly system: System;
  private readonly control: Tolerances;
  private readonly tables: readonly CoefficientTable[];
  private readonly arrays: Workspace;
  private readonly matrix: NewtonMatrix;
  private readonly newton: StageIteration;
  private readonly estimate: ErrorEstimate;
  private readonly controller: Controller;
  private readonly polynomial: StepPolynomial;
  private readonly signs: SignWatch;
  private method: Method;
  private isFirstStep = true;
  /** Whether this is the first step after a stop, at which algebraic variables may have jumped. */
  private followsStop = false;
  private hasFreshJacobian = false;
  private hasStartJacobian = false;
  /** What a failure would be put down to. */
  private obstacle: FailureCause = "step-too-small";

  /** The tables are those of 3, 5, 7, … stages. */
  constructor(system: System, control: Tolerances, tables: readonly CoefficientTable[]) {
    this.system = system;
    this.control = control;
    this.tables = tables;
    this.method = methodOf(tables[0]);
    const mostStages = FEWEST_STAGES + 2 * (tables.length - 1);
    this.arrays = workspaceFor(system.size, mostStages, system.mass !== null);
    this.y = this.arrays.y;
    this.matrix = new NewtonMatrix(system);
    this.newton = new StageIteration(system, control, this.matrix, this.arrays);
    this.estimate = new ErrorEstimate(system, this.matrix, this.arrays);
    this.controller = new Controller(this.newton, this.matrix, control.accuracy, mostStages);
    this.signs = new SignWatch(system, control);
    this.polynomial = new StepPolynomial(this.method, this.y, this.arrays.differences);
  }

  restart(t: number, y: Float64Array): void {
    this.followsStop = t !== this.system.start;
    this.t = t;
    this.y.set(y);
    this.system.f(t, this.y, this.arrays.slope);
    if (!allFinite(this.arrays.slope)) throw new StepFailure("not-finite");
    this.isFirstStep = true;
    this.controller.restart();
  }

  step(limit: number): void {
    const { control, controller, t } = this;
    if (this.isFirstStep)
      controller.length = control.initialStep(t, this.y, this.arrays.slope, limit, controller.stages);
    this.hasFreshJacobian = false;
    this.hasStartJacobian = false;
    for (;;) {
      const end = control.endOfStep(t, controller.length, limit);
      if (end !== limit && !(controller.length >= smallestStep(t) && end !== t)) {
        throw new StepFailure(this.obstacle);
      }
      if (this.attempt(end)) return;
      this.system.stats.rejected++;
      if (this.obstacle === "singular-matrix" && controller.failures >= MAX_SINGULAR) {
        throw new StepFailure(this.system.mass ? "singular-dae" : "singular-matrix");
      }
    }
  }

  interpolate(t: number, out: Float64Array): void {
    this.polynomial.interpolate(t, out);
  }

  interiorPoint(): number {
    throw new RangeError("a step of Radau IIA reports only its end");
  }

  snapshot(): Interpolant {
    return this.polynomial.copy();
  }

  private attempt(end: number): boolean {
    const { controller, arrays, t } = this;
    const h = end - t;
    if (this.method.stages !== controller.stages)
      this.method = methodOf(this.tables[(controller.stages - FEWEST_STAGES) / 2]);
    const { method } = this;
    if (this.isFirstStep || controller.failures > 2) arrays.z.fill(0);
    else this.polynomial.predict(method, h, arrays.z);
    method.kernels.begin(arrays);
    if (!this.prepareMatrix(h)) return this.retry("singular-matrix", h);
    const outcome = this.newton.run(method, t, h, this.hasFreshJacobian);
    if (outcome !== "converged") return this.retry(outcome, h);
    const last = arrays.states[method.stages - 1];
    const error = this.errorOf(h, last);
    if (Number.isNaN(error)) return this.retry("not-finite", h);
    if (error > 1) {
      this.obstacle = "step-too-small";
      controller.rejectForError(Math.abs(h), error);
      return false;
    }
    this.system.f(end, last, arrays.nextSlope);
    if (!allFinite(arrays.nextSlope) || !allFinite(last)) return this.retry("not-finite", h);
    this.commit(end, last);
    controller.accept(Math.abs(h), error, this.hasFreshJacobian);
    return true;
  }

  /** The Jacobian at the guess for a middle stage saves a fifth of the work of that at the start. */
  private prepareMatrix(h: number): boolean {
    const { matrix, method, controller, t } = this;
    if (controller.wantsJacobian && !this.hasStartJacobian) {
      const middle = (method.stages + 1) / 2;
      this.hasStartJacobian = this.isFirstStep || controller.failures > 1;
      if (this.hasStartJacobian) matrix.linearise(t, this.y);
      else matrix.linearise(t + method.nodes[middle] * h, this.arrays.states[middle]);
      this.hasFreshJacobian = true;
    }
    return matrix.isFactorised(method, h) || matrix.factor(method, h);
  }

  private errorOf(h: number, last: Float64Array): number {
    const { estimate, method, t } = this;
    this.control.weights(this.y, last, h, this.arrays.weights);
    if (this.signs.anyChange(this.y, last)) {
      const trespass = this.signs.trespass(t, h, this.arrays, last);
      if (trespass > 1) return trespass;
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

  private retry(obstacle: FailureCause, h: number): false {
    this.obstacle = obstacle;
    this.controller.rejectForNewton(Math.abs(h), this.hasFreshJacobian);
    return false;
  }

  private commit(end: number, last: Float64Array): void {
    const { y, z, slope, nextSlope } = this.arrays;
    this.signs.accept(y, last);
    for (let i = 0; i < y.length; i++) {
      y[i] = last[i];
      slope[i] = nextSlope[i];
    }
    this.polynomial.fit(this.method, z, end, end - this.t);
    this.t = end;
    this.isFirstStep = false;
    this.followsStop = false;
  }
}
