import { minimumFill } from "./minimum-fill.ts";
import type { Pattern } from "./pattern.ts";

/** Whether the entries fill at least half of the band that holds them. */
function isBanded({ size, rowStart, columns }: Pattern): boolean {
  let lower = 0;
  let upper = 0;
  for (let i = 0; i < size; i++) {
    if (rowStart[i] === rowStart[i + 1]) continue;
    lower = Math.max(lower, i - columns[rowStart[i]]);
    upper = Math.max(upper, columns[rowStart[i + 1] - 1] - i);
  }
  return size * Math.min(size, lower + upper + 1) <= 2 * columns.length;
}

/** An order of elimination that makes little fill. A band keeps its own, so its factors stay in the band. */
export function eliminationOrder(pattern: Pattern): Int32Array {
  return isBanded(pattern) ? new Int32Array(pattern.size).map((_, i) => i) : minimumFill(pattern);
}
