import { describe, expect, test } from "vitest";
import { parseModel } from "../../../runtime/model/index.ts";
import { compare } from "../../../scripts/report/comparison/compare.ts";
import { readControls } from "../../../scripts/report/comparison/controls.ts";
import { comparisonCsv, comparisonText } from "../../../scripts/report/comparison/text.ts";
import { offstep, scratch } from "../cli.ts";

async function run(problem, names, controls, options = {}) {
  return compare(problem.includes("\n") ? parseModel(problem) : problem, names, { ...controls, ...options });
}

const lastOrders = ({ schemes }) => schemes.map(({ runs }) => runs.at(-1).observedOrder);
const errors = ({ schemes }) => schemes[0].runs.map(({ error }) => error);
const near = (...values) => values.map((value) => expect.closeTo(value, 0.5));

const DECAYS = `equations: ["u' = -u", "v' = -2*v"]\ninitial: { u: 1000, v: 1 }\ninterval: [0, 1]\n`;
const EXACT = "exact: { u: 1000*exp(-t), v: exp(-2*t) }";
const LOGISTIC = `equations: ["y' = y*(1 - y)"]\ninitial: { y: 1/2 }\ninterval: [0, 3]\n`;

describe.each([
  ["an exact solution", DECAYS + EXACT],
  ["a computed reference", DECAYS],
])("against %s", (_, problem) => {
  // Backward Euler multiplies by 1 / (1 + h lambda).
  const u = 1.1 ** -10 - Math.exp(-1);
  const v = 1.2 ** -10 - Math.exp(-2);
  test.each([
    [{}, 1000 * u],
    [{ variables: ["v"] }, v],
    [{ relative: true }, v * Math.exp(2)],
    [{ relative: true, variables: ["u"] }, u * Math.exp(1)],
  ])("the error of backward Euler, measured as %j", async (measure, expected) => {
    const [error] = errors(await run(problem, ["bdf:k=1"], { step: "0.1" }, { at: ["1"], ...measure }));
    expect(error / expected).toBeCloseTo(1, 9);
  });

  test("an error at rounding level has no order", async () => {
    const comparison = await run(problem, ["ctdbm:k=4"], { step: "1/8,1/400" });
    expect(comparison.schemes[0].runs).toMatchObject([
      { unresolved: false },
      { unresolved: true, observedOrder: null },
    ]);
    expect(comparisonText(comparison)).toMatch(/1\/400 +~\d.*\n\n~ marks/);
  });

  test("an unknown variable is refused", async () => {
    await expect(run(problem, ["bdf"], { step: "0.1" }, { variables: ["w"] })).rejects.toThrow(
      'no variable "w"',
    );
  });
});

test("without times, the error is the largest over every point", async () => {
  const largest = Math.max(...Array.from({ length: 11 }, (_, n) => 1.2 ** -n - Math.exp(-0.2 * n)));
  const comparison = await run(DECAYS + EXACT, ["bdf:k=1"], { step: "0.1" }, { variables: ["v"] });
  expect(errors(comparison)[0]).toBeCloseTo(largest, 13);
});

test("a reference is refined until it measures errors below double precision", async () => {
  const measure = (problem) => run(problem, ["bsbdf3"], { step: "1/40,1/80" }, { digits: 30, at: ["3"] });
  const [computed, exact] = [
    await measure(LOGISTIC),
    await measure(`${LOGISTIC}exact: { y: 1/(1 + exp(-t)) }`),
  ];
  expect(errors(exact)[1]).toBeLessThan(1e-17);
  expect(errors(computed)[1] / errors(exact)[1]).toBeCloseTo(1, 2);
  expect(lastOrders(computed)).toEqual(near(7));
});

test("stiffness reduces Radau IIA to its stage order, and spares BDF (Hairer and Wanner 1996, IV.15)", async () => {
  const orders = async (problem) =>
    lastOrders(await run(problem, ["lbios:k=3", "bdf:k=4"], { step: "0.05,0.025" }, { at: ["3"] }));
  expect(await orders("prothero-robinson:lambda=-1")).toEqual(near(5, 4));
  expect(await orders("prothero-robinson")).toEqual(near(3, 4));
});

test("on a DAE of index 3, Radau IIA has orders 5, 3 and 2 (Hairer and Wanner 1996, VII.4)", async () => {
  const orders = [];
  for (const variables of [["x", "y"], ["u", "v"], ["tension"]]) {
    orders.push(...lastOrders(await run("pendulum", ["lbios:k=3"], { step: "1/60,1/120" }, { variables })));
  }
  expect(orders).toEqual(near(5, 3, 2));
});

test("adaptive runs meet their tolerances, and the default solver has no order", async () => {
  const { schemes } = await run("kaps", ["default", "bbdf2"], { rtol: "1e-4,1e-7" });
  for (const { error, rtol } of schemes.flatMap(({ runs }) => runs)) expect(error).toBeLessThan(10 * rtol);
  expect(schemes[0]).toMatchObject({ order: null, runs: [{ observedOrder: null }, { observedOrder: null }] });
});

test("a failed run is reported, and the others go on", async () => {
  const comparison = await run("kaps", ["adams-bashforth:k=2", "bdf:k=2"], { step: "0.1,0.05" });
  expect(errors(comparison)).toEqual([null, null]);
  expect(lastOrders(comparison)).toEqual([null, ...near(2)]);
  expect(comparisonText(comparison)).toMatch(/0\.1 +failed.*h = 0\.1: integration failed at t = /s);
});

test("a problem that blows up has no reference", async () => {
  const problem = `equations: ["y' = y^2"]\ninitial: { y: 1 }\ninterval: [0, 2]`;
  await expect(run(problem, ["bdf"], { step: "0.1" })).rejects.toThrow("no reference could be computed");
});

test("a note says when a time moves within the step", async () => {
  const notes = async (step) => (await run("decay", ["bsbdf3"], { step }, { at: ["1"] })).notes;
  expect(await notes("0.1,0.05")).toEqual([expect.stringContaining("3 h divides 1")]);
  expect(await notes("1/6,1/12")).toEqual([]);
});

test("CSV gives steps as numbers, and keeps names as text", async () => {
  const comparison = compare("decay", ["bdf:k=1"], { step: "1/8", names: ["=a,b"] });
  const [header, row] = comparisonCsv(comparison).split("\n");
  expect(header).toMatch(/^problem,scheme,order,step,rtol,atol,error,/);
  expect(row).toMatch(/^decay,"'=a,b",1,0.125,,,0\.02/);
});

describe("steps and tolerances", () => {
  test("halving keeps a quotient exact", () => {
    expect(readControls({ step: "0.5, 1/3", halvings: 2 }).map(({ step }) => step)).toEqual([
      "0.5",
      "1/3",
      "1/6",
      "1/12",
    ]);
  });

  test.each([
    [{ halvings: 2 }, "give `step`"],
    [{ step: "0.1", halvings: 1.5 }, "whole number"],
    [{ step: "0.1", halvings: 21 }, "from 0 to 20"],
    [{ step: "0.1,,2" }, "`step` takes a number"],
    [{ rtol: "1e-3,1e-4,1e-5", atol: "1,2" }, "one for each of the 3"],
  ])("%j is refused", (flags, message) => {
    expect(() => readControls(flags)).toThrow(message);
  });
});

describe("the command", () => {
  test("takes files and repeated lists, and ends with status 1 after a failed run", () => {
    const folder = scratch({ "euler.yaml": "from: y(0), f(0)\nevaluate: y(1)" });
    const args = "compare kaps --scheme euler.yaml --scheme bdf --step 0.1 --step 0.05 --variables y1 --json";
    const { status, stdout } = offstep(args.split(" "), folder);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      variables: ["y1"],
      schemes: [
        { order: 1, runs: [{ error: null }, { error: null }] },
        { order: 2, runs: [{ step: "0.1", failure: null }, { step: "0.05" }] },
      ],
    });
  });

  test.each([
    ["--step 0.1", "name a scheme"],
    ["--scheme bdf --step 0.1 --rtol 1e-3", "cannot be used with"],
  ])("refuses %s", (flags, message) => {
    expect(offstep(["compare", "kaps", ...flags.split(" ")])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
