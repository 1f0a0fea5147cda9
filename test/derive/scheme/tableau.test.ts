import { describe, expect, test } from "vitest";
import { Q, rational } from "../../../derive/algebra/rational.ts";
import { derivationOf } from "../../../derive/derivation.ts";
import { derive, parseScheme } from "../../../derive/index.ts";
import { tableauDefinition } from "../../../derive/notation/tableau.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import * as files from "./tableaux.ts";

const derived = (text, options = {}) => derive(parseScheme(text), options);
const terms = (text) => derived(text).values.map(({ term }) => term);

describe("a tableau", () => {
  test("is the block of its formulas", () => {
    const retyped = `formulas:
      - given: y[2](1/2) = y(0) + f(0)/2
      - given: y[3](1/2) = y(0) + f[2](1/2)/2
      - given: y[4](1) = y(0) + f[3](1/2)
      - given: y(1) = y(0) + (f(0) + 2 f[2](1/2) + 2 f[3](1/2) + f[4](1))/6`;
    expect(derived(files.RK4)).toEqual(derived(retyped));
  });

  test("has no stage for the start or the result, and its embedded row is the estimate", () => {
    const { values, estimate } = derived(files.DORMAND_PRINCE);
    expect(values.map(({ term }) => term)).toEqual([
      ...["y(0)", "y[2](1/5)", "y[3](3/10)", "y[4](4/5)", "y[5](8/9)", "y[6](1)", "y(1)"],
    ]);
    expect(estimate).toMatchObject({ target: "y(1)", order: 4, coefficients: { "f(1)": "1/40" } });
  });

  test("is given back with its stages in its own order", () => {
    expect(
      derived("tableau: { A: [[], [1], [1/4, 1/4]], b: [1/6, 1/6, 2/3], embedded: [1/2, 1/2, 0] }").tableau,
    ).toEqual({
      c: ["0", "1", "1/2"],
      A: [
        ["0", "0", "0"],
        ["1", "0", "0"],
        ["1/4", "1/4", "0"],
      ],
      b: ["1/6", "1/6", "2/3"],
      embedded: ["1/2", "1/2", "0"],
    });
  });

  test("takes radicals, parameters and rounded numbers", () => {
    expect(derived(files.GAUSS_2)).toMatchObject({ endOrder: 4, stability: { aStable: true } });
    expect(derived(files.GAUSS_2.replaceAll("sqrt(3)", "3^(1/2)"))).toEqual(derived(files.GAUSS_2));
    const family = "parameters: { p: 1/2 }\ntableau: { A: [[], [p]], b: [1 - 1/(2*p), 1/(2*p)] }";
    expect(derived(family).order).toBe(2);
    expect(derived(family, { symbolic: "p" }).formulas[1].coefficients["f[2](p)"]).toBe("1/(2*p)");
    const rounded = derived(files.ROUNDED_SDIRK);
    expect(rounded).toMatchObject({ endOrder: 3, stability: { lStable: true } });
    expect(rounded.rounding.residual).toBeLessThan(1e-10);
  });

  test("may have a stage that no polynomial tells from y(0)", () => {
    const text = "tableau: { A: [[], [1], [1/2, 1/2], [0, 1, -1]], b: [0, 0, 1/2, 1/2] }";
    expect(derived(text)).toMatchObject({ order: 2 });
  });

  test("may be for Nystrom, two-derivative and general linear methods", () => {
    expect(terms(files.NYSTROM_4)).toEqual(["y(0)", "y'(0)", "y[2](1/2)", "y[3](1)", "y(1)", "y'(1)"]);
    expect(terms(files.GENERAL_NYSTROM_4)).toContain("y'[3](1/2)");
    expect(derived(files.TWO_DERIVATIVE_4).stability.function).toEqual(derived(files.RK4).stability.function);
    expect(derived(files.GENERAL_LINEAR_ADAMS).stability.realInterval).toEqual({ from: -1, to: 0 });
  });

  test("is made from values too", () => {
    const [half, one] = [{ value: rational(1, 2) }, { value: Q.one }];
    const heun = tableauDefinition("heun", Q, { A: [[], [one]], b: [half, half] });
    expect(derivationOf(deriveScheme(heun))).toMatchObject({ order: 2, rounding: null });
    const third = { value: rational(3333, 10000), radius: rational(1, 10000) };
    const [quarter, rest] = [{ value: rational(-1, 2) }, { value: rational(3, 2) }];
    const near = tableauDefinition("near", Q, { A: [[], [third]], b: [quarter, rest] });
    expect(derivationOf(deriveScheme(near))).toMatchObject({ order: 2, rounding: { residual: 5e-5 } });
  });

  test("reads a row as one text with commas", () => {
    expect(terms("tableau:\n  A:\n    -\n    - 1/2\n    - -1, 2\n  b: 1/6, 2/3, 1/6")).toHaveLength(4);
  });

  test.each([
    [files.DORMAND_PRINCE.replace("64448", "64484"), /line 1: entry 5 of c is 8\/9, but its row sums to/],
    [files.ROUNDED_SDIRK.replace("0.717933260754", "0.717933620754"), /entry 2 of c/],
    ["tableau: { A: [[1/2]], b: [0, 1] }", /b has 2 entries, but A has 1 rows. An explicit first stage/],
    ["tableau: { A: [[1, 2]], b: [1] }", /row 1 of A has more than 1/],
    ["tableau: { A: [[], [1], [2 -1]], b: [1, 0, 0] }", /one entry or two/],
    ["tableau: { A: [[]] }", /b is missing/],
    ["tableau: { A: [[]], b: [1/2], b': [1] }", /c is missing/],
    ["tableau: { a: [[]], b: [1] }", /unknown key a/],
    ["tableau: { A: [[]], b: [y(0)] }", /expected a number/],
    [`${files.RK4}\nadvance: 2`, /advance cannot stand beside/],
  ])("refuses %#", (text, message) => {
    expect(() => derived(text)).toThrow(message);
  });
});
