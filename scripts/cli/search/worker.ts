import { parentPort, workerData } from "node:worker_threads";
import { type Searcher, searcherOf } from "../../../derive/design/search/searcher.ts";

const searcher = searcherOf(workerData);
parentPort?.on("message", (task: Parameters<Searcher>) => parentPort?.postMessage(searcher(...task)));
