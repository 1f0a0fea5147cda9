import { describe, expect, test } from "vitest";
import { factorial } from "../../../../derive/algebra/integer.ts";
import { Q, toDouble } from "../../../../derive/algebra/rational.ts";
import { orderConditions } from "../../../../derive/analysis/order/named-conditions.ts";
import { Forest, symmetryOf } from "../../../../derive/analysis/order/trees.ts";
import { derive, optimise, parseScheme, toLatex, toText, verify } from "../../../../derive/index.ts";
import { deriveScheme } from "../../../../derive/scheme/derive.ts";
import { reportHtml } from "../../../../scripts/report/index.ts";
import * as files from "../../scheme/tableaux.ts";

const derived = (text) => derive(parseScheme(text), { stability: false });
const counts = (forest, from, length) =>
  Array.from({ length }, (_, k) => [...forest.ofOrder(from + k)].length);
const collocation = (nodes, more = "") => `from: y(0), f(${nodes})\nevaluate: y(${nodes}${more})`;

describe("rooted trees", () => {
  test("are as many as Cayley counted, to order 14", () => {
    expect(counts(new Forest(1, 1, 2), 1, 14)).toEqual([
      1, 1, 2, 4, 9, 20, 48, 115, 286, 719, 1842, 4766, 12486, 32973,
    ]);
  });

  test("of Nystrom are as many as the Euler transform of their branches gives", () => {
    expect(counts(new Forest(2, 1, 2), 2, 9)).toEqual([1, 1, 2, 3, 6, 10, 20, 36, 72]);
    expect(counts(new Forest(2, 2, 2), 2, 7)).toEqual([1, 2, 6, 18, 60, 204, 730]);
  });

  test("of order n have (n - 1)! monotonic labellings and n^(n-1) in all", () => {
    const trees = [...new Forest(1, 1, 2).ofOrder(9)];
    const total = (weight) =>
      trees.reduce((sum, tree) => sum + factorial(9) / BigInt(symmetryOf(tree)) / weight(tree), 0n);
    expect([total((tree) => tree.density), total(() => 1n)]).toEqual([factorial(8), 9n ** 8n]);
  });

  test("give the classical conditions", () => {
    const conditions = orderConditions(Q, deriveScheme(parseScheme(files.RK4)).block, 1, 4);
    expect(conditions.map(({ tree, condition }) => `${tree}: ${condition}`).slice(4)).toEqual([
      "[t^3]: sum b_i c_i^3 = 1/4",
      "[t, [t]]: sum b_i c_i a_ij c_j = 1/8",
      "[[t^2]]: sum b_i a_ij c_j^2 = 1/12",
      "[[[t]]]: sum b_i a_ij a_jk c_k = 1/24",
    ]);
    expect(conditions.every(({ residual }) => Q.isZero(residual))).toBe(true);
  });
});

/** Euler's method with 1, 2, …, p steps, extrapolated. It has order p. */
function extrapolatedEuler(p, write = (n, d) => `${n}/${d}`) {
  const [A, b] = [[[]], ["0"]];
  let first = Q.zero;
  for (let k = 1; k <= p; k++) {
    const weight = Q.div(
      Q.fromInteger(BigInt((-1) ** (p - k)) * BigInt(k) ** BigInt(p - 1)),
      Q.fromInteger(factorial(k) * factorial(p - k)),
    );
    first = Q.add(first, weight);
    const before = Array(A.length - 1).fill("0");
    for (let j = 1; j < k; j++) {
      A.push([write(1, k), ...before, ...Array(j - 1).fill(write(1, k))]);
      b.push(write(weight.s * weight.n, weight.d));
    }
  }
  b[0] = write(first.s * first.n, first.d);
  return `tableau: { A: [${A.map((row) => `[${row}]`)}], b: [${b}] }`;
}

describe("the order of a tableau", () => {
  test("of Dormand and Prince (1980) is 5, with an error norm of 3.99e-4", () => {
    const found = derived(files.DORMAND_PRINCE);
    expect(found).toMatchObject({
      order: 5,
      embeddedOrder: 4,
      stageOrder: 1,
      rounding: null,
      toRounding: {},
    });
    expect(found.principalErrorNorm.toPrecision(3)).toBe("0.000399");
  });

  test("has as its error norm the plain sum over the trees", () => {
    const text = extrapolatedEuler(6);
    const errors = orderConditions(Q, deriveScheme(parseScheme(text)).block, 1, 7, { onlyNew: true });
    const terms = [...new Forest(1, 1, 2).ofOrder(7)].map(
      (tree, i) => toDouble(errors[i].residual) / symmetryOf(tree),
    );
    expect(derived(text).principalErrorNorm / Math.hypot(...terms)).toBeCloseTo(1, 12);
  });

  test("is exact for extrapolation, and holds to rounding in doubles", () => {
    expect(derived(extrapolatedEuler(8))).toMatchObject({
      order: 8,
      lowerBound: { order: false },
      rounding: null,
    });
    const rounded = derived(extrapolatedEuler(7, (n, d) => Number(n) / Number(d)));
    expect(rounded).toMatchObject({ order: 7, lowerBound: { order: false } });
    expect(rounded.trustedDigits).toBeGreaterThanOrEqual(12);
  });

  test("falls with a slip above the rounding", () => {
    const text = extrapolatedEuler(5, (n, d) => (Number(n) / Number(d)).toFixed(16));
    expect(derived(text).order).toBe(5);
    expect(derived(text.replace("0.3333333333333333", "0.3333333333433333")).order).toBe(1);
  });

  test.each([
    [files.RK4, { tree: "[t^4]", condition: "sum b_i c_i^4 = 1/5", residual: "1/120" }],
    [files.RK4.replace("[0, 0, 1]", "[0, 1]"), { order: 4, tree: "[[[t]]]", residual: "-1/24" }],
    [files.MISPLACED_STAGE, { tree: "[[x]]", condition: "sum b_i a_ij c_j = 1/6", residual: "1/12" }],
    [files.NYSTROM_4, { tree: "f_yyy(y'^3)", condition: "sum b_i c_i^3 = 1/20", residual: "-1/120" }],
    [collocation("gauss(4)", ", 1"), { order: 9, residual: "-1/44100" }],
    ["given: y(2) = y(1) + (3*f(1) - f(0))/2", { value: "y(2)", condition: null, residual: "-5/6" }],
  ])("names the first condition that fails, %#", (text, failedCondition) => {
    expect(derived(text)).toMatchObject({ failedCondition });
  });

  test("gains one with each sweep of Picard's iteration, on a node set of high degree too", () => {
    expect(derived(files.GAUSS_PICARD).order).toBe(5);
    expect(derived(files.GAUSS_PICARD.replaceAll("gauss(3)", "gauss(7)"))).toMatchObject({
      order: 5,
      lowerBound: { order: false },
    });
  });

  test("of an embedded row is its own, though higher than the result's or than its quadrature's", () => {
    expect(derived("tableau: { A: [[], [1]], b: [1, 0], embedded: [1/2, 1/2] }")).toMatchObject({
      order: 1,
      embeddedOrder: 2,
    });
    const simpson = "tableau: { A: [[], [1/2], [0, 1]], b: [0, 1, 0], embedded: [1/6, 2/3, 1/6] }";
    expect(derived(simpson)).toMatchObject({ embeddedOrder: 2, estimate: { order: 4 } });
    const pair = files.NYSTROM_4.replace(" }", ", embedded: [1/2, 0, 0], embedded': [0, 1, 0] }");
    expect(derived(pair)).toMatchObject({ order: 4, embeddedOrder: 2 });
  });

  test("of an embedded row may hold to rounding beside an exact result", () => {
    // The weights 1 - w and w, with w = 1/sqrt(2), as convergents.
    const text = "tableau: { A: [[1/2], [1/2, 0]], b: [1, 0], embedded: [195025/665857, 1136689/1607521] }";
    expect(derived(text)).toMatchObject({
      order: 2,
      rounding: null,
      embeddedOrder: 2,
      toRounding: { embeddedOrder: {} },
    });
  });

  test("may need starting values of its own", () => {
    // Adams-Bashforth of order 3, with the inputs y and the last three h f.
    const text = `tableau:
      A: [[]]
      U: [[1, 23/12, -4/3, 5/12]]
      B: [[0], [1], [0], [0]]
      V: [[1, 23/12, -4/3, 5/12], [], [0, 1], [0, 0, 1]]
      W: [[1], [0, 1], [0, 1], [0, 1]]`;
    expect(derived(text)).toMatchObject({ order: 2, startedOrder: 3 });
    expect(derived(files.DIMSIM_2)).toMatchObject({ order: 2, startedOrder: null });
    expect(verify(parseScheme(`${text}\nclaims: { order: 3 }`)).ok).toBe(true);
  });
});

describe("what a Runge-Kutta method preserves (Hairer and Wanner, 1996, IV.12; Hairer, Lubich and Wanner, 2006, V and VI)", () => {
  const DUPLICATED = "tableau: { A: [[1/2], [0, 1/2]], b: [2, -1] }";
  test.each([
    ["Gauss, 2", files.GAUSS_2, 2, [true, true, true]],
    ["Gauss, 7", collocation("gauss(7)", ", 1"), 7, [true, true, true]],
    ["Radau IIA, 6", collocation("radau(6)"), 6, [true, false, false]],
    ["Lobatto IIIA, 7", "from: y(0), f(lobatto(7))\nevaluate: y(rest(lobatto(7)))", 7, [false, false, true]],
    ["Lobatto IIIB, 2", files.LOBATTO_3B, 0, [false, false, true]],
    ["Lobatto IIIC, 2", "tableau: { A: [[1/2, -1/2], [1/2, 1/2]], b: [1/2, 1/2] }", 1, [true, false, false]],
    ["Simpson's block", "from: y(0), f(0..2)\nevaluate: y(1, 2)", 3, [false, false, true]],
    [
      "two unequal midpoint steps",
      "tableau: { A: [[1/6], [1/3, 1/3]], b: [1/3, 2/3] }",
      1,
      [true, true, false],
    ],
    ["a midpoint step backwards", "tableau: { A: [[1], [2, -1/2]], b: [2, -1] }", 1, [false, true, false]],
    ["the midpoint rule, written twice", DUPLICATED, 1, [true, true, true]],
    ["the classical method", files.RK4, 1, [false, false, false]],
    ["no Runge-Kutta method", files.NYSTROM_4, 2, [null, null, null]],
  ])("%s", (_, text, stageOrder, [algebraicallyStable, symplectic, symmetric]) => {
    expect(derived(text)).toMatchObject({
      stageOrder,
      algebraicallyStable,
      symplectic,
      symmetric,
      toRounding: {},
    });
  });

  test("holds only to rounding for Gauss in decimals", () => {
    const found = derived("tableau: { A: [[0.25, -0.038675134595], [0.538675134594, 0.25]], b: [0.5, 0.5] }");
    expect(found).toMatchObject({ order: 4, symplectic: true, symmetric: true });
    expect(toText(found)).toContain("symplectic to rounding");
  });
});

test("each property is shown, and is a claim", () => {
  const scheme = parseScheme(files.DORMAND_PRINCE);
  for (const text of [toText(derive(scheme)), toLatex(derive(scheme)), reportHtml(scheme)]) {
    for (const phrase of [/stage order/i, /embedded order/i, /0\.0003991|3\.991/, /not symplectic/, /5400/])
      expect(text).toMatch(phrase);
  }
  const holds = (claims) =>
    verify(parseScheme(`${files.DORMAND_PRINCE}claims: { ${claims} }`)).claims.map((claim) => claim.holds);
  expect(holds("stageOrder: 1, embeddedOrder: 4, principalErrorNorm: 3.99e-4, symmetric: false")).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(
    holds("stageOrder: 2, principalErrorNorm: 3.9e-3, symplectic: true, algebraicallyStable: true"),
  ).toEqual([false, false, false, false]);
});

describe("optimise solves the conditions of the trees", () => {
  const solutions = (text, parameters) => optimise(parseScheme(text), { parameters }).solutions;

  test("for the classical method, where the linear equation leaves a curve", () => {
    const text =
      "parameters: { p: 1/3, q: 1/5 }\ntableau: { A: [[], [1/2], [1/2 - p, p], [0, 1 - q, q]], b: [1/6, 1/3, 1/3, 1/6] }";
    expect(solutions(text, "p, q")).toMatchObject([{ parameters: { p: "1/2", q: "1" }, order: 4 }]);
  });

  test("for Nystrom's method", () => {
    const text = `parameters: { p: 1/3, q: 1/5 }\n${files.NYSTROM_4.replace("[0, 1/2]]", "[p, q]]")}`;
    expect(solutions(text, "p, q")).toMatchObject([{ parameters: { p: "0", q: "1/2" }, order: 4 }]);
  });
});
