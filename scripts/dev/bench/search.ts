import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { derive } from "../../../derive/index.ts";
import { atLeast, atMost, bestOf, type Measurement, OFFSTEP, timeNode } from "./harness.ts";

const RUNS = 3;
/** C(41, 3) placements of one shape. */
const SMALL = { args: ["--points", "0..1 by 1/42", "--shape", "1,1,1,1,2"], candidates: 10_660 };
/** Long enough that starting threads and compiling do not hide how the work divides. */
const LARGE = [
  "--points",
  "0..1 by 1/160",
  "--unknowns",
  "4",
  "--derivative",
  "2",
  "--order",
  "7",
  "--require",
  "L",
];
/** One of the small search's candidates. */
const CANDIDATE = { from: "y(0), f(0, 1/6, 10/21, 11/14, 1), g(1)", evaluate: "y(1/6, 10/21, 11/14, 1)" };

/** The whole command, from start-up to the last file, each time in a new folder. */
function timeSearch(args: readonly string[], workers: number): number {
  const times = Array.from({ length: RUNS }, () => {
    const folder = mkdtempSync(join(tmpdir(), "offstep-search-"));
    try {
      return timeNode([OFFSTEP, "search", ...args, "--workers", `${workers}`, "--out", folder], 1);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
  return Math.min(...times);
}

export function measure(): Measurement[] {
  const analysis = bestOf(50, () => derive(CANDIDATE));
  const [small, smallInTwo] = [1, 2].map((workers) => timeSearch(SMALL.args, workers));
  const [large, largeInTwo] = [1, 2].map((workers) => timeSearch(LARGE, workers));
  const each = small / SMALL.candidates;
  const both = (one: number, two: number): string => `${one.toFixed(0)} ms / ${two.toFixed(0)} ms`;
  return [
    atMost(
      "one of 10,660 candidates / one exact analysis",
      each / analysis,
      0.1,
      `${each.toFixed(3)} ms / ${analysis.toFixed(1)} ms`,
    ),
    atLeast("12,489,821 candidates, one worker / two", large / largeInTwo, 1.6, both(large, largeInTwo)),
    {
      what: "10,660 candidates, one worker / two",
      result: `${(small / smallInTwo).toPrecision(3)} (${both(small, smallInTwo)}; mostly start-up)`,
    },
  ];
}
