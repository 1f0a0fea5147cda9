import type { Combination } from "../../scheme/types.ts";
import { combinationOf, type Printed } from "../printed.ts";
import { isMultiple, type Repair, repairToward } from "./edits.ts";
import { isSymmetric, symmetricGain } from "./symmetry.ts";

/** A formula that meets q conditions, `size` edits from the printed one. */
export interface Candidate<T> {
  readonly goal: Combination<T>;
  readonly q: number;
  readonly size: number;
  /** How many of the edits move a term to a point that the text does not suggest. */
  readonly newPoints?: number;
}

export interface Ranked<T> extends Candidate<T> {
  /** The independent conditions that it gains, less its edits. From 1 on, that is evidence of a misprint. */
  readonly surplus: number;
}

/** Of the candidates that gain more conditions than they have edits, keeps the greatest surplus, then the shortest. */
export class Ranking<T> {
  best: Ranked<T>[] = [];
  readonly isConsistent: boolean;
  private readonly combination: Combination<T>;

  /** The printed formula meets `before` conditions. */
  constructor(
    readonly printed: Printed<T>,
    readonly before: number,
  ) {
    this.isConsistent = before > printed.terms.equationOrder;
    this.combination = combinationOf(printed.field, printed.pieces);
  }

  /** The fewest conditions that a candidate of this size must meet. */
  needed(size: number): number {
    return Math.max(this.before + size, this.printed.terms.equationOrder) + 1;
  }

  /** n terms meet n - 1 conditions, or n by symmetry; more is seen only from an inconsistent start. */
  isOpenTo(size: number): boolean {
    const [leader] = this.best;
    const most = this.printed.pieces.length;
    if (leader && size > leader.size) return leader.q + size - leader.size < most;
    return !this.isConsistent || this.needed(size) <= most;
  }

  /**
   * In a consistent formula a new point counts as an edit more, unless symmetry puts it there: the theta
   * method at 3/4 is no misprint of Radau's formula.
   */
  ranked(candidate: Candidate<T>): Ranked<T> {
    const { printed, before, combination, isConsistent } = this;
    const { goal, q, size, newPoints = 0 } = candidate;
    const gain = isSymmetric(printed, goal)
      ? symmetricGain(before, q, isSymmetric(printed, combination))
      : q - before - (isConsistent ? newPoints : 0);
    return { ...candidate, surplus: gain - size };
  }

  offer(candidate: Candidate<T>): void {
    const { goal, q, size } = candidate;
    // Terms that a consistent formula could do without are its author's choice.
    if (q < this.needed(size) || (this.isConsistent && goal.size < this.combination.size)) return;
    const [[leader], ranked] = [this.best, this.ranked(candidate)];
    const lead = leader ? ranked.surplus - leader.surplus || leader.size - size : 1;
    if (lead > 0) this.best = [ranked];
    else if (lead === 0 && !this.best.some((other) => isMultiple(this.printed.field, other.goal, goal)))
      this.best.push(ranked);
  }
}

export function repairsOf<T>(printed: Printed<T>, candidates: readonly Candidate<T>[]): Repair<T>[] {
  return candidates.flatMap(({ goal, q }) => {
    const repair = repairToward(printed, goal);
    return repair?.edits.length ? [{ ...repair, q }] : [];
  });
}
