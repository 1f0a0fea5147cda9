// Index reduction. The derivative array is grown one block at a time: its numerical rank shows which
// combinations of the equations are constraints, and only those are differentiated. No sparsity pattern is
// trusted, so a cancellation that misleads Pantelides' algorithm is seen.
import { gradients, substitute, TimeDerivatives } from "../calculus.ts";
import { type Graph, type Node, RATE, reachable } from "../graph.ts";
import { describePlace, type Place } from "../place.ts";
import { eliminate, type LinearEquation, type Pivot } from "./elimination.ts";
import type { ZeroTest } from "./probe.ts";

export const MAX_INDEX = 3;

/** An expression in t, y and y' that is zero on the solution. */
export interface Residual {
  readonly value: Node;
  readonly place: Place;
}

export interface Reduction {
  /** The differentiation index; 0 for an implicit ODE. */
  readonly index: number;
  /** Those of level 0 are as typed; the others are hidden. */
  readonly constraints: readonly LinearEquation[];
  /** The echelon forms of the system as typed and of its underlying ODE. */
  readonly typed: readonly Pivot[];
  readonly underlying: readonly Pivot[];
}

/** The residuals must be linear in y'. */
export function rowsOf(g: Graph, residuals: readonly Residual[], isZero: ZeroTest): LinearEquation[] {
  const values = residuals.map(({ value }) => value);
  const rests = substitute(g, values, (load) => (load.order > 0 ? g.zero : load));
  return gradients(g, values, RATE).map((gradient, i) => {
    const entries = [...gradient].filter(([, factor]) => !isZero(factor));
    const factors = new Map(entries.map(([load, factor]) => [(load.slot as Node).value, factor]));
    return { factors, rest: rests[i], level: 0, place: residuals[i].place };
  });
}

/** The reduction, or why there is none. */
export function reduce(g: Graph, system: readonly LinearEquation[], isZero: ZeroTest): Reduction | string {
  const total = new TimeDerivatives(g);
  const found: LinearEquation[] = [];
  let rows = system;
  let typed: readonly Pivot[] | undefined;
  for (let index = 0; ; index++) {
    const { pivots, constraints } = eliminate(g, rows, isZero);
    typed ??= pivots;
    if (constraints.length === 0) return { index, constraints: found, typed, underlying: pivots };
    const rates = total.of(
      constraints.map(({ rest }) => rest),
      1,
    );
    const added = rowsOf(
      g,
      rates.map((value, i) => ({ value, place: constraints[i].place })),
      isZero,
    );
    const empty = added.find(({ factors }) => factors.size === 0);
    if (empty)
      return `the DAE is singular: the equation at ${describePlace(empty.place)} repeats or contradicts the others`;
    if (index === MAX_INDEX) {
      return `the DAE is singular, or its index is above ${MAX_INDEX}; differentiate the equation at ${describePlace(added[0].place)} by hand`;
    }
    found.push(...constraints);
    rows = [
      ...pivots.map(({ row }) => row),
      ...added.map((row, i) => ({ ...row, level: constraints[i].level + 1 })),
    ];
  }
}

/**
 * Each variable's index, in the sense of Hairer, Lubich and Roche. For an algebraic variable it is the
 * number of differentiations that determine its rate; a differential one, being an integral, has one less
 * than the variables in its equation.
 */
export function variableIndices({ index, typed, underlying }: Reduction): number[] {
  const levels = underlying.map(() => 1);
  if (index <= 1) return levels;
  for (const { column, row } of underlying.toReversed()) {
    levels[column] = [...row.factors.keys()].reduce((most, j) => Math.max(most, levels[j]), row.level);
  }
  const isAlgebraic = levels.map(() => true);
  for (const { column, row } of typed.toReversed()) {
    isAlgebraic[column] = [...row.factors.keys()].some((j) => j !== column && isAlgebraic[j]);
  }
  const indices = levels.map((level, j) => (isAlgebraic[j] ? level : 1));
  for (const { column, row } of typed.toReversed()) {
    const rates = [...row.factors.keys()].map((j) => indices[j]);
    const states = reachable([row.rest]).map(({ slot }) => (slot ? indices[slot.value] - 1 : 1));
    indices[column] = [...rates, ...states].reduce((a, b) => Math.max(a, b));
  }
  return indices;
}
