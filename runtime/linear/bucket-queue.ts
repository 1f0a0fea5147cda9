/** The integers below `size`, in lists by a key from 0 to `size`. Among equal keys the last in is the first out. */
export class BucketQueue {
  private readonly key: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.key = new Int32Array(size);
    this.first = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(item: number, key: number): void {
    this.key[item] = key;
    this.next[item] = this.first[key];
    this.previous[item] = -1;
    if (this.first[key] >= 0) this.previous[this.first[key]] = item;
    this.first[key] = item;
    this.least = Math.min(this.least, key);
  }

  remove(item: number): void {
    const { next, previous } = this;
    if (next[item] >= 0) previous[next[item]] = previous[item];
    if (previous[item] >= 0) next[previous[item]] = next[item];
    else this.first[this.key[item]] = next[item];
  }

  takeLeast(): number {
    while (this.first[this.least] < 0) this.least++;
    const item = this.first[this.least];
    this.remove(item);
    return item;
  }
}
