import type { TableStep } from "../../table.ts";
import type { Block } from "./block.ts";

/**
 * Where a polynomial through a step's nodes errs most, in units of h: amid the widest gap and the last. With a
 * start, whose points the first step also reports, amid its first gap too.
 */
export function probePositions<S>({ step, known }: Block<S>, hasStart: boolean): number[] {
  const gaps = gapsOf(step, 0, step.advance);
  const widest = gaps.reduce((best, gap) => (gap.width > 1.01 * best.width ? gap : best));
  const ofStart = hasStart ? gapsOf(step, step.nodes[known[0]], 0).slice(0, 1) : [];
  return [...new Set([...ofStart, widest, gaps[gaps.length - 1]])].map(({ middle }) => middle);
}

function gapsOf({ nodes }: TableStep, from: number, to: number): { middle: number; width: number }[] {
  const ends = [...new Set([from, ...nodes.filter((node) => node > from && node < to), to])].sort(
    (a, b) => a - b,
  );
  return ends.slice(1).map((end, i) => ({ middle: (ends[i] + end) / 2, width: end - ends[i] }));
}
