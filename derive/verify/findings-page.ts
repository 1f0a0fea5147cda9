import { markdownTable } from "../../runtime/text/columns.ts";
import { auditRows, auditTotals, kindOf } from "./audit.ts";
import type { ClaimReport, Verification } from "./report.ts";
import { claimText, shortened, whereIs } from "./text.ts";

const INTRODUCTION = `# Findings

\`npm run generate\` writes this page from what \`offstep verify\` computes; [verification](verification.md) gives the
rules. Each formula and claim is as printed in the text we have, which is a scan, so a misprint may be the scan's
and not the authors'. The transcriptions in \`derive/catalogue/\` were made by a model. Claims are judged on the
scheme that the paper's conditions give. A term such as \`f(1)\` carries its power of h. The classical
Runge-Kutta schemes, such as \`rk4\`, are entered with the properties that they are known by, and not from a scan.`;

function escaped(text: string): string {
  return shortened(text)
    .replace(/\s+/g, " ")
    .replace(/[\\|*_<[\]]/g, "\\$&");
}

function table(rows: readonly (readonly string[])[]): string[] {
  return rows.length > 1 ? [markdownTable(rows.map((cells) => cells.map(escaped)))] : [];
}

/** Such as "k = 2, 3, 4", or "(k, r) = (2, 4), (3, 11/2)". */
function membersText(claims: readonly ClaimReport[]): string {
  const tuple = (parts: readonly string[]): string =>
    parts.length > 1 ? `(${parts.join(", ")})` : parts.join();
  const byNames = new Map<string, Set<string>>();
  for (const { at } of claims) {
    const names = tuple(Object.keys(at ?? {}));
    if (at) byNames.set(names, (byNames.get(names) ?? new Set<string>()).add(tuple(Object.values(at))));
  }
  return [...byNames].map(([names, values]) => ` at ${names} = ${[...values].join(", ")}`).join(" and");
}

function confirmed(claims: readonly ClaimReport[]): string[] {
  const held = claims.filter(({ holds }) => holds);
  const parts = [...new Set(held.map(kindOf))].map(
    (kind) => kind + membersText(held.filter((claim) => kindOf(claim) === kind)),
  );
  return parts.length > 0 ? [`Confirmed: ${escaped(parts.join("; "))}.`] : [];
}

function section({ name, source, formulas, claims, skipped }: Verification): string[] {
  const wrong = formulas.filter(({ ok }) => !ok);
  const slips = wrong.map((formula) => [
    whereIs(formula),
    `${formula.role === "formula" ? "" : `${formula.role} `}${formula.target}`,
    formula.corrections.map(({ edits }) => edits.join("; ")).join(", or else ") || formula.notes.join("; "),
  ]);
  const failed = claims
    .filter(({ holds }) => !holds)
    .map((claim) => [
      whereIs(claim),
      claimText(claim),
      `${claim.holds === null ? "undecided: " : ""}${claim.evidence}`,
    ]);
  const assumed = [...new Set(formulas.flatMap(({ ok, notes }) => (ok ? notes : [])))].filter(
    (note) => !note.startsWith("the previous step"),
  );
  return [
    `## ${name}`,
    escaped(source ?? ""),
    ...(formulas.length > 0
      ? [
          `Printed formulas that are right: ${formulas.length - wrong.length} of ${formulas.length}.${assumed.map((note) => ` Assumed: ${escaped(note)}.`).join("")}`,
        ]
      : []),
    ...table([["Where", "Formula for", "Misprint"], ...slips]),
    ...table([["Where", "Refuted claim", "Evidence"], ...failed]),
    ...confirmed(claims),
    ...skipped.map((omission) => `Left out, ${escaped(whereIs(omission))}: ${escaped(omission.reason)}.`),
  ];
}

/** The page docs/findings.md. */
export function findingsPage(audit: readonly Verification[]): string {
  return `${[INTRODUCTION, auditTotals(audit), ...table(auditRows(audit)), ...audit.flatMap(section)].join("\n\n")}\n`;
}
