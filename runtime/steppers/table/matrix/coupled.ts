import { type Addend, TiledMatrix } from "../../../linear/tiled.ts";
import type { TableTerm } from "../../../table.ts";
import type { Point } from "../equation.ts";
import type { SolvedFormula } from "../formulas.ts";
import type { Jet, Linearisation, NewtonMatrix } from "./linearisation.ts";

/** The linearised equations of some rows, as tiles. The first variables are the rows' own values. */
export interface Tiling {
  readonly variables: readonly TableTerm[];
  readonly addends: readonly Addend[];
  readonly jets: ReadonlyMap<number, Jet>;
}

/** The highest derivative that the rows use at each node. */
export function topDerivatives(rows: readonly SolvedFormula<number>[]): Map<number, number> {
  const tops = new Map<number, number>();
  for (const { node, derivative } of rows.flatMap((row) => row.terms)) {
    tops.set(node, Math.max(derivative, tops.get(node) ?? 0));
  }
  return tops;
}

/**
 * With x_d the change in h^d u^(d) at a node, Leibniz's rule gives
 * x_(m+j) = sum over e and k of C(j, k) h^(m-e+k) (dF/du^(e))^(k) x_(e+j-k).
 * Every x_d but the highest is an unknown of its own, and in a lifted stage that too. So no power of the Jacobian
 * is formed, which would fill a sparse matrix and, on a stiff problem, drown the identity in rounding errors.
 */
export function tile<S>(
  linearisation: Linearisation<S>,
  rows: readonly SolvedFormula<number>[],
  isLifted = false,
): Tiling {
  const { order } = linearisation.equation;
  const tops = topDerivatives(rows);
  const jets = new Map([...tops].map(([node, top]) => [node, linearisation.jet(top - order + 1)]));
  const links = [...tops].flatMap(([node, top]) =>
    Array.from({ length: top - order + (isLifted ? 1 : 0) }, (_, j) => ({ node, derivative: order + j })),
  );
  const variables = [...rows, ...links];
  const indexOf = (node: number, derivative: number): number =>
    variables.findIndex((variable) => variable.node === node && variable.derivative === derivative);
  const expand = (row: number, { node, derivative }: TableTerm, weight: number): Addend[] => {
    const j = derivative - order;
    return (jets.get(node) as Jet).slice(0, j + 1).flatMap((blocks, k) =>
      blocks.flatMap((values, e) => {
        const column = indexOf(node, e + j - k);
        const binomial = [1, j, (j * (j - 1)) / 2][k];
        return column < 0 ? [] : [{ row, column, factor: weight * binomial, power: order - e + k, values }];
      }),
    );
  };
  const { identity, mass } = linearisation;
  const addends = variables.flatMap((variable, row): Addend[] => {
    const own = { row, column: row, factor: 1, power: 0, values: mass };
    if (row >= rows.length) return [own, ...expand(row, variable, -1)];
    const coupled = rows[row].terms.flatMap((term) => {
      const column = indexOf(term.node, term.derivative);
      return column < 0
        ? expand(row, term, -term.weight)
        : [{ row, column, factor: -term.weight, power: 0, values: identity }];
    });
    return [own, ...coupled];
  });
  return { variables, addends, jets };
}

/** The true Newton matrix of a stage, with each node's own Jacobian. */
export class CoupledMatrix<S> implements NewtonMatrix {
  private readonly jets: ReadonlyMap<number, Jet>;
  private readonly count: number;
  private readonly matrix: TiledMatrix;
  private readonly interleaved: Float64Array;
  /** For each e, the largest norm of dF/du^(e). */
  private readonly norms: number[];

  constructor(
    private readonly linearisation: Linearisation<S>,
    private readonly points: readonly Point<S>[],
    rows: readonly SolvedFormula<number>[],
    isLifted: boolean,
  ) {
    const { variables, addends, jets } = tile(linearisation, rows, isLifted);
    this.jets = jets;
    this.count = variables.length;
    this.matrix = new TiledMatrix(linearisation.pattern, linearisation.identity, this.count, addends);
    this.interleaved = new Float64Array(this.count * linearisation.pattern.size);
    this.norms = new Array<number>(linearisation.equation.order).fill(0);
  }

  linearise(h: number): void {
    const { linearisation, norms } = this;
    norms.fill(0);
    for (const [node, jet] of this.jets) {
      linearisation.evaluate(this.points[node], h, jet);
      for (let e = 0; e < norms.length; e++) norms[e] = Math.max(norms[e], linearisation.norm(jet[0][e]));
    }
  }

  stiffness(h: number): number {
    return this.norms.reduce((sum, norm, e) => sum + norm * Math.abs(h) ** (this.norms.length - e), 0);
  }

  factor(h: number): boolean {
    return this.matrix.factor(h);
  }

  solve(vectors: readonly Float64Array[]): void {
    const { count, interleaved } = this;
    const width = vectors[0].length;
    for (let a = 0; a < count; a++) {
      for (let i = 0; i < width; i++) interleaved[i * count + a] = a < vectors.length ? vectors[a][i] : 0;
    }
    this.matrix.solve(interleaved);
    for (let a = 0; a < vectors.length; a++) {
      for (let i = 0; i < width; i++) vectors[a][i] = interleaved[i * count + a];
    }
  }
}
