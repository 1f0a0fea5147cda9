import { equal } from "../algebra/field.ts";
import { PREVIOUS } from "../scheme/terms.ts";
import type { Term } from "../scheme/types.ts";
import type { Printed } from "./printed.ts";
import type { Defect } from "./taylor.ts";

export function isStage<T>({ node: { tag } }: Term<T>): boolean {
  return tag !== "" && tag !== PREVIOUS;
}

/** Euler's formula for y from y', forwards or backwards, with the error constant 1/2 or -1/2. */
function isEuler<T>({ field, pieces }: Printed<T>, { q, value }: Defect<T>): boolean {
  const [twice, { weight }] = [field.add(value, value), pieces[0]];
  return (
    q === 2 &&
    new Set(pieces.map(({ term }) => term.node)).size === 2 &&
    (equal(field, twice, weight) || equal(field, twice, field.neg(weight)))
  );
}

/**
 * Whether a formula can belong to a consistent scheme. For y^(m) = f it needs order 1, which is C_0 = … = C_m = 0.
 * A stage needs only lie at its point. A formula for y from y' needs only be consistent with y', as
 * y(1) = y(0) + h y'(1) is in the symplectic Euler method, also with the formula for y'(1) put in.
 */
export function isConsistent<T>(printed: Printed<T>, defect: Defect<T> | undefined): boolean {
  if (!defect) return false;
  const { pieces, terms } = printed;
  if (defect.q > terms.equationOrder) return true;
  const derivatives = pieces.map(({ term }) => term.derivative);
  const [lowest, highest] = [Math.min(...derivatives), Math.max(...derivatives)];
  if (isStage(pieces[0].term)) return defect.q > Math.min(highest, lowest + 1);
  if (highest < terms.equationOrder) return lowest < highest && defect.q > highest;
  return terms.equationOrder === 2 && lowest === 0 && derivatives.includes(1) && isEuler(printed, defect);
}
