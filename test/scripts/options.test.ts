import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withCommas } from "../../scripts/cli/options.ts";
import { offstep, scratch } from "./cli.ts";

test.each([
  ["0.1 0.2\t1e-3 .5 1. 2", "0.1,0.2,1e-3,.5,1.,2"],
  ["-2 6 -4 \u22124", "-2,6,-4,\u22124"],
  ["0..2 by 1/4 3", "0..2 by 1/4,3"],
  ["p=1/4 1/2 q = -1..1", "p=1/4,1/2,q = -1..1"],
  ["y(0) f(0, 1) y[b](1)", "y(0),f(0, 1),y[b](1)"],
  ...["0 .. 2 by -1 / 4", "1 - 2", "1, 2 ,3", "(3 -1)/6", "y(p -1)", "2 sqrt(3)", "(1/2) sqrt(3)"].map(
    (s) => [s, s],
  ),
])("the list %j is read as %j", (typed, read) => {
  expect(withCommas(typed)).toBe(read);
});

const withoutTimes = (key, value) => (key === "seconds" ? 0 : value);

test.each([
  ["solve kaps", { at: ["0.1", "0.2"], atol: ["1e-3", "1e-4"], stops: ["1", "2"] }],
  ["compare kaps --scheme bdf:k=1", { step: ["1/2", "1/4"], at: ["1", "2"], variables: ["y1", "y2"] }],
  [
    "derive",
    { from: ["y(0)", "f(p,q)"], evaluate: ["y(p)", "y(q)"], set: ["p=1/3", "q=1"], symbolic: ["p", "q"] },
  ],
  ["search --count", { points: ["0", "1/2", "1"], shape: ["1", "2"], require: ["A", "L"] }],
  ["sweep rho-dibbdf --no-ranges", { vary: ["rho=0", "1/2", "r=1"] }],
  ["plot bdf:k=1", { window: ["-1", "3", "-2", "2"] }],
])("%s takes its lists with commas, with spaces, or item by item", (command, lists) => {
  const folder = scratch();
  const [commas, spaces, repeats] = [
    (items) => [items.join()],
    (items) => [items.join(" ")],
    (items) => items,
  ].map((pack) => {
    const flags = Object.entries(lists).flatMap(([name, items]) =>
      pack(items).map((item) => `--${name}=${item}`),
    );
    const { status, stdout, stderr } = offstep([...command.split(" "), ...flags, "--json"], folder);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return JSON.parse(stdout, withoutTimes);
  });
  expect([spaces, repeats]).toEqual([commas, commas]);
});

test("overrides may be split by spaces", () => {
  const { stdout } = offstep(["derive", "rho-dibbdf:rho=1/2 r=2", "--no-stability", "--json"]);
  expect(JSON.parse(stdout).parameters).toEqual({ rho: "1/2", r: "2" });
});

test.each([
  ["solve decay --step 1/2 --step 1/4", /--step takes one value, so "1\/2" is dropped/],
  ["solve decay --dae direct", /--dae has no effect/],
  ["compare decay --rtol 1e-3 --start exact", /--start has no effect/],
  ["solve decay --event y=0.5 --csv", /event: y=0.5 at t = 0.693/],
  ["search --points 0..2 --unknowns 1 --count --shard 1/2", /--shard has no effect/],
  ["derive --from y(0),f(1) --evaluate y(1) --set q=2", /--set q has no effect/],
  ["report --from y(0),f(0) --evaluate y(1/2),y(1) --advance 3 --step 0.1", /step are not used/],
])("%s says what it does with every option", (line, message) => {
  expect(offstep(line.split(" "), scratch())).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  ["derive bdf:k=2", "a.txt", []],
  ["derive bdf:k=2", "a.tex", ["--latex"]],
  ["derive bdf:k=2", "a.json", ["--json"]],
  ["derive bdf:k=2 --document", "a.json", []],
  ["compare decay --scheme bdf:k=1 --step 1/2", "a.tex", ["--latex"]],
])("%s --out %s holds what it prints with %j", (line, file, flags) => {
  const folder = scratch();
  expect(offstep([...line.split(" "), "--out", file], folder)).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(folder, file), "utf8")).toBe(offstep([...line.split(" "), ...flags]).stdout);
});
