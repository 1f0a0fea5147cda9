import { type FailureCause, ProblemError, StepFailure } from "../../errors.ts";
import { maxNorm } from "../../linear/norms.ts";
import type { NewtonTarget } from "../../nonlinear/newton.ts";
import type { Options } from "../../options.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import { Block } from "./block.ts";
import { type Equation, equationFor } from "./equation.ts";
import { ContinuousExtension } from "./extension.ts";
import { Linearisation } from "./matrix/linearisation.ts";
import { Predictor } from "./predictor.ts";
import { Starter } from "./starter.ts";
import { Surge } from "./surge.ts";

/** At the initial value the stiff terms may still be zero, so any second Jacobian is a warning. */
const WARY: NewtonTarget = { renewals: 0 };
const HASTY: NewtonTarget = { renewals: 4 };
const PATIENT: NewtonTarget = { renewals: 60 };

/** A scheme on its way through a problem: what fixed and adaptive runs have in common. */
export class March<S> {
  readonly equation: Equation<S>;
  readonly linearisation: Linearisation<S>;
  readonly extension: ContinuousExtension<S>;
  /** The table's own step, and the one in use, which may be for another step ratio. */
  readonly main: Block<S>;
  block: Block<S>;
  h: S;
  /** How far the earliest known value lies before the start of a step, in units of h. */
  readonly lead: S;
  private readonly working: WorkingSystem<S>;
  private readonly table: CoefficientTable;
  private readonly predictor: Predictor<S>;
  /** Only the first start does; one after a stop or a rejection finds its own values. */
  private startsExactly: boolean;
  private starter: Starter<S> | undefined;
  private hasStrayed = false;
  private readonly surge: Surge;
  /** The values at the end of a step, as doubles. */
  private readonly endValues: Float64Array;

  constructor(working: WorkingSystem<S>, table: CoefficientTable, options: Options) {
    const { start, step, threads } = options;
    const { sub, fromNumber } = working.kernels.scalars;
    this.working = working;
    this.table = table;
    this.startsExactly = start === "exact";
    if (this.startsExactly && !working.exact) {
      throw new ProblemError(
        "an exact start needs the problem's exact solution; add it, or let the scheme start itself",
      );
    }
    this.equation = equationFor(working, table, step === undefined);
    const adopt = threads?.share(working, table, options);
    this.linearisation = new Linearisation(this.equation);
    this.main = new Block(this.linearisation, table);
    adopt?.(this.main);
    this.block = this.main;
    this.extension = new ContinuousExtension(this.equation, table);
    this.predictor = new Predictor(this.equation, this.extension);
    this.endValues = new Float64Array(this.equation.width);
    this.surge = new Surge(maxNorm(working.system.y0));
    this.h = fromNumber(0);
    this.lead = sub(this.h, this.main.nodes[this.main.known[0]]);
    if (table.stability.zeroStable === false) {
      working.system.notes.push(`${table.name} is not zero-stable, so its errors grow as the step shrinks`);
    }
  }

  use(block: Block<S>, h: S): void {
    this.block = block;
    this.h = h;
    block.setStep(h);
  }

  /** Fills the known points, whose times are set, from y at the earliest. `found` hears of each later one. */
  begin(y: Vector<S>, found?: (node: number, state: Vector<S>) => void): void {
    const { block, equation } = this;
    const { sub } = equation.kernels.scalars;
    let state = y;
    block.known.forEach((node, i) => {
      const before = block.known[Math.max(0, i - 1)];
      const isLater = block.step.nodes[node] > block.step.nodes[before];
      const span = sub(block.offsets[node], block.offsets[before]);
      if (isLater) state = this.startValue(block.points[before].t, state, span, state !== y);
      equation.assign(block.points[node], state);
      if (isLater) found?.(node, state);
    });
    this.extension.begin(block, this.h);
  }

  /** The state at t + span as the start finds it, from y at t, which may be the last that it found. */
  startValue(t: S, y: Vector<S>, span: S, goesOn = false): Vector<S> {
    const { kernels, exact } = this.working;
    if (!this.startsExactly || !exact)
      return this.integrate((starter) => (goesOn ? starter.goOn(t, y, span) : starter.advance(t, y, span)));
    const state = kernels.zeros(y.length);
    exact(kernels.scalars.add(t, span), state);
    return state;
  }

  /** One try from the best guess, and one from no change. Returns why it failed, if it did. */
  attempt(target: NewtonTarget): FailureCause | undefined {
    const { block } = this;
    if (block.isExplicit) return block.solve(target);
    const predicted = this.predictor.guess(block, this.h);
    let failure = block.solve(target);
    if (failure && predicted) {
      block.hold();
      failure = block.solve(target);
    }
    if (!failure) this.predictor.judge(block);
    return failure;
  }

  /**
   * Solves a step that cannot be shortened, or throws. Where Newton's method has a long way to go it may
   * end at a root that has nothing to do with the solution, so the starter first shows it the way. The same
   * goes for a step near a pole, where many schemes have a root although the equation has no solution.
   */
  insist(): void {
    let failure = this.attempt(this.extension.history.samples.length === 1 ? WARY : HASTY);
    if (!this.block.isExplicit && (failure || this.surge.isSuspect(maxNorm(this.readEnd()))))
      failure = this.solveGuided();
    if (failure) throw new StepFailure(this.explain(failure));
  }

  /** For a DAE, a singular Newton matrix shows that the equations do not determine the solution. */
  explain(failure: FailureCause): FailureCause {
    const { index, mass } = this.working.system;
    return failure === "singular-matrix" && mass && index !== undefined ? "singular-dae" : failure;
  }

  accept(): void {
    this.extension.accept(this.block, this.h);
    this.startsExactly = false;
  }

  private integrate(work: (starter: Starter<S>) => Vector<S>): Vector<S> {
    const { order, equationOrder } = this.table;
    this.starter ??= new Starter(this.working, Math.max(order, 1) + equationOrder - 1);
    try {
      return work(this.starter);
    } catch (error) {
      const isSingular = error instanceof StepFailure && error.cause === "singular-matrix";
      throw isSingular ? new StepFailure(this.explain(error.cause)) : error;
    }
  }

  private readEnd(): Float64Array {
    this.working.kernels.narrow(this.endValues, this.block.end.data[0], 0);
    return this.endValues;
  }

  private solveGuided(): FailureCause | undefined {
    const { block } = this;
    const { kernels, system } = this.working;
    const guide = this.guessByStarter() ? this.readEnd().slice() : undefined;
    if (!guide || block.solve(PATIENT)) {
      block.hold();
      const failure = block.solve(PATIENT);
      if (failure) return failure;
    }
    const isNear = guide && maxNorm(this.readEnd().map((value, i) => value - guide[i])) <= maxNorm(guide) / 2;
    if (!isNear && !this.hasStrayed) {
      this.hasStrayed = true;
      system.notes.push(
        `shorter steps do not confirm the step from t = ${kernels.scalars.toNumber(block.origin.t)}; ` +
          "h is too long there, or the solution is singular",
      );
    }
    return undefined;
  }

  private guessByStarter(): boolean {
    const { block, equation } = this;
    const { kernels } = equation;
    const { values, carry, nodes } = block.step;
    let state = kernels.zeros(this.working.system.size);
    kernels.copy(state, equation.stateOf(this.extension.latest.data));
    let from = block.points.indexOf(block.origin);
    const guess = equation.point();
    try {
      for (const { node, derivative } of values.slice(carry.length)) {
        if (nodes[node] > nodes[from]) {
          const span = kernels.scalars.sub(block.offsets[node], block.offsets[from]);
          state = this.integrate((starter) => starter.sketch(block.points[from].t, state, span));
          from = node;
        }
        equation.assign(guess, state);
        kernels.copy(block.points[node].data[derivative], guess.data[derivative]);
      }
      return true;
    } catch (error) {
      // Past a pole, any root would be a spurious one.
      if (error instanceof StepFailure && error.cause !== "blow-up") return false;
      throw error;
    }
  }
}
