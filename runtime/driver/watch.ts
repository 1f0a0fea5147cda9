import { StepFailure } from "../errors.ts";
import type { Options } from "../options.ts";
import type { System } from "../system/system.ts";

const PROGRESS_MILLISECONDS = 100;

/** The step limit, cancellation and progress, for fixed and adaptive runs alike. */
export class Watch {
  private readonly system: System;
  private readonly options: Options;
  private readonly maxSteps: number;
  private nextReport = 0;

  constructor(system: System, options: Options, defaultMaxSteps: number) {
    this.system = system;
    this.options = options;
    this.maxSteps = options.maxSteps ?? defaultMaxSteps;
  }

  /** Throws StepFailure if the run must not take another step from t. */
  beforeStep(t: number): void {
    const { signal, onProgress } = this.options;
    const { stats, start, end } = this.system;
    if (onProgress && Date.now() >= this.nextReport) {
      onProgress({ t, fraction: Math.abs((t - start) / (end - start)), stats: { ...stats } });
      this.nextReport = Date.now() + PROGRESS_MILLISECONDS;
    }
    if (signal?.aborted) throw new StepFailure("cancelled");
    if (stats.steps >= this.maxSteps) throw new StepFailure("step-limit");
  }
}
