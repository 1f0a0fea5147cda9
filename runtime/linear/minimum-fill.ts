import { BucketQueue } from "./bucket-queue.ts";
import { type Pattern, transpose, union, withRoom } from "./pattern.ts";

/**
 * Among equals the latest vertex goes first, which makes less fill on grids. But one with so few neighbours is the
 * end of a chain, and waits its turn, so that a solve can work on several ends side by side.
 */
const CHAIN_DEGREE = 3;

/**
 * Elimination on a quotient graph: an eliminated vertex stands for the clique of its neighbours, and vertices with
 * the same neighbours are merged. Degrees are the upper bounds of Amestoy, Davis and Duff (1996), and the next
 * pivot is the one of least approximate fill (Rothberg and Eisenstat, 1998) over the root of its weight, which
 * was tuned on grids.
 */
class QuotientGraph {
  /** A vertex's list holds its cliques and then its other neighbours. A clique's holds its members. */
  private lists: Int32Array;
  private used: number;
  private readonly start: Int32Array;
  private readonly cliquesEnd: Int32Array;
  private readonly end: Int32Array;
  /** How many vertices each stands for; 0 once it is merged or eliminated. */
  private readonly weight: Int32Array;
  /** The weight of a vertex's neighbours, or of a clique's members; 0 once a larger clique has absorbed it. */
  private readonly degree: Int32Array;
  /** The weight of each clique outside the newest one. */
  private readonly outside: Int32Array;
  /** The pivot at which each vertex or clique was last met. */
  private readonly seenAt: Int32Array;
  /** Merged vertices form a ring. */
  private readonly nextMerged: Int32Array;
  private readonly firstOfHash: Int32Array;
  private readonly nextOfHash: Int32Array;
  private readonly hash: Int32Array;
  private readonly listedBy: Int32Array;
  private readonly queue: BucketQueue;
  private remaining = 0;

  constructor({ size, rowStart, columns }: Pattern, isLeftOut: Uint8Array) {
    this.lists = new Int32Array(2 * columns.length + size);
    this.used = columns.length;
    this.start = rowStart.slice();
    this.cliquesEnd = rowStart.slice();
    this.end = rowStart.slice();
    this.weight = new Int32Array(size);
    this.degree = new Int32Array(size);
    this.outside = new Int32Array(size);
    this.seenAt = new Int32Array(size).fill(-1);
    this.nextMerged = new Int32Array(size);
    this.firstOfHash = new Int32Array(size).fill(-1);
    this.nextOfHash = new Int32Array(size);
    this.hash = new Int32Array(size);
    this.listedBy = new Int32Array(size);
    this.queue = new BucketQueue(size);
    for (let i = size - 1; i >= 0; i--) {
      if (isLeftOut[i]) continue;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        if (columns[p] !== i && !isLeftOut[columns[p]]) this.lists[this.end[i]++] = columns[p];
      }
      this.weight[i] = 1;
      this.degree[i] = this.end[i] - rowStart[i];
      this.nextMerged[i] = i;
      this.remaining++;
      this.enqueue(i, 0);
    }
  }

  /** Writes the vertices in their order of elimination, and returns how many they are. */
  eliminateAll(order: Int32Array): number {
    let count = 0;
    while (this.remaining > 0) {
      const pivot = this.queue.takeLeast();
      this.eliminate(pivot);
      let vertex = pivot;
      do {
        order[count++] = vertex;
        vertex = this.nextMerged[vertex];
      } while (vertex !== pivot);
    }
    return count;
  }

  private eliminate(pivot: number): void {
    const { weight, degree } = this;
    this.remaining -= weight[pivot];
    weight[pivot] = 0;
    this.formClique(pivot);
    const { lists } = this;
    const from = this.start[pivot];
    const to = this.end[pivot];
    for (let p = from; p < to; p++) this.countOutside(lists[p], pivot);
    for (let p = from; p < to; p++) this.prune(lists[p], pivot);
    for (let p = from; p < to; p++) this.mergeEqual(this.hash[lists[p]]);
    for (let p = from; p < to; p++) {
      const vertex = lists[p];
      if (weight[vertex] === 0) continue;
      const inClique = degree[pivot] - weight[vertex];
      degree[vertex] = Math.min(degree[vertex] + inClique, this.remaining - weight[vertex]);
      this.enqueue(vertex, inClique);
    }
  }

  /** The neighbours that share a clique with the vertex are joined already. The outer root keeps the key below the size. */
  private enqueue(vertex: number, inClique: number): void {
    const degree = this.degree[vertex];
    const fill = degree * (degree - 1) - inClique * (inClique - 1);
    this.queue.insert(
      vertex,
      Math.ceil(Math.sqrt(fill / Math.sqrt(this.weight[vertex]))),
      inClique > 0 && degree <= CHAIN_DEGREE,
    );
  }

  private formClique(pivot: number): void {
    const { start, cliquesEnd, end, degree } = this;
    this.lists = withRoom(this.lists, this.used + this.remaining);
    const from = this.used;
    degree[pivot] = 0;
    for (let p = start[pivot]; p < cliquesEnd[pivot]; p++) {
      const clique = this.lists[p];
      this.join(pivot, start[clique], end[clique]);
      degree[clique] = 0;
    }
    this.join(pivot, cliquesEnd[pivot], end[pivot]);
    start[pivot] = from;
    end[pivot] = this.used;
  }

  /** Adds the vertices in a part of the lists to the pivot's clique. */
  private join(pivot: number, from: number, to: number): void {
    const { lists, weight, seenAt } = this;
    for (let p = from; p < to; p++) {
      const vertex = lists[p];
      if (weight[vertex] === 0 || seenAt[vertex] === pivot) continue;
      seenAt[vertex] = pivot;
      lists[this.used++] = vertex;
      this.degree[pivot] += weight[vertex];
      this.queue.remove(vertex);
    }
  }

  private countOutside(vertex: number, pivot: number): void {
    const { lists, seenAt, outside } = this;
    for (let p = this.start[vertex], end = this.cliquesEnd[vertex]; p < end; p++) {
      const clique = lists[p];
      if (seenAt[clique] !== pivot) outside[clique] = this.degree[clique];
      seenAt[clique] = pivot;
      outside[clique] -= this.weight[vertex];
    }
  }

  /** Replaces what the new clique covers by that clique, and leaves in `degree` a bound on the rest. */
  private prune(vertex: number, pivot: number): void {
    const { lists, weight, degree, outside, cliquesEnd, end } = this;
    let next = this.start[vertex];
    let beyond = 0;
    let sum = 0;
    for (let p = next; p < cliquesEnd[vertex]; p++) {
      const clique = lists[p];
      if (outside[clique] <= 0) continue;
      beyond += outside[clique];
      sum += clique;
      lists[next++] = clique;
    }
    const place = next;
    for (let p = cliquesEnd[vertex]; p < end[vertex]; p++) {
      const other = lists[p];
      if (weight[other] === 0 || this.seenAt[other] === pivot) continue;
      beyond += weight[other];
      sum += other;
      lists[next++] = other;
    }
    // There is room, since the list has lost the pivot or a clique that held it.
    lists[next] = lists[place];
    lists[place] = pivot;
    cliquesEnd[vertex] = place + 1;
    end[vertex] = next + 1;
    degree[vertex] = Math.min(degree[vertex], beyond);
    const hash = sum % weight.length;
    this.hash[vertex] = hash;
    if (beyond === 0) {
      this.remaining -= weight[vertex];
      degree[pivot] -= weight[vertex];
      this.merge(vertex, pivot);
    } else {
      this.nextOfHash[vertex] = this.firstOfHash[hash];
      this.firstOfHash[hash] = vertex;
    }
  }

  private mergeEqual(hash: number): void {
    const { weight, nextOfHash } = this;
    for (let vertex = this.firstOfHash[hash]; vertex >= 0; vertex = nextOfHash[vertex]) {
      for (let other = nextOfHash[vertex]; other >= 0 && weight[vertex] > 0; other = nextOfHash[other]) {
        if (weight[other] === 0 || !this.haveEqualLists(vertex, other)) continue;
        weight[vertex] += weight[other];
        this.merge(other, vertex);
      }
    }
    this.firstOfHash[hash] = -1;
  }

  private haveEqualLists(a: number, b: number): boolean {
    const { lists, start, end, listedBy } = this;
    if (end[a] - start[a] !== end[b] - start[b]) return false;
    for (let p = start[b]; p < end[b]; p++) listedBy[lists[p]] = b;
    for (let p = start[a]; p < end[a]; p++) listedBy[lists[p]] = a;
    for (let p = start[b]; p < end[b]; p++) if (listedBy[lists[p]] !== a) return false;
    return true;
  }

  private merge(vertex: number, into: number): void {
    const { nextMerged } = this;
    const next = nextMerged[into];
    nextMerged[into] = nextMerged[vertex];
    nextMerged[vertex] = next;
    this.weight[vertex] = 0;
  }
}

/** An order of elimination that makes little fill in the pattern of A + A^T. */
export function minimumFill(pattern: Pattern): Int32Array {
  const graph = union(pattern, transpose(pattern));
  const { size, rowStart } = graph;
  // Nearly full rows go last; updating them at every step would take quadratic time.
  const isFull = new Uint8Array(size);
  for (let i = 0; i < size; i++) if (rowStart[i + 1] - rowStart[i] > 10 * Math.sqrt(size)) isFull[i] = 1;
  const order = new Int32Array(size);
  let count = new QuotientGraph(graph, isFull).eliminateAll(order);
  for (let i = 0; i < size; i++) if (isFull[i]) order[count++] = i;
  return order;
}
