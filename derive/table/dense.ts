import type { TableContinuous, TableTerm } from "../../runtime/table.ts";
import type { SolvedBlock } from "./structure.ts";

/** The untagged nodes: the step's two ends, then the others by their distance from it, the later first. */
export function nodesByNearness({ nodes, advance }: SolvedBlock, tags: readonly string[]): number[] {
  const distance = (x: number): number => (x === 0 || x === advance ? -1 : Math.max(0, -x, x - advance));
  return nodes
    .flatMap((_, node) => (tags[node] ? [] : [node]))
    .sort((a, b) => distance(nodes[a]) - distance(nodes[b]) || b - a);
}

/**
 * Hermite conditions for the polynomial of a step. Where all formulas come from one continuous scheme,
 * these give that same polynomial. The lowest derivatives come first, since h lambda magnifies errors
 * once more in each higher one.
 */
export function continuousOf(block: SolvedBlock, tags: readonly string[], degree: number): TableContinuous {
  const nodes = nodesByNearness(block, tags);
  const chosen: TableTerm[] = [];
  const holds = (list: readonly TableTerm[], node: number, derivative: number): boolean =>
    list.some((term) => term.node === node && term.derivative === derivative);
  const add = (derivative: number, isOffered: (node: number) => boolean): void => {
    for (const node of nodes.filter(isOffered)) {
      const continues = derivative === 0 || holds(chosen, node, derivative - 1);
      if (continues && chosen.length <= degree && !holds(chosen, node, derivative))
        chosen.push({ node, derivative });
    }
  };
  const own = [...block.values, ...block.terms];
  const highest = Math.max(...own.map((term) => term.derivative));
  for (let d = 0; d <= highest; d++) add(d, (node) => holds(own, node, d));
  add(block.equationOrder, () => true);
  return { degree, terms: chosen.sort((a, b) => a.derivative - b.derivative || a.node - b.node) };
}
