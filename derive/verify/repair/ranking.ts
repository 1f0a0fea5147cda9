import type { Combination } from "../../scheme/types.ts";
import { combinationOf, type Printed } from "../printed.ts";
import { isMultiple, type Repair, repairToward } from "./edits.ts";

/** A formula that meets q conditions, `size` edits from the printed one. */
export interface Candidate<T> {
  readonly goal: Combination<T>;
  readonly q: number;
  readonly size: number;
  /** How many of the edits move a term to a point that the text does not suggest. */
  readonly newPoints?: number;
}

/** Keeps the candidates whose gain in order conditions most exceeds their edits, and of those the shortest. */
export class Ranking<T> {
  best: Candidate<T>[] = [];
  readonly isConsistent: boolean;

  /** The printed formula meets `before` conditions. */
  constructor(
    readonly printed: Printed<T>,
    readonly before: number,
  ) {
    this.isConsistent = before > printed.terms.equationOrder;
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

  offer(candidate: Candidate<T>): void {
    const { field, pieces } = this.printed;
    const { goal, q, size, newPoints = 0 } = candidate;
    if (q < this.needed(size) + (this.isConsistent ? newPoints : 0)) return;
    // Terms that a consistent formula could do without are its author's choice.
    if (this.isConsistent && goal.size < combinationOf(field, pieces).size) return;
    const [leader] = this.best;
    const lead = leader ? q - size - (leader.q - leader.size) || leader.size - size : 1;
    if (lead > 0) this.best = [candidate];
    else if (lead === 0 && !this.best.some((other) => isMultiple(field, other.goal, goal)))
      this.best.push(candidate);
  }
}

export function repairsOf<T>(printed: Printed<T>, candidates: readonly Candidate<T>[]): Repair<T>[] {
  return candidates
    .flatMap(({ goal }) => repairToward(printed, goal) ?? [])
    .filter(({ edits }) => edits.length > 0);
}
