import { LimitError } from "../../errors.ts";
import type { Progress } from "../member.ts";
import type { Found } from "./found.ts";
import { searcherOf } from "./searcher.ts";
import { countCandidates, defineSearch, type Search, type SearchOptions } from "./space.ts";

/** Some minutes of one core. */
const DEFAULT_LIMIT = 1e8;
const BATCH_SIZE = 32_768;

export interface GridSearchOptions extends SearchOptions {
  /** The most candidates to take on. */
  readonly limit?: number;
  readonly onProgress?: Progress;
}

export interface SearchResult {
  readonly search: Search;
  readonly candidates: number;
  /** The best trade-offs, best first. */
  readonly results: readonly Found[];
}

export function searchGrid(options: GridSearchOptions): SearchResult {
  const { limit = DEFAULT_LIMIT, onProgress } = options;
  const search = defineSearch(options);
  const candidates = Number(countCandidates(search));
  if (candidates > limit) {
    const [count, most] = [candidates, limit].map((number) => number.toLocaleString("en"));
    const help = "Use a coarser grid, fewer unknowns or one shape, or raise the limit";
    throw new LimitError(`the search has ${count} candidates, and the limit is ${most}. ${help}`);
  }
  const searcher = searcherOf(search);
  let results: Found[] = [];
  for (let start = 0; start < candidates; start += BATCH_SIZE) {
    onProgress?.(`${start} of ${candidates} candidates`);
    results = searcher(start, Math.min(candidates, start + BATCH_SIZE), results);
  }
  return { search, candidates, results };
}
