// The LU kernels, beside the plain loops that stand in for them and beside SciPy's LAPACK and SuperLU.
import { type Measurement, ratio, runPython, runScript, skipped } from "./harness.ts";

/** By the matrix's name, the milliseconds for a factorisation and for a solve. */
type Times = Record<string, { readonly factor: number; readonly solve: number }>;

export function measure(): Measurement[] {
  const [simd, loops] = ["simd", "loops"].map((way) => runScript("linear-run.ts", [way]) as Times);
  const scipy = runPython("lu.py", ["scipy"]) as Times | undefined;
  return Object.keys(simd).flatMap((name) =>
    (["factor", "solve"] as const).flatMap((part) => [
      ratio(`${name}: ${part} / plain loops`, [simd[name][part], loops[name][part]], 1),
      scipy
        ? ratio(`${name}: ${part} / SciPy`, [simd[name][part], scipy[name][part]])
        : skipped(`${name}: ${part} / SciPy`, "SciPy"),
    ]),
  );
}
