import { type Pace, paceOf } from "../../control/block.ts";
import { smallestStep, type Tolerances } from "../../control/tolerances.ts";
import { type FailureCause, ProblemError, StepFailure } from "../../errors.ts";
import { maxNorm, weightedNorm } from "../../linear/norms.ts";
import type { NewtonTarget } from "../../nonlinear/newton.ts";
import type { Options } from "../../options.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import { Block } from "./block.ts";
import { Estimate } from "./estimate.ts";
import type { Interpolant } from "./interpolant.ts";
import { March } from "./march.ts";

/** The part of the tolerance that Newton's method may leave. */
const NEWTON_SHARE = 0.003;
/** After this many rejections in a row the known values are suspect, and the scheme starts again. */
const REJECTIONS_BEFORE_RESTART = 4;
const MAX_REJECTIONS = 100;
/** Ratios of steps differ from those of the table by the rounding of t. */
const RATIO_SLACK = 1e-6;
/** The last bits of u cannot be controlled for the sake of its derivatives. */
const ROUNDING_BITS = 8;

/**
 * Any table under step control. The first step of a multistep scheme spans its start as well, so that
 * the scheme's own estimate judges the h that the start has used.
 */
export class AdaptiveRun<S> {
  readonly march: March<S>;
  t: S;
  readonly y: Vector<S>;
  /** The nodes that the last step has found, from the first to its end. */
  found: readonly number[] = [];
  private readonly working: WorkingSystem<S>;
  private readonly control: Tolerances;
  private readonly pace: Pace;
  private readonly isPublished: boolean;
  /** The table's own step first, then those of its policy. */
  private readonly variants: { readonly ratio: number; readonly estimate: Estimate<S> }[];
  private readonly target: NewtonTarget & { readonly allowed: Float64Array };
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly weights: Float64Array;
  private readonly derivativeWeights: Float64Array;
  /** The length of the next step, without any start, and of the last accepted one. */
  private length: number | undefined;
  private accepted: number | undefined;
  private steady = 0;
  private needsStart = true;
  private canCarry = false;

  constructor(working: WorkingSystem<S>, table: CoefficientTable, options: Options, control: Tolerances) {
    const { estimator, policy, name } = table;
    if (!estimator || table.order < 1)
      throw new ProblemError(`${name} is not consistent, so its step cannot adapt; give a step`);
    const { kernels, system } = working;
    this.working = working;
    this.control = control;
    this.march = new March(working, table, options);
    const { linearisation, main, equation } = this.march;
    const others = policy ? [policy.grow, policy.shrink] : [];
    this.variants = [
      { ratio: 1, estimate: new Estimate(linearisation, main, estimator) },
      ...others.map((step) => ({
        ratio: step.ratio,
        estimate: new Estimate(linearisation, new Block(linearisation, step), step.estimator ?? estimator),
      })),
    ];
    this.pace = paceOf(table, estimator.degree);
    this.isPublished = policy !== null;
    if (this.isPublished && table.equationOrder > 1) {
      system.notes.push(
        `the step policy of ${name} bounds each step's error in y alone, not in its derivatives; ` +
          "the error at the end can be far above the tolerance",
      );
    }
    this.target = { renewals: 2, allowed: new Float64Array(equation.width) };
    [this.before, this.after, this.weights, this.derivativeWeights] = [0, 1, 2, 3].map(
      () => new Float64Array(system.size),
    );
    this.t = working.start;
    this.y = kernels.zeros(system.size);
  }

  restart(t: S, y: Vector<S>): void {
    this.t = t;
    this.working.kernels.copy(this.y, y);
    this.length = undefined;
    this.accepted = undefined;
    this.needsStart = true;
  }

  /** Takes one accepted step towards the limit, or throws StepFailure. */
  step(limit: S): void {
    const { kernels, system } = this.working;
    const { toNumber, fromNumber } = kernels.scalars;
    const [t, last] = [toNumber(this.t), toNumber(limit)];
    kernels.narrow(this.before, this.y, 0);
    let length = this.length ?? this.firstLength(t, last);
    for (let rejections = 0; ; rejections++) {
      this.needsStart ||= rejections >= REJECTIONS_BEFORE_RESTART;
      const end = this.control.endOfStep(t, length * this.stretch(), last);
      const exactEnd = end === last ? limit : fromNumber(end);
      length = Math.abs(end - t) / this.stretch();
      const outcome = this.attempt(exactEnd, length);
      if (typeof outcome === "number" && outcome <= 1) {
        this.accept(exactEnd, length, outcome);
        return;
      }
      system.stats.rejected++;
      this.canCarry = false;
      const isFailure = typeof outcome !== "number";
      length = this.pace.afterRejection(
        isFailure ? Number.POSITIVE_INFINITY : outcome,
        length,
        this.accepted,
      );
      if (length < smallestStep(t) || rejections >= MAX_REJECTIONS) {
        throw new StepFailure(isFailure ? this.march.explain(outcome) : "step-too-small");
      }
    }
  }

  /** The polynomial for the last step, or for the start that came with it. */
  polynomial(forStart: boolean): Interpolant<S> {
    const { block, extension } = this.march;
    const { div, fromNumber } = this.working.kernels.scalars;
    return extension.outputAround(
      div(forStart ? block.offsets[block.known[0]] : extension.length, fromNumber(2)),
    );
  }

  /** Whether the last step began before its block's origin. */
  get hadStart(): boolean {
    return this.found.length > this.march.block.outputs.length;
  }

  /** Within the last step; valid until the next call. */
  stateAt(t: S): Vector<S> {
    const { block, extension, h } = this.march;
    const { sub, div, toNumber } = this.working.kernels.scalars;
    const offset = sub(t, block.origin.t);
    return extension.stateOn(this.polynomial(this.hadStart && toNumber(div(offset, h)) < 0), offset);
  }

  /** How much longer a step is for the start that comes with it. */
  private stretch(): number {
    const { lead, main } = this.march;
    return this.needsStart ? 1 + this.working.kernels.scalars.toNumber(lead) / main.step.advance : 1;
  }

  private firstLength(t: number, limit: number): number {
    const { before, after } = this;
    this.working.system.f(t, before, after);
    return (
      this.control.initialStep(t, before, after, limit, this.variants[0].estimate.degree - 1) / this.stretch()
    );
  }

  /** The error of a step to `end`, or why there is none. */
  private attempt(end: S, length: number): number | FailureCause {
    const { march, target, weights } = this;
    const { kernels } = this.working;
    const ratio = this.needsStart ? 1 : (this.accepted ?? length) / length;
    const { estimate } =
      this.variants.find((v) => Math.abs(ratio / v.ratio - 1) < RATIO_SLACK) ?? this.variants[0];
    const { block } = estimate;
    const startFailure = this.prepare(block, end);
    if (startFailure) return startFailure;
    this.weigh(this.before, length);
    for (let i = 0; i < target.allowed.length; i++) target.allowed[i] = NEWTON_SHARE / weights[i];
    const failure = march.attempt(target);
    if (failure || !estimate.compute(march.h)) return failure ?? "not-finite";
    kernels.narrow(this.after, march.equation.stateOf(block.end.data), 0);
    this.weigh(this.after, length);
    const { error } = estimate;
    if (!this.isPublished) return weightedNorm(error, weights.subarray(0, error.length));
    for (let i = 0; i < error.length; i++) error[i] *= weights[i];
    return maxNorm(error);
  }

  /**
   * Puts the weights of u first. Where an equation of higher order is solved directly, an error in u is one
   * of that size over length^e in u^(e). The papers' policies control u alone.
   */
  private weigh(state: Float64Array, length: number): void {
    const { weights, before, derivativeWeights } = this;
    const { slots, kernels } = this.march.equation;
    this.control.weights(before, state, length, slots ? derivativeWeights : weights);
    slots?.[0].forEach((position, i) => {
      const size = Math.max(Math.abs(before[position]), Math.abs(state[position]));
      const greatest = 2 ** Math.min(kernels.bits - ROUNDING_BITS, 400) / size;
      weights[i] = derivativeWeights[position];
      for (let e = 1; e < slots.length && !this.isPublished; e++)
        weights[i] = Math.max(weights[i], Math.min(derivativeWeights[slots[e][i]] / length ** e, greatest));
    });
  }

  /** Sets the block's times and known values. */
  private prepare(block: Block<S>, end: S): FailureCause | undefined {
    const { march, needsStart } = this;
    const { add, sub, mul, div, toNumber } = this.working.kernels.scalars;
    const h = div(sub(end, this.t), needsStart ? add(march.lead, block.advance) : block.advance);
    const keepsStep = this.canCarry && block === march.block && toNumber(div(sub(h, march.h), h)) === 0;
    march.use(block, h);
    block.place(needsStart ? add(this.t, mul(march.lead, h)) : this.t);
    block.end.t = end;
    if (needsStart) return this.start();
    if (keepsStep && block.carriesInPlace) block.carry();
    else march.extension.rebuild(block);
    return undefined;
  }

  private start(): FailureCause | undefined {
    const { march } = this;
    march.block.points[march.block.known[0]].t = this.t;
    try {
      march.begin(this.y);
      return undefined;
    } catch (error) {
      if (error instanceof StepFailure) return error.cause;
      throw error;
    }
  }

  private accept(end: S, length: number, error: number): void {
    const { march } = this;
    const { block, extension, equation } = march;
    const { nodes } = block.step;
    march.accept();
    const isStarted = (node: number, i: number): boolean =>
      i > 0 && nodes[node] <= 0 && nodes[node] > nodes[block.known[i - 1]];
    this.found = this.needsStart ? [...block.known.filter(isStarted), ...block.outputs] : block.outputs;
    this.steady =
      !this.needsStart && Math.abs(length / (this.accepted ?? 0) - 1) < RATIO_SLACK ? this.steady + 1 : 1;
    this.t = end;
    equation.kernels.copy(this.y, equation.stateOf(block.end.data));
    const factor = this.pace.afterAcceptance(error, length, this.steady, extension.reach);
    this.accepted = length;
    this.length = length * factor;
    this.canCarry = true;
    // Known values that lie ahead would have to be extrapolated for a longer step.
    this.needsStart = factor > 1 && block.ahead.length > 0;
  }
}
