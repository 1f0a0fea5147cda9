import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { catalogueScheme } from "../../../derive/catalogue/index.ts";
import { problemNames } from "../../../runtime/problems/index.ts";
import { fillPage } from "../../../scripts/dev/experiment-tables.ts";
import {
  judgeCorrectDigits,
  judgeSize,
  judgeSteps,
  judgeValue,
} from "../../../scripts/report/reproduction/agreement.ts";
import {
  builtInExperiment,
  experimentNames,
  parseExperiment,
} from "../../../scripts/report/reproduction/experiment.ts";
import { reproduce } from "../../../scripts/report/reproduction/reproduce.ts";
import { reproductionText } from "../../../scripts/report/reproduction/text.ts";
import { offstep, scratch } from "../cli.ts";

const fileOf = (...rows) => `tables:\n  - rows:\n${rows.map((row) => `      - { ${row} }\n`).join("")}`;

async function figuresOf(...rows) {
  const { tables } = await reproduce(parseExperiment(fileOf(...rows), "mine.yaml"));
  return tables[0].figures;
}

/** Some rows of one of a paper's tables. */
async function sample(name, cite, select = () => true) {
  const experiment = builtInExperiment(name);
  const table = experiment.tables.find((table) => table.cite === cite);
  const paper = await reproduce({ ...experiment, tables: [{ ...table, rows: table.rows.filter(select) }] });
  return paper;
}

describe("the papers", () => {
  test("every row names a built-in problem and scheme", () => {
    const rows = experimentNames().flatMap((name) =>
      builtInExperiment(name).tables.flatMap((table) => table.rows),
    );
    for (const problem of new Set(rows.map((row) => row.problem)))
      expect(problemNames()).toContain(problem.split(":")[0]);
    for (const scheme of new Set(rows.map((row) => row.scheme)))
      expect(scheme).toContain(catalogueScheme(scheme).name);
  });

  test.each([
    ["akinfenwa-2013", "Table 3"],
    ["akinfenwa-2015", "Table 3", ({ step }) => step === "0.1"],
    ["akinnukawe-2015", "Table 2", ({ step }) => step === "0.1"],
    ["chartier-1992", "Table 2", ({ step }) => step === "1/4"],
    ["chartier-1992", "Table 3", ({ step, scheme }) => step === "4/5" && scheme < "chartier:k=5"],
    ["ijam-2020", "Tables 4 to 10, after Euler's steps", ({ step }) => step === "1e-2"],
    ["katniyon", "Table 2"],
    ["musa", "Tables 1 to 3, after Euler's steps", ({ step }) => step === "1e-2"],
  ])("%s, %s gives the printed figures", async (name, cite, select) => {
    const { figures } = (await sample(name, cite, select)).tables[0];
    expect(new Set(figures.map(({ verdict }) => verdict))).toEqual(new Set(["agrees"]));
  });

  test("the driven pendulum gives Table 4 of Soneye, Akinfenwa and Okunuga", async () => {
    const { figures } = (await sample("soneye", "Table 4", ({ step }) => step === "0.0625")).tables[0];
    expect(figures.map(({ verdict }) => verdict)).toEqual(["agrees", "close", "agrees", "close", "close"]);
  });

  // The expected figures are those of separate mpmath programs at 40 digits.
  test.each([
    [
      "problem: kaps, scheme: 'butcher-hybrid:p=5/2', step: 0.1, at: 5, errors: { y1: 1.8653e-11, y2: 1.3822e-9 }",
    ],
    ["problem: near-imaginary, scheme: ctdbm, step: 0.01, at: 5, digits: 25, errors: { y1: 4.1671e-17 }"],
    ["problem: linear-40, scheme: bsbdf3, step: 0.005, maxError: 8.5618e-9"],
    [
      "problem: linear-20, scheme: tdbdf, step: 0.01, at: 10, digits: 25, start: exact, errors: { y1: 4.3467e-19 }",
    ],
  ])("a gap is not ours: %s", async (row) => {
    expect(new Set((await figuresOf(row)).map(({ verdict }) => verdict))).toEqual(new Set(["agrees"]));
  });

  test.each([
    ["akinola-2024", "Table 9", 8],
    ["akinfenwa-2014", "Table 7", 1],
    ["areo", "Table 2", 1],
    ["abios-1984", "Table 5", 1],
  ])("docs/experiments.md is current for %s, %s (npm run experiments)", async (name, cite, count) => {
    const page = readFileSync(new URL("../../../docs/experiments.md", import.meta.url), "utf8");
    const sections = ["narrow", "wide", "conditions", "steps"].map(
      (name) => `<!-- ${name} -->\n<!-- end -->`,
    );
    const rows = fillPage(sections.join("\n"), [await sample(name, cite)]).match(/^\| `.*/gm);
    expect(rows).toHaveLength(count);
    for (const row of rows) expect(page).toContain(row);
  });
});

describe("rows", () => {
  const EULER = "problem: decay, scheme: 'bdf:k=1', step: 0.5";

  test("backward Euler gives 1 / (1 + h)^n, in each measure", async () => {
    const error = 4 / 9 - Math.exp(-1);
    const figures = await figuresOf(
      `${EULER}, at: 1, values: { y: 0.444 }, errors: { y: 1 }, correctDigits: 1`,
      `${EULER}, at: 1/2, values: { y: 0.667 }`,
      `${EULER}, maxError: 1, measure: mixed`,
    );
    const expected = [4 / 9, error, -Math.log10(error), 2 / 3, error / (1 + 4 / 9)];
    expect(figures.map(({ computed }) => computed)).toEqual(
      expected.map((value) => expect.closeTo(value, 12)),
    );
  });

  test("points: ends gives the error of the stability function, here the (2, 2) Padé approximant", async () => {
    const [{ computed }] = await figuresOf(
      "problem: decay, scheme: 'abios:k=2', step: 0.5, points: ends, maxError: 1",
    );
    expect(computed).toBeCloseTo(7 / 19 - Math.exp(-1), 13);
  });

  test("a smaller printed error takes more steps, and rounding level is never reached", async () => {
    const row = (error) =>
      `problem: decay, scheme: 'lbios:k=3', tolerance: 1e-3, steps: 5, maxError: ${error}`;
    const figures = await figuresOf(row("1e-4"), row("1e-9"), row("1e-30"));
    const [loose, tight, never] = figures.filter(({ quantity }) => quantity === "steps at equal error");
    expect(tight.computed).toBeGreaterThan(loose.computed);
    expect(never.verdict).toBe("not reached");
  });

  test("slow rows are skipped", async () => {
    const paper = await reproduce(parseExperiment(fileOf(`${EULER}, maxError: 1, slow: true`), "mine.yaml"));
    expect(reproductionText(paper)).toMatch(/max error +1 +- +skipped/);
  });

  test.each([
    ["scheme: bdf, step: 0.1, maxError: 1", "give problem and scheme"],
    [`${EULER}, tolerance: 1e-3`, "either step or tolerance"],
    [EULER, "give a printed figure"],
    [`${EULER}, errors: { y: 1e-3 }`, "need a time"],
    [`${EULER}, maxError: 0`, "a positive decimal"],
    [`${EULER}, maxEror: 1`, "maxError"],
    [`${EULER}, at: 1, errors: { z: 1 }`, 'no variable "z"'],
    [`${EULER}, maxError: 1, eulerSteps: 1, digits: 20`, "double precision"],
    ["problem: decay, scheme: 'bdf:k=4', step: 0.1, maxError: 1, eulerSteps: 1", "first 2 grid points"],
    ["problem: decay, scheme: bdf, step: 0.1, maxError: 1, points: ends", "one-step scheme"],
    ["problem: hires, scheme: bdf, step: 0.1, maxError: 1", "no exact solution"],
    ["problem: decay, scheme: bsbdf3, step: 0.1, at: 1, condition: 2", "in y and f alone"],
  ])("{ %s } is refused", async (row, message) => {
    await expect(figuresOf(row)).rejects.toThrow(message);
  });
});

test.each([
  [judgeSize, "1.27e-5", 1.2766e-5, "agrees"],
  [judgeSize, "1.27e-5", 1.2651e-5, "agrees"],
  [judgeSize, "1.27e-5", 1.281e-5, "close"],
  [judgeSize, "4.73e-12", 4.736e-11, "same digits"],
  [judgeSize, "1e-10", 1e-15, "smaller"],
  [judgeSize, "1.00e-10", 0, "smaller"],
  [judgeSize, "1.0e-10", 3e-10, "same size"],
  [judgeSize, "1.0e-10", 3e-8, "larger"],
  [judgeValue, "-0.905", -0.9051, "agrees"],
  [judgeValue, "-0.905", 0.905, "differs"],
  [judgeCorrectDigits, "12.33", 12.318, "close"],
  [judgeCorrectDigits, "5.00", 7, "smaller"],
  [judgeSteps, "52", 68, "more steps"],
])("verdict %#", (judge, printed, computed, verdict) => {
  expect(judge(printed, computed)).toBe(verdict);
});

test("the command reads a file, and ends with status 1 if a run fails", () => {
  const folder = scratch({
    "mine.yaml": fileOf("problem: kaps, scheme: adams-bashforth, step: 0.1, maxError: 1"),
  });
  const { status, stdout } = offstep(["reproduce", "mine.yaml", "--json"], folder);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).papers[0].tables[0].figures).toMatchObject([{ verdict: "failed" }]);
});
