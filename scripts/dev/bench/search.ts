import { derive } from "../../../derive/index.ts";
import { inTemporaryFolder } from "../../cli/temporary-folder.ts";
import { atLeast, bestOf, type Measurement, OFFSTEP, ratio, timeNode } from "./harness.ts";

const RUNS = 3;
/** C(41, 3) placements of one shape. */
const SMALL = { args: ["--points", "0..1 by 1/42", "--shape", "1,1,1,1,2"], candidates: 10_660 };
/** Long enough that starting threads and compiling do not hide how the work divides. */
const LARGE = ["--points=0..1 by 1/160", "--unknowns=4", "--derivative=2", "--order=7", "--require=L"];
/** One of the small search's candidates. */
const CANDIDATE = { from: "y(0), f(0, 1/6, 10/21, 11/14, 1), g(1)", evaluate: "y(1/6, 10/21, 11/14, 1)" };

/** The whole command, from start-up to the last file, each time in a new folder. */
function timeSearch(args: readonly string[], workers: number): number {
  const timeIn = (folder: string): number =>
    timeNode([OFFSTEP, "search", ...args, "--workers", `${workers}`, "--out", folder], 1);
  return Math.min(...Array.from({ length: RUNS }, () => inTemporaryFolder(timeIn)));
}

export function measure(): Measurement[] {
  const analysis = bestOf(50, () => derive(CANDIDATE));
  const [small, smallInTwo] = [1, 2].map((workers) => timeSearch(SMALL.args, workers));
  const [large, largeInTwo] = [1, 2].map((workers) => timeSearch(LARGE, workers));
  const detail = `${large.toFixed(0)} ms / ${largeInTwo.toFixed(0)} ms`;
  return [
    ratio("one of 10,660 candidates / one exact analysis", [small / SMALL.candidates, analysis], 0.1),
    atLeast("12,489,821 candidates, one worker / two", large / largeInTwo, 1.6, detail),
    ratio("10,660 candidates, mostly start-up, one worker / two", [small, smallInTwo]),
  ];
}
