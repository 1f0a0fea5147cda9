// Where a multifrontal LU keeps everything, as the kernels of assembly/frontal.ts read it.
import { heightFor, roomFor } from "./heap.ts";
import type { Pattern } from "./pattern.ts";
import type { Supernodes } from "./supernodes.ts";

/** The full matrix in which one supernode is eliminated. Its pivots come first, and then its border. */
interface Front {
  /** The step of its first pivot. */
  readonly first: number;
  readonly pivots: number;
  readonly size: number;
  readonly height: number;
  /** Where its part of `borders` and `places` starts, and its part of `entries` ends. */
  readonly border: number;
  readonly entriesEnd: number;
  /** Where its factors start, and its Schur complement on the stack. */
  readonly factors: number;
  readonly update: number;
  /** Its first child, and its parent's next; -1 for none. */
  readonly child: number;
  sibling: number;
}

/** As the kernels read it. */
function fieldsOf({
  first,
  pivots,
  size,
  height,
  border,
  entriesEnd,
  factors,
  update,
  child,
  sibling,
}: Front): number[] {
  return [first, pivots, size, height, border, entriesEnd, factors, update, child, sibling];
}

export interface Fronts {
  readonly count: number;
  readonly fronts: Int32Array;
  /** The later steps that each front touches, rising, and the place of each in the parent's front. */
  readonly borders: Int32Array;
  readonly places: Int32Array;
  /** Of each entry of the matrix: its position among the values, its place in a front, and its column's step. */
  readonly entries: Int32Array;
  readonly pivotRows: Int32Array;
  readonly pivotColumns: Int32Array;
  /** In entries. */
  readonly largest: number;
  readonly stackRoom: number;
  readonly factorsRoom: number;
}

class Builder {
  private readonly list: Front[] = [];
  /** The fronts that wait for their parent. */
  private readonly waiting: number[] = [];
  private readonly borders: Int32Array;
  private readonly places: Int32Array;
  /** Until its front is laid out, an entry holds its row's step in place of its place. */
  private readonly entries: Int32Array;
  /** The entries are sorted by the earlier step of their row and column; those of step k start here. */
  private readonly entriesStart: Int32Array;
  private readonly seenAt: Int32Array;
  private readonly placeOf: Int32Array;
  private first = 0;
  private bordersUsed = 0;
  private stackUsed = 0;
  private factorsUsed = 0;

  constructor(
    pattern: Pattern,
    private readonly supernodes: Supernodes,
    private readonly pivotRows: Int32Array,
  ) {
    this.borders = new Int32Array(supernodes.borders.reduce((sum, count) => sum + count, 0));
    this.places = new Int32Array(this.borders.length);
    this.entries = new Int32Array(3 * pattern.columns.length);
    this.entriesStart = new Int32Array(pattern.size + 2);
    this.seenAt = new Int32Array(pattern.size).fill(-1);
    this.placeOf = new Int32Array(pattern.size);
    this.sortEntries(pattern);
  }

  build(): Fronts {
    const { list, supernodes, borders, places, entries, pivotRows } = this;
    const count = supernodes.pivots.length;
    let [largest, stackRoom, factorsRoom] = [0, 0, 0];
    for (let index = 0; index < count; index++) {
      const { size, factors } = this.add(index);
      largest = Math.max(largest, size);
      stackRoom = Math.max(stackRoom, this.stackUsed);
      factorsRoom = Math.max(factorsRoom, factors + roomFor(size));
    }
    const fronts = new Int32Array(list.flatMap(fieldsOf));
    const pivotColumns = supernodes.order;
    return {
      count,
      fronts,
      borders,
      places,
      entries,
      pivotRows,
      pivotColumns,
      largest,
      stackRoom,
      factorsRoom,
    };
  }

  private sortEntries({ size, rowStart, columns }: Pattern): void {
    const { entries, entriesStart, pivotRows } = this;
    const stepOf = new Int32Array(size);
    for (let k = 0; k < size; k++) stepOf[this.supernodes.order[k]] = k;
    for (let k = 0; k < size; k++) {
      for (let p = rowStart[pivotRows[k]], end = rowStart[pivotRows[k] + 1]; p < end; p++) {
        entriesStart[Math.min(k, stepOf[columns[p]]) + 2]++;
      }
    }
    for (let k = 0; k < size; k++) entriesStart[k + 2] += entriesStart[k + 1];
    for (let k = 0; k < size; k++) {
      for (let p = rowStart[pivotRows[k]], end = rowStart[pivotRows[k] + 1]; p < end; p++) {
        const q = 3 * entriesStart[Math.min(k, stepOf[columns[p]]) + 1]++;
        entries[q] = p;
        entries[q + 1] = k;
        entries[q + 2] = stepOf[columns[p]];
      }
    }
  }

  private add(index: number): Front {
    const { list, first, supernodes } = this;
    const pivots = supernodes.pivots[index];
    const count = supernodes.borders[index];
    const children = this.waiting.splice(this.waiting.length - supernodes.children[index]);
    for (let i = 1; i < children.length; i++) list[children[i - 1]].sibling = children[i];
    const front: Front = {
      first,
      pivots,
      size: pivots + count,
      height: heightFor(pivots + count),
      border: this.bordersUsed,
      entriesEnd: this.entriesStart[first + pivots],
      factors: this.factorsUsed,
      update: children.length > 0 ? list[children[0]].update : this.stackUsed,
      child: children.length > 0 ? children[0] : -1,
      sibling: -1,
    };
    this.findBorder(front);
    this.place(front);
    list.push(front);
    this.waiting.push(index);
    this.first += pivots;
    this.stackUsed = front.update + count * count;
    const stored = pivots * (front.height + count);
    this.factorsUsed += stored + (stored % 2);
    return front;
  }

  private findBorder({ first, pivots, border, entriesEnd, child }: Front): void {
    const { list, entries, borders } = this;
    for (let p = this.entriesStart[first]; p < entriesEnd; p++) {
      this.touch(Math.max(entries[3 * p + 1], entries[3 * p + 2]), first + pivots);
    }
    for (let c = child; c >= 0; c = list[c].sibling) {
      const { border: from, size, pivots: own } = list[c];
      for (let p = from; p < from + size - own; p++) this.touch(borders[p], first + pivots);
    }
    borders.subarray(border, this.bordersUsed).sort();
  }

  private touch(step: number, pivotsEnd: number): void {
    if (step < pivotsEnd || this.seenAt[step] === pivotsEnd) return;
    this.seenAt[step] = pivotsEnd;
    this.borders[this.bordersUsed++] = step;
  }

  /** Finds where the front's entries and its children's borders lie in it. */
  private place({ first, pivots, size, height, border, entriesEnd, child }: Front): void {
    const { list, entries, borders, placeOf } = this;
    for (let i = 0; i < size; i++) placeOf[i < pivots ? first + i : borders[border + i - pivots]] = i;
    for (let p = this.entriesStart[first]; p < entriesEnd; p++) {
      entries[3 * p + 1] = placeOf[entries[3 * p + 1]] + height * placeOf[entries[3 * p + 2]];
    }
    for (let c = child; c >= 0; c = list[c].sibling) {
      const { border: from, size: childSize, pivots: own } = list[c];
      for (let p = from; p < from + childSize - own; p++) this.places[p] = placeOf[borders[p]];
    }
  }
}

/** Step k eliminates column supernodes.order[k], by row pivotRows[k] or another row of the same supernode. */
export function frontsOf(pattern: Pattern, supernodes: Supernodes, pivotRows: Int32Array): Fronts {
  return new Builder(pattern, supernodes, pivotRows).build();
}
