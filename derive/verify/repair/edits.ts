import type { Field } from "../../algebra/field.ts";
import { Q, type Rational } from "../../algebra/rational.ts";
import type { Combination, Term } from "../../scheme/types.ts";
import { type Bracket, combinationOf, isSame, isWithin, type Piece, type Printed } from "../printed.ts";
import { scaled } from "../taylor.ts";

/** One slip of the pen. A `term` edit changes a subscript, or a letter such as f for g. */
export type Edit<T> =
  | { readonly kind: "coefficient"; readonly term: Term<T>; readonly from: T; readonly to: T }
  | { readonly kind: "bracket"; readonly bracket: Bracket; readonly factor: T }
  | { readonly kind: "power"; readonly piece: number }
  | { readonly kind: "term"; readonly piece: number; readonly to: Term<T> };

/** What a formula should be, in the scale in which it is printed, and the edits that lead there. */
export interface Repair<T> {
  readonly correct: Combination<T>;
  readonly edits: readonly Edit<T>[];
  /** How many conditions it meets, where a search has counted them; in rounded numbers, to rounding. */
  readonly q?: number;
}

const SCALES_TRIED = 3;
const MAX_SWEEPING_EDITS = 8;
const MAX_COMPARED = 40;

/** The fewest edits that turn a printed formula into a multiple of `goal`; undefined if they share no term. */
export function repairToward<T>(printed: Printed<T>, goal: Combination<T>): Repair<T> | undefined {
  const { field, pieces } = printed;
  const usable = pieces.filter(({ term, weight }) => goal.has(term) && !field.isZero(weight));
  const exact = usable.filter(({ radius }) => Q.isZero(radius));
  const ratios = (exact.length > 0 ? exact : usable).map(({ term, weight }) =>
    field.div(weight, goal.get(term) ?? field.one),
  );
  const scales = distinct(field, [
    ...ratios.slice(0, 1),
    ...byFrequency(field, ratios).slice(0, SCALES_TRIED),
  ]);
  const repairs = scales.map((scale) => explain(printed, scaled(field, goal, scale)));
  return repairs.sort((a, b) => a.edits.length - b.edits.length)[0];
}

export function distinct<T>(field: Field<T>, values: readonly T[]): T[] {
  return values.filter((value, i) => values.findIndex((other) => isSame(field, value, other)) === i);
}

function byFrequency<T>(field: Field<T>, values: readonly T[]): T[] {
  return distinct(field, values)
    .map((value) => ({ value, count: values.filter((other) => isSame(field, value, other)).length }))
    .sort((a, b) => b.count - a.count)
    .map(({ value }) => value);
}

function wrongTerms<T>(field: Field<T>, pieces: readonly Piece<T>[], correct: Combination<T>): Term<T>[] {
  const actual = combinationOf(field, pieces);
  const radii = new Map<Term<T>, Rational>();
  for (const { term, radius } of pieces) radii.set(term, Q.add(radii.get(term) ?? Q.zero, radius));
  return [...new Set([...actual.keys(), ...correct.keys()])].filter(
    (term) =>
      !isWithin(
        field,
        actual.get(term) ?? field.zero,
        correct.get(term) ?? field.zero,
        radii.get(term) ?? Q.zero,
      ),
  );
}

function applied<T>(field: Field<T>, pieces: readonly Piece<T>[], edit: Edit<T>): Piece<T>[] {
  return pieces.map((piece, i) => {
    if (edit.kind === "term" && edit.piece === i) return { ...piece, term: edit.to };
    const isInside = edit.kind === "bracket" && edit.bracket.pieces.includes(i);
    return isInside ? { ...piece, weight: field.mul(piece.weight, edit.factor) } : piece;
  });
}

/** Edits of a bracket or a subscript, each of which could put several terms right. */
function* sweepingEdits<T>(
  printed: Printed<T>,
  pieces: readonly Piece<T>[],
  correct: Combination<T>,
): Generator<Edit<T>> {
  const { field } = printed;
  const wrong = wrongTerms(field, pieces, correct);
  for (const bracket of printed.brackets) {
    const factors = bracket.pieces.flatMap((i) => {
      const { term, weight } = pieces[i];
      const wanted = correct.get(term);
      return wanted !== undefined && wrong.includes(term) && !field.isZero(weight)
        ? [field.div(wanted, weight)]
        : [];
    });
    if (factors.length > 1) yield { kind: "bracket", bracket, factor: byFrequency(field, factors)[0] };
  }
  const actual = combinationOf(field, pieces);
  for (const to of wrong) {
    const lacking = field.sub(correct.get(to) ?? field.zero, actual.get(to) ?? field.zero);
    // From the right, so that of two equal terms the subject stays.
    for (const [piece, { term, weight, radius }] of [...pieces.entries()].reverse()) {
      const isNear = term.derivative === to.derivative || term.node === to.node;
      const fits = term !== to && isNear && wrong.includes(term) && isWithin(field, weight, lacking, radius);
      if (fits) yield { kind: "term", piece, to };
    }
  }
}

/** Takes sweeping edits for as long as one saves more than it costs, then mends coefficients one by one. */
function explain<T>(printed: Printed<T>, correct: Combination<T>): Repair<T> {
  const { field } = printed;
  const edits: Edit<T>[] = [];
  let pieces = printed.pieces;
  let wrong = wrongTerms(field, pieces, correct);
  while (wrong.length > 1 && edits.length < MAX_SWEEPING_EDITS) {
    const [best] = [...sweepingEdits(printed, pieces, correct)]
      .slice(0, MAX_COMPARED)
      .map((edit) => ({ edit, left: wrongTerms(field, applied(field, pieces, edit), correct) }))
      .sort((a, b) => a.left.length - b.left.length);
    if (!best || best.left.length + 1 >= wrong.length) break;
    edits.push(best.edit);
    [pieces, wrong] = [applied(field, pieces, best.edit), best.left];
  }
  const actual = combinationOf(field, pieces);
  for (const term of wrong) {
    edits.push({
      kind: "coefficient",
      term,
      from: actual.get(term) ?? field.zero,
      to: correct.get(term) ?? field.zero,
    });
  }
  return { correct, edits };
}

export function isMultiple<T>(field: Field<T>, a: Combination<T>, b: Combination<T>): boolean {
  if (a.size !== b.size || [...a.keys()].some((term) => !b.has(term))) return false;
  const ratios = [...a].map(([term, weight]) => field.div(weight, b.get(term) ?? field.one));
  return ratios.every((ratio) => isSame(field, ratio, ratios[0]));
}
