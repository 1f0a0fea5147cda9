import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { vectorsOf } from "../../../runtime/linear/vectors.ts";

vi.resetModules();
vi.stubGlobal("WebAssembly", undefined);
const plain = (await import("../../../runtime/linear/vectors.ts")).vectorsOf;
const isPlain = plain(4, 1).take().byteOffset === 0;
vi.unstubAllGlobals();

function sums(create: typeof vectorsOf, rows: number[][], coefficients: number[]) {
  const vectors = create(rows[0].length, rows.length + 2);
  const points = rows.map((row) => Object.assign(vectors.take(), row));
  const [x, y] = [vectors.take(), vectors.take()];
  vectors.first.set(coefficients);
  vectors.second.set(coefficients.toReversed());
  vectors.combineDifferences(points, points.length, x, y);
  vectors.subtractDifference(2, x, 3, y, points[0]);
  vectors.add(x, y);
  return [...x, ...y, vectors.norm(x, points[1])];
}

test("the sums are as stated", () => {
  // x = (1, 2) + 2 (3, 5) and y = 2 (1, 2) + (3, 5), before the other two sums.
  expect(
    sums(
      vectorsOf,
      [
        [1, 2],
        [4, 7],
      ],
      [1, 2],
    ),
  ).toEqual([2, 3, 7, 12, Math.sqrt((8 ** 2 + 21 ** 2) / 2)]);
});

test("they are the same to the last bit without WebAssembly", () => {
  expect([isPlain, vectorsOf(4, 1).take().byteOffset === 0]).toEqual([true, false]);
  const agree = fc.property(
    fc.integer({ min: 1, max: 13 }),
    fc.integer({ min: 2, max: 7 }),
    (size, count) => {
      const rows = Array.from({ length: count }, (_, j) =>
        Array.from({ length: size }, (_, i) => Math.sin(1 + i + 7 * j)),
      );
      const coefficients = rows.map((_, j) => Math.tan(j + 1));
      expect(sums(vectorsOf, rows, coefficients)).toEqual(sums(plain, rows, coefficients));
    },
  );
  fc.assert(agree, { seed: 1 });
});
