import type { Interpolant } from "../stepper.ts";
import type { Method } from "./method.ts";

/** The collocation polynomial of one step, in Newton's form about the end of the step. */
export class StepPolynomial implements Interpolant<number> {
  method: Method;
  /** Where the step ended, and its signed length. */
  end = Number.NaN;
  h = Number.NaN;

  constructor(
    method: Method,
    readonly y: Float64Array,
    readonly differences: Float64Array,
  ) {
    this.method = method;
  }

  /** For the step with stages z, which has just brought y to `end`. */
  fit(method: Method, z: Float64Array, end: number, h: number): void {
    this.method = method;
    this.end = end;
    this.h = h;
    method.kernels.differences(z, this.y.length, this.differences);
  }

  interpolate(t: number, out: Float64Array): void {
    const { y } = this;
    const x = (t - this.end) / this.h;
    for (let i = 0; i < y.length; i++) out[i] = y[i] + this.change(i, x);
  }

  /** A first guess at the stages of the next step. */
  predict(next: Method, h: number, z: Float64Array): void {
    const { stages, nodes } = next;
    const size = this.y.length;
    const ratio = h / this.h;
    if (next === this.method) {
      next.kernels.extrapolate(this.differences, size, ratio, z);
      return;
    }
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < stages; k++) z[i * stages + k] = this.change(i, nodes[k] * ratio);
    }
  }

  copy(): StepPolynomial {
    const { method, y, differences } = this;
    const copy = new StepPolynomial(method, y.slice(), differences.slice(0, y.length * method.stages));
    copy.end = this.end;
    copy.h = this.h;
    return copy;
  }

  /** How far variable i moves in x steps from the end. */
  private change(i: number, x: number): number {
    const { stages, knots } = this.method;
    let value = 0;
    for (let m = stages - 1; m >= 0; m--) value = (this.differences[i * stages + m] + value) * (x - knots[m]);
    return value;
  }
}
