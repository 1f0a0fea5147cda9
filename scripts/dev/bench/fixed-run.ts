import scheme from "../../../generated/bdf-k2.ts";
import { solve } from "../../../runtime/index.ts";
import { parseModel, problemText } from "../../../runtime/model/index.ts";
import { print } from "../../cli/output.ts";

const MEGABYTE = 2 ** 20;
const kaps = parseModel(problemText("kaps"));
const [, end] = kaps.interval;
let live = 0;

/** The solver asks for the exact solution at the end while it still holds all that it has gathered. */
function exact(t: number, out: Float64Array): void {
  kaps.exact?.(t, out);
  if (t < end) return;
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  live = (heapUsed + arrayBuffers) / MEGABYTE;
}

solve({ ...kaps, exact }, { scheme, step: end / Number(process.argv[2]), at: [1, end] });
print(JSON.stringify({ peak: (1024 * process.resourceUsage().maxRSS) / MEGABYTE, live }));
