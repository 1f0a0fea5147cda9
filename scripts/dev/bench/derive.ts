import { derive } from "../../../derive/index.ts";
import { bestOf, type Measurement, OFFSTEP, ratio, runPython, skipped, timeNode } from "./harness.ts";

const RUNS = 15;
const SMALL = { from: "y(0), f(0, 1)", evaluate: "y(1)" };
const LARGE = { from: "y(0), f(0..31), g(1..31)", evaluate: "y(1..31)" };

function timeCommand({ from, evaluate }: typeof LARGE): number {
  return timeNode([OFFSTEP, "derive", "--from", from, "--evaluate", evaluate, "--no-stability"], RUNS);
}

export function measure(): Measurement[] {
  const [bare, small] = [timeNode(["-e", "0"], RUNS), timeNode([OFFSTEP, "derive", "bsbdf3"], RUNS)];
  const cold = timeCommand(LARGE) - timeCommand(SMALL);
  const warm = bestOf(RUNS, () => derive(LARGE, { stability: false }));

  const against = (peer: string, module: string, bar: number): Measurement[] => {
    const result = runPython("inverse.py", [module], [module]) as { milliseconds: number } | undefined;
    if (!result) return [skipped(`64 conditions / ${peer}'s inverse`, peer)];
    return [
      ratio(`64 conditions, less start-up / ${peer}'s inverse`, [cold, result.milliseconds], bar),
      ratio(`64 conditions, warm in process / ${peer}'s inverse`, [warm, result.milliseconds], bar),
    ];
  };
  return [
    ratio("derive bsbdf3 / node -e 0", [small, bare], 4),
    ...against("FLINT", "flint", 5),
    ...against("sympy", "sympy", 0.1),
  ];
}
