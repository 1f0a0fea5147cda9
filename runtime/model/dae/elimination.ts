// Rank-revealing elimination on equations that are linear in y', with expressions as entries.
import type { Graph, Node } from "../graph.ts";
import type { Place } from "../place.ts";
import type { ZeroTest } from "./probe.ts";

/** The sum of factors[j] y_j', plus `rest`, is zero. */
export interface LinearEquation {
  readonly factors: ReadonlyMap<number, Node>;
  readonly rest: Node;
  /** The most differentiations that went into it. */
  readonly level: number;
  readonly place: Place;
}

export interface Pivot {
  readonly column: number;
  readonly row: LinearEquation;
}

interface Echelon {
  /** No row has an entry in the column of an earlier pivot. */
  readonly pivots: readonly Pivot[];
  /** The rows from which y' has dropped out. */
  readonly constraints: readonly LinearEquation[];
}

/**
 * Constant pivots go first. A pivot that varies could pass through zero while the system stays regular,
 * so a column without a constant is cleared by Givens rotations, which fail only if all of it vanishes.
 */
export function eliminate(g: Graph, rows: readonly LinearEquation[], isZero: ZeroTest): Echelon {
  const open = new Set(rows);
  const pivots: Pivot[] = [];

  /** p a + q b, without the column that this is known to clear. */
  const combine = (
    p: Node,
    a: LinearEquation,
    q: Node,
    b: LinearEquation,
    cleared?: number,
  ): LinearEquation => {
    const mix = (x = g.zero, y = g.zero): Node => g.add(g.mul(p, x), g.mul(q, y));
    const factors = new Map<number, Node>();
    for (const column of new Set([...a.factors.keys(), ...b.factors.keys()])) {
      if (column === cleared) continue;
      const factor = mix(a.factors.get(column), b.factors.get(column));
      if (!isZero(factor)) factors.set(column, factor);
    }
    const place = a.level >= b.level ? a.place : b.place;
    return { factors, rest: mix(a.rest, b.rest), level: Math.max(a.level, b.level), place };
  };

  const clear = (column: number, rotate: boolean): void => {
    const entry = (row: LinearEquation): Node => row.factors.get(column) as Node;
    const size = (row: LinearEquation): number =>
      entry(row).depends === 0 ? Math.abs(entry(row).value) : -1;
    const holders: LinearEquation[] = [];
    for (const row of open) if (row.factors.has(column)) holders.push(row);
    holders.sort((a, b) => size(b) - size(a));
    if (holders.length === 0 || (size(holders[0]) < 0 && !rotate)) return;
    for (const row of holders) open.delete(row);
    let pivot = holders[0];
    for (const row of holders.slice(1)) {
      const [a, b] = [entry(pivot), entry(row)];
      if (a.depends === 0) {
        open.add(combine(g.one, row, g.neg(g.div(b, a)), pivot, column));
        continue;
      }
      const radius = g.unary("sqrt", g.add(g.mul(a, a), g.mul(b, b)));
      const [cos, sin] = [g.div(a, radius), g.div(b, radius)];
      open.add(combine(cos, row, g.neg(sin), pivot, column));
      pivot = combine(cos, pivot, sin, row);
    }
    pivots.push({ column, row: pivot });
  };

  for (const rotate of [false, true]) {
    for (let column = 0; column < rows.length; column++) clear(column, rotate);
  }
  return { pivots, constraints: [...open] };
}

/** Fills in the pivots' entries of `free` to solve the rows; with `homogeneous`, to give a null vector. */
export function backSubstitute(
  g: Graph,
  pivots: readonly Pivot[],
  free: readonly Node[],
  homogeneous = false,
): Node[] {
  const solution = [...free];
  for (const { column, row } of pivots.toReversed()) {
    let sum = homogeneous ? g.zero : row.rest;
    for (const [j, factor] of row.factors) if (j !== column) sum = g.add(sum, g.mul(factor, solution[j]));
    solution[column] = g.div(g.neg(sum), row.factors.get(column) as Node);
  }
  return solution;
}
