// A sound formula is never called wrong, and a slip beyond rounding is still found.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseScheme, verify } from "../../../derive/index.ts";
import { checkFormulas } from "../../../derive/verify/check-formulas.ts";
import { readEntries } from "../../../derive/verify/entries.ts";
import { pastedDefinition } from "../../../derive/verify/pasted.ts";
import { formulaText, soundFormula } from "../../../scripts/dev/bench/random-formulas.ts";
import { seeded } from "../../../scripts/dev/fuzz/mutate.ts";

const r = String.raw;
const judged = (...lines: string[]) =>
  checkFormulas(readEntries(pastedDefinition(lines.join("\n"), "p.tex")).members[0], undefined).formulas.map(
    ({ report }) => report,
  );
const edits = (text: string) => judged(text)[0].corrections.flatMap((correction) => correction.edits);

describe.each([1, 2])("for an equation of order %i", (equationOrder) => {
  test.each([
    ["symmetric", true],
    ["unsymmetric", false],
  ])("a %s formula with free coefficients is right", (_, isSymmetric) => {
    const styles = fc.constantFrom("fractions" as const, "brackets" as const, "brackets" as const, 8);
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 2 }), styles, (seed, free, style) => {
        const formula = soundFormula(seeded(seed), equationOrder, isSymmetric, free);
        const order = formula.conditions - equationOrder;
        expect(judged(formulaText(formula, style))).toMatchObject([{ ok: true, order }]);
      }),
      { numRuns: isSymmetric ? 60 : 15 },
    );
  });
});

const OBRECHKOFF = "y_{n+1} = y_n + h/2 (f_n + f_{n+1})";
const SECOND_DIFFERENCE = "y_{n+1} - 2y_n + y_{n-1}";

test.each([
  ["Obrechkoff, A-stable", `${OBRECHKOFF} + h^2/8 (g_n - g_{n+1})`, 2],
  ["the same in decimals", `${OBRECHKOFF} + 0.0917 h^2 (g_n - g_{n+1})`, 2],
  ["Obrechkoff, three derivatives", `${OBRECHKOFF} + h^2/8 (g_n - g_{n+1}) + h^3/48 (l_n + l_{n+1})`, 4],
  [
    "Obrechkoff, P-stable",
    `${SECOND_DIFFERENCE} = h^2/12 (f_{n+1} + 10 f_n + f_{n-1}) - h^4/144 (l_{n+1} - 2 l_n + l_{n-1})`,
    4,
  ],
  ["Dahlquist, P-stable", `${SECOND_DIFFERENCE} = h^2/4 (f_{n+1} + 2 f_n + f_{n-1})`, 2],
  ["Houbolt", "2y_{n+1} - 5y_n + 4y_{n-1} - y_{n-2} = h^2 f_{n+1}", 2],
  ["Milne's predictor", "y_{n+1} = y_{n-3} + 4h/3 (2 f_n - f_{n-1} + 2 f_{n-2})", 4],
  ["Hamming", "y_{n+1} = (9 y_n - y_{n-2})/8 + 3h/8 (f_{n+1} + 2 f_n - f_{n-1})", 4],
  ["Nystrom", "y_{n+1} = y_{n-1} + h/3 (7 f_n - 2 f_{n-1} + f_{n-2})", 3],
  ["leapfrog", "y_{n+1} = y_{n-1} + 2h f_n", 2],
  ["modified Crank-Nicolson", "y_{n+1} = y_n + h (9/16 f_{n+1} + 3/8 f_n + 1/16 f_{n-1})", 2],
  ["SSP, order 2", "y_{n+1} = 3/4 y_n + 1/4 y_{n-2} + 3/2 h f_n", 2],
  ["SSP, order 3", "y_{n+1} = 16/27 y_n + 11/27 y_{n-3} + h (16/9 f_n + 4/9 f_{n-3})", 3],
  ["NDF 1", r`\nabla y_{n+1} + 0.1850 \nabla^2 y_{n+1} = h f_{n+1}`, 1],
  ["NDF 2", r`\nabla y_{n+1} + 1/2 \nabla^2 y_{n+1} + 1/6 \nabla^3 y_{n+1} = h f_{n+1}`, 2],
  ["composite Simpson", "y_{n+4} = y_n + h/3 (f_n + 4 f_{n+1} + 2 f_{n+2} + 4 f_{n+3} + f_{n+4})", 4],
  [
    "Weddle",
    "y_{n+6} = y_n + 3h/10 (f_n + 5 f_{n+1} + f_{n+2} + 6 f_{n+3} + f_{n+4} + 5 f_{n+5} + f_{n+6})",
    6,
  ],
])("%s is right", (_, text, order) => {
  expect(judged(text)).toMatchObject([{ ok: true, order }]);
});

test.each([
  [
    "Chawla's P-stable Numerov",
    r`\bar y_n = y_n - h^2/20 (f_{n+1} - 2f_n + f_{n-1})`,
    r`${SECOND_DIFFERENCE} = h^2/12 (f_{n+1} + 10 \bar f_n + f_{n-1})`,
    4,
  ],
  [
    "Newmark",
    "y_{n+1} = y_n + h y'_n + h^2 (0.1975 f_n + 0.3025 f_{n+1})",
    "y'_{n+1} = y'_n + h (0.4 f_n + 0.6 f_{n+1})",
    1,
  ],
  ["symplectic Euler", "y_{n+1} = y_n + h y'_{n+1}", "y'_{n+1} = y'_n + h f_n", 1],
  ["the same, written out", "y_{n+1} = y_n + h y'_n + h^2 f_n", "y'_{n+1} = y'_n + h f_n", 1],
  ["a stage that is copied", r`\bar y_{n+1} = y_n`, r`y_{n+1} = y_n + h \bar f_{n+1}`, 1],
])("%s is right, and so is its order", (_, first, second, order) => {
  expect(verify({ formulas: `${first}\n${second}` })).toMatchObject({ ok: true, blocks: [{ order }] });
});

test("Verlet's formula with a wrong weight is wrong", () => {
  expect(judged("y_{n+1} = y_n + h y'_n + h^2/3 f_n")).toMatchObject([{ ok: false, order: 0 }]);
});

test("a better formula that is near is a note", () => {
  expect(judged(`${OBRECHKOFF} + h^2/8 (g_n - g_{n+1})`)[0].notes.join()).toMatch(
    /order 4 is near.*1\/12 g\(0\)/,
  );
});

test("the theta method at 3/4 is no misprint of a neighbour", () => {
  const formulas = judged("y_{n+1} = y_n + h/4 (f_n + 3 f_{n+1})", "y_{n+1} = y_n + h/4 (f_n + 3 f_{n+2/3})");
  expect(formulas).toMatchObject([{ ok: true }, { ok: true }]);
});

test("a free factor is not named beside a slip", () => {
  expect(edits("y_{n+1} = y_n + h/2 (f_n + 3 f_{n+1}) + h^2/8 (g_n - g_{n+1})")).toEqual([
    "f(1) has 3 for 1 inside its bracket",
  ]);
});

test("a formula that has its claimed order is right, and one that falls short is not", () => {
  const claiming = (order: number) =>
    verify(parseScheme(`printed: ${OBRECHKOFF} + h^2/12 (g_n + g_{n+1})\nclaims: { order: ${order} }`));
  expect(claiming(1)).toMatchObject({
    ok: true,
    formulas: [{ notes: [expect.stringMatching(/order 4 is near/)] }],
  });
  expect(claiming(4)).toMatchObject({ formulas: [{ ok: false }], claims: [{ holds: true }] });
});

test("a formula without h is wrong only where its neighbours print it", () => {
  const [euler, adams] = ["y_{n+1} = y_n + h f_n", "y_{n+1} = y_n + 1/2 (3f_n - f_{n-1})"];
  expect(judged(euler, adams)[1].corrections).toMatchObject([{ edits: ["f(0), f(-1) lack a factor h"] }]);
  expect(judged(euler.replace("h ", ""), adams)).toMatchObject([{ ok: true }, { ok: true }]);
});

describe("rounded numbers", () => {
  // 1/sqrt(2) and 1 - 1/sqrt(2), as fractions.
  const dirk = (weight: string) =>
    `y_{n+1} = y_n + ${weight} h f_{n+259717522849/886731088897} + 259717522849/886731088897 h f_{n+1}`;
  // Radau IIA: the points are (4 -+ sqrt(6))/10, and the weights (16 -+ sqrt(6))/36 and 1/9.
  const radau = (weight: string, point: string) =>
    `y_{n+1} = y_n + h (0.376403 f_{n+0.155051} + ${weight} f_{n+${point}} + 0.111111 f_{n+1})`;

  test("long fractions hold to rounding, but not with a wrong digit", () => {
    const [formula] = judged(dirk("3654502875938/5168247530883"));
    expect(formula).toMatchObject({ ok: true, order: 2 });
    expect(formula.rounding?.residual).toBeLessThan(1e-22);
    expect(judged(dirk("3654502875939/5168247530883"))).toMatchObject([{ ok: false }]);
  });

  test("the last digit of an exact long fraction is a misprint, and no rounding", () => {
    const adams = (last: string) =>
      `y_{n+1} = y_n + h (5257/17280 f_{n+1} + 139849/120960 f_n - 4511/4480 f_{n-1} + 123133/120960 f_{n-2}
        - 88547/120960 f_{n-3} + 1537/4480 f_{n-4} - ${last} f_{n-5} + 275/24192 f_{n-6})`;
    expect(judged(adams("11351/120960"))).toMatchObject([{ ok: true, order: 8, rounding: null }]);
    expect(edits(adams("11351/120961"))).toEqual(["f(-5) has -11351/120961 for -11351/120960"]);
  });

  test("a slip in a rounded weight or point is repaired", () => {
    expect(judged(radau("0.512486", "0.644949"))).toMatchObject([{ ok: true, order: 5 }]);
    expect(edits(radau("0.521486", "0.644949")).join()).toMatch(/has 0.521486 for 0.512486/);
    expect(judged(radau("0.512486", "0.649449"))[0].corrections).toMatchObject([{ order: 5 }]);
  });

  test("decimals that meet their conditions exactly are not said to be rounded in the order", () => {
    expect(judged("y_{n+1} = y_n + h (0.55 f_{n+1} + 0.45 f_n)")[0].rounding).toBeNull();
    expect(judged("y_{n+2} = 1.333 y_{n+1} - 0.333 y_n + 0.667 h f_{n+2}")[0].rounding?.residual).toBeCloseTo(
      5e-4,
      9,
    );
  });
});

test("a block is analysed whichever term leads each formula", () => {
  const formulas = [
    ["y(n+1)", "- y(n)", "- h f(n+1/2)"],
    ["3 y(n+1)", "- 4 y(n+1/2)", "y(n)", "- h f(n+1)"],
  ];
  const ledBy = (terms: string[], i: number) =>
    `${[terms[i], ...terms.toSpliced(i, 1)].join(" + ").replaceAll("+ -", "-")} = 0`;
  const [{ stability }] = verify({ formulas: formulas.map((terms) => ledBy(terms, 0)).join("\n") }).blocks;
  for (const i of formulas[0].keys()) {
    for (const j of formulas[1].keys()) {
      const { blocks } = verify({ formulas: `${ledBy(formulas[0], i)}\n${ledBy(formulas[1], j)}` });
      expect(blocks).toMatchObject([
        { order: 2, stability: { function: stability?.function, zeroStable: true } },
      ]);
    }
  }
});
