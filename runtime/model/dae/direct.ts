// A DAE as M y' = f with constant M, for a scheme that takes it as it stands.
import type { ScalarArithmetic } from "../../precision/scalar.ts";
import type { PreciseProblem, SparseMatrix } from "../../problem.ts";
import { assemble, type CompiledProblem, type Start } from "../assemble.ts";
import { evaluator } from "../evaluate.ts";
import { reachable } from "../graph.ts";
import { inOrder } from "../instances.ts";
import type { Model } from "../model.ts";
import type { LinearEquation } from "./elimination.ts";
import type { ZeroTest } from "./probe.ts";
import { MAX_INDEX, type Reduction, reduce, variableIndices } from "./reduction.ts";

/**
 * Radau IIA converges at index 3 for Hessenberg systems only (Hairer, Lubich and Roche). Hidden variables keep that
 * form where they are rates of variables that no constraint of index 3 holds, as the accelerations of
 * M(q) q'' = f - G^T lambda are. `varying` has the slots whose rates are hidden.
 */
export function judge(
  { graph }: Model,
  rows: readonly LinearEquation[],
  typed: Reduction,
  varying: readonly number[],
  isZero: ZeroTest,
): { variableIndex?: number[]; notDirect?: string } {
  const reduction = varying.length > 0 ? reduce(graph, rows, isZero) : typed;
  const isHessenberg = (): boolean => {
    const places = new Set(
      typed.constraints.flatMap(({ level, place }) => (level === MAX_INDEX - 1 ? [place] : [])),
    );
    const highest = typed.constraints.filter(({ level, place }) => level === 0 && places.has(place));
    const held = reachable(highest.map(({ rest }) => rest));
    return highest.length > 0 && !held.some(({ slot }) => slot && varying.includes(slot.value));
  };
  if (
    typeof reduction === "string" ||
    (reduction !== typed && reduction.index === MAX_INDEX && !isHessenberg())
  ) {
    return { notDirect: "its mass matrix varies and its index is too high for that" };
  }
  return { variableIndex: variableIndices(reduction) };
}

/** The rows' factors must be constants. */
export function withMass(model: Model, unordered: readonly LinearEquation[], start: Start): CompiledProblem {
  const g = model.graph;
  const rows = alongDiagonal(unordered);
  const entries = rows.map(({ factors }) => [...factors].sort(([a], [b]) => a - b));
  const rowStart = [0];
  for (const row of entries) rowStart.push(rowStart[rowStart.length - 1] + row.length);
  const factors = entries.flat().map(([, factor]) => factor);
  const columns = entries.flat().map(([column]) => column);
  const mass: SparseMatrix = { rowStart, columns, values: factors.map(({ value }) => value) };
  const explicit = assemble(
    model,
    inOrder(
      g,
      rows.map(({ rest }) => g.neg(rest)),
    ),
    start,
  );
  const problem = withPrecise(explicit, (arithmetic) => ({ massValues: factors.map(evaluator(arithmetic)) }));
  return { ...problem, mass, g: undefined, l: undefined };
}

/** Puts each equation in the place of a variable whose rate it holds, which keeps a band narrow. */
function alongDiagonal(rows: readonly LinearEquation[]): LinearEquation[] {
  const placed = new Map<number, LinearEquation>();
  const others: LinearEquation[] = [];
  for (const row of rows) {
    const column = [...row.factors.keys()].sort((a, b) => a - b).find((j) => !placed.has(j));
    if (column === undefined) others.push(row);
    else placed.set(column, row);
  }
  return rows.map((_, i) => placed.get(i) ?? (others.shift() as LinearEquation));
}

export function withPrecise(
  problem: CompiledProblem,
  extra: <S>(arithmetic: ScalarArithmetic<S>) => Partial<PreciseProblem<S>>,
): CompiledProblem {
  const { compiled } = problem;
  return {
    ...problem,
    compiled: {
      ...compiled,
      precise: (arithmetic) => ({ ...compiled.precise(arithmetic), ...extra(arithmetic) }),
    },
  };
}
