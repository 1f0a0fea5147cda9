import { describe, expect, test, vi } from "vitest";
import * as library from "../../derive/index.ts";

const { coefficientTable, derive, generate, optimise, parseScheme, SchemeError, search, sweep } = library;
const { toLatex, toText, verify } = library;
const TRAPEZOIDAL = "y(n+1) = y(n) + h/2 (f(n) + f(n+1))";
const THETA = "y(n+1) = y(n) + h (a f(n+1) + (1 - a) f(n))";

describe("nothing is ignored", () => {
  test("claims beside formulas are judged", () => {
    const { ok, claims } = verify({ formulas: TRAPEZOIDAL, claims: { order: 2, lStable: true } });
    expect([ok, claims.map(({ holds }) => holds)]).toEqual([false, [true, false]]);
  });

  test("parameters set values, in every function", () => {
    const parameters = { k: 3 };
    expect(derive("bdf", { parameters })).toEqual(derive("bdf:k=3"));
    expect(coefficientTable("bdf", { parameters }).order).toBe(3);
    expect(generate("bdf", { parameters, language: "json" }).fileName).toBe("bdf-k3.json");
    expect(verify("ctdbm", { parameters }).name).toBe("ctdbm:k=3");
    expect(sweep("chartier", { parameters, vary: "r=4", ranges: false }).name).toBe("chartier:k=3");
    expect(
      derive(parseScheme("parameters: { k: 1 }\nfrom: y(0..k-1), f(k)\nevaluate: y(k)", parameters)).order,
    ).toBe(3);
    expect(derive({ formulas: THETA, parameters: { a: 0.5 } }).order).toBe(2);
    expect(verify({ formulas: THETA }, { parameters: { a: "1/2" } }).formulas[0].order).toBe(2);
  });

  test.each([[["A"]], ["A-stable"], [["aStable", "zero"]], ["zero A"]])("require: %j", (require) => {
    const theta = { given: "y(1) = y(0) + a*f(1) + (1 - a)*f(0)", parameters: { a: 1 } };
    expect(optimise(theta, { parameters: "a", require }).solutions).toMatchObject([
      { parameters: { a: "1/2" } },
    ]);
  });

  test("an unknown key gets a warning, and the call goes on", () => {
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    expect(derive("bdf", { matrixes: true, onWarning }).name).toBe("bdf");
    expect(verify({ formulas: TRAPEZOIDAL, claim: {} }, { onWarning }).ok).toBe(true);
    expect(warnings).toEqual([
      expect.stringContaining("mean matrices?"),
      expect.stringContaining("mean claims?"),
    ]);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    sweep("bdf", { vary: "k=1", ranges: false, json: true });
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  test("a misprint is repaired with a warning, or kept", () => {
    const [formulas, warnings] = ["y(n+2) = 4/3 y(n+1) - 1/3 y(n) + 2h/5 f(n+2)", []];
    const onWarning = (message) => warnings.push(message);
    expect(derive({ formulas }, { onWarning }).order).toBe(2);
    expect(warnings).toHaveLength(1);
    expect(derive({ formulas, asPrinted: true }, { onWarning }).order).toBe(0);
  });
});

test.each([
  () => derive(),
  () => derive(3),
  () => derive(["bdf"]),
  () => derive({ groups: [] }),
  () => derive("bdf", "k=3"),
  () => derive("bdf", { stability: "no" }),
  () => derive("bdf", { parameters: { k: Number.NaN } }),
  () => derive("bdf", { parameters: { q: 1 } }),
  () => derive("bdf", { onProgress: true }),
  () => verify(null),
  () => verify({ formulas: 3 }),
  () => verify({ formulas: TRAPEZOIDAL, claims: "order 2" }),
  () => coefficientTable("bdf", "50"),
  () => coefficientTable("lbios", 1e9),
  () => generate("bdf", { language: "cobol" }),
  () => parseScheme(new Uint8Array(3)),
  () => optimise("chartier"),
  () => optimise("chartier", { parameters: { r: 1 } }),
  () => optimise("chartier", { parameters: ["r"], require: ["B"] }),
  () => sweep("bdf"),
  () => sweep("bdf", { vary: { k: [1, 2] } }),
  () => search({ unknowns: 2 }),
  () => search({ points: "0..1 by 1/8", unknowns: 3, limit: 10 }),
  () => toText("bdf"),
  () => toLatex({}),
])("a SchemeError from %s", (call) => {
  expect(call).toThrow(SchemeError);
});

test("a key without a value counts as absent", () => {
  expect(
    derive({ from: "y(0), f(1)", evaluate: "y(1)", formulas: undefined }, { symbolic: null }).order,
  ).toBe(1);
});

test("a function may be given to map", () => {
  expect(["bdf:k=1", "bdf:k=2"].map(derive).map(({ order }) => order)).toEqual([1, 2]);
});

test("a search finds Radau IIA with two stages, ready for derive", () => {
  const { results } = search({ points: "0..1 by 1/6", unknowns: 2, order: 3, require: ["L"] });
  expect(results).toMatchObject([{ points: ["1/3", "1"] }]);
  const { from, evaluate } = results[0];
  expect(derive({ from, evaluate }).tableau.b).toEqual(["3/4", "1/4"]);
});

test("text and LaTeX need only the plain result", () => {
  const [derivation, verification] = JSON.parse(JSON.stringify([derive("lbios:k=2"), verify("tom3")]));
  expect(toText(derivation)).toContain("order    3");
  expect(toLatex(derivation)).toContain("Butcher tableau");
  expect(toText(verification)).toContain("tom3");
  expect(toLatex(verification, { document: true })).toMatch(/^\\documentclass.*tom3/s);
});
