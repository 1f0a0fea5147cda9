import type { TableStep, TableStructure } from "../../runtime/table.ts";

/** What the structure, the continuous scheme and the estimator are worked out from. */
export type SolvedBlock = Omit<TableStep, "structure"> & { readonly equationOrder: number };

/** For each unknown node, the unknown nodes that its values depend on, directly or not. */
function dependencies({
  values,
  carry,
  terms,
  weights,
  equationOrder,
}: SolvedBlock): Map<number, Set<number>> {
  const unknown = values.slice(carry.length);
  const needs = new Map(unknown.map(({ node }) => [node, new Set<number>()]));
  unknown.forEach(({ node }, i) => {
    const used = terms.filter((term, j) => weights[i][j] !== 0 && term.derivative >= equationOrder);
    for (const term of used) if (needs.has(term.node)) needs.get(node)?.add(term.node);
  });
  for (const needed of needs.values()) {
    for (const node of needed) for (const further of needs.get(node) ?? []) needed.add(further);
  }
  return needs;
}

/** The strongly connected components of the block, in the order in which they can be solved. */
export function structureOf(block: SolvedBlock): TableStructure {
  const needs = dependencies(block);
  const dependsOn = (a: number, b: number): boolean => needs.get(a)?.has(b) ?? false;
  const waves: number[][][] = [];
  for (let left = [...needs.keys()]; left.length > 0; ) {
    const ready = left.filter((a) => left.every((b) => !dependsOn(a, b) || dependsOn(b, a)));
    const stages = ready.map((a) => ready.filter((b) => a === b || dependsOn(a, b)));
    waves.push(stages.filter((stage, i) => stage[0] === ready[i]));
    left = left.filter((node) => !ready.includes(node));
  }
  const implicit = [...needs.keys()].filter((node) => dependsOn(node, node));
  const isFull = waves.flat().some((stage) => stage.length > 1);
  const known = block.values.slice(0, block.carry.length);
  return {
    coupling:
      implicit.length === 0 ? "explicit" : isFull ? "full" : waves.length > 1 ? "triangular" : "diagonal",
    waves,
    stifflyAccurate: block.values
      .slice(block.carry.length)
      .every(({ node }) => [...needs.keys()].some((other) => dependsOn(other, node))),
    selfStarting: known.every(({ node }) => block.nodes[node] === 0),
  };
}
