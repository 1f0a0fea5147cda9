// The constants were tuned on the problems of the benchmark `systems`, and on waves and advection.
import type { StepController, StepOutcome } from "../../control/controller.ts";
import { StepFailure } from "../../errors.ts";
import type { System } from "../../system/system.ts";
import { costsOf } from "../bdf/iteration-matrix.ts";
import type { BdfStepper } from "../bdf/stepper.ts";
import type { RadauStepper } from "../radau/stepper.ts";
import type { Interpolant, Stepper, Trial } from "../stepper.ts";

/** A step of Radau IIA costs about this many of BDF, and one more for each that a real factorisation costs. */
const RADAU_STEP = 30;
/**
 * In a long and steady run, as of a wave, the errors of BDF add up and those of Radau IIA stay small. So after n steady
 * steps the step to be tested is divided by 1 + n / `steps`, up to `most`.
 */
const PATIENCE = { steps: 500, most: 5 };
/** Between tests, BDF runs for this many times the cost of a step of Radau IIA; for `growth` times as long after each. */
const WAIT = { first: 7, growth: 1.3 };
/** A test speaks only for steps like the present ones, so for two waits their mean must be this part of the longest. */
const STEADY = 0.3;

/**
 * Runs BDF until it is held back, and Radau IIA from there on. Instability near the imaginary axis and too low an order
 * have the same sign: Radau IIA can take a step so long that it is the cheaper. So that step is tested now and then. If it
 * is rejected, BDF goes on as if nothing had happened. Radau IIA also takes over wherever BDF is stuck.
 */
export class ChangeoverStepper implements Stepper<number> {
  readonly interiorPoints = 0;
  readonly controller: StepController<number>;
  private active: BdfStepper | RadauStepper;
  private radau: RadauStepper | undefined;
  private state: "bdf" | "testing" | "radau" = "bdf";
  private readonly stepRatio: number;
  private wait: number;
  /** The attempts of BDF since the last test, the way that they made, and the longest step among them. */
  private attempts = 0;
  private way = 0;
  private longest = 0;
  /** The attempts before those, for as long as the steps have been steady. */
  private steady = 0;
  private hasUsedBdf = false;
  private radauStart = Number.NaN;
  private isStuck = false;

  constructor(
    private readonly system: System,
    private readonly bdf: BdfStepper,
    private readonly createRadau: () => RadauStepper,
  ) {
    this.active = bdf;
    this.stepRatio = RADAU_STEP + costsOf(system).factor;
    this.wait = WAIT.first * this.stepRatio;
    this.controller = {
      isAdaptive: true,
      compare: (a, b) => bdf.controller.compare(a, b),
      isNegligible: (t, y, limit) => bdf.controller.isNegligible(t, y, limit),
      propose: (t, limit) => this.propose(t, limit),
      accept: (error) => this.active.controller.accept(error),
      reject: (outcome) => this.reject(outcome),
    };
  }

  get name(): string {
    if (this.state !== "radau") return this.bdf.name;
    return this.hasUsedBdf ? `${this.bdf.name}, then ${this.active.name}` : this.active.name;
  }

  get y(): Float64Array {
    return this.active.y;
  }

  get trial(): Trial<number> {
    return this.active.trial;
  }

  restart(t: number, y: Float64Array, limit: number): void {
    this.active.restart(t, y, limit);
  }

  attempt(end: number): StepOutcome {
    return this.active.attempt(end);
  }

  accept(end: number): void {
    if (this.state === "testing") this.changeOver("its long steps are the cheaper");
    if (this.state === "bdf") {
      this.hasUsedBdf = true;
      this.way += this.bdf.controller.tried;
      this.longest = Math.max(this.longest, this.bdf.controller.tried);
    }
    this.active.accept(end);
  }

  interpolate(t: number, out: Float64Array): void {
    this.active.interpolate(t, out);
  }

  interiorPoint(): number {
    return this.active.interiorPoint();
  }

  snapshot(): Interpolant<number> {
    return this.active.snapshot();
  }

  private propose(t: number, limit: number): number {
    if (this.state === "bdf") {
      const end = this.isStuck ? undefined : this.unlessStuck(() => this.bdf.controller.propose(t, limit));
      if (end === undefined) {
        this.startRadau(t, limit);
        this.changeOver("BDF was stuck");
      } else if (++this.attempts < this.wait || !this.beginTest(t, limit)) return end;
    }
    return this.active.controller.propose(t, limit);
  }

  /** False if the steps vary too much, or there is no room for so long a one. */
  private beginTest(t: number, limit: number): boolean {
    const { controller, tolerances } = this.bdf;
    const mean = this.way / this.attempts;
    const isSteady = mean >= STEADY * Math.max(this.longest, controller.tried);
    const ratio = this.stepRatio / Math.min(PATIENCE.most, 1 + this.steady / PATIENCE.steps);
    const length = ratio * Math.max(mean, controller.tried);
    const isDue = isSteady && this.steady > 0;
    this.steady = isSteady ? this.steady + this.attempts : 0;
    this.attempts = this.way = this.longest = 0;
    if (!isDue || length > Math.min(Math.abs(limit - t) / 2, tolerances.maxStep)) return false;
    this.wait *= WAIT.growth;
    this.startRadau(t, limit).controller.insist(length);
    this.state = "testing";
    return true;
  }

  private reject(outcome: StepOutcome): void {
    if (this.state === "radau") this.active.controller.reject(outcome);
    else if (this.state === "bdf") this.unlessStuck(() => this.bdf.controller.reject(outcome));
    else {
      this.system.stats.rejected++;
      this.state = "bdf";
      this.active = this.bdf;
    }
  }

  private unlessStuck<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      this.isStuck = true;
      return undefined;
    }
  }

  private startRadau(t: number, limit: number): RadauStepper {
    this.radau ??= this.createRadau();
    this.radau.restart(t, this.bdf.y, limit);
    this.active = this.radau;
    this.radauStart = t;
    return this.radau;
  }

  private changeOver(reason: string): void {
    const { notes, clock } = this.system;
    this.state = "radau";
    notes.push(
      `Radau IIA took over from BDF at t = ${Number(clock.timeAt(this.radauStart).toPrecision(6))}, where ${reason}`,
    );
  }
}
