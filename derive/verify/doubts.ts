// A document holds much that has the form of a formula and is none. What comes out wrong is called so only without doubt.
import { equal, isOrdered, sum } from "../algebra/field.ts";
import { InputError, type SchemeError } from "../errors.ts";
import { type Doubt, descendants, type Equation, NotAFormula, placeAt } from "../notation/printed/syntax.ts";
import type { Assessment } from "./assess.ts";
import type { Job } from "./job.ts";
import type { Piece, Printed } from "./printed.ts";
import type { Repair } from "./repair/edits.ts";
import { conditionsOf } from "./taylor.ts";

/** x_{n+1} = x_n + f(x_n) has no more terms than any fixed-point iteration. */
const EULER_TERMS = 3;
/** An unknown coefficient is printed once or twice. */
const FAMILY_OCCURRENCES = 3;

/** Whether each best repair changes only printed numbers and subscripts, and gives an order above its count of edits. */
function isPlainMisprint<T>({ printed, repairs }: Assessment<T>): boolean {
  const { field, pieces, terms } = printed;
  const isPlain = ({ correct, edits, q = conditionsOf(field, correct) }: Repair<T>): boolean =>
    correct.size <= pieces.length &&
    edits.every(({ kind }) => kind !== "power") &&
    q - terms.equationOrder > edits.length;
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

/** Whether the terms that seem to lack an h weigh as much as those of f, as the two halves of a splitting do. */
function isAdditive<T>({ field, pieces }: Printed<T>): boolean {
  const [own, other] = [0, -1].map((wanted) =>
    pieces
      .filter(({ term, excess }) => term.derivative === 1 - wanted && excess === wanted)
      .map(({ weight }) => weight),
  );
  return own.length > 0 && other.length > 0 && equal(field, sum(field, own), sum(field, other));
}

/**
 * Whether its symbols may be unknowns or a problem's constants, so that it is not meant to hold for all their values.
 * The parameter of a family stands in many coefficients, or a repair keeps it.
 */
function hasUnknowns<T>(
  { printed: { field, pieces }, repairs }: Assessment<T>,
  { left, right, parameters }: Equation,
): boolean {
  const isSymbolic = (value: T): boolean => !isOrdered(field) && field.toRational(value) === undefined;
  if (!pieces.some(({ weight, term }) => isSymbolic(weight) || isSymbolic(term.node.point))) return false;
  const nodes = [left, right].flatMap((side) => descendants(side));
  const isRare = (name: string): boolean =>
    nodes.filter((node) => node.kind === "name" && node.text === name).length < FAMILY_OCCURRENCES;
  const isFamily =
    ![...parameters].some(isRare) && pieces.filter(({ weight }) => isSymbolic(weight)).length > 1;
  const isKept = repairs.length > 0 && repairs.every(({ correct }) => [...correct.values()].some(isSymbolic));
  return !isFamily && !isKept;
}

/** What else a wrong formula could be, to judge by its terms. */
function otherMeanings<T>(assessment: Assessment<T>, { equation, role }: Job, isDocument: boolean): Doubt[] {
  const { field, pieces, terms } = assessment.printed;
  const values = pieces.filter(({ term }) => term.derivative === 0);
  const derivatives = pieces.filter(({ term }) => term.derivative > 0);
  const factor = commonFactor(assessment, ({ term }) => term.derivative > 0);
  const isNegated = factor !== undefined && equal(field, factor, field.neg(field.one));
  const isLikeEuler = pieces.length <= EULER_TERMS && derivatives.length === 1;
  const lacksStep = !equation.hasStep && derivatives.length > 0;
  const startsWithMinus = field.toRational(pieces[0].weight)?.s === -1n;
  const isAtOnePoint = values.every(({ term }) => equal(field, term.node.point, values[0].term.node.point));
  const firm = [
    hasUnknowns(assessment, equation) && "it may hold only for certain values of its symbols",
    isDocument && role === "estimator" && "it defines an error",
    isDocument && derivatives.length === 0 && "it has no derivative, and may be any recurrence",
    lacksStep &&
      (isLikeEuler || assessment.repairs.length === 0 || factor !== undefined) &&
      "it has no step, and may be another iteration or have a number for h",
    isNegated &&
      terms.equationOrder === 2 &&
      (derivatives.length === 1 || startsWithMinus) &&
      "it is right for -y'' = f",
    isDocument &&
      isLikeEuler &&
      (isNegated || derivatives[0].excess < 0) &&
      "it may be a step of gradient descent, or for another equation",
    isAdditive(assessment.printed) && "it may be for y' = f + g",
  ];
  const slight = [
    values.length > 1 && isAtOnePoint && "it may give the error in one value",
    values.some(({ excess }) => excess > 0) &&
      "h multiplies a value of the solution, as in a scheme applied to a problem",
    isDocument && pieces[0].term.node.tag !== "" && "it gives a stage, which may stand at another point",
    isDocument && !equation.index && "it has no index, and may be about a system's components",
  ];
  return [firm, slight].flatMap((reasons) =>
    reasons.flatMap((reason): Doubt[] =>
      reason ? [{ reason, about: "meaning", isSlight: reasons === slight }] : [],
    ),
  );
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
      : [...otherMeanings(assessment, job, setting === "document"), ...equation.doubts];
  const isSettled = ({ isSlight, about }: Doubt): boolean =>
    isSlight === true && isPlainMisprint(assessment) && !(about === "reading" && mayBeMisread(assessment));
  const standing = all.filter((one) => !isSettled(one));
  const doubt = standing.find(({ about }) => about === "meaning") ?? standing[0];
  return doubt && faultFor(doubt, equation);
}
