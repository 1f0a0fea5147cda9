import { type FailureCause, StepFailure } from "../../errors.ts";
import type { NewtonTarget } from "../../nonlinear/newton.ts";
import type { Vector } from "../../precision/kernels.ts";
import { hasBlownUp } from "../../system/diagnosis.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { TableStep } from "../../table.ts";
import { Block } from "./block.ts";
import { radauCollocation } from "./collocation.ts";
import { Equation } from "./equation.ts";
import { Linearisation } from "./matrix/linearisation.ts";

/** More stages than the order needs keep it on stiff problems too, and are taken up to this many unknowns. */
const CHEAP_UNKNOWNS = 120;
const GOAL: NewtonTarget = { renewals: 6 };
/** A span is halved while one step and two half steps differ by more than this, as in a fast transient. */
const AGREEMENT = 1e-10;
/** For a larger system, whose start can cost as much as a whole run. */
const COSTLY_AGREEMENT = 1e-7;
const ROUGH_AGREEMENT = 1e-5;
const MAX_REFINEMENTS = 24;
/** It is also halved where Newton's method fails. */
const MAX_FAILURES = 60;
/** Equal spans differ by less than this factor. */
const ROUNDED = 1 + 1e-9;

function radauStep<S>({ kernels, text }: WorkingSystem<S>, stages: number): TableStep {
  const { scalars, bits } = kernels;
  const { nodes, matrix } = radauCollocation(scalars, stages, bits);
  const numbers = <N>(convert: (x: S) => N): { advance: N; nodes: N[]; weights: N[][] } => {
    const [zero, one] = [0, 1].map((x) => convert(scalars.fromNumber(x)));
    const weights = matrix.map((row) => [one, ...row.map(convert)]);
    return { advance: one, nodes: [zero, ...nodes.map(convert)], weights };
  };
  const unknown = nodes.map((_, i) => i + 1);
  return {
    ...numbers(scalars.toNumber),
    exact: numbers(text),
    values: [0, ...unknown].map((node) => ({ node, derivative: 0, role: node ? "output" : "known" })),
    carry: [stages],
    terms: [0, ...unknown].map((node) => ({ node, derivative: node ? 1 : 0 })),
    structure: { waves: [[unknown]] },
  };
}

/**
 * Finds the first values of a multistep scheme by Radau IIA of a higher order, which is L-stable and takes
 * DAEs. Where no generated table has the stages or the digits, one is built here.
 */
export class Starter<S> {
  private readonly working: WorkingSystem<S>;
  /** Whole steps and half steps take turns, so each kind keeps its own Newton matrix. */
  private readonly blocks: Block<S>[];
  private tolerance = AGREEMENT;
  private refinements = 0;
  private failures = 0;
  /** The length of the last checked span, if one step was enough for it. */
  private resolved = 0;
  private cause: FailureCause = "newton-failed";

  /** `degree` is that of the polynomials which the scheme integrates exactly. */
  constructor(working: WorkingSystem<S>, degree: number) {
    const fewest = Math.ceil(degree / 2) + 1;
    const stages = Math.max(fewest, Math.min(degree + 2, Math.floor(CHEAP_UNKNOWNS / working.system.size)));
    this.working = working;
    const step =
      working.radauTables.find((table) => table.weights.length >= stages) ?? radauStep(working, stages);
    const linearisation = new Linearisation(new Equation(working, 1, 1));
    this.blocks = [new Block(linearisation, step), new Block(linearisation, step)];
  }

  /** The state at t + span, from y at t. */
  advance(t: S, y: Vector<S>, span: S): Vector<S> {
    const { system, kernels } = this.working;
    const agreement = system.size > CHEAP_UNKNOWNS ? COSTLY_AGREEMENT : AGREEMENT;
    const state = this.cross(t, y, span, Math.max(agreement, 2 ** (8 - kernels.bits)));
    this.resolved = this.refinements + this.failures > 0 ? 0 : this.lengthOf(span);
    return state;
  }

  /** The same, only well enough for a first guess. */
  sketch(t: S, y: Vector<S>, span: S): Vector<S> {
    return this.cross(t, y, span, ROUGH_AGREEMENT);
  }

  /** The same, just after the last span. Where one step has proved enough for that, it is not checked again. */
  goOn(t: S, y: Vector<S>, span: S): Vector<S> {
    return (
      (this.lengthOf(span) <= this.resolved * ROUNDED && this.step(t, y, span, 0)) || this.advance(t, y, span)
    );
  }

  private cross(t: S, y: Vector<S>, span: S, tolerance: number): Vector<S> {
    this.tolerance = tolerance;
    this.refinements = 0;
    this.failures = 0;
    return this.refine(t, y, span, this.step(t, y, span, 0), 1);
  }

  private lengthOf(span: S): number {
    return Math.abs(this.working.kernels.scalars.toNumber(span));
  }

  private refine(t: S, y: Vector<S>, span: S, whole: Vector<S> | undefined, halvings: number): Vector<S> {
    const { add, div, fromNumber } = this.working.kernels.scalars;
    const half = div(span, fromNumber(2));
    const middle = this.step(t, y, half, halvings);
    const end = middle && this.step(add(t, half), middle, half, halvings);
    if (end && whole && (this.agree(whole, end) || this.refinements++ >= MAX_REFINEMENTS)) return end;
    if (!(end && whole) && this.failures++ >= MAX_FAILURES) throw this.failureAt(t, y);
    const better = this.refine(t, y, half, middle, halvings + 1);
    return this.refine(
      add(t, half),
      better,
      half,
      this.step(add(t, half), better, half, halvings),
      halvings + 1,
    );
  }

  private failureAt(t: S, y: Vector<S>): StepFailure {
    const { system, kernels } = this.working;
    const { toNumber } = kernels.scalars;
    const failure = new StepFailure(this.cause);
    const isInside = system.direction * (system.end - toNumber(t)) > 0;
    if (!isInside || !hasBlownUp(system, failure, Float64Array.from(y, toNumber))) return failure;
    return new StepFailure(
      "blow-up",
      `the solution grows without bound near t = ${toNumber(t).toPrecision(6)}`,
    );
  }

  private step(t: S, y: Vector<S>, span: S, halvings: number): Vector<S> | undefined {
    const block = this.blocks[halvings % 2];
    const { kernels } = this.working;
    kernels.copy(block.origin.data[0], y);
    block.setStep(kernels.scalars.div(span, block.advance));
    block.place(t);
    block.hold();
    const failure = block.solve(GOAL);
    this.cause = failure ?? this.cause;
    if (failure) return undefined;
    const result = kernels.zeros(y.length);
    kernels.copy(result, block.end.data[0]);
    return result;
  }

  /** Variables of index 2 and 3 are left out: shorter steps only add to their rounding errors. */
  private agree(a: Vector<S>, b: Vector<S>): boolean {
    const { kernels, system } = this.working;
    const [first, second] = [a, b].map((vector) => Float64Array.from(vector, kernels.scalars.toNumber));
    const floor = 1e-3 * second.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return second.every(
      (value, i) =>
        (system.problem.variableIndex?.[i] ?? 1) > 1 ||
        Math.abs(value - first[i]) <= this.tolerance * Math.max(Math.abs(value), floor),
    );
  }
}
