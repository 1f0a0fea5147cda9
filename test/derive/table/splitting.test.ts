import { describe, expect, it } from "vitest";
import { initialSlopeOf, splittingOf } from "../../../derive/table/splitting.ts";
import abios from "../../../generated/abios-k4.ts";
import bsbdf3 from "../../../generated/bsbdf3.ts";
import ctdbm from "../../../generated/ctdbm-k2.ts";
import lbios2 from "../../../generated/lbios-k2.ts";
import lbios3 from "../../../generated/lbios-k3.ts";
import lbios13 from "../../../generated/lbios-k13.ts";
import type { CoefficientTable, Splitting } from "../../../runtime/table.ts";

const times = (matrix: Splitting["back"], x: number[]) =>
  matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0));

function solveSplit({ real, complex, forward, back }: Splitting, z: number, r: number[]) {
  const w = times(forward, r);
  const pairs = complex.flatMap(([re, im], k) => {
    const [a, b] = [1 - z * re, -z * im];
    const [x, y] = w.slice(real.length + 2 * k);
    return [x * a + y * b, y * a - x * b].map((part) => part / (a * a + b * b));
  });
  return times(back, [...real.map((value, k) => w[k] / (1 - z * value)), ...pairs]);
}

/** The block's equations for y' = lambda y, with every known value 0. */
function applyBlock({ values, carry, terms, weights }: CoefficientTable, z: number, x: number[]) {
  const unknowns = values.slice(carry.length).map(({ node }) => node);
  const sums = times(
    weights,
    terms.map(({ node, derivative }) => (x[unknowns.indexOf(node)] ?? 0) * z ** derivative),
  );
  return x.map((value, i) => value - sums[i]);
}

function block(weights: string[][]) {
  const values = [0, 1, 2].map((node) => ({ node, derivative: 0, label: "", role: "output" as const }));
  const terms = values.map(({ node }) => ({ node, derivative: node === 0 ? 0 : 1 }));
  const exact = { advance: "2", nodes: ["0", "1", "2"], weights, digits: null };
  return { equationOrder: 1, values, carry: [2], terms, exact };
}

describe("splittingOf", () => {
  it.each([lbios3, lbios13, abios, ctdbm, bsbdf3])("inverts the Newton matrix of $name", (table) => {
    const x = table.weights.map((_, i) => Math.cos(i));
    const solved = solveSplit(splittingOf(table) as Splitting, -0.7, applyBlock(table, -0.7, x));
    expect(solved).toEqual(x.map((value) => expect.closeTo(value, 8)));
  });

  it("rounds the eigenvalues (2 ± i sqrt(2))/3 of two Radau stages correctly", () => {
    expect(splittingOf(lbios2)?.complex).toEqual([[2 / 3, Number("0.47140452079103168293389624140323")]]);
  });

  it("takes a singular matrix, but not a defective one", () => {
    expect(
      splittingOf(
        block([
          ["1", "0", "1/2"],
          ["1", "0", "2"],
        ]),
      )?.real,
    ).toEqual([2, 0]);
    expect(
      splittingOf(
        block([
          ["1", "1/2", "0"],
          ["1", "1", "1/2"],
        ]),
      ),
    ).toBeNull();
    expect(
      splittingOf(
        block([
          ["1", "0", "0"],
          ["1", "1", "0"],
        ]),
      ),
    ).toBeNull();
  });
});

it("gives the weights of Hairer and Wanner's estimate for three Radau stages", () => {
  const root = Math.sqrt(6);
  const expected = [13 + 7 * root, 13 - 7 * root, 1].map((value) => expect.closeTo(value / 9, 14));
  expect(initialSlopeOf(lbios3)).toEqual(expected);
  expect(initialSlopeOf(abios)).toBeNull();
});
