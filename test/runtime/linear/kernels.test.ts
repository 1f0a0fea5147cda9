// Every way to factorise, by itself, against ml-matrix.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DenseComplexLU, DenseRealLU } from "../../../runtime/linear/dense.ts";
import { simdDenseLU } from "../../../runtime/linear/dense-simd.ts";
import { frontsOf } from "../../../runtime/linear/fronts.ts";
import { eliminationOrder } from "../../../runtime/linear/ordering.ts";
import {
  bandPattern,
  densePattern,
  patternOfRows,
  transpose,
  union,
} from "../../../runtime/linear/pattern.ts";
import { diagonalPlan } from "../../../runtime/linear/plan.ts";
import { ComplexLoops, RealLoops } from "../../../runtime/linear/sparse-loops.ts";
import { columnFactors, frontalFactors } from "../../../runtime/linear/sparse-simd.ts";
import { eliminationTree, supernodesOf } from "../../../runtime/linear/supernodes.ts";
import { filled, generator, grid, largest, randomPattern, reference, valuesOn } from "./matrices.ts";

const planOf = (pattern) => diagonalPlan(transpose(pattern), eliminationOrder(pattern));

const DENSE = {
  "dense loops": (pattern, complex) => new (complex ? DenseComplexLU : DenseRealLU)(pattern),
  "dense SIMD": simdDenseLU,
};
const SPARSE = {
  "sparse loops"(pattern, complex) {
    const plan = planOf(pattern);
    const kernel = new (complex ? ComplexLoops : RealLoops)(plan);
    const lu = new Float64Array(2 * plan.rows.length);
    return {
      factor: (re, im, growth) => kernel.factor(lu, growth, re, im),
      solve: (re, im) => kernel.solve(lu, re, im),
    };
  },
  columns: (pattern, complex) => columnFactors(planOf(pattern), pattern.columns.length, complex),
  fronts(pattern, complex) {
    const supernodes = supernodesOf(
      eliminationTree(union(pattern, transpose(pattern)), eliminationOrder(pattern)),
    );
    return frontalFactors(frontsOf(pattern, supernodes, supernodes.order), complex);
  },
};

const kinds = (ways) =>
  Object.entries(ways).flatMap(([name, make]) => [
    { name: `real ${name}`, count: 1, make: (pattern) => make(pattern, false) },
    { name: `complex ${name}`, count: 2, make: (pattern) => make(pattern, true) },
  ]);

const factor = (lu, parts, growth = 1e6) => lu.factor(parts[0], parts.at(-1), growth);

function solved(lu, b) {
  const x = b.map((part) => part.slice());
  lu.solve(x[0], x.at(-1));
  return Float64Array.from(x.flatMap((part) => [...part]));
}

function expectReference(lu, pattern, parts, random) {
  const b = parts.map(() => filled(pattern.size, random));
  const expected = reference(pattern, parts, b);
  expect(factor(lu, parts)).toBe(true);
  expect(largest(solved(lu, b).map((v, i) => v - expected[i]))).toBeLessThan(1e-10 * largest(expected));
}

/** Random parts, whose diagonal is large enough to pivot on. */
const dominant = (pattern, count, random) =>
  Array.from({ length: count }, () =>
    valuesOn(pattern, (i, j) => 2 * random() - 1 + (i === j ? 2 + Math.sqrt(pattern.size) : 0)),
  );

const seeds = fc.integer({ min: 1000, max: 1e9 });

describe.each(kinds(DENSE))("$name", ({ count, make }) => {
  // Panels have 4 columns, and products go by blocks of 16 or 32 rows and 64 columns.
  it("pivots, at every size around the edges of its blocks", () => {
    const random = generator(2024);
    for (const size of [1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 66, 137]) {
      const pattern = densePattern(size);
      const hollow = () => valuesOn(pattern, (i, j) => (i === j && size > 1 ? 0 : 2 * random() - 1));
      expectReference(make(pattern), pattern, Array.from({ length: count }, hollow), random);
    }
  });
});

describe.each(kinds(SPARSE))("$name", ({ count, make }) => {
  it("solves on grids, bands, arrows and unconnected parts", () => {
    const random = generator(31337);
    const all = Array.from({ length: 120 }, (_, i) => i);
    const arrow = patternOfRows(all.map((i) => (i % 60 === 7 ? all : [7, 67, i])));
    const apart = patternOfRows(
      all.map((i) => all.filter((j) => j === i || (i > 9 && j > 9 && j % 3 === i % 3))),
    );
    const bands = [bandPattern(90, 0, 0), bandPattern(90, 3, 0), bandPattern(110, 37, 20)];
    for (const pattern of [grid(1), grid(11), arrow, apart, ...bands]) {
      expectReference(make(pattern), pattern, dominant(pattern, count, random), random);
    }
  });

  it("never accepts a small pivot", () => {
    // Vertex 0 has one neighbour, far into the band, so its row has no other to be exchanged with.
    const band = bandPattern(60, 20, 20);
    const rows = Array.from({ length: 60 }, (_, i) =>
      i === 0
        ? [0, 20]
        : [...band.columns.subarray(band.rowStart[i], band.rowStart[i + 1])].filter((j) => j > 0 || i === 20),
    );
    const pattern = patternOfRows(rows);
    const lu = make(pattern);
    const parts = dominant(pattern, count, generator(5150));
    expect(factor(lu, parts)).toBe(true);
    for (const part of parts) part[0] = 1e-12;
    expect([factor(lu, parts), factor(lu, parts, 1e15)]).toEqual([false, true]);
  });
});

describe.each(kinds({ ...DENSE, ...SPARSE }))("$name", ({ count, make }) => {
  const cases = fc.tuple(fc.integer({ min: 1, max: 70 }), fc.constantFrom(0.02, 0.06, 0.2, 1), seeds);
  const forPatterns = (check) =>
    fc.assert(
      fc.property(cases, ([size, density, seed]) => {
        const random = generator(seed);
        check(randomPattern(size, density, random, 0), random);
      }),
      { numRuns: 20 },
    );

  it("solves a run of matrices on any pattern", () => {
    forPatterns((pattern, random) => {
      const lu = make(pattern);
      for (const _ of [1, 2]) expectReference(lu, pattern, dominant(pattern, count, random), random);
    });
  });

  it("loses nothing to the scale of the columns", () => {
    forPatterns((pattern, random) => {
      const lu = make(pattern);
      const scales = filled(pattern.size, random).map((v) => 2 ** Math.round(300 * v));
      const parts = dominant(pattern, count, random);
      const b = parts.map(() => filled(pattern.size, random));
      const expected = reference(pattern, parts, b);
      expect(
        factor(
          lu,
          parts.map((part) => part.map((v, p) => v * scales[pattern.columns[p]])),
        ),
      ).toBe(true);
      const errors = solved(lu, b).map((v, i) => v * scales[i % pattern.size] - expected[i]);
      expect(largest(errors)).toBeLessThan(1e-10 * largest(expected));
    });
  });

  it("refuses a zero row or column, or one entry that is not finite, and then recovers", () => {
    forPatterns((pattern, random) => {
      const lu = make(pattern);
      const good = dominant(pattern, count, random);
      const [line, entry] = [pattern.size, pattern.columns.length].map((length) =>
        Math.floor(length * random()),
      );
      const faults = [
        (i, _j, _p) => (i === line ? 0 : 1),
        (_i, j, _p) => (j === line ? 0 : 1),
        (_i, _j, p) => (p === entry ? NaN : 1),
        (_i, _j, p) => (p === entry ? Infinity : 1),
      ];
      for (const fault of faults) {
        expect(
          factor(
            lu,
            good.map((part) => valuesOn(pattern, (i, j, p) => part[p] * fault(i, j, p))),
          ),
        ).toBe(false);
      }
      expectReference(lu, pattern, good, random);
    });
  });
});
