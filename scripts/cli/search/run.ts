// Deals a search out in batches, to threads and to shards.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Found } from "../../../derive/design/search/found.ts";
import { countCandidates, type Search } from "../../../derive/design/search/space.ts";
import { UsageError } from "../errors.ts";
import { Checkpoint, MAX_BATCHES, type Shard } from "./checkpoint.ts";
import { type SearchThread, thisThread, workerThread } from "./threads.ts";

export interface RunOptions {
  readonly folder: string;
  readonly shard?: Shard;
  /** By default one for each core, or just this thread for a small search. */
  readonly workers?: number;
  /** The most candidates that one run may take on. */
  readonly limit?: number;
  /** Stops the run once the batches in hand are done and saved. */
  readonly signal?: AbortSignal;
  /** Stops it without waiting for those batches. What is done is still saved. */
  readonly abandon?: AbortSignal;
  readonly onStart?: (status: Status) => void;
  readonly onProgress?: (status: Status) => void;
}

export interface Status {
  /** In this shard. */
  readonly candidates: number;
  readonly done: number;
  /** How many of those were done by earlier runs. */
  readonly resumed: number;
  readonly results: readonly (Found & { readonly file: string })[];
}

export const DEFAULT_LIMIT = 1e9;
/** Some years of one core; past it, even shards will not help. */
const MAX_CANDIDATES = 10n ** 13n;
const BATCHES = { wanted: 512, smallest: 64, largest: 32_768 };
/** Below this, starting a thread costs more than it saves. */
const WORTH_THREADS = 100_000;
const SAVE_INTERVAL_MS = 1000;
const WHOLE: Shard = { index: 1, count: 1 };

export function grouped(count: number | bigint): string {
  return count.toLocaleString("en");
}

function batchSize(total: number): number {
  const preferred = Math.min(BATCHES.largest, Math.ceil(total / BATCHES.wanted));
  return Math.max(BATCHES.smallest, preferred, Math.ceil(total / MAX_BATCHES));
}

function tooLarge(total: bigint, limit: number): UsageError {
  const cause = `the search is too large to finish: it has ${grouped(total)} candidates`;
  const smaller = "Use a coarser grid, fewer unknowns or one --shape";
  if (total > MAX_CANDIDATES) return new UsageError(`${cause}. ${smaller}`);
  const split = `split it with --shard i/${Math.ceil((1.1 * Number(total)) / limit)}`;
  return new UsageError(
    `${cause}, and the limit of one run is ${grouped(limit)}. ${smaller}, ${split}, or raise --limit`,
  );
}

/** Runs or resumes one shard. The results do not depend on workers, shards or interruptions. */
export async function runSearch(search: Search, options: RunOptions): Promise<Status> {
  const { folder, shard = WHOLE, limit = DEFAULT_LIMIT, signal, abandon } = options;
  const exactTotal = countCandidates(search);
  if (exactTotal > MAX_CANDIDATES) throw tooLarge(exactTotal, limit);
  const total = Number(exactTotal);
  const size = batchSize(total);
  const endOf = (batch: number): number => Math.min(total, (batch + 1) * size);
  const checkpoint = new Checkpoint(folder, search, shard);
  const pending: number[] = [];
  let [candidates, resumed] = [0, 0];
  for (let batch = shard.index - 1; batch * size < total; batch += shard.count) {
    candidates += endOf(batch) - batch * size;
    if (checkpoint.wasDone(batch)) {
      resumed += endOf(batch) - batch * size;
      checkpoint.complete(batch);
    } else pending.push(batch);
  }
  if (candidates - resumed > limit) throw tooLarge(exactTotal, limit);
  let done = resumed;
  const status = (): Status => {
    const results = checkpoint.front.map((found) => ({ ...found, file: checkpoint.pathOf(found) }));
    return { candidates, done, resumed, results };
  };
  checkpoint.save();
  options.onStart?.(status());

  const workers = options.workers ?? (candidates - done < WORTH_THREADS ? 1 : availableParallelism());
  const count = Math.min(workers, pending.length);
  const threads =
    count === 1 ? [await thisThread(search)] : Array.from({ length: count }, () => workerThread(search));
  const queue = pending.values();
  let savedAt = performance.now();
  const drain = async (thread: SearchThread): Promise<void> => {
    for (const batch of queue) {
      const found = await thread.search(batch * size, endOf(batch), checkpoint.front);
      if (abandon?.aborted) return;
      const hasImproved = checkpoint.complete(batch, found);
      done += endOf(batch) - batch * size;
      if (hasImproved || performance.now() - savedAt > SAVE_INTERVAL_MS) {
        checkpoint.save();
        savedAt = performance.now();
      }
      options.onProgress?.(status());
      if (signal?.aborted) return;
    }
  };
  try {
    await Promise.race([Promise.all(threads.map(drain)), ...(abandon ? [once(abandon, "abort")] : [])]);
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
    checkpoint.save();
  }
  return status();
}
