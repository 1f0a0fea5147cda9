// The oracle is independent of the analysis: M(z) is built in doubles, and its radius is lim |M^n|^(1/n).
import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { toDouble } from "../../../../derive/algebra/rational.ts";
import {
  analyseStability,
  type Stability,
  type Witness,
} from "../../../../derive/analysis/stability/index.ts";
import type { StabilityInput } from "../../../../derive/analysis/stability/test-problem.ts";
import { blockOf } from "./blocks.ts";
import { multistep } from "./recurrences.ts";

/** A complex matrix acts as a real one of twice the size, with the same spectral radius. */
function radius<T>({ field, stages, carry }: StabilityInput<T>, re: number, im: number): number {
  const z = new Matrix([
    [re, -im],
    [im, re],
  ]);
  const total = stages
    .map((stage, k) =>
      new Matrix(stage.map((row) => row.map((c) => toDouble(field.approximate(c, 60))))).kroneckerProduct(
        z.mpow(k),
      ),
    )
    .reduce((a, b) => a.add(b));
  const known = 2 * carry.length;
  const [onKnown, onUnknown] = [
    total.subMatrix(0, total.rows - 1, 0, known - 1),
    total.subMatrix(0, total.rows - 1, known, total.columns - 1),
  ];
  const values = [
    ...Matrix.eye(known).to2DArray(),
    ...solve(Matrix.eye(total.rows).sub(onUnknown), onKnown).to2DArray(),
  ];
  let power = new Matrix(carry.flatMap((i) => [values[2 * i], values[2 * i + 1]]));
  let logarithm = 0;
  for (let k = 0; k < 36; k++) {
    const norm = power.norm();
    if (norm === 0) return 0;
    logarithm += Math.log(norm) / 2 ** k;
    power = power.div(norm).mmul(power);
  }
  return Math.exp(logarithm);
}

const SLACK = 1e-6;
const DISTANCES = Array.from({ length: 24 }, (_, i) => 0.0113 * 1.6 ** i);
const toNumber = (text: string) =>
  text
    .split("/")
    .map(Number)
    .reduce((n, d) => n / d);

function checkAgainstSamples<T>(block: StabilityInput<T>): boolean | null {
  const stability = analyseStability(block);
  const worst = (points: number[][]) => Math.max(...points.map(([re, im]) => radius(block, re, im)));
  const ray = (angle: number) =>
    DISTANCES.map((r) => [-r * Math.cos((angle * Math.PI) / 180), r * Math.sin((angle * Math.PI) / 180)]);
  const expectStable = (points: number[][]) => expect(worst(points)).toBeLessThanOrEqual(1 + SLACK);
  const { aStable, a0Stable, alpha, abscissa, realInterval, imaginaryInterval } = stability;
  if (stability.zeroStable) expectStable([[0, 0]]);
  if (aStable) expectStable([...ray(90), ...ray(60)]);
  if (a0Stable) expectStable(ray(0));
  if (alpha !== null) expectStable(ray(alpha));
  if (abscissa !== null) expectStable(DISTANCES.map((y) => [-abscissa, y]));
  if (realInterval) expectStable([0.11, 0.53, 0.97].map((t) => [t * (realInterval.from ?? -99), 0]));
  if (imaginaryInterval) expectStable([0.11, 0.53, 0.97].map((t) => [0, t * (imaginaryInterval.to ?? 99)]));
  const expectHolds = (witness: Witness | null) => {
    const [re, im] = [toNumber(witness?.re ?? "NaN"), toNumber(witness?.im ?? "NaN")];
    expect(re).toBeLessThanOrEqual(0);
    if (witness?.kind !== "outside") return;
    expect(witness.excess).toBeGreaterThan(0);
    expect(radius(block, re, im) / (1 + (witness.excess ?? 0))).toBeCloseTo(1, 5);
  };
  if (aStable === false) expectHolds(stability.witness);
  if (a0Stable === false) expectHolds(stability.a0Witness);
  checkRealSet(block, stability);
  expect(JSON.parse(JSON.stringify(stability))).toEqual(stability);
  return aStable;
}

/** Halves are where the small recurrences have their isolated points; the other samples miss every end. */
function checkRealSet<T>(block: StabilityInput<T>, { realSet, certificate }: Stability) {
  const ends = realSet.flatMap(({ from, to }) => [from ?? -Infinity, to ?? Infinity]);
  expect(ends).toEqual(ends.toSorted((a, b) => a - b));
  const beside = ends.filter(Number.isFinite).flatMap((end) => [end - 0.0123, end, end + 0.0123]);
  for (const z of [...beside, ...Array.from({ length: 13 }, (_, i) => i / 2 - 3), -31.7, 31.7]) {
    const determinant = certificate.determinant.reduceRight((value, c) => value * z + toNumber(c), 0);
    if (Math.abs(determinant) < 1e-6) continue;
    const isInSet = realSet.some(({ from, to }) => (from ?? z) <= z && z <= (to ?? z));
    // Where roots meet at an end, its rounding moves them by the square or cube root.
    if (isInSet) expect(radius(block, z, 0)).toBeLessThan(1 + (ends.includes(z) ? 1e-4 : SLACK));
    else expect(radius(block, z, 0)).toBeGreaterThan(1 + 1e-9);
  }
}

test("random collocation blocks, with and without back values", () => {
  const verdicts = new Set<boolean | null>();
  const points = fc.subarray(["1/5", "1/3", "1/2", "2/3", "4/5"], { maxLength: 3 });
  const back = fc.constantFrom(
    "y(0)",
    "y(0), f(0)",
    "y(-1, 0)",
    "y(-2..0)",
    "y(-1, 0), f(0)",
    "y(0), f(-1, 0)",
  );
  fc.assert(
    fc.property(points, back, fc.constantFrom("", ", g(1)", ", g(1), l(1)"), (inner, known, higher) => {
      const unknown = [...inner, "1"].join(", ");
      verdicts.add(
        checkAgainstSamples(blockOf(`from: ${known}, f(${unknown})${higher}\nevaluate: y(${unknown})`)),
      );
    }),
    { numRuns: 40 },
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

test("random recurrences with small coefficients, which are often degenerate", () => {
  const row = fc.array(fc.integer({ min: -2, max: 2 }), { maxLength: 3 });
  const lead = fc.tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: -3, max: 1 }),
    fc.integer({ min: 0, max: 2 }),
  );
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), lead, (rows, top) => {
      checkAgainstSamples(multistep([...rows, top]));
    }),
    { numRuns: 100 },
  );
});
