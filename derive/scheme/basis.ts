// The functions of s = (x - x_n) / h on which formulas are made exact.
import type { Field } from "../algebra/field.ts";
import { dot } from "../algebra/matrix.ts";
import { rational } from "../algebra/rational.ts";
import type { Formula, Node, Term } from "./types.ts";

/** Functions phi_0, phi_1, …: n conditions are exact on the first n, and the later ones measure the error. */
export interface Basis<T> {
  readonly field: Field<T>;
  /** The term on phi_q: that function's derivative at the term's point. */
  at(term: Pick<Term<T>, "node" | "derivative">, q: number): T;
}

/** Terms with their weights. A term may come more than once. */
export type Weights<T> = Iterable<readonly [Term<T>, T]>;

/** c^k / k! at each node, as far as they have been needed. */
const scaledPowers = new WeakMap<Node<unknown>, unknown[]>();

/** c^(q-d) / (q-d)!, the coefficient of h^q y^(q)(x_n) in h^d y^(d)(x_n + c h). */
function taylorMoment<T>(field: Field<T>, node: Node<T>, k: number): T {
  if (k < 0) return field.zero;
  let known = scaledPowers.get(node) as T[] | undefined;
  if (!known) {
    known = [field.one];
    scaledPowers.set(node, known);
  }
  for (let j = known.length; j <= k; j++)
    known.push(field.mul(field.mul(known[j - 1], node.point), field.fromRational(rational(1, j))));
  return known[k];
}

/** phi_q = s^q / q!, on which a formula's residual is its Taylor coefficient C_q. */
export function taylorBasis<T>(field: Field<T>): Basis<T> {
  return { field, at: ({ node, derivative }, q) => taylorMoment(field, node, q - derivative) };
}

/** The sum of weight times term, on phi_q. */
export function moment<T>(basis: Basis<T>, weights: Weights<T>, q: number): T {
  const pairs = [...weights];
  if (pairs.length === 1) return basis.field.mul(pairs[0][1], basis.at(pairs[0][0], q));
  return dot(
    basis.field,
    pairs.map(([, weight]) => weight),
    pairs.map(([term]) => basis.at(term, q)),
  );
}

/** D: row i is condition i on phi_0, …, phi_(n-1). */
export function conditionMatrix<T>(basis: Basis<T>, rows: readonly Weights<T>[], n = rows.length): T[][] {
  return rows.map((row) => Array.from({ length: n }, (_, q) => moment(basis, row, q)));
}

/** target - sum of coefficient times term. */
export function residualOf<T>(field: Field<T>, { target, coefficients }: Formula<T>): [Term<T>, T][] {
  return [[target, field.one], ...[...coefficients].map(([term, c]): [Term<T>, T] => [term, field.neg(c)])];
}

/** By Hermite interpolation, a combination of these terms that is exact below this degree is exact on every polynomial. */
export function conditionLimit<T>(terms: Iterable<Term<T>>): number {
  const highest = new Map<Node<T>, number>();
  for (const { node, derivative } of terms)
    highest.set(node, Math.max(highest.get(node) ?? 0, derivative + 1));
  return [...highest.values()].reduce((total, count) => total + count, 0);
}
