import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { complexLU, costOf, realLU } from "../../../runtime/linear/lu.ts";
import { eliminationOrder } from "../../../runtime/linear/ordering.ts";
import { bandPattern, densePattern, patternOfRows, transpose } from "../../../runtime/linear/pattern.ts";
import { ComplexShift, Pencil, RealShift } from "../../../runtime/linear/pencil.ts";
import { diagonalPlan } from "../../../runtime/linear/plan.ts";
import { SparseAnalysis } from "../../../runtime/linear/sparse.ts";
import { ComplexLoops, RealLoops } from "../../../runtime/linear/sparse-loops.ts";
import { unrolled } from "../../../runtime/linear/sparse-unrolled.ts";
import { filled, generator, grid, largest, randomPattern, times, valuesOn } from "./matrices.ts";

const cases = fc.tuple(
  fc.integer({ min: 1, max: 90 }),
  fc.constantFrom(0.03, 0.2, 1),
  fc.integer({ min: 1000, max: 1e9 }),
);

describe("LU", () => {
  it("has a small backward error on a run of real matrices", () => {
    fc.assert(
      fc.property(cases, ([size, density, seed]) => {
        const random = generator(seed);
        const pattern = randomPattern(size, density, random);
        const lu = realLU(pattern);
        for (let run = 0; run < 3; run++) {
          const values = filled(pattern.columns.length, random);
          const b = filled(size, random);
          const x = b.slice();
          expect(lu.factor(values)).toBe(true);
          lu.solve(x);
          expect(largest(times(pattern, values, x).map((v, i) => v - b[i]))).toBeLessThan(1e-9 * largest(x));
        }
      }),
    );
  });

  it("has a small backward error on a run of complex matrices", () => {
    fc.assert(
      fc.property(cases, ([size, density, seed]) => {
        const random = generator(seed);
        const pattern = randomPattern(size, density, random);
        const lu = complexLU(pattern);
        for (let run = 0; run < 3; run++) {
          const [re, im] = [0, 1].map(() => filled(pattern.columns.length, random));
          const [bRe, bIm] = [0, 1].map(() => filled(size, random));
          const [x, y] = [bRe.slice(), bIm.slice()];
          expect(lu.factor(re, im)).toBe(true);
          lu.solve(x, y);
          const [imY, imX] = [times(pattern, im, y), times(pattern, im, x)];
          const bound = 1e-9 * (largest(x) + largest(y));
          expect(largest(times(pattern, re, x).map((v, i) => v - imY[i] - bRe[i]))).toBeLessThan(bound);
          expect(largest(times(pattern, re, y).map((v, i) => v + imX[i] - bIm[i]))).toBeLessThan(bound);
        }
      }),
    );
  });

  it.each([4, 25])("agrees with ml-matrix at size %i", (size) => {
    const random = generator(12345);
    const values = filled(size * size, random);
    const x = filled(size, random);
    const expected = solve(Matrix.from1DArray(size, size, values), Matrix.columnVector([...x])).to1DArray();
    const lu = realLU(densePattern(size));
    lu.factor(values);
    lu.solve(x);
    expect(largest(x.map((v, i) => v - expected[i]))).toBeLessThan(1e-9);
  });

  it("leaves a tiny diagonal pivot", () => {
    const lu = realLU(densePattern(2));
    const x = Float64Array.of(1, 2);
    lu.factor(Float64Array.of(1e-20, 1, 1, 1));
    lu.solve(x);
    expect([...x]).toEqual([1, 1]);
  });

  it.each([3, 30])("refuses singular and NaN matrices of size %i, and then recovers", (size) => {
    for (const pattern of [densePattern(size), bandPattern(size, 1, 1)]) {
      const good = filled(pattern.columns.length, generator(777));
      const [real, complex] = [realLU(pattern), complexLU(pattern)];
      for (const bad of [good.map((v, p) => (pattern.columns[p] === 1 ? 0 : v)), good.map(() => NaN)]) {
        expect([real.factor(bad), complex.factor(bad, bad)]).toEqual([false, false]);
      }
      expect([real.factor(good), complex.factor(good, good)]).toEqual([true, true]);
    }
  });

  it("gives the same bits unrolled as in loops", () => {
    const pattern = grid(4);
    const plan = diagonalPlan(transpose(pattern), eliminationOrder(pattern));
    for (const loops of [new RealLoops(plan), new ComplexLoops(plan)]) {
      const [first, second] = [loops, unrolled(plan, loops instanceof ComplexLoops)].map((kernel) => {
        const random = generator(4242);
        const lu = new Float64Array(2 * plan.rows.length);
        const [re, im, x, y] = [64, 64, 16, 16].map((length) => filled(length, random));
        expect(kernel?.factor(lu, 1e12, re, im)).toBe(true);
        kernel?.solve(lu, x, y);
        return [lu, x, y];
      });
      expect(second).toEqual(first);
    }
  });
});

describe("fill", () => {
  it("stays inside a band", () => {
    const band = bandPattern(2000, 2, 3);
    expect(costOf(band).solve).toBe(band.columns.length);
  });

  it("is nil for an arrow that points the wrong way", () => {
    const all = Array.from({ length: 2000 }, (_, i) => i);
    const arrow = patternOfRows(all.map((i) => (i === 0 ? all : [0, i])));
    expect(costOf(arrow).solve).toBe(arrow.columns.length);
  });

  it("is under 40% of the band on a grid", () => {
    expect(costOf(grid(50)).solve).toBeLessThan(0.4 * 2500 * 101);
  });

  it("is less than the band of a grid even when no pivot is on the diagonal", () => {
    const pattern = grid(30);
    const random = generator(271828);
    const re = valuesOn(pattern, (i, j) => (i === j ? 0 : 2 * random() - 1));
    const analysis = new SparseAnalysis(pattern);
    const matrix = { re, im: undefined, threshold: 1 };
    expect(analysis.pivoted(matrix).cost.solve).toBeLessThan(900 * 61);
  });
});

it("solves with a M - b J where M has entries that J lacks", () => {
  const mass = { ...patternOfRows([[1], []]), values: Float64Array.of(2) };
  const pencil = new Pencil(bandPattern(2, 0, 0), mass);
  const jacobian = Float64Array.of(1, 4);
  const real = new RealShift(pencil);
  const x = Float64Array.of(5, -4);
  real.factor(3, 1, jacobian);
  real.solve(x);
  expect([...x]).toEqual([1, 1]);
  const complex = new ComplexShift(pencil);
  const [re, im] = [Float64Array.of(-1, -4), Float64Array.of(2, 0)];
  complex.factor(0, 1, 1, 0, jacobian);
  complex.solve(re, im);
  expect([...re, ...im].map((v) => v + 0)).toEqual([1, 1, 0, 0]);
});
