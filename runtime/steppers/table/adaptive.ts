import { BlockController, PublishedController, RATIO_SLACK } from "../../control/block.ts";
import type { StepOutcome } from "../../control/controller.ts";
import { Tolerances } from "../../control/tolerances.ts";
import { ProblemError, StepFailure } from "../../errors.ts";
import { maxNorm, weightedNorm } from "../../linear/norms.ts";
import type { NewtonTarget } from "../../nonlinear/newton.ts";
import type { Options } from "../../options.ts";
import type { Vector } from "../../precision/kernels.ts";
import type { WorkingSystem } from "../../system/working.ts";
import type { CoefficientTable } from "../../table.ts";
import { Block } from "./block.ts";
import { Estimate } from "./estimate.ts";
import type { HermitePolynomial } from "./hermite.ts";
import type { RadauTables } from "./radau-table.ts";
import { TableStepper } from "./stepper.ts";

/** The part of the tolerance that Newton's method may leave, and its Jacobians. Tuned on the catalogue's schemes. */
const NEWTON = { share: 0.003, renewals: 2 };
/** The last bits of u cannot be controlled for the sake of its derivatives. */
const ROUNDING_BITS = 8;

/** Any table under control of the error. The first step of a multistep scheme spans its start as well. */
export class AdaptiveStepper<S> extends TableStepper<S> {
  readonly controller: BlockController<S>;
  private readonly tolerances: Tolerances;
  private readonly isPublished: boolean;
  /** The table's own step first, then those of its policy. */
  private readonly variants: { readonly ratio: number; readonly estimate: Estimate<S> }[];
  private readonly target: Required<NewtonTarget>;
  /** The state at the two ends of the step. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly weights: Float64Array;
  private readonly derivativeWeights: Float64Array;

  constructor(working: WorkingSystem<S>, table: CoefficientTable, options: Options, radau: RadauTables) {
    const { estimator, policy, name } = table;
    if (!estimator || table.order < 1)
      throw new ProblemError(`${name} is not consistent, so its step cannot adapt; give a step`);
    const tolerances = new Tolerances(working, options);
    super(working, table, options, radau);
    const { linearisation, main, extension } = this;
    const { size, notes } = working.system;
    const scheme = { table, degree: estimator.degree, reach: () => extension.reach };
    this.tolerances = tolerances;
    this.isPublished = policy !== null;
    this.controller = policy
      ? new PublishedController(working, tolerances, scheme, policy)
      : new BlockController(working, tolerances, scheme);
    this.variants = [
      { ratio: 1, estimate: new Estimate(linearisation, main, estimator) },
      ...(policy ? [policy.grow, policy.shrink] : []).map((step) => ({
        ratio: step.ratio,
        estimate: new Estimate(linearisation, new Block(linearisation, step), step.estimator ?? estimator),
      })),
    ];
    if (policy && table.equationOrder > 1) {
      notes.push(
        `the step policy of ${name} bounds each step's error in y alone, not in its derivatives; ` +
          "the error at the end can be far above the tolerance",
      );
    }
    this.target = { renewals: NEWTON.renewals, allowed: new Float64Array(this.equation.width) };
    [this.before, this.after, this.weights, this.derivativeWeights] = [0, 1, 2, 3].map(
      () => new Float64Array(size),
    );
  }

  override restart(t: S, y: Vector<S>, limit: S): void {
    super.restart(t, y, limit);
    this.controller.restart(t, y, limit);
  }

  attempt(end: S): StepOutcome {
    const { target, weights } = this;
    const { kernels } = this.working;
    const { needsStart, accepted, tried } = this.controller;
    const ratio = needsStart ? 1 : accepted / tried;
    const { estimate } =
      this.variants.find((variant) => Math.abs(ratio / variant.ratio - 1) < RATIO_SLACK) ?? this.variants[0];
    const { block, error } = estimate;
    try {
      this.prepare(block, end);
    } catch (thrown) {
      if (thrown instanceof StepFailure) return thrown.cause;
      throw thrown;
    }
    kernels.narrow(this.before, this.y, 0);
    this.weigh(this.before, tried);
    for (let i = 0; i < target.allowed.length; i++) target.allowed[i] = NEWTON.share / weights[i];
    const failure = this.solve(target);
    if (failure || !estimate.compute()) return failure ?? "not-finite";
    kernels.narrow(this.after, this.equation.stateOf(block.end.data), 0);
    this.weigh(this.after, tried);
    if (!this.isPublished) return weightedNorm(error, weights.subarray(0, error.length));
    for (let i = 0; i < error.length; i++) error[i] *= weights[i];
    return maxNorm(error);
  }

  override accept(end: S): void {
    super.accept(end);
    if (this.controller.needsStart) this.found = [...this.block.started, ...this.found];
  }

  /** One polynomial serves the block, and another any start that came with it. */
  protected polynomialAt(offset: S): HermitePolynomial<S> {
    const { block, extension } = this;
    const { div, fromNumber, toNumber } = this.working.kernels.scalars;
    const isInStart = this.found.length > block.outputs.length && toNumber(div(offset, block.h)) < 0;
    const farEnd = isInStart ? block.offsets[block.known[0]] : extension.length;
    return extension.polynomialAround(div(farEnd, fromNumber(2)));
  }

  /**
   * Puts the weights of u first. Where an equation of higher order is solved directly, an error in u is one
   * of that size over length^e in u^(e). The papers' policies control u alone.
   */
  private weigh(state: Float64Array, length: number): void {
    const { weights, before, derivativeWeights } = this;
    const { slots, kernels } = this.equation;
    this.tolerances.weights(before, state, length, slots ? derivativeWeights : weights);
    slots?.[0].forEach((position, i) => {
      const size = Math.max(Math.abs(before[position]), Math.abs(state[position]));
      const greatest = 2 ** Math.min(kernels.bits - ROUNDING_BITS, 400) / size;
      weights[i] = derivativeWeights[position];
      for (let e = 1; e < slots.length && !this.isPublished; e++)
        weights[i] = Math.max(weights[i], Math.min(derivativeWeights[slots[e][i]] / length ** e, greatest));
    });
  }

  /** Sets the block's times and known values. */
  private prepare(block: Block<S>, end: S): void {
    const { needsStart, failures } = this.controller;
    const { add, sub, mul, div, toNumber } = this.working.kernels.scalars;
    const h = div(sub(end, this.t), needsStart ? add(block.lead, block.advance) : block.advance);
    const keepsStep = failures === 0 && block === this.block && toNumber(div(sub(h, block.h), h)) === 0;
    this.block = block;
    block.setStep(h);
    block.place(needsStart ? add(this.t, mul(block.lead, h)) : this.t);
    block.end.t = end;
    if (needsStart) {
      block.points[block.known[0]].t = this.t;
      Array.from(this.start());
    } else if (keepsStep && block.carriesInPlace) block.carry();
    else this.extension.rebuild(block);
  }
}
