// A search's folder: a scheme file for each result, and for each shard a record of what is done.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Found, schemeFile } from "../../../derive/design/search/found.ts";
import { frontOf } from "../../../derive/design/search/front.ts";
import type { Search } from "../../../derive/design/search/space.ts";
import { UsageError } from "../errors.ts";
import { isFile, readText } from "../files.ts";
import { writeWhole } from "../write.ts";

/** Shard i of n has the batches i - 1, i - 1 + n, … */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

interface ShardRecord {
  readonly format: number;
  readonly search: Search;
  readonly shard: Shard;
  /** The shard's batches below this are done, and so are those in `ahead`. */
  readonly next: number;
  readonly ahead: readonly number[];
  readonly front: readonly Found[];
}

/** It changes with the numbering of candidates or the size of batches. */
const FORMAT = 1;
export const MAX_BATCHES = 1_000_000;
const RECORD_NAME = /^progress-\d+-of-\d+\.json$/;

function isWellFormed(record: ShardRecord): boolean {
  const { format, shard, next, ahead, front } = record;
  const numbers = [shard.index, shard.count, next, ...ahead];
  const isResult = (found: Found): boolean => /^[\w-]+$/.test(found.name) && "aStable" in found.stability;
  return (
    format === FORMAT &&
    numbers.every((n) => Number.isInteger(n) && n >= 0 && n <= 2 * MAX_BATCHES) &&
    shard.count > 0 &&
    front.every(isResult)
  );
}

function readRecord(path: string, search: Search): ShardRecord {
  const text = readText(path);
  let record: ShardRecord;
  try {
    record = JSON.parse(text);
    if (!isWellFormed(record)) throw new TypeError();
  } catch {
    throw new UsageError(
      `${path} is not a record that this version can resume; delete it to search that part again`,
    );
  }
  if (JSON.stringify(record.search) === JSON.stringify(search)) return record;
  throw new UsageError(`${path} belongs to a search with other options; give another folder with --out`);
}

function* batchesDone({ shard, next, ahead }: ShardRecord): Generator<number> {
  for (let batch = shard.index - 1; batch < next; batch += shard.count) yield batch;
  yield* ahead;
}

export class Checkpoint {
  front: Found[];
  private readonly doneEarlier: ReadonlySet<number>;
  private readonly ahead = new Set<number>();
  private next: number;
  private written: readonly Found[];

  /** A shard reads its own record. The whole search reads them all, and so merges its shards. */
  constructor(
    private readonly folder: string,
    private readonly search: Search,
    private readonly shard: Shard,
  ) {
    if (isFile(folder)) throw new UsageError(`${folder} is a file; give a folder with --out`);
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => RECORD_NAME.test(name)) : [];
    const records = names.map((name) => readRecord(join(folder, name), search));
    const isOwn = ({ index, count }: Shard): boolean => index === shard.index && count === shard.count;
    const earlier = records.filter((record) => shard.count === 1 || isOwn(record.shard));
    this.doneEarlier = new Set(earlier.flatMap((record) => [...batchesDone(record)]));
    this.written = earlier.flatMap((record) => record.front);
    this.front = frontOf(this.written, search.keep);
    this.next = shard.index - 1;
  }

  pathOf({ name }: Found): string {
    return join(this.folder, `${name}.yaml`);
  }

  wasDone(batch: number): boolean {
    return this.doneEarlier.has(batch);
  }

  /** Notes a finished batch; true if it changed the front. */
  complete(batch: number, found: readonly Found[] = []): boolean {
    this.ahead.add(batch);
    while (this.ahead.delete(this.next)) this.next += this.shard.count;
    const known = new Set(this.front.map(({ index }) => index));
    if (found.every(({ index }) => known.has(index))) return false;
    this.front = frontOf([...this.front, ...found], this.search.keep);
    return this.front.some(({ index }) => !known.has(index));
  }

  /** A result that has been beaten is removed, unless somebody has edited its file. */
  save(): void {
    const { search, shard, next, front } = this;
    for (const found of front) {
      if (!isFile(this.pathOf(found))) writeWhole(this.pathOf(found), schemeFile(found));
    }
    for (const found of this.written) {
      const [path, isKept] = [this.pathOf(found), front.some(({ index }) => index === found.index)];
      if (!isKept && isFile(path) && readText(path) === schemeFile(found)) rmSync(path, { force: true });
    }
    const record: ShardRecord = { format: FORMAT, search, shard, next, ahead: [...this.ahead], front };
    writeWhole(
      join(this.folder, `progress-${shard.index}-of-${shard.count}.json`),
      `${JSON.stringify(record)}\n`,
    );
    this.written = front;
  }
}
