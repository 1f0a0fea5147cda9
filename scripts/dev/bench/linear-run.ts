// Our side of the benchmark in linear.ts, with WebAssembly ("simd") or without ("loops"); prints its times as JSON.
import { complexLU, realLU } from "../../../runtime/linear/lu.ts";
import { bandPattern, densePattern, type Pattern, patternOfRows } from "../../../runtime/linear/pattern.ts";
import { print } from "../../cli/output.ts";
import { bestOf } from "./harness.ts";

const FACTORISATIONS = 30;
const SOLVES = 500;

function grid(side: number): Pattern {
  const rows = Array.from({ length: side * side }, (_, k) => {
    const along = [k - 1, k, k + 1].filter((j) => Math.floor(j / side) === Math.floor(k / side));
    return [k - side, ...along, k + side].filter((j) => j >= 0 && j < side * side);
  });
  return patternOfRows(rows);
}

/** The matrices of peers/lu.py: sin(i + 2 j) off the diagonal, 20 on it, and those times 1 + i if complex. */
function timesOf(pattern: Pattern, isComplex: boolean): { factor: number; solve: number } {
  const { size, rowStart, columns } = pattern;
  const values = new Float64Array(columns.length);
  for (let i = 0; i < size; i++) {
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
      values[p] = i === columns[p] ? 20 : Math.sin(i + 2 * columns[p]);
  }
  const lu = isComplex ? complexLU(pattern) : realLU(pattern);
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  return {
    factor: bestOf(FACTORISATIONS, () => lu.factor(values, values)),
    solve: bestOf(SOLVES, () => lu.solve(re.fill(1), im.fill(0))),
  };
}

if (process.argv[2] === "loops") Reflect.deleteProperty(globalThis, "WebAssembly");
const patterns = {
  "dense 300": densePattern(300),
  "grid 70 by 70": grid(70),
  "band 1000 by 5": bandPattern(1000, 2, 2),
};
const times = Object.entries(patterns).flatMap(([name, pattern]) => [
  [`${name}, real`, timesOf(pattern, false)],
  [`${name}, complex`, timesOf(pattern, true)],
]);
print(JSON.stringify(Object.fromEntries(times)));
