import type { Field } from "../algebra/field.ts";
import type { Block, LinearBlock, Node } from "./types.ts";

/** How points act on the values at the nodes. */
export interface NodeBasis<T> {
  /** The entry, in row a and column b, of multiplication by the point. */
  point(a: Node<T>, b: Node<T>): T;
  /** The coordinate of the constant 1. */
  one(node: Node<T>): T;
  /** The nodes that share a basis 1, x, x^2, …, in that order. */
  readonly conjugates?: readonly (readonly Node<T>[])[];
}

/** On y^(m) = lambda y, the term of derivative k m + e is z^k times the value of derivative e. */
export function stagesOf<T>(field: Field<T>, block: Block<T>, equationOrder: number): T[][][] {
  const valueTerms = block.values.map((value) => value.term);
  const highest = Math.max(...block.terms.map((term) => term.derivative));
  return Array.from({ length: Math.floor(highest / equationOrder) + 1 }, (_, k) => {
    const columns = valueTerms.map((value) =>
      block.terms.findIndex(
        (term) => term.node === value.node && term.derivative === k * equationOrder + value.derivative,
      ),
    );
    return block.weights.map((row) => columns.map((j) => (j < 0 ? field.zero : row[j])));
  });
}

export function linearise<T, F extends Field<T>>(
  field: F & Field<T>,
  block: Block<T>,
  equationOrder: number,
  basis: NodeBasis<T> = { point: (a, b) => (a === b ? a.point : field.zero), one: () => field.one },
): LinearBlock<T, F> {
  const valueTerms = block.values.map((value) => value.term);
  return {
    field,
    equationOrder,
    stages: stagesOf(field, block, equationOrder),
    carry: block.carry,
    advance: block.advance,
    defect: block.defect,
    values: block.values.map(({ term, role }) => ({
      derivative: term.derivative,
      role,
      node: valueTerms.findIndex((other) => other.node === term.node),
    })),
    end: block.values.findLastIndex(({ term, role }) => role === "output" && term.derivative === 0),
    points: valueTerms.map((a) =>
      valueTerms.map((b) => (a.derivative === b.derivative ? basis.point(a.node, b.node) : field.zero)),
    ),
    ones: valueTerms.map((term) => basis.one(term.node)),
    conjugates: basis.conjugates
      ?.map((nodes) => nodes.map((node) => valueTerms.findIndex((term) => term.node === node)))
      .filter((nodes) => !nodes.includes(-1)),
  };
}
