// Figures as the papers print them, some cut and some rounded to three digits.
import { expect, test } from "vitest";
import { solve } from "../../../../runtime/index.ts";
import { builtIn, generated } from "./helpers.ts";

test.each([
  ["Akinfenwa and Okunuga (2013), Table 1", "dae-sine", "ebbdf3", "0.1", 2, [5.92e-6, 1.18e-6]],
  ["Akinfenwa et al. (2015), Table 4", "kaps", "ctdbm-k2", "0.01", 5, [1.0e-16, 7.49e-15]],
  ["Akinfenwa et al. (2015), Table 5", "kaps", "ctdbm-k3", "0.01", 5, [7.3e-19, 5.46e-17]],
  ["Akinfenwa et al. (2015), Table 5", "kaps", "ctdbm-k4", "0.01", 5, [5.62e-21, 4.18e-19]],
  ["Akinnukawe and Okunuga (2015), Table 2", "shampine", "bsbdf3", "0.01", 1, [2.45e-12, 5.46e-12, 5.03e-15]],
  ["Akinnukawe and Okunuga (2015), Table 4", "kaps", "bsbdf3", "0.05", 1, [2.9131e-14, 3.9452e-14]],
  [
    "Akinola et al. (2024), Table 7",
    "enright-b5",
    "butcher-hybrid",
    "0.1",
    5,
    [2.6069e-22, 8.025e-23, 8.6744e-13],
  ],
  ["Areo and Adeniyi, Table 2", "ramp-8", "areo7", "0.1", 0.2, [5.3e-9]],
])("%s: %s with %s", async (_, name, scheme, step, at, printed) => {
  const options = {
    scheme: await generated(scheme),
    step,
    at: [at],
    digits: 30,
    dae: "differentiate",
  } as const;
  const { error = [] } = solve(builtIn(name), options);
  for (const [i, figure] of printed.entries())
    expect(Math.abs(Number(error[0][i]) / figure - 1)).toBeLessThan(0.01);
});

test("Akinfenwa and Okunuga (2013), Table 4: the largest errors, in doubles", async () => {
  const options = { scheme: await generated("ebbdf3"), dae: "differentiate", at: [] } as const;
  expect(Number(solve(builtIn("dae-sine"), { ...options, step: 0.1 }).maxError) / 1.37516e-5).toBeCloseTo(
    1,
    4,
  );
  expect(Number(solve(builtIn("dae-chirp"), { ...options, step: 0.01 }).maxError) / 1.15275e-5).toBeCloseTo(
    1,
    4,
  );
});

test.each([
  ["chartier-k2", "1/8", 3.13],
  ["chartier-k4", "1/8", 4.74],
  ["chartier-k4", "1/256", 10.68],
])("Chartier and Philippe (1992), Table 2: %s at h = %s", async (name, step, digits) => {
  const options = { scheme: await generated(name), step, start: "exact", at: [4] } as const;
  const { error = [] } = solve(builtIn("kaps", { eps: "1e-8" }), options);
  expect(-Math.log10(Math.max(...error[0]))).toBeCloseTo(digits, 1);
});
