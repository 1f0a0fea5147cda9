import { apply, dot, type Vector } from "../../algebra/matrix.ts";
import { rational } from "../../algebra/rational.ts";
import type { SeriesBlock } from "./method.ts";

/** C^n v / n! for n = 0, 1, …, where C multiplies each value by its point. */
type Powers<T> = (n: number) => Vector<T>;

/** The errors in the unknown values that arise at each level: the formulas' own, and those passed on by f. */
export class ErrorSources<T> {
  private readonly constant: Powers<T>;
  private readonly followed: { level: number; sources: (distance: number) => Vector<T>[] }[] = [];

  constructor(private readonly block: SeriesBlock<T>) {
    this.constant = this.powersOf(block.ones);
  }

  *at(level: number): Generator<Vector<T>> {
    const { defect } = this.block;
    yield level === defect.degree ? defect.vector : this.residual(this.constant, level);
    for (const earlier of this.followed.filter((error) => error.level < level))
      yield* earlier.sources(level - earlier.level);
  }

  /** Lets an error in the values act on the higher levels. */
  follow(error: Vector<T>, level: number): void {
    if (this.block.equationOrder > 1) {
      this.followed.push({ level, sources: this.throughEachTerm(error) });
      return;
    }
    // Write the error as Phi(t) v, with Phi the fundamental matrix of the linearised equation. Phi's Taylor
    // coefficients are free, and coefficient n multiplies the block's residual on v x^n / n!.
    const powers = this.powersOf(error);
    this.followed.push({ level, sources: (distance) => [this.residual(powers, distance)] });
  }

  private powersOf(vector: Vector<T>): Powers<T> {
    const { field, points } = this.block;
    const powers = [vector];
    return (n) => {
      if (n < 0) return vector.map(() => field.zero);
      for (let i = powers.length; i <= n; i++) {
        const share = field.fromRational(rational(1, i));
        powers.push(apply(field, points, powers[i - 1]).map((entry) => field.mul(entry, share)));
      }
      return powers[n];
    };
  }

  /** Unknown values less the block's formulas for them, on v x^n / n!. */
  private residual(powers: Powers<T>, n: number): Vector<T> {
    const { field, values, stages, carry, equationOrder } = this.block;
    const termsOf = (k: number): T[] =>
      values.map((value, i) => powers(n - k * equationOrder - value.derivative)[i]);
    const terms = stages.flatMap((_, k) => termsOf(k));
    const negated = terms.map((term) => field.neg(term));
    // One sum for each row, which over Q is reduced only once.
    return stages[0].map((_, i) =>
      dot(field, [field.one, ...stages.flatMap((stage) => stage[i])], [terms[carry.length + i], ...negated]),
    );
  }

  /** An error in h^e y^(e) reaches h^d y^(d) at its node d - e levels later, and varies with the point. */
  private throughEachTerm(error: Vector<T>): (distance: number) => Vector<T>[] {
    const { field, values, stages, equationOrder } = this.block;
    const derivatives = [...new Set(values.map((value) => value.derivative))];
    const paths = derivatives.flatMap((from) =>
      derivatives.map((to) => {
        const moved = values.map(({ node, derivative }) => {
          const source = values.findIndex((other) => other.node === node && other.derivative === from);
          return derivative === to && source >= 0 ? error[source] : field.zero;
        });
        return { delay: to - from, powers: this.powersOf(moved) };
      }),
    );
    return (distance) =>
      stages
        .slice(1)
        .flatMap((stage, k) =>
          paths.map(({ delay, powers }) =>
            apply(field, stage, powers(distance - (k + 1) * equationOrder - delay)),
          ),
        );
  }
}
