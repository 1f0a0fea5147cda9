import { fromDouble, parseDecimal } from "../../../derive/algebra/rational.ts";
import { powerOfTen, precisionOf } from "../../../derive/notation/rounding.ts";
import { exactly, agrees as overlaps, roundedOrCut } from "../../../derive/verify/claims/inexact.ts";

/** How a computed figure stands to a printed one. */
export type Agreement =
  | "agrees"
  | "same digits"
  | "close"
  | "same size"
  | "smaller"
  | "larger"
  | "differs"
  | "fewer steps"
  | "more steps"
  | "not printed"
  | "not reached"
  | "failed"
  | "skipped";

/** A long figure agrees once this many digits do; the rest depend on the authors' rounding errors. */
const DECISIVE_DIGITS = 3;
const CLOSE_RATIO = 1.1;
const SAME_SIZE_RATIO = 10;

/** Whether rounding or cutting `computed` gives the printed digits, by the rule for a paper's claims. */
function hasDigitsOf(printed: string, computed: number): boolean {
  const figure = roundedOrCut(parseDecimal(printed), powerOfTen(precisionOf(printed).last));
  return Number.isFinite(computed) && overlaps(figure, exactly(fromDouble(computed)));
}

function agrees(printed: string, computed: number): boolean {
  return hasDigitsOf(printed, computed) || Math.abs(computed / Number(printed) - 1) < 10 ** -DECISIVE_DIGITS;
}

function verdictOfRatio(ratio: number): Agreement {
  const distance = Math.max(ratio, 1 / ratio);
  if (distance <= CLOSE_RATIO) return "close";
  if (distance <= SAME_SIZE_RATIO) return "same size";
  return ratio < 1 ? "smaller" : "larger";
}

/** For an error or a condition number. "Same digits" points to a misprinted exponent. */
export function judgeSize(printed: string, computed: number): Agreement {
  if (agrees(printed, computed)) return "agrees";
  const ratio = computed / Number(printed);
  const shifted = computed / 10 ** Math.round(Math.log10(ratio));
  if (precisionOf(printed).digits >= DECISIVE_DIGITS && agrees(printed, shifted)) return "same digits";
  return verdictOfRatio(ratio);
}

/** For a value of the solution, which has a sign. */
export function judgeValue(printed: string, computed: number): Agreement {
  const hasSameSign = computed * Number(printed) > 0;
  const verdict = hasSameSign ? judgeSize(printed.replace(/^-/, ""), Math.abs(computed)) : "differs";
  return verdict === "agrees" || verdict === "same digits" || verdict === "close" ? verdict : "differs";
}

/** For -log10 of an error. "Smaller" and "larger" speak of the error. */
export function judgeCorrectDigits(printed: string, computed: number): Agreement {
  return hasDigitsOf(printed, computed) ? "agrees" : verdictOfRatio(10 ** (Number(printed) - computed));
}

export function judgeSteps(printed: string, computed: number): Agreement {
  if (computed === Number(printed)) return "agrees";
  if (verdictOfRatio(computed / Number(printed)) === "close") return "close";
  return computed < Number(printed) ? "fewer steps" : "more steps";
}
