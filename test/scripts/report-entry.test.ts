import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { compare, reportHtml, stabilityPlot } from "../../scripts/report/index.ts";
import { OFFSTEP, offstep, scratch } from "./cli.ts";

const PROGRAM = `
  import { sweep } from "./derive/index.ts";
  import { solve } from "./runtime/index.ts";
  import { parseModel, problemText } from "./runtime/model/index.ts";
  import * as report from "./scripts/report/index.ts";

  const comparison = report.compare("decay", ["bdf:k=1"], { step: "1/2", halvings: 1, at: 1 });
  const solution = solve(parseModel(problemText("decay")), { at: [0, 1] });
  const paper = "tables: [{ problem: decay, scheme: 'bdf:k=1', rows: [{ step: 1/2, at: 1, values: { y: 0.4444 } }] }]";
  globalThis.results = report.reproduce(report.parseExperiment(paper)).then((reproduction) => ({
    errors: comparison.schemes[0].runs.map(({ error }) => error),
    latex: report.comparisonLatex(comparison),
    csv: report.solutionCsv(solution),
    region: report.toSvg(report.stabilityPlot("bdf:k=2")),
    plots: [
      report.comparisonPlot(comparison),
      report.solutionPlot(solution),
      report.sweepPlot(sweep("bdf", { vary: "k=2,3" })),
    ].map(report.toSvg),
    page: report.reportHtml("bdf:k=1"),
    reproduction: report.reproductionText(reproduction),
  }));`;

test("offstep/report bundles for a browser, and gives the command's results without Node's globals", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: "." },
    bundle: true,
    platform: "browser",
    write: false,
  });
  const page = { performance, TextDecoder, TextEncoder, btoa };
  runInNewContext(`var self = globalThis; ${outputFiles[0].text}`, page);
  const { errors, latex, csv, region, plots, page: html, reproduction } = await page.results;
  // Backward Euler gives (2/3)^2 and (4/5)^4 for 1/e.
  expect([...errors]).toEqual([4 / 9, 0.8 ** 4].map((y) => expect.closeTo(y - Math.exp(-1), 12)));
  expect(reproduction).toMatch(/0\.4444 +0\.4444444 +agrees/);
  const printed = (line) => offstep(line.split(" ")).stdout;
  expect(`${latex}\n`).toBe(printed("compare decay --scheme bdf:k=1 --step 1/2,1/4 --at 1 --latex"));
  expect(`${csv}\n`).toBe(printed("solve decay --at 0,1 --csv"));
  expect(region).toBe(printed("plot bdf:k=2 --out -"));
  for (const svg of plots) expect(svg).toMatch(/^<svg.*<path.*<\/svg>\n$/s);
  expect(html).toMatch(/\.katex-html \{ display: none.*<math.*<h2>Convergence/s);
});

test("compare takes a problem of functions, and schemes in any form", () => {
  const problem = { f: (_, y, dy) => dy.set([-y[0]]), y0: [1], interval: [0, 1] };
  const forms = [
    "bdf:k=1",
    { from: "y(0), f(1)", evaluate: "y(1)" },
    { formulas: "y_{n+1} = y_n + h f_{n+1}" },
  ];
  const { schemes } = compare(problem, forms, { step: 0.5, variables: "y1" });
  expect(schemes.map(({ runs }) => runs[0].error)).toEqual(
    forms.map(() => expect.closeTo(4 / 9 - Math.exp(-1), 10)),
  );
});

test("the library names options, and the command shows them as flags", () => {
  expect(() => compare("decay", ["bdf"], { halvings: 2 })).toThrow(
    "`halvings` needs a step to halve; give `step`",
  );
  expect(() => stabilityPlot("bdf", { window: [1, 0, 0, 1] })).toThrow(/^`window` takes/);
  expect(() => reportHtml("bdf", { asPrinted: "yes" })).toThrow(/^asPrinted: expected true or false/);
  for (const [line, message] of [
    ["compare decay --scheme bdf --halvings 2", "--halvings needs a step to halve; give --step"],
    ["solve decay --max-steps 0", "--max-steps must be"],
    ["solve decay --max-steps 1", "raise --max-steps"],
    ["solve decay --at 7", "--at: 7 is outside"],
    ["search --points 0..x --unknowns 1", "--points: "],
  ])
    expect(offstep(line.split(" ")).stderr).toContain(message);
});

test.each([
  ["resvg", /binary of @resvg\/resvg-js/],
  ["KaTeX_Math", /katex lacks dist\/fonts/],
])("without %s, a PNG is a clear error and the result is still printed", (missing, message) => {
  const preload = `const Module = require("node:module"), resolve = Module._resolveFilename;
    Module._resolveFilename = (name, ...rest) => resolve(name.includes("${missing}") ? "./absent" : name, ...rest);`;
  const folder = scratch({ "hide.cjs": preload });
  const args = ["-r", "./hide.cjs", OFFSTEP, "solve", "decay", "--plot", "a.png"];
  expect(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("largest error"),
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(folder)).toEqual(["hide.cjs"]);
});
