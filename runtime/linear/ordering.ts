import { type Pattern, transpose, union } from "./pattern.ts";

/** Vertices in lists by degree. */
class DegreeQueue {
  readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size);
    this.first = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(vertex: number, degree: number): void {
    this.degree[vertex] = degree;
    this.next[vertex] = this.first[degree];
    this.previous[vertex] = -1;
    if (this.first[degree] >= 0) this.previous[this.first[degree]] = vertex;
    this.first[degree] = vertex;
    this.least = Math.min(this.least, degree);
  }

  remove(vertex: number): void {
    const { next, previous } = this;
    if (next[vertex] >= 0) previous[next[vertex]] = previous[vertex];
    if (previous[vertex] >= 0) next[previous[vertex]] = next[vertex];
    else this.first[this.degree[vertex]] = next[vertex];
  }

  takeLeast(): number {
    while (this.first[this.least] < 0) this.least++;
    const vertex = this.first[this.least];
    this.remove(vertex);
    return vertex;
  }
}

/**
 * Elimination on a quotient graph: an eliminated vertex stands for the clique of its neighbours.
 * Degrees are the upper bounds of Amestoy, Davis and Duff (1996).
 */
class QuotientGraph {
  private readonly cliques: number[][];
  /** Undefined once a larger clique has absorbed it. */
  private readonly members: (number[] | undefined)[];
  private readonly queue: DegreeQueue;
  private readonly seenAt: Int32Array;
  private readonly countedAt: Int32Array;
  /** How many members of each clique lie outside the newest one. */
  private readonly outside: Int32Array;

  constructor(
    private readonly neighbours: number[][],
    vertices: readonly number[],
  ) {
    const size = neighbours.length;
    this.cliques = neighbours.map(() => []);
    this.members = neighbours.map(() => undefined);
    this.queue = new DegreeQueue(size);
    this.seenAt = new Int32Array(size).fill(-1);
    this.countedAt = new Int32Array(size).fill(-1);
    this.outside = new Int32Array(size);
    for (const vertex of vertices.toReversed()) this.queue.insert(vertex, neighbours[vertex].length);
  }

  /** Eliminates a vertex of least degree and returns it. */
  eliminate(remaining: number): number {
    const { neighbours, cliques, members, queue, seenAt, outside } = this;
    const pivot = queue.takeLeast();
    const clique = this.merge(pivot);
    this.countOutside(pivot, clique);
    for (const vertex of clique) {
      neighbours[vertex] = neighbours[vertex].filter((other) => seenAt[other] !== pivot);
      cliques[vertex] = cliques[vertex].filter((other) => members[other] && outside[other] > 0);
      const beyond = cliques[vertex].reduce((sum, other) => sum + outside[other], neighbours[vertex].length);
      cliques[vertex].push(pivot);
      queue.remove(vertex);
      queue.insert(vertex, Math.min(remaining, clique.length - 1 + Math.min(beyond, queue.degree[vertex])));
    }
    members[pivot] = clique;
    return pivot;
  }

  private merge(pivot: number): number[] {
    const { members, seenAt } = this;
    const clique: number[] = [];
    seenAt[pivot] = pivot;
    for (const list of [
      this.neighbours[pivot],
      ...this.cliques[pivot].map((other) => members[other] ?? []),
    ]) {
      for (const vertex of list) {
        if (seenAt[vertex] !== pivot) clique.push(vertex);
        seenAt[vertex] = pivot;
      }
    }
    for (const other of this.cliques[pivot]) members[other] = undefined;
    return clique;
  }

  private countOutside(pivot: number, clique: readonly number[]): void {
    const { members, countedAt, outside } = this;
    for (const vertex of clique) {
      for (const other of this.cliques[vertex]) {
        if (countedAt[other] !== pivot) outside[other] = members[other]?.length ?? 0;
        countedAt[other] = pivot;
        outside[other]--;
      }
    }
  }
}

function minimumDegree(pattern: Pattern): Int32Array {
  const { size, rowStart, columns } = union(pattern, transpose(pattern));
  const all = Array.from({ length: size }, (_, i) => i);
  // Nearly full rows go last; updating them at every step would take quadratic time.
  const isFull = (i: number): boolean => rowStart[i + 1] - rowStart[i] > 10 * Math.sqrt(size);
  const neighbours = all.map((i) =>
    Array.from(columns.subarray(rowStart[i], rowStart[i + 1])).filter((j) => j !== i && !isFull(j)),
  );
  const vertices = all.filter((i) => !isFull(i));
  const graph = new QuotientGraph(neighbours, vertices);
  return Int32Array.from(
    vertices.map((_, k) => graph.eliminate(vertices.length - k)).concat(all.filter(isFull)),
  );
}

/** Whether the entries fill at least half of the band that holds them. */
function isBanded({ size, rowStart, columns }: Pattern): boolean {
  let lower = 0;
  let upper = 0;
  for (let i = 0; i < size; i++) {
    if (rowStart[i] === rowStart[i + 1]) continue;
    lower = Math.max(lower, i - columns[rowStart[i]]);
    upper = Math.max(upper, columns[rowStart[i + 1] - 1] - i);
  }
  return size * Math.min(size, lower + upper + 1) <= 2 * columns.length;
}

/** An order of elimination that makes little fill. A band keeps its own, so its factors stay in the band. */
export function eliminationOrder(pattern: Pattern): Int32Array {
  return isBanded(pattern) ? new Int32Array(pattern.size).map((_, i) => i) : minimumDegree(pattern);
}
