import { expect, test } from "vitest";
import { parseScheme, verify } from "../../../derive/index.ts";
import { judgeOrder } from "../../../derive/verify/claims/order.ts";

const BDF2 = "3y_{n+2} - 4y_{n+1} + y_n = 2h f_{n+2}";
const BDF3 = "11y_{n+3} - 18y_{n+2} + 9y_{n+1} - 2y_n = 6h f_{n+3}";
const BDF4 = "25y_{n+4} - 48y_{n+3} + 36y_{n+2} - 16y_{n+1} + 3y_n = 12h f_{n+4}";
const TRAPEZOID = "y_{n+1} = y_n + h/2 (f_n + f_{n+1})";
const judge = (printed: string, claim: string) =>
  verify(parseScheme(`printed: ${printed}\nclaims:\n  ${claim}`)).claims[0];

// Angles and D of the BDF: Hairer and Wanner, Solving ODEs II, (V.2.7).
test.each([
  [BDF2, "order: 2", true],
  [BDF2, "order: 3", false],
  [BDF2, "errorConstants: [-2/9]", true],
  [BDF2, "errorConstants: [2/3]", true],
  [BDF2, "errorConstants: [-1/3]", true],
  [BDF2, "errorConstants: { y(2): 0.222 }", true],
  [BDF2, "errorConstants: [0.224]", false],
  [BDF2, "errorConstants: [1, 2]", null],
  [BDF2, "roots: [1, 0.333]", true],
  [BDF2, "roots: [1, -1/3]", false],
  [BDF2, "roots: [1]", false],
  [BDF2, "lStable: true", true],
  [BDF2, "stabilityPolynomial: (3 - 2z) w^3 - 4w^2 + w", true],
  [BDF2, "stabilityPolynomial: (1 - 0.6667*z)*r^2 - 1.3333*r + 0.3333", true],
  [BDF2, "stabilityPolynomial: (3 - 2z) w^2 - 4w + 2", false],
  [BDF2, "stabilityFunction: 1/(1 - z)", false],
  [BDF3, "aStable: false", true],
  [BDF3, "roots: [1, 0.3182+0.2839i, 0.3182-0.2839i]", true],
  [BDF3, "alpha: 86.03", true],
  [BDF3, "alpha: 86", true],
  [BDF3, "alpha: 88", false],
  // 86.0324 and 73.3517 degrees; a figure may be rounded or cut, but not rounded the wrong way.
  [BDF3, "alpha: 87", false],
  [BDF3, "alpha: 86.1", false],
  [BDF4, "alpha: 73.3", true],
  [BDF4, "alpha: 73.4", true],
  [BDF4, "alpha: 74", false],
  [BDF4, "abscissa: -0.666", true],
  [BDF4, "abscissa: 0.667", true],
  [BDF4, "abscissa: 0", false],
  [BDF2, "errorConstants: [-0.223]", false],
  [BDF2, "roots: [1, 0.334]", false],
  [BDF2, "roots: [0.9, 0.333]", false],
  [BDF2, "stabilityPolynomial: (1 - 0.6666 z) w^2 - 1.3333 w + 0.3333", true],
  [BDF2, "stabilityPolynomial: (1 - 0.6667 z) w^2 - 1.3333 w + 0.3334", false],
  [BDF3, "abscissa: 0.083", true],
  [BDF3, "abscissa: -1/12", true],
  [BDF3, "abscissa: 0.667", false],
  [TRAPEZOID, String.raw`stabilityFunction: \frac{4 - z^2}{(2 - z)^2}`, true],
  [TRAPEZOID, "lStable: true", false],
  ["y_{n+1} - 2y_n + y_{n-1} = h^2 f_n", "aStable: true", null],
  ["y_{n+1} = y_n + h (a f_n + (1 - a) f_{n+1})", "aStable: true", null],
  ["y_{n+1} = 3/7 y_n + 5/11 h f_n", "order: 1", null],
  ["y_{n+2} = -4 y_{n+1} + 5 y_n + h (4 f_{n+1} + 2 f_n)", "zeroStable: true", false],
])("%s, %s: %s", (printed, claim, holds) => {
  expect(judge(printed, claim).holds).toBe(holds);
});

test("a refutation has its evidence", () => {
  expect(judge(BDF3, "aStable: true")).toMatchObject({ holds: false, witness: { re: "0" } });
  expect(judge(BDF3, "order: 2").evidence).toMatch(/understated/);
  expect(judge(TRAPEZOID, "stabilityFunction: (2 + z)/(2 - 3z)").evidence).toBe(
    "z in the denominator has -3 for -1",
  );
});

test("claims are judged on the repaired scheme", () => {
  expect(judge("3y_{n+2} - 4y_{n+1} + y_n = 7h f_{n+2}", "order: 2").holds).toBe(true);
});

test("an override keeps the entries that agree with it", () => {
  const file =
    "parameters: { k: 1 }\nfrom: y(0..k-1), f(k)\nevaluate: y(k)\nclaims: { at: { k: 1..3 }, aStable: true }";
  expect(verify(parseScheme(file)).claims.map(({ holds }) => holds)).toEqual([true, true, false]);
  expect(verify(parseScheme(file, "k=4/2"))).toMatchObject({ ok: true, claims: [{ at: { k: "2" } }] });
});

test.each([
  ["astable: true", "Did you mean aStable"],
  ["aStable: maybe", "true or false"],
  ["order: high", "whole number"],
  ["errorConstants: { y(7): 1 }", "no formula is for y(7)"],
  ["stabilityFunction: 1/(1 - v)", "unknown name"],
])("%s is bad input", (claim, message) => {
  expect(() => judge(BDF2, claim)).toThrow(message);
});

// The three-step BDF: its error constant is -3/22, its roots 1 and (7 ± i sqrt(39))/22.
test.each([
  ["errorConstants: -1.36(-01)", true],
  ["errorConstants: -1.36 x 10^-1", true],
  ["errorConstants:\n    y_{n+3}: -3/22", true],
  ["roots: 1, 0.318 ± 0.284i", true],
  ["roots: 1, 0.318 ± 0.248i", false],
  ["alpha: 86.03^\\circ", true],
  ["stabilityPolynomial: \\pi(r, \\bar h) = (11 - 6\\bar h) r^3 - 18r^2 + 9r - 2 = 0", true],
  ["stabilityPolynomial: (11 - 6h\\lambda) \\mu^3 - 18\\mu^2 + 9\\mu - 2.", true],
  ["stabilityPolynomial: (11 - 6\\mu) t^3 - 18t^2 + 9t - 2", true],
  ["stabilityPolynomial: 11\\lambda^3 - 18\\lambda^2 + 9\\lambda - 2", true],
  ["stabilityPolynomial: 11w^3 - 18w^2 + 9w + 2", false],
  ["consistent: true", true],
  ["convergent: true", true],
])("a claim as a paper prints it, %s, is %s", (claim, holds) => {
  const printed = "11y_{n+3} - 18y_{n+2} + 9y_{n+1} - 2y_n = 6h f_{n+3}";
  expect(verify(parseScheme(`printed: ${printed}\nclaims:\n  ${claim}`)).claims).toMatchObject([{ holds }]);
});

test("orders may be a printed vector, and Dahlquist's unstable formula is consistent but not convergent", () => {
  const simpson = "from: y(0), f(0..2)\nevaluate: y(1, 2)\nclaims:\n  order: (3, 4)^T";
  expect(verify(parseScheme(simpson)).claims).toMatchObject([{ holds: true }]);
  const unstable =
    "printed: y_{n+2} + 4y_{n+1} - 5y_n = h(4f_{n+1} + 2f_n)\nclaims: { consistent: yes, convergent: yes }";
  expect(verify(parseScheme(unstable)).claims).toMatchObject([{ holds: true }, { holds: false }]);
});

test("a claim on pasted formulas may hold their parameter", () => {
  const { claims } = verify(
    parseScheme(`printed: y_{n+1} = y_n + h[(1 - theta) f_n + theta f_{n+1}]
parameters: { theta: 3/4 }
claims: { stabilityFunction: (1 + (1 - theta) z)/(1 - theta z), errorConstants: 1/2 - theta }`),
  );
  expect(claims).toMatchObject([{ holds: true }, { holds: true }]);
});

test("pasted formulas serve for claims at other values: the theta method is A-stable from 1/2 on", () => {
  const { claims } = verify(
    parseScheme(`printed: y_{n+1} = y_n + h[(1 - theta) f_n + theta f_{n+1}]
parameters: { theta: 1/2 }
claims: { at: { theta: "1/3, 1/2, 1" }, aStable: true }`),
  );
  expect(Object.fromEntries(claims.map(({ at, holds }) => [at?.theta, holds]))).toEqual({
    "1/3": false,
    "1/2": true,
    1: true,
  });
});

const judgeBlock = (formulas: string[], claim: string) =>
  verify(parseScheme(`printed: |\n  ${formulas.join("\n  ")}\nclaims: { ${claim} }`));

test.each([
  ["order: 2", true],
  ["order: 1", false],
  ["order: 3", false],
])("for Heun's method, whose stage has order 1, %s is %s", (claim, holds) => {
  const heun = [String.raw`\bar y_{n+1} = y_n + h f_n`, String.raw`y_{n+1} = y_n + h/2 (f_n + \bar f_{n+1})`];
  expect(judgeBlock(heun, claim).claims).toMatchObject([{ holds }]);
});

test("the order of Gauss collocation at its end holds, and the symplectic Euler method is consistent", () => {
  const points = "1/2 - sqrt(3)/6, 1/2 + sqrt(3)/6";
  const gauss = `from: y(0), f(${points})\nevaluate: y(${points}, 1)\nclaims: { order: 4 }`;
  expect(verify(parseScheme(gauss)).claims).toMatchObject([{ holds: true }]);
  const euler = ["y_{n+1} = y_n + h y'_{n+1}", "y'_{n+1} = y'_n + h f_n"];
  expect(judgeBlock(euler, "consistent: true").claims).toMatchObject([{ holds: true }]);
});

test("a lower bound refutes the orders below it, and decides no other", () => {
  const orders = { order: 4, endOrder: 4, lowerBound: { order: true, endOrder: true }, rounding: null };
  const stage = { subject: { node: { tag: "a" } }, order: 1 };
  const evidence = {
    derived: [stage],
    hasBlock: true,
    convergence: () => orders,
    properties: () => ({ startedOrder: null }),
  } as never;
  const holds = (text: string) =>
    judgeOrder({ kind: "text", text, place: { source: "claim" } }, evidence).holds;
  expect(["3", "4", "5"].map(holds)).toEqual([false, null, null]);
});

// The Gauss method of two stages, to four places. It is A-stable, and its R(z) is the (2, 2) Pade approximant.
test.each([
  ["order: 4", true],
  ["order: 5", false],
  ["aStable: true", true],
  ["lStable: true", false],
  ["stabilityFunction: (12 + 6z + z^2)/(12 - 6z + z^2)", true],
  ["stabilityFunction: (12 + 6z + 2z^2)/(12 - 6z + z^2)", false],
])("on rounded coefficients, %s is %s, and says that they are", (claim, holds) => {
  const gauss = [
    "y_{n+0.2113} = y_n + h (0.2500 f_{n+0.2113} - 0.0387 f_{n+0.7887})",
    "y_{n+0.7887} = y_n + h (0.5387 f_{n+0.2113} + 0.2500 f_{n+0.7887})",
    "y_{n+1} = y_n + h/2 (f_{n+0.2113} + f_{n+0.7887})",
  ];
  const { claims, blocks } = judgeBlock(gauss, claim);
  const rounding = { residual: expect.any(Number) };
  expect(claims).toMatchObject([{ holds, rounding, evidence: expect.stringMatching(/round/) }]);
  expect(blocks).toMatchObject([{ order: 3, endOrder: 4, rounding, stability: { rounding } }]);
});

test("a figure with more digits than the coefficients is not refuted by their rounding", () => {
  const bdf = "y_{n+3} = 1.636 y_{n+2} - 0.818 y_{n+1} + 0.182 y_n + 0.545 h f_{n+3}";
  expect(["alpha: 86.03", "alpha: 86.04", "alpha: 80"].map((claim) => judge(bdf, claim).holds)).toEqual([
    true,
    null,
    false,
  ]);
});
