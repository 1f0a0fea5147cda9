import { expect, test } from "vitest";
import bsbdf3 from "../../../generated/bsbdf3.ts";
import numerov from "../../../generated/numerov.ts";
import { type Problem, solve } from "../../../runtime/index.ts";
import { last } from "../driver/helpers.ts";
import { model } from "./helpers.ts";

const decay = model(["x' = -x", "y' = -y"], "{ x: 1, y: 1 }", "exact: { x: exp(-t), y: exp(-t) }");
const rotation: Problem["f"] = (_, [x, y], out) => out.set([y, -x]);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));

test("a replaced f is solved with its own Jacobian, on its own pattern", () => {
  const f: Problem["f"] = (_, [x, y], out) => out.set([1e8 * (y - x), -2 * y]);
  const solution = solve({ ...decay, f, exact: undefined });
  expect(last(solution)).toEqual(near([Math.exp(-2), Math.exp(-2)]));
  expect(solution.stats.steps).toBeLessThan(50);
});

test("what needs the equations refuses it", () => {
  expect(() => solve({ ...decay, f: rotation }, { scheme: bsbdf3 })).toThrow(/give the problem g/);
  expect(() => solve({ ...decay, f: rotation }, { digits: 30 })).toThrow(/computes in doubles/);
  const spring = model("x'' = -4x", "{ x: 1, x': 0 }");
  expect(() => solve({ ...spring, f: rotation }, { scheme: numerov, step: 0.1 })).toThrow(/order/);
  const dae = model(["x' = z", "z = -x"], "{ x: 1, z: -1 }");
  const f: Problem["f"] = (_, [x, z], out) => out.set([z, z + 2 * x]);
  expect(last(solve({ ...dae, f }))).toEqual(near([Math.exp(-2), -2 * Math.exp(-2)]));
  expect(() => solve({ ...dae, f }, { dae: "differentiate" })).toThrow(/cannot be differentiated/);
});

test("a replaced g or mass is used", () => {
  const g: Problem["f"] = (_, [x, y], out) => out.set([-x, -y]);
  const turned = [Math.cos(1) + Math.sin(1), Math.cos(1) - Math.sin(1)];
  expect(last(solve({ ...decay, f: rotation, g }, { scheme: bsbdf3 }))).toEqual(near(turned));
  const run = (problem: Problem) => last(solve(problem, { scheme: bsbdf3, step: 1 / 3 }));
  expect(run({ ...decay, g })).not.toEqual(run(decay));
  expect(last(solve({ ...decay, mass: [2, 1] }))).toEqual(near([Math.exp(-0.5), Math.exp(-1)]));
});

test("a replaced Jacobian is checked, and a replaced pattern is not written to as the compiled one", () => {
  const jacobian: Problem["f"] = (_t, _y, out) => out.set([-3, -1]);
  expect(solve({ ...decay, jacobian }).notes).toEqual([expect.stringContaining("jacobian disagrees")]);
  const { notes, stats } = solve({ ...decay, sparsity: undefined });
  expect([notes, stats.steps]).toEqual([[], solve(decay).stats.steps]);
});

test("a replaced exact solution is not passed over with digits", () => {
  const exact: Problem["exact"] = (_, out) => out.fill(1);
  expect(() => solve({ ...decay, exact }, { digits: 20 })).toThrow(/exact was replaced/);
  expect(solve({ ...decay, exact: undefined }, { digits: 20 }).maxError).toBeUndefined();
});

test("an f that calls the compiled one keeps its stops", () => {
  const pulse = model("y' = 1000(50 < t < 50.001)", "{ y: 0 }", "", "[0, 100]");
  expect(last(solve({ ...pulse, f: (t, y, out) => pulse.f(t, y, out) }))).toEqual(near([1]));
});
