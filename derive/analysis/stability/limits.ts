// Estimates of work, so that an analysis of many minutes is refused before it starts. The formulas count
// operations times their size, and each limit is tuned to about half a minute of one core.
import { bitLength } from "../../algebra/integer.ts";
import { type Bivariate, secondDegree } from "../../algebra/resultant.ts";
import { LimitError, type SchemeError } from "../../errors.ts";
import type { Axis } from "./crossings.ts";

const MAX_KNOWN = 64;
/** Of known and unknown values, the fewer. It bounds the number of roots that vary freely. */
const MAX_RANK = 26;
const MAX_ELIMINATION_WORK = 4e10;
const MAX_AXIS_WORK: Readonly<Record<Axis, number>> = { real: 4e12, imaginary: 4e11 };
/** An algebraic number or a symbol costs about as much as an integer of this length. */
const NOMINAL_BITS = 500;

function bitsOf(p: Bivariate<unknown>): number {
  return Math.max(0, ...p.flat().map((c) => (typeof c === "bigint" ? bitLength(c) : NOMINAL_BITS)));
}

function tooLarge(size: string): SchemeError {
  return new LimitError(
    `the scheme is past the limit of the exact stability analysis: ${size}. Use fewer points or shorter numbers; offstep derive --no-stability still gives its formulas`,
  );
}

export function checkEliminationWork(
  rows: readonly Bivariate<unknown>[],
  known: number,
  degree: number,
): void {
  const unknown = rows.length;
  if (known > MAX_KNOWN) throw tooLarge(`it has ${known} known values, and the limit is ${MAX_KNOWN}`);
  if (Math.min(known, unknown) > MAX_RANK) {
    throw tooLarge(
      `it has ${known} known and ${unknown} unknown values, and only one of these may pass ${MAX_RANK}`,
    );
  }
  const bits = rows.reduce((total, row) => total + bitsOf(row), 0);
  const operations = unknown ** 2 * (unknown + known) + Math.min(unknown, known) * known ** 3;
  if ((degree + 1) * operations * bits <= MAX_ELIMINATION_WORK) return;
  throw tooLarge(
    `it has ${known} known and ${unknown} unknown values, with coefficients of about ${Math.round(bits / unknown)} bits`,
  );
}

export function checkAxisWork(polynomial: Bivariate<unknown>, axis: Axis): void {
  const [inW, inZ, bits] = [polynomial.length - 1, secondDegree(polynomial), bitsOf(polynomial)];
  const length = inW * (bits + inZ * Math.log2(1 + inW * inZ));
  if (inW ** 3 * inZ * length ** 1.5 <= MAX_AXIS_WORK[axis]) return;
  throw tooLarge(
    `its stability polynomial has degree ${inW} in w and ${inZ} in z, with coefficients of ${bits} bits`,
  );
}
