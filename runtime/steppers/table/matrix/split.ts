import { ComplexShift, RealShift } from "../../../linear/pencil.ts";
import { DOUBLE } from "../../../precision/double.ts";
import type { Splitting } from "../../../table.ts";
import type { Point } from "../equation.ts";
import type { Linearisation, NewtonMatrix } from "./linearisation.ts";

/** The Newton matrix with one Jacobian for all nodes, as systems of the problem's own size. */
export class SplitMatrix<S> implements NewtonMatrix {
  private readonly jacobian: Float64Array;
  private readonly real: RealShift[];
  private readonly complex: ComplexShift[];
  private readonly modes: Float64Array[];
  private readonly forward: Float64Array[];
  private readonly back: Float64Array[];
  private norm = 0;

  /** The Jacobian is taken at `point`. */
  constructor(
    private readonly linearisation: Linearisation<S>,
    private readonly point: Point<S>,
    private readonly splitting: Splitting,
  ) {
    const { pencil, pattern, size } = linearisation.equation.working.system;
    this.jacobian = new Float64Array(pattern.columns.length);
    this.real = splitting.real.map(() => new RealShift(pencil));
    this.complex = splitting.complex.map(() => new ComplexShift(pencil));
    this.modes = splitting.forward.map(() => new Float64Array(size));
    this.forward = splitting.forward.map((row) => Float64Array.from(row));
    this.back = splitting.back.map((row) => Float64Array.from(row));
  }

  linearise(): void {
    const { linearisation, jacobian } = this;
    linearisation.jacobian(this.point, jacobian);
    this.norm = linearisation.norm(jacobian, linearisation.equation.working.system.pattern);
  }

  stiffness(h: number): number {
    return this.norm * Math.abs(h);
  }

  factor(h: number): boolean {
    const { jacobian, splitting } = this;
    return (
      splitting.real.every((eigenvalue, k) => this.real[k].factor(1, h * eigenvalue, jacobian)) &&
      splitting.complex.every(([re, im], k) => this.complex[k].factor(1, 0, h * re, h * im, jacobian))
    );
  }

  solve(vectors: readonly Float64Array[]): void {
    const { modes, real, complex } = this;
    for (let k = 0; k < modes.length; k++) DOUBLE.combine(modes[k], this.forward[k], vectors);
    for (let k = 0; k < real.length; k++) real[k].solve(modes[k]);
    for (let k = 0, row = real.length; k < complex.length; k++, row += 2)
      complex[k].solve(modes[row], modes[row + 1]);
    for (let a = 0; a < vectors.length; a++) DOUBLE.combine(vectors[a], this.back[a], modes);
  }
}
