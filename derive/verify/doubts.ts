// A document holds much that has the form of a formula and is none. What comes out wrong is called so only without doubt.
import { equal, isOrdered } from "../algebra/field.ts";
import { InputError, type SchemeError } from "../errors.ts";
import { type Doubt, type Equation, NotAFormula, placeAt } from "../notation/printed/syntax.ts";
import type { Assessment } from "./assess.ts";
import type { Job } from "./job.ts";
import type { Piece } from "./printed.ts";
import type { Repair } from "./repair/edits.ts";
import { conditionsOf } from "./taylor.ts";

/** x_{n+1} = x_n + f(x_n) has no more terms than any fixed-point iteration. */
const EULER_TERMS = 3;

/** Whether each best repair changes only printed numbers and subscripts, and gives an order above its count of edits. */
function isPlainMisprint<T>({ printed, repairs }: Assessment<T>): boolean {
  const { field, pieces, terms } = printed;
  const isPlain = ({ correct, edits }: Repair<T>): boolean =>
    correct.size <= pieces.length &&
    edits.every(({ kind }) => kind !== "power") &&
    conditionsOf(field, correct) - terms.equationOrder > edits.length;
  return repairs.length > 0 && repairs.every(isPlain);
}

/** The factor by which the repair multiplies the chosen pieces against the others, if that is all it does. */
function commonFactor<T>(
  { printed: { field, pieces }, repairs: [repair] }: Assessment<T>,
  isChosen: (piece: Piece<T>) => boolean,
): T | undefined {
  if (!repair || pieces.some(({ weight }) => field.isZero(weight))) return undefined;
  const [chosen, others] = [true, false].map((wanted) =>
    pieces
      .filter((piece) => isChosen(piece) === wanted)
      .map(({ term, weight }) => field.div(repair.correct.get(term) ?? field.zero, weight)),
  );
  const isUniform = (list: readonly T[]): boolean =>
    list.length > 0 && list.every((one) => equal(field, one, list[0]));
  const isScaled =
    isUniform(chosen) && isUniform(others) && !field.isZero(others[0]) && !equal(field, chosen[0], others[0]);
  return isScaled ? field.div(chosen[0], others[0]) : undefined;
}

/** Slips that a reader makes too: a whole number for a fraction that lost its line, or a row's number as a factor. */
function mayBeMisread<T>(assessment: Assessment<T>): boolean {
  const { field, pieces, brackets } = assessment.printed;
  const isWhole = (value: T): boolean => field.toRational(value)?.d === 1n;
  const isNumbered =
    pieces[0].written?.top !== 1n && commonFactor(assessment, (piece) => piece === pieces[0]) !== undefined;
  const hasNoLine = ({ written }: Piece<T>, i: number): boolean =>
    [
      written,
      ...brackets.filter((bracket) => bracket.pieces.includes(i)).map((bracket) => bracket.written),
    ].every((one) => one?.bottom === 1n);
  const lostLine = ({ correct }: Repair<T>): boolean =>
    pieces.some((piece, i) => hasNoLine(piece, i) && !isWhole(correct.get(piece.term) ?? piece.weight));
  return isNumbered || assessment.repairs.some(lostLine);
}

/** What else a wrong formula could be, to judge by its terms. */
function otherMeaning<T>(
  assessment: Assessment<T>,
  { equation, role }: Job,
  isDocument: boolean,
): Doubt | undefined {
  const { printed, repairs } = assessment;
  const { field, pieces, terms } = printed;
  const doubt = (reason: string, isSlight = false): Doubt => ({ reason, about: "meaning", isSlight });
  const isSymbolic = (value: T): boolean => !isOrdered(field) && field.toRational(value) === undefined;
  const keepsSymbols = ({ correct }: Repair<T>): boolean => [...correct.values()].some(isSymbolic);
  const derivatives = pieces.filter(({ term }) => term.derivative > 0);
  const factor = commonFactor(assessment, ({ term }) => term.derivative > 0);
  const hasSymbols = pieces.some(({ weight, term }) => isSymbolic(weight) || isSymbolic(term.node.point));
  if (hasSymbols && (repairs.length === 0 || !repairs.every(keepsSymbols)))
    return doubt("it may hold only for certain values of its symbols");
  if (isDocument && role === "estimator") return doubt("it defines an error");
  if (isDocument && derivatives.length === 0) return doubt("it has no derivative, and may be any recurrence");
  if (derivatives.length === 0) return undefined;
  if (!equation.hasStep && (repairs.length === 0 || pieces.length <= EULER_TERMS))
    return doubt("it has no step, and may be another iteration or have a number for h");
  if (!equation.hasStep && factor !== undefined) return doubt("it has no step, and may have a number for h");
  if (factor !== undefined && equal(field, factor, field.neg(field.one)) && terms.equationOrder === 2)
    return doubt("it is right for -y'' = f");
  if (pieces.some(({ term, excess }) => term.derivative === 0 && excess > 0))
    return doubt("h multiplies a value of the solution, as in a scheme applied to a problem", true);
  if (isDocument && pieces[0].term.node.tag)
    return doubt("it gives a stage, which may stand at another point", true);
  return equation.index === undefined && isDocument
    ? doubt("it has no index, and may be about a system's components", true)
    : undefined;
}

function faultFor({ reason, about }: Doubt, { source, offset, looksLikeFormula }: Equation): SchemeError {
  const Fault = about === "reading" && looksLikeFormula ? InputError : NotAFormula;
  return new Fault(`as read, this is no sound formula, but ${reason}`, placeAt(source, offset));
}

/**
 * What to report in place of a wrong formula, if there is a doubt about it. With conditions, the caller has said that
 * it is a formula of that scheme, so only its reading can be in doubt.
 */
export function faultInPlaceOf<T>(
  assessment: Assessment<T>,
  job: Job,
  setting: "conditions" | "document" | "equations",
): SchemeError | undefined {
  if (assessment.isRight) return undefined;
  const { equation } = job;
  const all =
    setting === "conditions"
      ? equation.doubts.filter(({ about }) => about === "reading")
      : [otherMeaning(assessment, job, setting === "document") ?? [], equation.doubts].flat();
  const isSettled = ({ isSlight, about }: Doubt): boolean =>
    isSlight === true && isPlainMisprint(assessment) && !(about === "reading" && mayBeMisread(assessment));
  const standing = all.filter((one) => !isSettled(one));
  const doubt = standing.find(({ about }) => about === "meaning") ?? standing[0];
  return doubt && faultFor(doubt, equation);
}
