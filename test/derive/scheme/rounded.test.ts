import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Q, rational } from "../../../derive/algebra/rational.ts";
import { analyseConvergence } from "../../../derive/analysis/order/convergence.ts";
import { describeStability } from "../../../derive/analysis/stability/index.ts";
import { coefficientTable, derive, parseScheme } from "../../../derive/index.ts";
import { blankDefinition, withValues } from "../../../derive/notation/definition.ts";
import { roundingOf } from "../../../derive/notation/rounding.ts";
import { deriveScheme } from "../../../derive/scheme/derive.ts";
import { solve } from "../../../runtime/index.ts";
import { retyped } from "./retyped.ts";

const given = (...formulas) => `formulas:\n${formulas.map((text) => `  - given: ${text}\n`).join("")}`;
const analyse = (text) => derive(parseScheme(text));
const rounded = (conditions, digits) => analyse(retyped(deriveScheme(parseScheme(conditions)), digits));

const BDF3 = given("y(3) = 1.6364 y(2) - 0.8182 y(1) + 0.1819 y(0) + 0.5455 f(3)");
// Alexander (1977): order 3 and L-stable.
const SDIRK = `parameters: { d: 0.435866521508 }\n${given(
  "y(d) = y(0) + d f(d)",
  "y(0.717933260754) = y(0) + 0.282066739246 f(d) + d f(0.717933260754)",
  "y(1) = y(0) + 1.20849664918 f(d) - 0.644363170684 f(0.717933260754) + d f(1)",
)}`;

describe("orders to rounding", () => {
  test("BDF3 to four places has order 3, its error constant and its angle", () => {
    const { formulas, order, rounding, stability, normalisedErrorConstant } = analyse(BDF3);
    expect([formulas[0].order, order, normalisedErrorConstant.order]).toEqual([3, 3, 3]);
    expect(rounding.residual).toBeGreaterThanOrEqual(1e-4);
    expect(rounding.residual).toBeLessThan(1e-3);
    expect(formulas[0].coefficients["y(0)"]).toBe("1819/10000");
    expect(stability).toMatchObject({ zeroStable: true, aStable: false, l0Stable: true });
    expect(stability.alpha).toBeCloseTo(86.03, 1);
  });

  test("exact: true takes the numbers as they stand", () => {
    const { formulas, rounding, stability } = analyse(`exact: true\n${BDF3}`);
    expect([formulas[0].order, rounding, stability.rounding, stability.zeroStable]).toEqual([
      -1,
      null,
      null,
      false,
    ]);
    expect(() => parseScheme(`exact: very\n${BDF3}`)).toThrow("exact must be true or false");
  });

  test("a slip above the bound lowers the order", () => {
    expect(analyse(BDF3.replace("0.5455", "0.5465")).formulas[0].order).toBe(0);
    expect(
      analyse(SDIRK.replace("1.20849664918", "1.20849674918").replace("0.644363170684", "0.644363270684"))
        .endOrder,
    ).toBe(1);
  });

  test.each([
    ["y(1) = y(0) + 0.5 f(0) + 0.5 f(1)", 2],
    ["y(1) = y(0) + 0.4 f(0) + 0.6 f(1)", 1],
    ["y(1) = y(0) + 0.49 f(0) + 0.51 f(1)", 1],
    ["y(1) = y(0) + 0.501 f(0) + 0.499 f(1)", 1],
    ["y(2) = 1.34 y(1) - 0.34 y(0) + 0.66 f(2)", 1],
    ["y(2) = y(1) + 1.51 f(1) - 0.51 f(0)", 1],
    ["y(2) = y(1) + 0.4375 f(2) + 0.625 f(1) - 0.0625 f(0)", 2],
    ["y(1) = y(0) + 500001/1000000 f(0) + 499999/1000000 f(1)", 1],
  ])("%s is exact", (formula, order) => {
    expect(analyse(given(formula))).toMatchObject({ order, rounding: null, stability: { rounding: null } });
  });

  test("two places are rounded where they show a simple fraction", () => {
    const { order, rounding } = analyse(given("y(2) = 1.33 y(1) - 0.33 y(0) + 0.67 f(2)"));
    expect([order, rounding]).toEqual([2, { residual: 0.005 }]);
  });

  test("Ralston's method of 1962 has order 4 from its eight places", () => {
    const [a, b] = ["f[a](0.4)", "f[b](0.45573725)"];
    const file = given(
      "y[a](0.4) = y(0) + 0.4 f(0)",
      `y[b](0.45573725) = y(0) + 0.29697761 f(0) + 0.15875964 ${a}`,
      `y[c](1) = y(0) + 0.21810040 f(0) - 3.05096516 ${a} + 3.83286476 ${b}`,
      `y(1) = y(0) + 0.17476028 f(0) - 0.55148066 ${a} + 1.20553560 ${b} + 0.17118478 f[c](1)`,
    );
    expect(analyse(file)).toMatchObject({ order: 4, lowerBound: { order: false } });
    expect(analyse(file.replace("0.21810040", "0.21811040").replace("3.05096516", "3.05097516")).order).toBe(
      2,
    );
  });

  test("long fractions are convergents", () => {
    // 1 - 1/sqrt(2) and 1/sqrt(2), from Pell's numbers.
    const [d, e] = ["195025/665857", "665857/941664"];
    const file = given(`y(${d}) = y(0) + ${d} f(${d})`, `y(1) = y(0) + ${e} f(${d}) + ${d} f(1)`);
    expect(analyse(file)).toMatchObject({ endOrder: 2, stability: { lStable: true } });
    expect(analyse(file).rounding.residual).toBeLessThan(1e-11);
  });

  test("decimal points among conditions are meant as they are", () => {
    const found = analyse("from: y(0), f(0.211325, 0.788675)\nevaluate: y(0.211325, 0.788675, 1)");
    expect(found).toMatchObject({ endOrder: 2, rounding: null });
  });

  test("weights given as values carry their radii", () => {
    const radius = rational(1, 1000);
    const term = (derivative, point, weight, own = {}) => ({
      derivative,
      point: rational(point),
      weight: rational(weight, 1000),
      ...own,
    });
    const simpson = [
      term(0, 2, -1000),
      term(0, 0, 1000),
      ...[333, 1333, 333].map((w, i) => term(1, i, w, { radius })),
    ];
    const groups = [{ conditions: [], targets: [simpson] }];
    const { linear } = deriveScheme(withValues(blankDefinition("simpson"), { field: Q, groups }));
    expect(analyseConvergence(linear).order).toBe(4);
  });

  test("a rounded multistep formula keeps its order, whatever its points and digits", () => {
    const points = fc.uniqueArray(fc.integer({ min: 0, max: 8 }), { minLength: 2, maxLength: 7 });
    fc.assert(
      fc.property(points, fc.integer({ min: 5, max: 20 }), (at, digits) => {
        const exact = deriveScheme(parseScheme(`from: y(7), f(${at})\nevaluate: y(8)`));
        const [formula] = deriveScheme(parseScheme(retyped(exact, digits))).formulas;
        expect(formula.order).toBe(exact.formulas[0].order);
      }),
      { numRuns: 60 },
    );
  });
});

describe("stability to rounding", () => {
  test("Alexander's method is L-stable, and that is not called proved", () => {
    const { endOrder, lowerBound, rounding, stability } = analyse(SDIRK);
    expect([endOrder, lowerBound.endOrder, stability.aStable, stability.lStable]).toEqual([
      3,
      false,
      true,
      true,
    ]);
    expect(Math.max(rounding.residual, stability.rounding.residual)).toBeLessThan(1e-10);
    expect(describeStability(stability).join("\n")).toMatch(/L-stable +yes, to rounding/);
  });

  test.each([
    ["f(gauss(2))\nevaluate: y(gauss(2), 1)", 4, false],
    ["f(gauss(4))\nevaluate: y(gauss(4), 1)", 8, false],
    ["f(radau(3))\nevaluate: y(radau(3))", 5, true],
    ["f(lobatto(5))\nevaluate: y(rest(lobatto(5)))", 8, false],
  ])("collocation at %j, with its points in decimals", (conditions, endOrder, lStable) => {
    for (const digits of [4, 16])
      expect(rounded(`from: y(0), ${conditions}`, digits)).toMatchObject({
        endOrder,
        stability: { aStable: true, lStable },
      });
  });

  test("a double root 1 and an interval of periodicity survive rounding", () => {
    const { order, stability } = rounded("equationOrder: 2\nfrom: y(0, 1), f(0..2)\nevaluate: y(2)", 6);
    expect([order, stability.zeroStable]).toEqual([4, true]);
    expect(stability.periodicityInterval.to).toBeCloseTo(6, 4);
  });
});

test("a short decimal among long ones has lost its zeros, unless it rounds a simple fraction", () => {
  const radius = (text) => Q.format(roundingOf([text, "0.435866521508"])(text));
  expect(["0.161", "0.0625", "0.1667", "3"].map(radius)).toEqual([
    "1/10000000000",
    "1/10000000000",
    "1/10000",
    "0",
  ]);
});

describe("a rounded scheme runs", () => {
  // y' = -2 t y^2 has the solution 1 / (1 + t^2).
  const f = (t, y, out) => {
    out[0] = -2 * t * y[0] ** 2;
  };
  const run = (scheme, options) => solve({ f, y0: [1], interval: [0, 2] }, { scheme, ...options });
  const errorOf = ({ y }) => Math.abs(y.at(-1)[0] - 0.2);

  test("at its order", () => {
    const table = coefficientTable(parseScheme(SDIRK));
    const [coarse, fine] = [1 / 40, 1 / 80].map((step) => errorOf(run(table, { step })));
    expect(table.endOrder).toBe(3);
    expect(Math.log2(coarse / fine)).toBeCloseTo(3, 0);
  });

  test("with the estimator and the work of its exact twin", () => {
    const exact = parseScheme("from: y(0), f(radau(3))\nevaluate: y(radau(3))");
    const tables = [exact, parseScheme(retyped(deriveScheme(exact), 12))].map((file) =>
      coefficientTable(file),
    );
    expect(tables[1].estimator.terms).toEqual(tables[0].estimator.terms);
    const [twin, own] = tables.map((table) => run(table, { rtol: 1e-8, atol: 1e-8 }));
    expect(errorOf(own)).toBeLessThan(1e-7);
    expect(own.t.length).toBe(twin.t.length);
  });
});
