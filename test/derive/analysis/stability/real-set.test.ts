// Recurrences whose stable real z are known in closed form.
import { expect, test } from "vitest";
import { analyseStability, describeStability } from "../../../../derive/analysis/stability/index.ts";
import { blockOf } from "./blocks.ts";
import { blockFromRows, multistep } from "./recurrences.ts";

const ROOT = Math.SQRT2;
const pairsOf = (block) => analyseStability(block).realSet.map(({ from, to }) => [from, to]);

// biome-ignore format: one recurrence a line
test.each([
  ["Euler's rule", [[-1, -1], [1]], [[-2, 0]]],
  ["the implicit rule, with its pole at 1", [[-1], [1, -1]], [[null, 0], [2, null]]],
  ["BDF2", [[1], [-4], [3, -2]], [[null, 0], [4, null]]],
  ["leapfrog, which is stable at 0 alone", [[-1], [0, -2], [1]], [[0, 0]]],
  ["1 + z + z^2/8, which touches -1 at z = -4", [[-8, -8, -1], [8]], [[-8, 0]]],
  ["1 + z + z^2/9, which passes it", [[-9, -9, -1], [9]], [[-9, -6], [-3, 0]]],
  ["1 - z^2, on both sides of 0", [[-1, 0, 1], [1]], [[-ROOT, ROOT]]],
  ["1 + (z^2 - 2)^2, which touches 1 from outside", [[-5, 0, 4, 0, -1], [1]], [[-ROOT, -ROOT], [ROOT, ROOT]]],
  ["the same beside the root 2", [[10, 0, -8, 0, 2], [-7, 0, 4, 0, -1], [1]], []],
  ["z^2/2 entering as 2 - z^2/2 leaves", [[0, 0, 4, 0, -1], [-8], [4]], [[-ROOT, -ROOT], [ROOT, ROOT]]],
  ["a pair of modulus sqrt(1 + (z + 3)^2)", [[10, 6, 1], [-1], [1]], [[-3, -3]]],
  ["a recurrence that ignores z", [[-1], [1]], [[null, null]]],
])("%s", (_, polynomial, expected) => {
  expect(pairsOf(multistep(polynomial))).toEqual(expected);
});

test("Numerov's rule is stable for (omega h)^2 up to 6", () => {
  const numerov = multistep(
    [
      [12, -1],
      [-24, -10],
      [12, -1],
    ],
    2,
  );
  expect(pairsOf(numerov)).toEqual([[-6, 0]]);
});

test("a singular point that cancels parts an interval, and removes an isolated point", () => {
  const withIdleStage = (known, unknown, determinant) =>
    blockFromRows(
      [
        [known, unknown, []],
        [[-1], [], determinant],
      ],
      [1],
    );
  expect(pairsOf(withIdleStage([-1, -1], [1], [2, 0, -1]))).toEqual([
    [-2, -ROOT],
    [-ROOT, 0],
  ]);
  expect(pairsOf(withIdleStage([-10, -6, -1], [1], [3, 1]))).toEqual([]);
});

test("an isolated point is found in a number field", () => {
  // R = 1 + (z + sqrt(2))^2.
  const block = blockOf("given: y(1) = 3 y(0) + 2*sqrt(2)*f(0) + g(0)");
  expect(pairsOf(block)).toEqual([[-ROOT, -ROOT]]);
});

test("the text lists intervals and points", () => {
  const text = (polynomial) => describeStability(analyseStability(multistep(polynomial))).join("\n");
  expect(text([[1], [-4], [3, -2]])).toMatch(/real set +\(-infinity, 0\), \(4, infinity\)$/m);
  expect(text([[-1], [0, -2], [1]])).toMatch(/real set +\{0\}$/m);
});
