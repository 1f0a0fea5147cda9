/** The integers below `size`, in lists by a key from 0 to `size`. */
export class BucketQueue {
  /** Each list is a ring through its own head, which is item size + key. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private leastHead: number;

  constructor(private readonly size: number) {
    this.next = new Int32Array(2 * size + 1);
    for (let head = size; head <= 2 * size; head++) this.next[head] = head;
    this.previous = this.next.slice();
    this.leastHead = size;
  }

  /** Before all others of its key, or after them. */
  insert(item: number, key: number, isLast: boolean): void {
    const { next, previous } = this;
    const head = this.size + key;
    const before = isLast ? previous[head] : head;
    next[item] = next[before];
    previous[item] = before;
    previous[next[item]] = item;
    next[before] = item;
    this.leastHead = Math.min(this.leastHead, head);
  }

  remove(item: number): void {
    const { next, previous } = this;
    previous[next[item]] = previous[item];
    next[previous[item]] = next[item];
  }

  takeLeast(): number {
    while (this.next[this.leastHead] === this.leastHead) this.leastHead++;
    const item = this.next[this.leastHead];
    this.remove(item);
    return item;
  }
}
