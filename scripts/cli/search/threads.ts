import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Found } from "../../../derive/design/search/found.ts";
import type { Searcher } from "../../../derive/design/search/searcher.ts";
import type { Search } from "../../../derive/design/search/space.ts";
import { codeToImport, workerBeside } from "../../../runtime/parallel/worker-code.ts";

/** Somewhere to search one range of candidates at a time. */
export interface SearchThread {
  search(...task: Parameters<Searcher>): Promise<Found[]>;
  close(): Promise<unknown>;
}

export async function thisThread(search: Search): Promise<SearchThread> {
  const searcher = (await import("../../../derive/design/search/searcher.ts")).searcherOf(search);
  return {
    async search(...task) {
      await setImmediate(); // lets a signal through
      return searcher(...task);
    },
    close: async () => {},
  };
}

export function workerThread(search: Search): SearchThread {
  const code = codeToImport(workerBeside(import.meta.url));
  const worker = new Worker(code, { workerData: search, eval: true, execArgv: [] });
  return {
    async search(...task) {
      worker.postMessage(task);
      return (await once(worker, "message"))[0];
    },
    close: () => worker.terminate(),
  };
}
