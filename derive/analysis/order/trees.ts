// Rooted trees for y^(m) = f(x, y, …, y^(m-1)): Butcher's for m = 1, and Nystrom trees for m = 2
// (Hairer, Norsett and Wanner, 1993, II.2 and II.14). A tree stands for an elementary differential.

/** f with a derivative for each branch; or, where the order is below m, the derivative of y of that order. */
export interface RootedTree {
  /** Its power of h. */
  readonly order: number;
  /** The tree without its last branch, and that branch. A single vertex has neither. */
  readonly rest?: RootedTree;
  readonly branch?: Branch;
  /** gamma: in y(x + c h), the tree has the coefficient c^order / gamma. */
  readonly density: bigint;
}

/** A derivative of f in y^(argument) towards a tree, or in x where there is no tree. */
export interface Branch {
  readonly tree?: RootedTree;
  readonly argument: number;
  /** What it adds to the order. */
  readonly weight: number;
  /** Its place among the branches of that weight. */
  readonly index: number;
}

/** n (n - 1) … (n - count + 1) */
export function fallingFactorial(n: number, count: number): bigint {
  return count === 0 ? 1n : BigInt(n) * fallingFactorial(n - 1, count - 1);
}

/** From the first to the last. */
export function branchesOf({ rest, branch }: RootedTree): Branch[] {
  return rest && branch ? [...branchesOf(rest), branch] : [];
}

/** sigma, the number of the tree's automorphisms. */
export function symmetryOf(tree: RootedTree): number {
  const { rest, branch } = tree;
  if (!rest || !branch) return 1;
  const copies = branchesOf(tree).filter((other) => other === branch).length;
  return symmetryOf(rest) * copies * (branch.tree ? symmetryOf(branch.tree) : 1);
}

/** A sequence that is computed only as far as it is read, and only once. */
function lazily<E>(source: Iterator<E>): Iterable<E> {
  const items: E[] = [];
  return {
    *[Symbol.iterator]() {
      for (let i = 0; ; i++) {
        if (i === items.length) {
          const next = source.next();
          if (next.done) return;
          items.push(next.value);
        }
        yield items[i];
      }
    },
  };
}

/**
 * The trees whose conditions a method must meet. Where every stage is exact below some order, a branch towards a
 * smaller tree gives only a power of the stage's point, as branches in x do, and is left out (Butcher's C(q)).
 * So `exactBelow` = 2 gives the usual trees, each leaf a branch in x, and 1 tells x from f as well.
 */
export class Forest {
  private readonly trees: Iterable<RootedTree>[] = [];
  private readonly branches: Iterable<Branch>[] = [];

  /** f depends on the first `argumentCount` of y, y', … */
  constructor(
    readonly equationOrder: number,
    readonly argumentCount: number,
    readonly exactBelow: number,
  ) {}

  /** Sorted by their last branches, so the bushy tree comes first and the tall one last. */
  ofOrder(order: number): Iterable<RootedTree> {
    this.trees[order] ??= lazily(this.grow(order));
    return this.trees[order];
  }

  private *grow(order: number): Generator<RootedTree> {
    const m = this.equationOrder;
    if (order <= m) yield { order, density: fallingFactorial(order, order) };
    for (let weight = 1; weight <= order - m; weight++) {
      this.branches[weight] ??= lazily(this.branchesOfWeight(weight));
      const [before, after] = [fallingFactorial(order - weight, m), fallingFactorial(order, m)];
      for (const branch of this.branches[weight]) {
        const { tree, argument, index } = branch;
        const factor = tree ? (after * tree.density) / fallingFactorial(tree.order, argument) : after;
        for (const rest of this.ofOrder(order - weight)) {
          const last = rest.branch;
          if (last && (last.weight - weight || last.index - index) > 0) break;
          yield { order, rest, branch, density: (rest.density / before) * factor };
        }
      }
    }
  }

  private *branchesOfWeight(weight: number): Generator<Branch> {
    let index = 0;
    if (weight === 1) yield { argument: 0, weight, index: index++ };
    for (let argument = 0; argument < this.argumentCount; argument++) {
      if (weight + argument < this.exactBelow) continue;
      for (const tree of this.ofOrder(weight + argument)) yield { tree, argument, weight, index: index++ };
    }
  }
}
