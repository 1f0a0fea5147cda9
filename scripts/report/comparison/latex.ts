import { environment, latexFile } from "../../../derive/emit/latex/layout.ts";
import { numberMath } from "../../../derive/emit/latex/math.ts";
import { latexText } from "../../../derive/emit/latex/text.ts";
import { headingOf, titleOf } from "./text.ts";
import type { Comparison, Run, SchemeRuns } from "./types.ts";

type Column = readonly [heading: string, cell: (run: Run) => string | number];

const toleranceMath = (value: number | null): string => `$${numberMath(Number(value).toExponential())}$`;

/** Math, or a word for a run that failed. */
export function errorMath({ error, unresolved }: Run): string {
  return error === null
    ? "\\text{failed}"
    : `${unresolved ? "{\\sim}" : ""}${numberMath(error.toExponential(2))}`;
}

const RULE = "  \\hline\\noalign{\\smallskip}";
const STEP: readonly Column[] = [["$h$", ({ step }) => latexText(step ?? "")]];
const TOLERANCES: readonly Column[] = [
  ["rtol", ({ rtol }) => toleranceMath(rtol)],
  ["atol", ({ atol }) => toleranceMath(atol)],
];
const RESULTS: readonly Column[] = [
  ["error", (run) => `$${errorMath(run)}$`],
  ["order", ({ observedOrder }) => (observedOrder === null ? "--" : `$${observedOrder.toFixed(2)}$`)],
  ["steps", ({ stats }) => stats.steps],
  ["rej.", ({ stats }) => stats.rejected],
  ["$f$", ({ stats }) => stats.evaluations],
  ["$J$", ({ stats }) => stats.jacobians],
  ["LU", ({ stats }) => stats.factorizations],
];

function schemeTable({ runs, ...scheme }: SchemeRuns): string {
  const columns =
    runs[0].step === null
      ? [...TOLERANCES, ...RESULTS]
      : [...STEP, ...RESULTS.filter(([heading]) => heading !== "rej.")];
  const row = (cells: readonly (string | number)[]): string => `  ${cells.join(" & ")} \\\\`;
  const lines = [
    row([`\\multicolumn{${columns.length}}{l}{${latexText(titleOf(scheme))}}`]),
    RULE,
    row(columns.map(([heading]) => heading)),
    RULE,
    ...runs.map((run) => row(columns.map(([, cell]) => cell(run)))),
    "  \\hline",
  ];
  return environment("center", environment("tabular", lines.join("\n"), `{${"r".repeat(columns.length)}}`));
}

/** A sentence on what was measured, and a table for each scheme: a fragment for `\input`, or a whole `document`. */
export function comparisonLatex(comparison: Comparison, { document = false } = {}): string {
  const runs = comparison.schemes.flatMap((scheme) => scheme.runs);
  const sentences = [
    `${latexText(headingOf(comparison))}.`,
    "The last columns count evaluations of $f$, Jacobians and factorisations.",
    ...(runs.some(({ unresolved }) => unresolved) ? ["$\\sim$ marks an error too small to measure."] : []),
  ];
  return latexFile([sentences.join("\n"), ...comparison.schemes.map(schemeTable)], document);
}
