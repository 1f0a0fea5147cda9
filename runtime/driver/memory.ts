import { ProblemError, StepFailure } from "../errors.ts";
import type { WorkingSystem } from "../system/working.ts";

/** Half of the 2 GB that V8 allows a program on a small machine. Past that it aborts, with no error to catch. */
const MAX_BYTES = 2 ** 30;
/** What the engine adds to an array, a string or a big float, and to a step's polynomial, roughly. */
const OVERHEAD = { object: 64, polynomial: 600 };
/** The vectors in a polynomial of the default scheme at its highest order. */
const VECTORS_PER_POLYNOMIAL = 8;

const OR_STREAM = "or take the steps one by one with createIntegrator";

/** Keeps the output of a run within what the engine can hold. */
export class OutputBudget<S> {
  private readonly rowBytes: number;
  private readonly polynomialBytes: number;

  constructor({ system, digits, exact }: WorkingSystem<S>) {
    const number = digits === undefined ? 8 : digits + OVERHEAD.object;
    this.rowBytes = number + (exact ? 2 : 1) * (system.variables.length * number + OVERHEAD.object);
    this.polynomialBytes = VECTORS_PER_POLYNOMIAL * system.size * number + OVERHEAD.polynomial;
  }

  /** Before the run, for the times of `at`. */
  demand(rows: number): void {
    if (rows * this.rowBytes <= MAX_BYTES) return;
    throw new ProblemError(
      `at: ${rows} times would take ${((rows * this.rowBytes) / 2 ** 30).toFixed(1)} GB, and the limit is 1 GB; ` +
        `name at most ${Math.floor(MAX_BYTES / this.rowBytes)}, ${OR_STREAM}`,
    );
  }

  /** Before each step, with what is kept so far. */
  check(rows: number, polynomials: number): void {
    if (rows * this.rowBytes + polynomials * this.polynomialBytes <= MAX_BYTES) return;
    const remedy = `${polynomials > 0 ? "leave out `dense`, and " : ""}name the times to report in \`at\``;
    throw new StepFailure(
      "output-limit",
      `the output has reached the limit of 1 GB; ${remedy}, ${OR_STREAM}`,
    );
  }
}
