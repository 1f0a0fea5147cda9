import fc from "fast-check";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { rational } from "../../../../derive/algebra/rational.ts";
import type { Found } from "../../../../derive/design/search/found.ts";
import { beats } from "../../../../derive/design/search/front.ts";
import { prove } from "../../../../derive/design/search/prove.ts";
import { screen } from "../../../../derive/design/search/screen.ts";
import { searcherOf } from "../../../../derive/design/search/searcher.ts";
import {
  advancePlacement,
  countCandidates,
  defineSearch,
  placementAt,
  shapesOf,
} from "../../../../derive/design/search/space.ts";
import { derive } from "../../../../derive/index.ts";

const grid = (cells: number) => `0..1 by 1/${cells}`;

test("placements are counted, ranked and stepped through alike", () => {
  const search = defineSearch({ points: grid(9), unknowns: 4, derivative: 2 });
  expect(countCandidates(search)).toBe(56n * 3n * 16n);
  const positions = placementAt(search, 0);
  const seen = new Set<string>();
  for (let rank = 0; rank < 56; rank++, advancePlacement(positions)) {
    expect(positions).toEqual(placementAt(search, rank));
    expect(positions.every((position, i) => i === 0 || position > positions[i - 1])).toBe(true);
    seen.add(positions.join());
  }
  expect(seen.size).toBe(56);
});

test("doubles never rate a candidate below what is proved of it", () => {
  const search = defineSearch({ points: grid(1), unknowns: 1 });
  const inner = fc.subarray([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], { maxLength: 3 });
  const highest = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(inner, fc.nat(2), highest, (cells, atZero, others) => {
      const all = [...cells, 12];
      const shape = [atZero, ...others.slice(0, all.length)];
      const proved = prove(
        search,
        0,
        all.map((cell) => rational(cell, 12)),
        shape,
      ) as Found;
      const hoped = screen(search, 1, [0, ...all.map((cell) => cell / 12)], shape, () => false);
      expect(hoped && beats({ ...hoped, index: -1 }, proved)).toBe(true);
      if (hoped?.error) expect(hoped.error / proved.error).toBeCloseTo(1, 2);
    }),
    { numRuns: 80 },
  );
});

test.each([{ keep: 1 }, { keep: 3, alpha: 88, order: 4 }])(
  "the search finds what proving every candidate finds: %o",
  (options) => {
    const search = defineSearch({ points: grid(6), unknowns: 2, derivative: 2, ...options });
    const [shapes, count] = [shapesOf(search), Number(countCandidates(search))];
    const all = Array.from({ length: count }, (_, index) => {
      const points = placementAt(search, Math.floor(index / shapes.length)).map(
        (i) => new Fraction(search.points[i]),
      );
      return prove(search, index, points, shapes[index % shapes.length]) ?? [];
    }).flat();
    const best = all.filter((scheme) => all.filter((other) => beats(other, scheme)).length < search.keep);
    const searcher = searcherOf(search);
    expect(new Set(searcher(0, count, []))).toEqual(new Set(best));
    expect(searcher(0, 17, searcher(17, count, []))).toEqual(searcher(0, count, []));
  },
);

test("with f alone it rediscovers Radau IIA and Lobatto IIIA", () => {
  const search = defineSearch({ points: grid(6), unknowns: 2, require: ["aStable"] });
  expect(searcherOf(search)(0, Number(countCandidates(search)), [])).toMatchObject([
    { from: "y(0), f(0, 1/2, 1)", endOrder: 4, errorConstant: "1/720", stability: { lStable: false } },
    { from: "y(0), f(1/3, 1)", endOrder: 3, errorConstant: "1/72", stability: { lStable: true } },
  ]);
});

test("no placement of ehbbdf's shape is A-stable, since its error constant is an integral of squares", () => {
  const inner = fc.uniqueArray(fc.integer({ min: 1, max: 59 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(inner, (cells) => {
      const points = [...cells, 60].map((cell) => `${cell}/60`).join();
      const block = derive({ from: `y(0), f(0, ${points}), g(${points})`, evaluate: `y(${points})` });
      expect(block.normalisedErrorConstant).toEqual({ order: 9, value: expect.stringMatching(/^[1-9]/) });
      expect(block.stability.aStable).toBe(false);
    }),
    { numRuns: 10 },
  );
});
