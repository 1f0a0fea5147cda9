import scheme from "../../../generated/ctdbm-k2.ts";
import { solve } from "../../../runtime/index.ts";
import { parseModel, problemText } from "../../../runtime/model/index.ts";
import { wideArithmetic } from "../../../runtime/precision/wide.ts";
import {
  atLeast,
  atMost,
  bestOf,
  type Measurement,
  ratio,
  runPython,
  runScript,
  skipped,
} from "./harness.ts";

const DIGITS = 40;
const RUNS = 5;
/** The peer has no guard digits, and loses some to rounding over its thousand blocks. */
const AGREEMENT = 1e-35;
const STEPS = [1000, 10_000_000];
/** The optimising compiler, which only the long run calls on, takes a few MB. One number a step would take 80. */
const MEMORY_BAR = 1.1;
/** With little room for garbage, the peak shows what a run needs. */
const NODE_FLAGS = ["--expose-gc", "--max-semi-space-size=1"];

interface Peer {
  readonly milliseconds: number;
  readonly y: string[][];
  readonly backend: string;
}

/** Table 4 of Akinfenwa, Akinnukawe and Mudasiru (2015). Each side has its coefficients and f beforehand. */
function againstMpmath(): Measurement[] {
  const what = `kaps, ctdbm:k=2, h = 0.01, ${DIGITS} digits`;
  const peer = runPython("ctdbm.py", ["mpmath"]) as Peer | undefined;
  if (!peer) return [skipped(what, "mpmath")];
  const text = problemText("kaps");
  // The peer computes no errors either.
  const problem = parseModel(text.replace(/^interval:.*/m, "interval: [0, 20]").replace(/^exact:.*/m, ""));
  const run = (): string[][] => solve(problem, { scheme, step: "0.01", digits: DIGITS, at: [5, 10, 20] }).y;
  const time = bestOf(RUNS, run);
  const { parse, sub, div, toNumber } = wideArithmetic(DIGITS);
  const [ours, theirs] = [run(), peer.y].map((y) => y.flat().map(parse));
  const gap = Math.max(...ours.map((value, i) => Math.abs(toNumber(div(sub(value, theirs[i]), value)))));
  const detail = `${peer.milliseconds.toFixed(0)} ms on ${peer.backend} integers / ${time.toFixed(0)} ms`;
  return [
    atLeast(`${what}: mpmath's time over ours`, peer.milliseconds / time, 3, detail),
    atMost(`${what}: difference`, gap, AGREEMENT, "relative, at t = 5, 10 and 20"),
  ];
}

function longRun(): Measurement[] {
  const [short, long] = STEPS.map(
    (steps) => runScript("fixed-run.ts", [String(steps)], NODE_FLAGS) as Record<string, number>,
  );
  const row = (what: string, key: string): Measurement =>
    ratio(`${STEPS[1]} steps over ${STEPS[0]}: ${what}`, [long[key], short[key]], MEMORY_BAR, "MB");
  return [row("peak memory", "peak"), row("memory in use at the end", "live")];
}

export function measure(): Measurement[] {
  return [...againstMpmath(), ...longRun()];
}
