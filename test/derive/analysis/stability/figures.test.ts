// Figures at the edge of the working precision.
import { describe, expect, test } from "vitest";
import { Q, rational } from "../../../../derive/algebra/rational.ts";
import { analyseStability, describeStability } from "../../../../derive/analysis/stability/index.ts";
import { blockOf } from "./blocks.ts";
import { multistep } from "./recurrences.ts";

/** The theta rule at 1/2 - 10^-places, for each of `copies` values. At z = i, |R| - 1 is 0.8 times 10^-places. */
function thetaRule(places: bigint, copies: number) {
  const theta = Q.sub(rational(1, 2), rational(1n, 10n ** places));
  const stage = (known, unknown) =>
    Array.from({ length: copies }, (_, i) =>
      Array.from({ length: 2 * copies }, (_, j) => (j === i ? known : j === copies + i ? unknown : Q.zero)),
    );
  const carry = Array.from({ length: copies }, (_, i) => copies + i);
  return {
    field: Q,
    equationOrder: 1,
    carry,
    stages: [stage(Q.one, Q.zero), stage(Q.sub(Q.one, theta), theta)],
  };
}

describe("a root that is barely outside", () => {
  test.each([
    [20n, 1],
    [100n, 1],
    [240n, 1],
    [30n, 4],
  ])("by 10^-%s, %s times over, has its digits", (places, copies) => {
    const { witness } = analyseStability(thetaRule(places, copies));
    expect(witness).toMatchObject({ re: "0", im: "1", kind: "outside" });
    expect((witness?.excess ?? 0) * 10 ** Number(places)).toBeCloseTo(0.8, 9);
  });

  test("past the range of doubles gets a bound", () => {
    expect(analyseStability(thetaRule(400n, 1)).evidence.aStable).toMatch(/exceeds 1, by less than 1e-250/);
  });

  test("leaves neither 90 degrees nor a D of 0", () => {
    const stability = analyseStability(blockOf("chartier:k=8,r=7.24740449154856804650"));
    expect(stability.witness?.excess).toBeGreaterThan(0);
    expect(stability.abscissa).toBeGreaterThan(0);
    expect(describeStability(stability).join("\n")).toMatch(/alpha +89\.9+ degrees/);
  });
});

describe("Gear's D with roots on the circle at infinity", () => {
  // biome-ignore format: one recurrence a line
  test.each([
    ["w^2 = -(z + 2)/(z + 1), with a vertical asymptote", [[2, 1], [], [1, 1]], 1.5],
    ["the same with a term w, which tilts it", [[2, 1], [1], [1, 1]], null],
    ["(z + 2)/(z - 1) and (z + 4)/(z - 1), which share their limit", [[8, 6, 1], [6, -4, -2], [1, -2, 1]], 1.5],
    ["w = 1 + u + u^(3/2) with u = 1/(z - 1), a parabola", [[-1, 0, -1, 1], [0, -2, 4, -2], [-1, 3, -3, 1]], null],
  ])("%s", (_, polynomial, depth) => {
    const { abscissa, realSet } = analyseStability(multistep(polynomial));
    expect(realSet[0].from).toBeNull();
    expect(abscissa).toEqual(depth && expect.closeTo(depth, 12));
  });
});
