import { describe, expect, test } from "vitest";
import { derive, parseScheme, SchemeError } from "../../../derive/index.ts";

const CLEAN = "parameters:\n  rho: -3/4\nfrom: y(-1, 0), f(1) - rho*f(0)\nevaluate: y(1)\n";
// The first formula of rho-dibbdf, from the independent reference.
const COEFFICIENTS = { "y(-1)": "-1/15", "y(0)": "16/15", "f(0)": "2/5", "f(1)": "8/15" };

describe("a file as people save or type it", () => {
  test.each([
    ["clean", CLEAN],
    ["a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["Unicode minus signs and dots", CLEAN.replaceAll("-", "\u2212").replace("*", "\u00b7")],
    ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
    ["tabs", CLEAN.replace("  rho", "\trho")],
    ["a decimal", CLEAN.replace("-3/4", "-0.75")],
    ["root signs", CLEAN.replace("-3/4", "-\u221a9/\u221a(8 + 8)")],
    ["an exponent", CLEAN.replace("-3/4", "-75e-2")],
    ["a vulgar fraction and a Greek name", CLEAN.replace("3/4", "\u00be").replaceAll("rho", "\u03c1")],
    ["primes", CLEAN.replace("f(1)", "y'(1)").replace("f(0)", "y\u2032(0)")],
    ["no star", CLEAN.replace("rho*", "rho ")],
    ["a range and a last comma", CLEAN.replace("-1, 0", "-1..0").replace("f(0)", "f(0),")],
    ["a Markdown fence", `\`\`\`yaml\n${CLEAN}\n\`\`\`\n`],
    ["tabs for pairs of spaces", CLEAN.replace(/^ +/gm, (indent) => indent.replaceAll("  ", "\t"))],
    ["a list", CLEAN.replace("evaluate: y(1)", "evaluate:\n  - y(1)")],
  ])("%s", (_, text) => {
    expect(derive(parseScheme(text)).formulas[0].coefficients).toEqual(COEFFICIENTS);
  });
});

test("a long decimal stays exact", () => {
  const { formulas } = derive(
    parseScheme("parameters: { p: 0.12345678901234567890123 }\nfrom: y(0), f(1)\nevaluate: y(p)"),
  );
  expect(formulas[0].coefficients["f(1)"]).toBe("12345678901234567890123/100000000000000000000000");
});

test("a default follows its table unless it is overridden", () => {
  const r = (name) => derive(name, { stability: false }).parameters.r;
  expect(["chartier:k=3", "chartier:k=10", "chartier:r=7,k=3"].map(r)).toEqual(["11/2", "9", "7"]);
});

const from = (text) => `from: ${text}\nevaluate: y(1)`;

test.each([
  ["from: y(0), f(1)\nevalute: y(1)", /line 2: unknown key evalute.*Did you mean evaluate/],
  [`${from("y(0), f(1)")}\nfrom: y(0)`, /line 3: from is given twice/],
  [`${from("y(0), f(1)")}\nestimate: { from: y(0, 1), evaluate: y(2) }`, /put quotes/],
  [`format: 2\n${from("y(0), f(1)")}`, /reads format 1/],
  ["", /from is missing/],
  [from("y(0), f(1, 1)"), /f\(1\) is repeated/],
  [from("y(0), f(0:2)"), /a range is written 0\.\.2/],
  [from("y_n, f_{n+1}"), /write f\(1\)/],
  [from("f(0, 1)"), /none interpolates/],
  [from("y(0, 2), f(1)"), /singular/],
  [from("y(0, 1)"), /identity/],
  [from("y(0, f(1)"), /never closed/],
  [from("y(0) f(1)"), /comma or a sign is missing/],
  [from("y(0), f(1/0)"), /division by zero/],
  [from("y(0), f(p)"), /unknown name p/],
  [from("y(n), f(n+1)"), /leave n out/],
  [from("y(0), f(0..1/2)"), /never land/],
  [from("y(0), f(0..1e9)"), /limit is 256/],
  [from("y(0), f(9^9^9)"), /at most 1000/],
  [from("y(0), f((9^999)^999)"), /too large/],
  [from("y(0), f(1e999999999)"), /too large/],
  [from("y(0), f((1..100)/7^300)"), /too many digits/],
  [from(`y(0), f(${"(".repeat(300)}1${")".repeat(300)})`), /too deep/],
  [from(`y(0), f(${"-".repeat(30000)}1)`), /too deep/],
  [`from: ${"[".repeat(100000)}`, /nested too deeply/],
  [from("y(0), f(sqrt(-1))"), /negative/],
  [from("y(0), f(radau(1000))"), /at most 40/],
  [from("y(0), f(constructor(1))"), /unknown term or function/],
  [`parameters: { r: 2 }\n${from("y(0), f(1/2r)")}`, /above or below/],
])("bad input %# is refused with its cause", (text, message) => {
  expect(() => derive(parseScheme(text))).toThrow(SchemeError);
  expect(() => derive(parseScheme(text))).toThrow(message);
});

test("an error points at its place", () => {
  expect(() => derive({ from: "y(0), f(1 2)", evaluate: "y(1)" })).toThrow("  y(0), f(1 2)\n            ^");
});
