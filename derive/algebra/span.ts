import type { Field } from "./field.ts";
import type { Vector } from "./matrix.ts";

/** A subspace that grows one vector at a time, kept in echelon form. */
export class Span<T> {
  /** Each vector is zero before its pivot, and at the pivots of those before it. */
  readonly basis: { pivot: number; vector: Vector<T> }[] = [];

  constructor(private readonly field: Field<T>) {}

  /** Whether the vector lay outside the span. */
  add(vector: Vector<T>): boolean {
    const { field } = this;
    let rest = vector;
    for (const { pivot, vector: row } of this.basis) {
      if (field.isZero(rest[pivot])) continue;
      const factor = field.div(rest[pivot], row[pivot]);
      rest = rest.map((entry, i) => field.sub(entry, field.mul(factor, row[i])));
    }
    const pivot = rest.findIndex((entry) => !field.isZero(entry));
    if (pivot >= 0) this.basis.push({ pivot, vector: rest });
    return pivot >= 0;
  }
}
