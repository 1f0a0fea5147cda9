import { timesPowerOfTwo } from "../precision/bigfloat.ts";
import type { Kernels } from "../precision/kernels.ts";
import { SimplifiedJacobianPolicy } from "./jacobian-policy.ts";
import { ConvergenceMonitor } from "./monitor.ts";
import type { IterationMatrix, NonlinearSystem } from "./system.ts";

/** As in RADAU5. */
const MAX_ITERATIONS = 7;

/**
 * Newton's method with one matrix, to a tolerance (Hairer and Wanner 1996, section IV.8). It does the least that
 * an ordinary step needs, and gives up at the first sign of trouble.
 */
export class SimplifiedNewton<S> {
  private readonly monitor = new ConvergenceMonitor(true);
  private readonly policy: SimplifiedJacobianPolicy;
  /** The scaled residuals, then the corrections. Residuals that are doubles already serve as they are. */
  private readonly changes: Float64Array[];

  constructor(
    private readonly kernels: Kernels<S>,
    private readonly system: NonlinearSystem<S>,
    private readonly matrix: IterationMatrix,
  ) {
    this.policy = new SimplifiedJacobianPolicy(0, matrix.cost);
    this.changes = system.residuals.map((r) => (r instanceof Float64Array ? r : new Float64Array(r.length)));
  }

  /** Whether the unknowns have come within `allowed` of a solution. If not, they are spoilt. */
  converges(allowed: Float64Array): boolean {
    const { matrix, monitor, policy, system } = this;
    monitor.start(1);
    system.evaluate();
    const keeps = (matrix.isShared || !policy.isWanted) && matrix.reuse();
    policy.isWanted = true;
    if (!keeps && matrix.renew(0)) return false;
    for (let last = Infinity; ; system.evaluate()) {
      const size = this.correct(allowed);
      if (!(size < Infinity)) return false;
      monitor.observe(size / last);
      if (size <= 1 || (monitor.iterations > 1 && monitor.hasConverged(size))) break;
      if (monitor.isTooSlow(size, MAX_ITERATIONS - monitor.iterations)) return false;
      last = size;
    }
    policy.afterSuccess(monitor.rate);
    return true;
  }

  /** Applies a correction, and returns its largest entry over the error allowed there. */
  private correct(allowed: Float64Array): number {
    const { kernels, changes } = this;
    const { residuals, unknowns, scales } = this.system;
    const power = kernels.commonPower(residuals);
    for (let a = 0; a < changes.length; a++) {
      const change = changes[a];
      if ((change as unknown) !== residuals[a]) kernels.narrow(change, residuals[a], power);
      if (scales[a] !== 1) for (let i = 0; i < change.length; i++) change[i] *= scales[a];
    }
    this.matrix.solve(changes);
    let size = 0;
    for (let a = 0; a < changes.length; a++) {
      const change = changes[a];
      for (let i = 0; i < change.length; i++) {
        const length = Math.abs(change[i]);
        if (length <= size * allowed[i]) continue;
        size = length / allowed[i];
        if (Number.isNaN(size)) return size;
      }
      kernels.correct(unknowns[a], change, 1 / scales[a], power);
    }
    return power === 0 ? size : timesPowerOfTwo(size, power);
  }
}
