import { expect, test } from "vitest";
import { solve } from "../../../runtime/index.ts";
import { model } from "./helpers.ts";

// x = sin t, y = cos t
const circle = model(
  ["x' = y", "y' = -x"],
  "{ x: 0, y: 1 }",
  "parameters: { level: 1/2 }\ndefinitions: { product: 2*x*y, square(a): a^2 }",
  "[0, 3]",
);
const timesOf = (problem: typeof circle, text: string) =>
  solve(problem, { events: [problem.event(text)], rtol: 1e-10 }).events?.map(({ t }) => t / Math.PI);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ["x = level", [1 / 6, 5 / 6]],
  ["x == 1/2", [1 / 6, 5 / 6]],
  ["x ≥ 0.5", [1 / 6]],
  ["level > x", [5 / 6]],
  ["product < 0", [1 / 2]],
  ["square(x) > square(y)", [1 / 4]],
  ["dx/dt", [1 / 2]],
  ["product' = 0", [1 / 4, 3 / 4]],
  ["sin(4t) < 0", [1 / 4, 3 / 4]],
  ["if(t < 2, -1, x - level) < 0", [5 / 6]],
])("%s", (text, times) => {
  expect(timesOf(circle, text)).toEqual(near(times));
});

test("an event has a direction, and may end the run", () => {
  const { when, ...rest } = model("y'' = 0", "{ y: 0, y': 1 }").event("y' >= 1/4", { terminal: true });
  expect([when(0, Float64Array.of(5, 1)), rest]).toEqual([0.75, { direction: 1, terminal: true }]);
});

test("a rate is that of a replaced f, or of a DAE's underlying ODE", () => {
  const twice = {
    ...circle,
    f: (_: number, [x, y]: Float64Array, out: Float64Array) => out.set([2 * y, -2 * x]),
  };
  expect(timesOf(twice, "x' < 1")).toEqual(near([1 / 6]));
  expect(timesOf(model(["x' = 1", "z = sin(x)"], "{ x: 0, z: 0 }", "", "[0, 3]"), "z' = 0")).toEqual(
    near([1 / 2]),
  );
});

test("a sum over a large system", () => {
  const large = model("u[i]' = i for i = 1..100", "\n  u[1..100]: 0", "", "[0, 4]");
  expect(timesOf(large, "sum(u[j] for j = 1..100) > 5050pi")).toEqual(near([1]));
});

test.each([
  ["z = 1", /^event "z = 1": unknown name "z"/],
  ["0 < x < 1", /one of =, < and >/],
  ["level > 1", /never changes/],
  ["x >", /expression is missing/],
])("%s is refused", (text, message) => {
  expect(() => circle.event(text)).toThrow(message);
});
