import type { Pattern } from "./pattern.ts";

/** A child joins its parent if that stores few zeros: this many, and this part of the entries. Tuned on grids and bands. */
const FREE_ZEROS = 16;
const ZERO_FRACTION = 0.15;

/** Groups of pivots that are eliminated together in one full matrix, children before their parents. */
export interface Supernodes {
  /** The vertices, group after group. */
  readonly order: Int32Array;
  /** Of each group, the number of its pivots, of the later vertices that they touch, and of its children. */
  readonly pivots: readonly number[];
  readonly borders: readonly number[];
  readonly children: readonly number[];
}

export interface EliminationTree {
  readonly order: Int32Array;
  /** Of each vertex, its parent or -1, and the entries in its column of L below the diagonal. */
  readonly parent: Int32Array;
  readonly below: Int32Array;
}

/** Of a symmetric pattern (Liu, 1990). */
export function eliminationTree({ size, rowStart, columns }: Pattern, order: Int32Array): EliminationTree {
  const parent = new Int32Array(size).fill(-1);
  const below = new Int32Array(size);
  const seenAt = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    const row = order[k];
    seenAt[row] = row;
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      for (let j = columns[p]; seenAt[j] >= 0 && seenAt[j] !== row; j = parent[j]) {
        if (parent[j] < 0) parent[j] = row;
        below[j]++;
        seenAt[j] = row;
      }
    }
  }
  return { order, parent, below };
}

/**
 * Relaxed supernodes (Ashcraft and Grimes, 1989). Returns for each vertex the last of its group, and for that
 * one the group's size.
 */
function amalgamate({ order, parent, below }: EliminationTree): { top: Int32Array; pivots: Int32Array } {
  const size = order.length;
  const pivots = new Int32Array(size).fill(1);
  const zeros = new Float64Array(size);
  const top = new Int32Array(size);
  // A child with its parent's own structure goes first, since it joins for nothing only while it is the first.
  const heir = new Int32Array(size).fill(-1);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const vertex = order[k];
    top[vertex] = vertex;
    if (heir[vertex] >= 0) sibling[heir[vertex]] = firstChild[vertex];
    for (let child = heir[vertex]; child >= 0; child = sibling[child]) {
      const joint = pivots[child] + pivots[vertex];
      const added = 2 * pivots[child] * (pivots[vertex] + below[vertex] - below[child]);
      const total = zeros[child] + zeros[vertex] + added;
      if (added > 0 && total > FREE_ZEROS + ZERO_FRACTION * joint * (joint + 2 * below[vertex])) continue;
      top[child] = vertex;
      pivots[vertex] = joint;
      zeros[vertex] = total;
    }
    const up = parent[vertex];
    if (up < 0) continue;
    let other = vertex;
    if (heir[up] < 0 || below[vertex] > below[heir[up]]) {
      other = heir[up];
      heir[up] = vertex;
    }
    if (other < 0) continue;
    sibling[other] = firstChild[up];
    firstChild[up] = other;
  }
  for (let k = size - 1; k >= 0; k--) top[order[k]] = top[top[order[k]]];
  return { top, pivots };
}

/** Their order has the same fill as the tree's, but for the zeros that are stored. */
export function supernodesOf(tree: EliminationTree): Supernodes {
  const { order: given, parent, below } = tree;
  const size = given.length;
  const { top, pivots } = amalgamate(tree);
  const subtree = new Int32Array(size);
  const children = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const vertex = given[k];
    subtree[top[vertex]]++;
    if (top[vertex] !== vertex || parent[vertex] < 0) continue;
    subtree[top[parent[vertex]]] += subtree[vertex];
    children[top[parent[vertex]]]++;
  }
  // From the roots down, each group takes the end of its subtree's range, and its children share the rest.
  const order = new Int32Array(size);
  const ownEnd = new Int32Array(size);
  const freeEnd = new Int32Array(size + 1).fill(size);
  for (let k = size - 1; k >= 0; k--) {
    const vertex = given[k];
    if (top[vertex] === vertex) {
      const above = parent[vertex] < 0 ? size : top[parent[vertex]];
      ownEnd[vertex] = freeEnd[above];
      freeEnd[vertex] = freeEnd[above] - pivots[vertex];
      freeEnd[above] -= subtree[vertex];
    }
    order[--ownEnd[top[vertex]]] = vertex;
  }
  const tops = Array.from(order.filter((vertex) => top[vertex] === vertex));
  return {
    order,
    pivots: tops.map((vertex) => pivots[vertex]),
    borders: tops.map((vertex) => below[vertex]),
    children: tops.map((vertex) => children[vertex]),
  };
}
