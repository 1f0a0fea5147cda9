import { columns } from "../../../runtime/text/columns.ts";
import type { CheckedFigure, ReproducedTable, Reproduction } from "./types.ts";

const SETTINGS = ["problem", "scheme", "step", "tolerance", "at"] as const;
const HEADINGS = { problem: "problem", scheme: "scheme", step: "h", tolerance: "tolerance", at: "t" };

/** Every figure beside the printed one. */
export function reproductionText({ name, paper, tables, omitted }: Reproduction): string {
  return [`${name}: ${paper}`, ...tables.map(formatTable), ...(omitted ? [`Not run: ${omitted}`] : [])].join(
    "\n\n",
  );
}

/** One line a table. */
export function summaryText(reproductions: readonly Reproduction[]): string {
  const rows = reproductions.flatMap(({ name, tables }) =>
    tables.map(({ cite, figures }, i) => [i === 0 ? name : "", cite, tally(figures)]),
  );
  return columns([["paper", "table", "verdicts"], ...rows]);
}

function formatTable({ cite, note, figures }: ReproducedTable): string {
  const used = SETTINGS.filter((key) => figures.some((figure) => figure[key] !== undefined));
  const varying = used.filter((key) => figures.some((figure) => figure[key] !== figures[0][key]));
  const shared = used.filter((key) => !varying.includes(key));
  const heading = shared.map((key) => `${HEADINGS[key]} ${figures[0][key]}`).join(", ");
  const rows = figures.map((figure) => [
    ...varying.map((key) => figure[key] ?? ""),
    figure.quantity,
    figure.printed ?? "-",
    formatComputed(figure),
    figure.verdict,
  ]);
  const header = [...varying.map((key) => HEADINGS[key]), "quantity", "printed", "computed", "verdict"];
  const failures = new Set(figures.flatMap(({ failure }) => failure ?? []));
  const body = [...(note ? [note] : []), columns([header, ...rows]), ...failures].join("\n");
  return `${cite}${heading && `: ${heading}`}\n${body.replace(/^/gm, "  ")}`;
}

export function formatComputed({ computed, quantity }: CheckedFigure): string {
  if (computed === null) return "-";
  if (quantity.startsWith("steps")) return String(computed);
  if (quantity.startsWith("value")) return computed.toPrecision(7);
  return quantity.includes("error") ? computed.toExponential(4) : computed.toFixed(2);
}

export function tally(figures: readonly CheckedFigure[]): string {
  const counts = new Map<string, number>();
  for (const { verdict } of figures) counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  const ranked = [...counts].sort(([, a], [, b]) => b - a);
  return ranked.map(([verdict, count]) => `${verdict} ${count}`).join(", ");
}
