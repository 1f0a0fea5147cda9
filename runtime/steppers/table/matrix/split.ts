import { ComplexShift, RealShift } from "../../../linear/pencil.ts";
import { DOUBLE } from "../../../precision/double.ts";
import type { Splitting, TableStep } from "../../../table.ts";
import type { Point } from "../equation.ts";
import { type LinearMap, matrixMap } from "../linear-map.ts";
import type { Linearisation, NewtonMatrix } from "./linearisation.ts";

/** A mode that adds less than this to a stage's corrections belongs to other stages; the tables hold 50 digits. */
const NEGLIGIBLE = 1e-25;
/** A real mode filters an estimate well enough if its eigenvalue is within this factor of the one asked for. */
const NEAR_EIGENVALUE = 4;

/**
 * The splitting of the stage with these rows. The block's matrix is triangular in its stages, so the inverse for
 * one stage is part of the whole inverse. Stages in g or l are split only where they are the whole block.
 */
export function splittingFor(
  { splitting, weights }: TableStep,
  rows: readonly number[],
): Splitting | undefined {
  if (!splitting || rows.length === weights.length) return splitting ?? undefined;
  if (splitting.forward.length > weights.length) return undefined;
  const forward = splitting.forward.map((mode) => rows.map((i) => mode[i]));
  const back = rows.map((i) => splitting.back[i]);
  const share = (modes: number[]): number =>
    Math.hypot(...modes.flatMap((k) => forward[k])) *
    Math.hypot(...back.flatMap((row) => modes.map((k) => row[k])));
  const pair = (k: number): number[] => [0, 1].map((part) => splitting.real.length + 2 * k + part);
  const real = splitting.real.flatMap((_, k) => (share([k]) > NEGLIGIBLE ? [k] : []));
  const complex = splitting.complex.flatMap((_, k) => (share(pair(k)) > NEGLIGIBLE ? [k] : []));
  const modes = [...real, ...complex.flatMap(pair)];
  if (modes.length !== rows.length) return undefined;
  return {
    real: real.map((k) => splitting.real[k]),
    complex: complex.map((k) => splitting.complex[k]),
    forward: modes.map((k) => forward[k]),
    back: back.map((row) => modes.map((k) => row[k])),
  };
}

/** The Newton matrix with one Jacobian for all nodes, as systems of the problem's own size. */
export class SplitMatrix<S> implements NewtonMatrix {
  private readonly jacobian: Float64Array;
  private readonly real: RealShift[];
  private readonly complex: ComplexShift[];
  private readonly modes: Float64Array[];
  private readonly forward: Float64Array;
  private readonly back: Float64Array;
  private readonly toModes: LinearMap<number>;
  private readonly fromModes: LinearMap<number>;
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
    this.forward = new Float64Array(splitting.forward.flat());
    this.back = new Float64Array(splitting.back.flat());
    this.toModes = matrixMap(DOUBLE, splitting.forward.length, splitting.back.length);
    this.fromModes = matrixMap(DOUBLE, splitting.back.length, splitting.forward.length);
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
    const { jacobian } = this;
    const { real, complex } = this.splitting;
    for (let k = 0; k < real.length; k++) if (!this.real[k].factor(1, h * real[k], jacobian)) return false;
    for (let k = 0; k < complex.length; k++)
      if (!this.complex[k].factor(1, 0, h * complex[k][0], h * complex[k][1], jacobian)) return false;
    return true;
  }

  /** Solves with M - c h J for a real eigenvalue c near gamma, and returns it; 0 if there is none. */
  damp(gamma: number, vector: Float64Array): number {
    const { real } = this.splitting;
    for (let k = 0; k < real.length; k++) {
      if (real[k] * NEAR_EIGENVALUE < gamma || real[k] > gamma * NEAR_EIGENVALUE) continue;
      this.real[k].solve(vector);
      return real[k];
    }
    return 0;
  }

  solve(vectors: readonly Float64Array[]): void {
    const { modes, real, complex } = this;
    this.toModes(modes, this.forward, vectors);
    for (let k = 0; k < real.length; k++) real[k].solve(modes[k]);
    for (let k = 0, row = real.length; k < complex.length; k++, row += 2)
      complex[k].solve(modes[row], modes[row + 1]);
    this.fromModes(vectors, this.back, modes);
  }
}
