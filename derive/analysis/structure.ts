// What a Runge-Kutta method preserves. With B = diag(b) and M = B A + A' B - b b', it is symplectic if M = 0
// (Cooper, 1987; Sanz-Serna, 1988), and algebraically stable if B and M are positive semidefinite (Burrage and
// Butcher, 1979). It is symmetric if it is its own adjoint. Stages that always agree count as one.
import type { OrderedField } from "../algebra/field.ts";
import { apply, dot, type Matrix, multiply, transpose, type Vector } from "../algebra/matrix.ts";
import { Span } from "../algebra/span.ts";
import type { LinearBlock } from "../scheme/types.ts";
import { plainMethod } from "./order/conditions.ts";
import { type Method, stagewise } from "./order/method.ts";

export interface Structure {
  readonly algebraicallyStable: boolean;
  readonly symplectic: boolean;
  readonly symmetric: boolean;
}

export const STRUCTURE_LABELS: Readonly<Record<keyof Structure, string>> = {
  algebraicallyStable: "algebraically stable",
  symplectic: "symplectic",
  symmetric: "symmetric",
};

/** Each value of the block is a stage, the known one included. */
interface Stages<T> {
  readonly field: OrderedField<T>;
  readonly method: Method<T>;
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
}

function isExplicit({ rows }: Method<unknown>): boolean {
  const found = new Set([0]);
  for (const _ of rows) {
    for (const [i, { terms }] of rows.entries())
      if (terms.every(([, node]) => found.has(node))) found.add(i + 1);
  }
  return found.size > rows.length;
}

/** By symmetric elimination: a pivot must not be negative, and a zero one has a zero row. */
function isSemidefinite<T>(field: OrderedField<T>, matrix: Matrix<T>): boolean {
  if (matrix.length === 0) return true;
  const [[pivot, ...first], ...rows] = matrix;
  const sign = field.sign(pivot);
  if (sign < 0 || (sign === 0 && first.some((entry) => !field.isZero(entry)))) return false;
  const rest = rows.map(([lead, ...row]) => {
    const factor = sign === 0 ? field.zero : field.div(lead, pivot);
    return row.map((entry, j) => field.sub(entry, field.mul(factor, first[j])));
  });
  return isSemidefinite(field, rest);
}

/**
 * A basis of the vectors Phi(t) over the stages: the least space that holds `one` and is closed under A and
 * under products with `points` and with the images of A.
 */
function* stageSpace<T>(
  field: OrderedField<T>,
  one: Vector<T>,
  points: Vector<T>,
  image: (u: Vector<T>) => Vector<T>,
  times: (u: Vector<T>, v: Vector<T>) => Vector<T>,
): Generator<Vector<T>> {
  const span = new Span(field);
  const basis: Vector<T>[] = [];
  const factors: { vector: Vector<T>; done: number }[] = [];
  function* extend(vector: Vector<T>): Generator<Vector<T>> {
    if (basis.length === one.length || !span.add(vector)) return;
    basis.push(vector);
    yield vector;
  }
  yield* extend(one);
  factors.push({ vector: points, done: 0 });
  for (let imaged = 0; basis.length < one.length; ) {
    const open = factors.find(({ done }) => done < basis.length);
    if (open) yield* extend(times(open.vector, basis[open.done++]));
    else if (imaged === basis.length) return;
    else {
      const [before, vector] = [basis.length, image(basis[imaged++])];
      yield* extend(vector);
      if (basis.length > before) factors.push({ vector, done: 0 });
    }
  }
}

/** The adjoint has the points 1 - c and the matrix 1 b' - A. The two are one method if every b' Phi(t) agrees. */
function isSymmetric<T>({ field, method, A, b }: Stages<T>, advance: T): boolean {
  const { ones, points } = method;
  const halves = (u: Vector<T>): Vector<T>[] => [u.slice(0, b.length), u.slice(b.length)];
  const reflected = (total: T, u: Vector<T>): T[] =>
    u.map((entry, i) => field.sub(field.mul(total, ones[i]), entry));
  const space = stageSpace(
    field,
    [...ones, ...ones],
    [...points, ...reflected(advance, points)],
    (u) => {
      const [own, other] = halves(u);
      return [...apply(field, A, own), ...reflected(dot(field, b, other), apply(field, A, other))];
    },
    (u, v) => halves(u).flatMap((half, k) => stagewise(method, half, halves(v)[k])),
  );
  for (const u of space) {
    const [own, other] = halves(u).map((half) => dot(field, b, half));
    if (!field.isZero(field.sub(own, other))) return false;
  }
  return true;
}

/** B and M. On conjugate points, row j of B is b' times the j-th power of the point. */
function forms<T>({ field, method, A, b }: Stages<T>, points: Matrix<T>): Matrix<T>[] {
  const B = b.map((weight, i) => b.map((_, j) => (i === j ? weight : field.zero)));
  for (const { nodes } of method.orbits) {
    let row = b.map((weight, j) => (nodes.includes(j) ? weight : field.zero));
    for (const node of nodes) [B[node], row] = [row, apply(field, transpose(points), row)];
  }
  const BA = multiply(field, B, A);
  return [
    B,
    BA.map((row, i) => row.map((entry, j) => field.sub(field.add(entry, BA[j][i]), field.mul(b[i], b[j])))),
  ];
}

/** Of a consistent Runge-Kutta method. `mayBeSymmetric` is false where its order is known to be odd. */
export function structureOf<T>(block: LinearBlock<T, OrderedField<T>>, mayBeSymmetric: boolean): Structure {
  const { field, values, carry } = block;
  const method = plainMethod(block);
  if (isExplicit(method)) return { algebraicallyStable: false, symplectic: false, symmetric: false };
  const A = [values.map(() => field.zero), ...block.stages[1]];
  const stages = { field, method, A, b: A[carry[0]] };
  let [B, M] = forms(stages, block.points);
  const plain = method.points.filter((_, i) => !method.orbits.some(({ nodes }) => nodes.includes(i)));
  const sharesPoints =
    method.orbits.length > 1 ||
    plain.some((p, i) => plain.slice(0, i).some((q) => field.isZero(field.sub(p, q))));
  if (sharesPoints) {
    const times = (u: Vector<T>, v: Vector<T>): T[] => stagewise(method, u, v);
    const basis = [...stageSpace(field, method.ones, method.points, (u) => apply(field, A, u), times)];
    if (basis.length < A.length)
      [B, M] = [B, M].map((form) => multiply(field, basis, multiply(field, form, transpose(basis))));
  }
  const symplectic = M.every((row) => row.every((entry) => field.isZero(entry)));
  return {
    algebraicallyStable: isSemidefinite(field, B) && (symplectic || isSemidefinite(field, M)),
    symplectic,
    symmetric: mayBeSymmetric && isSymmetric(stages, block.advance),
  };
}
