import { expect, test } from "vitest";
import abios from "../../../generated/abios-k4.ts";
import { solve } from "../../../runtime/index.ts";
import { failureOf, last } from "../driver/helpers.ts";
import { model } from "./helpers.ts";

test.each([
  ["1000(heaviside(t - 50) - heaviside(t - 50.001))", "[0, 100]", 1],
  ["if(50 < t <= 50.001, 1000, 0)", "[100, 0]", -1],
  ["1000 max(0, 1 - 1000abs(t - 500))", "[0, 1000]", 1],
  ["100(mod(t, 24) < 0.01)", "[0, 240]", 10],
  ["(sin(t) > 0.999)", "[0, 20pi]", 20 * Math.acos(0.999)],
  ["(1/cosh(t - 7) > 0.999)", "[0, 100]", 2 * Math.acosh(1 / 0.999)],
  ["if(t > 3, sqrt(t - 3) < 0.1, 0)", "[0, 100]", 0.01],
])("y' = %s on %s misses no pulse", (right, interval, integral) => {
  for (const scheme of [undefined, abios]) {
    expect(last(solve(model(`y' = ${right}`, "{ y: 0 }", "", interval), { scheme }))[0]).toBeCloseTo(
      integral,
      6,
    );
  }
});

test("switches that cannot be located are noted", () => {
  const solution = solve(model("y' = heaviside(t - max(t, 1))", "{ y: 0 }", "", "[0, 2]"));
  expect(last(solution)[0]).toBeCloseTo(0.5, 6);
  expect(solution.notes).toEqual([expect.stringContaining("not located")]);
});

test("a run with digits locates them too", () => {
  const pulse = model("y' = 1000*(t > 1/3)*(t < 1/3 + 1/1000)", "{ y: 0 }", "", "[0, 2]");
  const { y, notes } = solve(pulse, { digits: 20, rtol: 1e-18, atol: 1e-18, at: [2] });
  expect(Number(y[0][0])).toBe(1);
  expect(notes).toEqual([]);
});

test.each([0, 1])("an algebraic variable jumps at t = %d, which differentiation cannot follow", (time) => {
  const circuit = model(
    ["v' = i", `v + i = heaviside(t - ${time})`],
    "{ v: 0, i: 0 }",
    "",
    `[0, ${time + 1}]`,
  );
  expect(last(solve(circuit))[1]).toBeCloseTo(Math.exp(-1), 6);
  expect(() => solve(circuit, { dae: "differentiate" })).toThrow(/p.yaml:3: .* jump/);
});

test("so it does beside a variable of index 2, and at a threshold of the state", () => {
  const driven = model(["v' = i", "v = abs(t - 1)", "w = (t > 1.5)"], "{ v: 1, i: -1, w: 0 }", "", "[0, 2]");
  expect(last(solve(driven))).toEqual([1, 1, 1].map((value) => expect.closeTo(value, 6)));
  const valve = model(["v' = i", "i = if(v > 1, 0.5, 1)"], "{ v: 0, i: 1 }", "", "[0, 2]");
  expect(last(solve(valve))[0]).toBeCloseTo(1.5, 6);
});

test("a solution that slides along a jump fails with advice", () => {
  const friction = model("x'' = -x - 0.3sign(x')", "{ x: 0.5, x': 0 }", "", "[0, 20]");
  expect(failureOf(() => solve(friction, { maxSteps: 500 })).message).toContain("smooth the jump");
});
