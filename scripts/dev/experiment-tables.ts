// The figures of docs/experiments.md. Each section stands between two comments that name it.
import { markdownTable } from "../../runtime/text/columns.ts";
import { formatComputed, tally } from "../report/reproduction/text.ts";
import type { CheckedFigure, ReproducedTable, Reproduction } from "../report/reproduction/types.ts";

type Cells = readonly string[];

const isMatched = ({ verdict }: CheckedFigure): boolean => verdict === "agrees";
const wasCompared = ({ printed, computed }: CheckedFigure): boolean => printed !== null && computed !== null;

/** In decades. Correct digits are logarithms already. */
function gapOf({ printed, computed, quantity }: CheckedFigure): number {
  if (quantity === "correct digits") return Math.abs(Number(computed) - Number(printed));
  return computed ? Math.abs(Math.log10(Math.abs(computed / Number(printed)))) : 0;
}

function brief(figure: CheckedFigure): string {
  return figure.computed !== null && /^(max )?error/.test(figure.quantity)
    ? figure.computed.toExponential(2)
    : formatComputed(figure);
}

/** Tables of steps have a section of their own. */
function errorTables({ tables }: Reproduction): ReproducedTable[] {
  return tables
    .filter(({ figures }) => !figures.some((figure) => figure.quantity === "steps" && wasCompared(figure)))
    .map((table) => ({ ...table, figures: table.figures.filter(wasCompared) }))
    .filter(({ figures }) => figures.length > 0);
}

function agreeing(paper: Reproduction): Cells[] {
  const tables = errorTables(paper).filter(({ figures }) => figures.every(isMatched));
  const count = tables.flatMap(({ figures }) => figures).length;
  return count === 0 ? [] : [[`\`${paper.name}\``, tables.map(({ cite }) => cite).join("; "), String(count)]];
}

function mostlyAgrees({ figures }: ReproducedTable): boolean {
  const near = figures.filter(({ verdict }) => ["agrees", "same digits", "close"].includes(verdict));
  return 2 * near.length > figures.length;
}

function gaps(paper: Reproduction, areNarrow: boolean): Cells[] {
  return errorTables(paper)
    .filter((table) => mostlyAgrees(table) === areNarrow)
    .flatMap(({ cite, note = "", figures }) => {
      const [widest] = figures.filter((figure) => !isMatched(figure)).sort((a, b) => gapOf(b) - gapOf(a));
      if (!widest) return [];
      return [[`\`${paper.name}\`, ${cite}`, tally(figures), String(widest.printed), brief(widest), note]];
    });
}

function conditions({ tables }: Reproduction): Cells[] {
  return tables
    .flatMap(({ figures }) => figures.filter(({ quantity }) => quantity === "condition"))
    .map((figure) => [
      `\`${figure.problem}\``,
      `\`${figure.scheme}\``,
      String(figure.printed),
      brief(figure),
    ]);
}

function steps({ name, tables }: Reproduction): Cells[] {
  return tables.flatMap(({ figures }) =>
    figures.flatMap((equal, i) => {
      if (equal.quantity !== "steps at equal error") return [];
      const [count, error] = figures.slice(i - 2, i);
      const printed = [String(count.printed), String(error.printed)];
      const settings = [`\`${name}\``, `\`${equal.problem}\``, String(equal.tolerance)];
      return [[...settings, ...printed, brief(count), brief(error), brief(equal)]];
    }),
  );
}

function omissions({ name, omitted }: Reproduction): Cells[] {
  return omitted ? [[`\`${name}\``, omitted]] : [];
}

const GAP_HEADER = ["Table", "Verdicts", "Printed", "Computed", "What may explain it"];

const SECTIONS: Record<string, readonly [header: Cells, rowsOf: (paper: Reproduction) => Cells[]]> = {
  papers: [["Name", "Paper"], ({ name, paper }) => [[`\`${name}\``, paper]]],
  agreeing: [["Paper", "Tables", "Figures"], agreeing],
  narrow: [GAP_HEADER, (paper) => gaps(paper, true)],
  wide: [GAP_HEADER, (paper) => gaps(paper, false)],
  conditions: [["Problem", "Scheme", "Printed", "Computed"], conditions],
  steps: [
    [
      "Paper",
      "Problem",
      "Tolerance",
      "Printed steps",
      "Printed error",
      "Steps",
      "Error",
      "Steps at the printed error",
    ],
    steps,
  ],
  omissions: [["Paper", "What is not run, and why"], omissions],
};

/** The page, with a table of these papers' results in each of its sections. */
export function fillPage(page: string, papers: readonly Reproduction[]): string {
  return page.replace(/<!-- (\w+) -->\n.*?<!-- end -->/gs, (_, name: string) => {
    const [header, rowsOf] = SECTIONS[name];
    const rows = papers.flatMap(rowsOf).map((cells) => cells.map((cell) => cell.replaceAll("|", "\\|")));
    return `<!-- ${name} -->\n\n${markdownTable([header, ...rows])}\n\n<!-- end -->`;
  });
}
