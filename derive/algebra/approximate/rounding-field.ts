import type { OrderedField } from "../field.ts";
import { fromDouble } from "../rational.ts";
import { type Affine, AffineField, isRounded, mixSlopes, NOISE, spreadOf } from "./affine.ts";

/** The e_i stop this far short of 1, so that 0.51 does not pass for 0.5. */
const MARGIN = 1e-8;

function inner(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, entry, i) => total + entry * (b[i] ?? 0), 0);
}

/** Whether some e_i, each short of 1, could make it zero. */
function canVanish({ value, slopes, rest }: Affine<number>): boolean {
  return Math.abs(value) < spreadOf(slopes) * (1 - MARGIN) + rest;
}

/** A step of Gram-Schmidt: a, less the share of a zero that makes their slopes orthogonal. */
function without(a: Affine<number>, zero: Affine<number>): Affine<number> & { share: number } {
  const share = inner(a.slopes, zero.slopes) / inner(zero.slopes, zero.slopes);
  const slopes = mixSlopes(1, a.slopes, -share, zero.slopes);
  return { value: a.value - share * zero.value, slopes, rest: a.rest + Math.abs(share) * zero.rest, share };
}

/**
 * A number is zero here if the rounding of the inputs can account for it, together with all that were zero
 * before it. So the field remembers: n rounded inputs explain no more than n independent residuals.
 * What it decides holds only to rounding, and is never a proof.
 */
export class RoundingField<T> extends AffineField<T> {
  /** The largest number that was taken as zero. */
  residual = 0;
  /** The zeros so far, each without those before it. */
  private zeros: Affine<number>[] = [];

  /** A field that knows all that this one knows, and goes on by itself. */
  copy(): RoundingField<T> {
    return this.over(this.exact);
  }

  /** A copy whose values are numbers of another kind. */
  over<R>(exact: OrderedField<R>): RoundingField<R> {
    return Object.assign(new RoundingField(exact), { residual: this.residual, zeros: [...this.zeros] });
  }

  override isZero(a: Affine<T>): boolean {
    const isExactZero = this.exact.isZero(a.value);
    if (!isRounded(a)) return isExactZero;
    const value = this.double(a);
    const spread = spreadOf(a.slopes);
    // Where the terms of second order seem to pass those of the first, their bound is too loose to excuse anything.
    if (Math.abs(value) > 2 * spread) return false;
    let part: Affine<number> = { ...a, value, rest: a.rest + NOISE * spread * (1 + this.zeros.length) };
    for (const zero of this.zeros) {
      if (!isExactZero && !canVanish(part)) return false;
      part = without(part, zero);
    }
    if (!canVanish(part)) return isExactZero;
    if (spreadOf(part.slopes) > part.rest && inner(part.slopes, part.slopes) > 0) this.zeros.push(part);
    if (!isExactZero) this.residual = Math.max(this.residual, Math.abs(value), Number.MIN_VALUE);
    return true;
  }

  /**
   * The number where the zeros so far hold to first order, as after a step of Newton's method. What each zero
   * leaves open becomes one more input, after the `inputs` that there are.
   */
  corrected(a: Affine<T>, inputs: number): Affine<T> {
    if (!isRounded(a)) return a;
    let shift: Affine<number> = { ...a, value: 0 };
    const added = this.zeros.map((zero) => {
      const next = without(shift, zero);
      shift = next;
      return next.share * zero.rest;
    });
    const slopes = [...Array.from({ length: inputs }, (_, i) => shift.slopes[i] ?? 0), ...added];
    return {
      value: this.exact.add(a.value, this.exact.fromRational(fromDouble(shift.value))),
      slopes,
      rest: a.rest,
    };
  }
}
