import { maxNorm } from "../linear/norms.ts";
import type { Trial } from "../steppers/stepper.ts";
import type { System } from "../system/system.ts";

// The constants were tuned on chemical kinetics, such as Robertson's, at loose tolerances.
/** A first change of sign must be right to this part of the variable's size. */
const RESOLUTION = 0.01;
/** The parts of atol and of the largest variable below which a sign means nothing. */
const PART_OF_ATOL = 1e-5;
const PART_OF_LARGEST = 1e-13;

/**
 * A concentration below atol may turn negative within the tolerance, and many reactions then run away. So
 * a variable keeps its first sign until a step has resolved the change; after that it may have either.
 */
export class SignWatch<S> {
  /** The sign that each variable is to keep: NaN until it has one, and 0 once it may have either. */
  private readonly sides: number[];
  /** Whether it has been on the other side, if only within the tolerance. */
  private readonly hasStrayed: boolean[];

  constructor(private readonly system: System) {
    const isWatched = !system.problem.variableIndex?.some((index) => index > 1);
    this.sides = new Array<number>(system.size).fill(isWatched ? Number.NaN : 0);
    this.hasStrayed = new Array<boolean>(system.size).fill(false);
  }

  /** Whether every variable ends on its side or, having strayed before, within atol of it. Then there is nothing to judge. */
  isCalm({ before, after, tolerances }: Trial<S>): boolean {
    const { sides } = this;
    let isCalm = true;
    for (let i = 0; i < sides.length; i++) {
      if (after[i] * sides[i] >= 0) continue;
      if (Number.isNaN(sides[i])) sides[i] = Math.sign(before[i]) || Number.NaN;
      if (after[i] * sides[i] < (this.hasStrayed[i] ? -tolerances.atol[i] : 0)) isCalm = false;
    }
    return isCalm;
  }

  /** Raises the weights of the variables that change sign for the first time. False if there are none. */
  tighten({ before, after, weights, tolerances }: Trial<S>): boolean {
    const noise = PART_OF_LARGEST * maxNorm(before);
    let isTighter = false;
    for (let i = 0; i < before.length; i++) {
      if (this.hasStrayed[i] || !(after[i] * this.sides[i] < 0)) continue;
      const allowed = RESOLUTION * Math.abs(after[i] - before[i]) + PART_OF_ATOL * tolerances.atol[i] + noise;
      if (allowed * weights[i] >= 1) continue;
      weights[i] = 1 / allowed;
      isTighter = true;
    }
    return isTighter;
  }

  /**
   * A step may leap over a thin layer that would have stopped a variable at zero, as in S' = -S / (K + S)
   * with a small K. So f must point across zero where the largest change of side passes it; if it does not,
   * all that lies beyond is error, which is returned.
   */
  overshoot({ before, after, weights }: Trial<S>, t: number, h: number): number {
    let worst = -1;
    let error = 1;
    for (let i = 0; i < before.length; i++) {
      const beyond = -this.sides[i] * after[i] * weights[i];
      if (beyond > error) [worst, error] = [i, beyond];
    }
    if (worst < 0 || this.system.mass) return 0;
    const crosses = before[worst] * after[worst] < 0;
    const part = crosses ? before[worst] / (before[worst] - after[worst]) : 1 / 2;
    const state = before.map((value, i) => (i === worst ? 0 : value + part * (after[i] - value)));
    const rates = new Float64Array(state.length);
    this.system.f(t + part * h, state, rates);
    return rates[worst] * h * after[worst] <= 0 ? error : 0;
  }

  accept({ before, after, tolerances: { atol, rtol } }: Trial<S>): void {
    const { sides, hasStrayed } = this;
    for (let i = 0; i < sides.length; i++) {
      const beyond = -sides[i] * after[i];
      if (beyond > 0) hasStrayed[i] = true;
      if (beyond > atol[i] + rtol[i] * Math.abs(before[i])) sides[i] = 0;
    }
  }
}
