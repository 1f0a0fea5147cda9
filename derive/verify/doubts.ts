// A document holds much that has the form of a formula and is none. What comes out wrong is called so only without doubt.
import { equal, isOrdered } from "../algebra/field.ts";
import { InputError, type SchemeError } from "../errors.ts";
import { type Doubt, type Equation, NotAFormula, placeAt } from "../notation/printed/syntax.ts";
import type { Assessment } from "./assess.ts";
import type { Job } from "./job.ts";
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

/** The factor by which a repair changes all the derivatives, if it changes nothing else. */
function factorOnDerivatives<T>({
  printed: { field, pieces },
  repairs: [repair],
}: Assessment<T>): T | undefined {
  if (!repair || pieces.some(({ weight }) => field.isZero(weight))) return undefined;
  const ratios = pieces.map(({ term, weight }) => field.div(repair.correct.get(term) ?? field.zero, weight));
  const [values, derivatives] = [true, false].map((isValue) =>
    ratios.filter((_, i) => (pieces[i].term.derivative === 0) === isValue),
  );
  const isUniform = (list: readonly T[]): boolean =>
    list.length > 0 && list.every((one) => equal(field, one, list[0]));
  return isUniform(values) && isUniform(derivatives) && !field.isZero(values[0])
    ? field.div(derivatives[0], values[0])
    : undefined;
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
  const factor = factorOnDerivatives(assessment);
  const hasSymbols = pieces.some(({ weight, term }) => isSymbolic(weight) || isSymbolic(term.node.point));
  if (hasSymbols && (repairs.length === 0 || !repairs.every(keepsSymbols)))
    return doubt("it may hold only for certain values of its symbols");
  if (isDocument && role === "estimator") return doubt("it defines an error");
  if (isDocument && derivatives.length === 0) return doubt("it has no derivative, and may be any recurrence");
  if (derivatives.length === 0) return undefined;
  if (!equation.hasStep && (repairs.length === 0 || pieces.length <= EULER_TERMS))
    return doubt("it has no step, and may be another iteration or have a number for h");
  if (!equation.hasStep && factor !== undefined && !equal(field, factor, field.one))
    return doubt("it has no step, and may have a number for h");
  if (factor !== undefined && equal(field, factor, field.neg(field.one)) && terms.equationOrder === 2)
    return doubt("it is right for -y'' = f");
  if (pieces.some(({ term, excess }) => term.derivative === 0 && excess > 0))
    return doubt("h multiplies a value of the solution, as in a scheme applied to a problem", true);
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
  const standing = all.filter(({ isSlight }) => !isSlight || !isPlainMisprint(assessment));
  const doubt = standing.find(({ about }) => about === "meaning") ?? standing[0];
  return doubt && faultFor(doubt, equation);
}
