// What a wrong or missing subscript may stand for.
import type { Field } from "../../algebra/field.ts";
import type { Node, Term } from "../../scheme/types.ts";
import { combinationOf, type Printed } from "../printed.ts";
import { defectOf } from "../taylor.ts";

const SIMPLE_DENOMINATOR = 48n;

/** One piece at another point. A new point stands nowhere in the text, or is the formula's first off-step one. */
export interface Move<T> {
  readonly piece: number;
  readonly to: Term<T>;
  readonly isNew: boolean;
}

function isWhole<T>(field: Field<T>, point: T): boolean {
  return field.toRational(point)?.d === 1n;
}

/** The points of the nodes, and the whole points next to them. */
function pointsNear<T>(field: Field<T>, nodes: readonly Node<T>[]): T[] {
  const points = nodes.map(({ point }) => point);
  const whole = points.filter((point) => isWhole(field, point));
  return [...points, ...whole.flatMap((point) => [field.add(point, field.one), field.sub(point, field.one)])];
}

/** Each piece at each other plausible point. */
export function movesOf<T>({ field, pieces, terms }: Printed<T>, nodes: readonly Node<T>[]): Move<T>[] {
  const near = pointsNear(field, nodes);
  const isOnSteps = pieces.every(({ term }) => isWhole(field, term.node.point));
  const defect = defectOf(field, combinationOf(field, pieces));
  return pieces.flatMap(({ term: { node, derivative }, weight }, piece) => {
    const slips = [field.neg(node.point), field.add(node.point, field.one), field.sub(node.point, field.one)];
    const known = new Set([...near, ...slips].map((point) => terms.node(point, node.tag)));
    const others = new Set(known);
    // Moving a term changes C_(d+1) in proportion to the distance, so one point is singled out.
    if (defect?.q === derivative + 1 && !field.isZero(weight)) {
      const point = field.sub(node.point, field.div(defect.value, weight));
      const denominator = field.toRational(point)?.d;
      if (denominator && denominator <= SIMPLE_DENOMINATOR) others.add(terms.node(point, node.tag));
    }
    others.delete(node);
    return [...others].map((other) => ({
      piece,
      to: terms.term(other, derivative),
      isNew: !known.has(other) || (isOnSteps && !isWhole(field, other.point)),
    }));
  });
}

/** The terms that may have been left out. */
export function absentTerms<T>({ field, pieces, terms }: Printed<T>, nodes: readonly Node<T>[]): Term<T>[] {
  const derivatives = [...new Set(pieces.map(({ term }) => term.derivative))];
  return [...new Set([...nodes, ...pointsNear(field, nodes).map((point) => terms.node(point, ""))])]
    .flatMap((node) => derivatives.map((derivative) => terms.term(node, derivative)))
    .filter((term) => pieces.every((piece) => piece.term !== term));
}
