// Chartier's M(4) on one thread and on two: whole calls of solve, the model compiled and the threads started.
import { isDeepStrictEqual } from "node:util";
import scheme from "../../../generated/chartier-k4.ts";
import { type Solution, solve } from "../../../runtime/index.ts";
import { parseModel } from "../../../runtime/model/index.ts";
import { createThreads } from "../../../runtime/parallel/index.ts";
import { atLeast, bestOf, type Measurement } from "./harness.ts";

const RUNS = 3;
const BAR = 1.4;

/** Fisher's equation on a square, and Burgers' equation on a line. */
const CASES = [
  {
    what: "2-D reaction and diffusion, 2,500 unknowns",
    step: "1/200",
    text: `
parameters: { N: 50 }
definitions:
  u[0, 1..N]: 0
  u[N+1, 1..N]: 0
  u[1..N, 0]: 0
  u[1..N, N+1]: 0
equations:
  - u[i,j]' = N^2/100*(u[i-1,j] + u[i+1,j] + u[i,j-1] + u[i,j+1] - 4*u[i,j]) + 10*u[i,j]*(1 - u[i,j])
    for i = 1..N, j = 1..N
initial:
  u[i = 1..N, j = 1..N]: sin(pi*i/(N+1))*sin(pi*j/(N+1))/10
interval: [0, 1]`,
  },
  {
    what: "1-D Burgers, 8,000 unknowns",
    step: "1/200",
    text: `
parameters: { N: 8001 }
definitions:
  u[0]: 0
  u[N]: 0
equations:
  - u[i]' = N^2/100*(u[i-1] - 2*u[i] + u[i+1]) - N/4*(u[i+1]^2 - u[i-1]^2) for i = 1..N-1
initial:
  u[i = 1..N-1]: sin(pi*i/N)
interval: [0, 1]`,
  },
];

export function measure(): Measurement[] {
  const pools = [createThreads(1), createThreads(2)];
  const measurements = CASES.flatMap(({ what, step, text }): Measurement[] => {
    const problem = parseModel(text);
    const solutions: Solution[] = [];
    const times = [Infinity, Infinity];
    for (let run = 0; run < RUNS; run++) {
      pools.forEach((threads, i) => {
        const time = bestOf(1, () => {
          solutions[i] = solve(problem, { scheme, step, at: [1], threads });
        });
        times[i] = Math.min(times[i], time);
      });
    }
    const same = isDeepStrictEqual(solutions[0], solutions[1]);
    const detail = `${times[0].toFixed(0)} ms against ${times[1].toFixed(0)} ms`;
    return [
      atLeast(`${what}: time on one thread over two`, times[0] / times[1], BAR, detail),
      { what: `${what}: results`, result: same ? "identical" : "different", bar: "identical", met: same },
    ];
  });
  for (const pool of pools) pool.close();
  return measurements;
}
