import { type Problem, solve } from "../../../runtime/index.ts";
import { parseModel, problemText } from "../../../runtime/model/index.ts";
import { print } from "../../cli/output.ts";
import { bestOf } from "./harness.ts";

const WARM_RUNS = 5;
const text = problemText("heat");

const heat = (unknowns: number): Problem => parseModel(text, { parameters: { N: unknowns + 1 } });
const run = (problem: Problem): number | undefined =>
  solve(problem, { rtol: 1e-6, atol: 1e-6, at: [1] }).maxError;
const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

run(heat(20));
const baseline = peakMegabytes();
const start = performance.now();
const problem = heat(Number(process.argv[2]));
const maxError = run(problem);
const cold = performance.now() - start;
const megabytes = peakMegabytes() - baseline;
print(JSON.stringify({ cold, warm: bestOf(WARM_RUNS, () => run(problem)), megabytes, maxError }));
