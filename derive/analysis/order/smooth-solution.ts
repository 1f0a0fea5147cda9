// The solution of a multistep scheme that has no transient, and so the best starting values (Kirchgraber, 1986;
// Stoffer, 1993). About a fixed origin, each coefficient of its B-series at step n is a polynomial in n.
import { equal, type Field } from "../../algebra/field.ts";
import {
  apply,
  identity,
  type Matrix,
  multiply,
  nullSpace,
  solve,
  transpose,
  type Vector,
} from "../../algebra/matrix.ts";
import { evaluate, type Polynomial, polynomialsOver } from "../../algebra/polynomial.ts";
import { rational } from "../../algebra/rational.ts";
import { carryChange, matrixPowers } from "./accumulation.ts";
import type { Conditions } from "./conditions.ts";
import { type Algebra, convertMethod, type Method } from "./method.ts";
import { Series } from "./series.ts";
import type { RootedTree } from "./trees.ts";

/** With M = S - I: the projector P on the Jordan chain of S at the root 1, and the inverse of M + P. */
interface Splitting<T> {
  readonly change: Matrix<T>;
  readonly projector: Matrix<T>;
  readonly inverse: Matrix<T>;
}

/** Undefined unless the root 1 has multiplicity m, and each known value lies one advance before its source. */
export function splitAtRootOne<T>({ block, method }: Conditions<T>): Splitting<T> | undefined {
  const { field, carry, advance, equationOrder: m } = block;
  const point = (i: number): T => method.points[method.values[i].node];
  const hasEqualSteps = carry.every((from, i) => equal(field, point(from), field.add(point(i), advance)));
  const change = carryChange(block);
  const power = matrixPowers(field, change, m)[m];
  const [right, left] = [transpose(nullSpace(field, power)), nullSpace(field, transpose(power))];
  if (!hasEqualSteps || left.length !== m || right[0]?.length !== m || block.defect.degree < m)
    return undefined;
  const coordinates = solve(field, multiply(field, left, right), left);
  if (!coordinates) return undefined;
  const projector = multiply(field, right, coordinates);
  const sum = change.map((row, i) => row.map((entry, j) => field.add(entry, projector[i][j])));
  const inverse = solve(field, sum, identity(field, carry.length));
  return inverse && { change, projector, inverse };
}

/** The method so many steps further on. */
export function advanced<R>(method: Method<R>, distance: R): Method<R> {
  const { ring, points, ones } = method;
  return { ...method, points: points.map((point, i) => ring.add(point, ring.mul(distance, ones[i]))) };
}

export class SmoothSolution<T> {
  private readonly ring: Algebra<Polynomial<T>>;
  private readonly series: Series<Polynomial<T>>;
  private readonly splitting: Splitting<Polynomial<T>>;
  private readonly starts = new Map<RootedTree, Vector<Polynomial<T>>>();

  constructor(
    private readonly conditions: Conditions<T>,
    { change, projector, inverse }: Splitting<T>,
  ) {
    const { block, method } = conditions;
    // A coefficient that vanishes to rounding still carries its uncertainty, so only the zero itself is dropped.
    const scalars: Field<T> = Object.create(method.ring, {
      isZero: { value: (a: T) => a === method.ring.zero },
    });
    this.ring = { ...polynomialsOver(scalars), fromRational: (value) => [scalars.fromRational(value)] };
    const constant = (a: T): Polynomial<T> => this.ring.add([], [a]);
    const lift = (matrix: Matrix<T>): Matrix<Polynomial<T>> => matrix.map((row) => row.map(constant));
    this.splitting = { change: lift(change), projector: lift(projector), inverse: lift(inverse) };
    const atStep = advanced(convertMethod(method, this.ring, constant), [scalars.zero, block.advance]);
    this.series = new Series(atStep, (tree) => this.start(tree));
  }

  /** The errors of these values at step n, as polynomials in n. */
  errors(tree: RootedTree, values: readonly number[]): Polynomial<T>[] {
    return this.series.errors(tree, values);
  }

  /** Phi of the known values at one step. */
  knownAt(tree: RootedTree, step: number): T[] {
    const { ring } = this.conditions.method;
    return this.start(tree).map((p) => evaluate(ring, p, ring.fromInteger(step)));
  }

  private start(tree: RootedTree): Vector<Polynomial<T>> {
    const known = this.starts.get(tree) ?? this.findStart(tree);
    this.starts.set(tree, known);
    return known;
  }

  private findStart(tree: RootedTree): Vector<Polynomial<T>> {
    const { ring, series } = this;
    const { field, carry, end, advance, equationOrder } = this.conditions.block;
    const exact = carry.map((_, i) => series.exact(tree, i));
    let known = this.plus(exact, this.response(series.errors(tree, carry, exact)));
    // Any polynomial of degree below m may be added. That is taken which starts the end value on the solution.
    const atEnd = this.conditions.method.points[this.conditions.method.values[end].node];
    for (let degree = equationOrder - 1; degree >= 0; degree--) {
      const [error] = series.errors(tree, [end], known);
      const share = field.neg(error[degree] ?? field.zero);
      const added = carry.map((_, i) => {
        const { node, derivative } = series.method.values[i];
        const steps = ring.mul(ring.sub(series.method.points[node], [atEnd]), [
          field.div(field.one, advance),
        ]);
        let term: Polynomial<T> = derivative > degree ? [] : [share];
        for (let k = degree; k > 0; k--)
          term = ring.mul(term, k > degree - derivative ? [field.div(field.fromInteger(k), advance)] : steps);
        return term;
      });
      known = this.plus(known, added);
    }
    return known;
  }

  /** A polynomial e with e(n + 1) = S e(n) + d(n). Off the root 1 it is a finite Neumann series, and on it a sum. */
  private response(defect: Vector<Polynomial<T>>): Vector<Polynomial<T>> {
    const { ring } = this;
    const { change, projector, inverse } = this.splitting;
    const onRoot = apply(ring, projector, defect);
    let [off, on]: Vector<Polynomial<T>>[] = [defect.map(() => []), defect.map(() => [])];
    for (let k = Math.max(...defect.map((p) => p.length)); k > 0; k--) {
      const rest = off.map((p, i) => ring.sub(ring.add(this.difference(p), onRoot[i]), defect[i]));
      off = apply(ring, inverse, rest);
    }
    for (let k = this.conditions.block.equationOrder; k > 0; k--)
      on = this.plus(apply(ring, change, on), onRoot).map((p) => this.summed(p));
    return this.plus(off, on);
  }

  private plus(a: Vector<Polynomial<T>>, b: Vector<Polynomial<T>>): Polynomial<T>[] {
    return a.map((p, i) => this.ring.add(p, b[i]));
  }

  /** p(n + 1) - p(n) */
  private difference(p: Polynomial<T>): Polynomial<T> {
    const { ring } = this;
    const next = evaluate(
      ring,
      p.map((c) => [c]),
      [...ring.one, ...ring.one],
    );
    return ring.sub(next, p).slice(0, Math.max(0, p.length - 1));
  }

  /** p(0) + … + p(n - 1) */
  private summed(p: Polynomial<T>): Polynomial<T> {
    if (p.length === 0) return p;
    const { ring } = this;
    const scalars = this.conditions.method.ring;
    const lead = scalars.mul(p[p.length - 1], scalars.fromRational(rational(1, p.length)));
    const top = [...p.map(() => scalars.zero), lead];
    return ring.add(top, this.summed(ring.sub(p, this.difference(top)).slice(0, p.length - 1)));
  }
}
