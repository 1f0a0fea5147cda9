import { expect, test } from "vitest";
import bsbdf3 from "../../../generated/bsbdf3.ts";
import { solve } from "../../../runtime/index.ts";
import { failureOf, last } from "../driver/helpers.ts";
import { model } from "./helpers.ts";

test.each([
  ["(if(t < 1, 1, 2)*v)' = 0", "{ v: 1 }", 0.5],
  ["y' = (t > 1)' - y", "{ y: 0 }", Math.exp(-1)],
  ["y' = (abs(t - 1))''", "{ y: 0 }", 2],
  ["y' = (t > 0)'", "{ y: 0 }", 1],
  ["(ceil(t + 0.5)*x')' = 0", "{ x: 0, x': 1 }", 1 / 2 + 1 / 2 + 1 / 6],
  ["(if(v > 1, v^2, v))' = 1", "{ v: 0.5 }", Math.sqrt(2.5)],
  [["i = (t > 1)'", "q' = i"], "{ q: 0, i: 0 }", 1],
])("%s keeps what is differentiated", (equations, initial, end) => {
  const problem = model(equations, initial, "", "[0, 2]");
  expect(last(solve(problem))[0]).toBeCloseTo(end, 5);
  expect(Number(solve(problem, { digits: 20 }).y.at(-1)?.[0])).toBeCloseTo(end, 3);
  expect(() => solve(problem, { scheme: bsbdf3 })).toThrow(/p.yaml:2: .* jump/);
});

test("the hidden variable has an exact solution too", () => {
  const problem = model("(m*v)' = 1", "{ v: 0 }", "definitions: { m: 1 + (t > 0.4) }\nexact: { v: t/m }");
  expect(solve(problem, { at: [0.2, 1] })).toMatchObject({
    y: [[expect.closeTo(0.2)], [expect.closeTo(0.5)]],
  });
});

test("a ramp has no jump, and stays an ODE", () => {
  for (const ramp of ["if(t < 1, t, 1)", "t - (t - 1)*heaviside(t - 1)", "abs(mod(t + 1, 2) - 1) + t/2"]) {
    const problem = model(`y' = (${ramp})'`, "{ y: 0 }", "", "[0, 2]");
    expect(last(solve(problem, { scheme: bsbdf3 }))[0]).toBeCloseTo(1, 6);
  }
});

test("a jump beyond the interval is kept for a longer run", () => {
  expect(last(solve({ ...model("y' = (t > 5)'", "{ y: 0 }"), interval: [0, 6] }))[0]).toBeCloseTo(1, 6);
});

test("a jump that no solution carries fails there", () => {
  const problem = model("(if(v > 1, 2, 1)*v)' = 1", "{ v: 0.5 }");
  expect(failureOf(() => solve(problem)).time).toBeCloseTo(0.5, 4);
});

test("a jump is honoured in a system with loops, and refused where that is too large for a DAE", () => {
  const of = (n: number) => model(`((1 + i*(t > 0.5))*u[i])' = 0 for i = 1..${n}`, `\n  u[1..${n}]: 1`);
  expect(last(solve(of(65)))[2]).toBeCloseTo(1 / 4, 6);
  expect(() => of(3000)).toThrow(/p.yaml:2: a system with a jump under a derivative/);
});
