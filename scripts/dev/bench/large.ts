// The heat equation at two sizes, each in a process of its own so that its peak memory can be read.
import { type Measurement, ratio, runScript } from "./harness.ts";

const SIZES = [10_000, 100_000];
const BAR = 15;

interface Cost {
  /** Compiling the model and solving it once, in a fresh process. */
  readonly cold: number;
  /** The best of several further solves. */
  readonly warm: number;
  /** Peak resident memory up to the end of the first solve, above that after solving a tiny model. */
  readonly megabytes: number;
  readonly maxError: number;
}

export function measure(): Measurement[] {
  const [small, large] = SIZES.map((unknowns) => runScript("large-run.ts", [String(unknowns)]) as Cost);
  const row = (what: string, key: keyof Cost, unit: string): Measurement =>
    ratio(`heat, ${SIZES[1]} unknowns over ${SIZES[0]}: ${what}`, [large[key], small[key]], BAR, unit);
  return [
    row("time, cold", "cold", "ms"),
    row("time, warm", "warm", "ms"),
    row("memory", "megabytes", "MB"),
    { what: "largest errors", result: [large, small].map((cost) => cost.maxError.toPrecision(2)).join(", ") },
  ];
}
