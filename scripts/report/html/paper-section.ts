// The part of a report that comes from checking what a paper prints and claims.
import { termSummands } from "../../../derive/emit/latex/equations.ts";
import { joined } from "../../../derive/emit/latex/math.ts";
import type { ClaimReport, FormulaReport, Omission, Verification } from "../../../derive/verify/report.ts";
import { claimText, shortened, tally, whereIs } from "../../../derive/verify/text.ts";
import {
  type Content,
  display,
  facts,
  type Html,
  html,
  paragraph,
  prose,
  type Section,
  verdict,
} from "./html.ts";
import { BAD, GOOD } from "./style.ts";

/** The formula, with the terms in colour that `other` has differently or not at all. The terms keep their printed order. */
function marked(
  formula: string,
  other: string,
  colour: string,
  { formula: printed, equationOrder }: FormulaReport,
): Html {
  const sidesOf = (text: string) => text.split(" = ").map((side) => termSummands(side, equationOrder));
  const [others, originals] = [other, printed].map(sidesOf);
  const sides = sidesOf(formula).map((summands, i) => {
    const terms = originals[i].map(({ term }) => term);
    const kept = new Set(summands.map(({ term }) => term));
    const vacant = [...terms, ""].findIndex((term) => !kept.has(term));
    const placeOf = (term: string): number => (terms.includes(term) ? terms.indexOf(term) : vacant);
    const pieces = summands
      .toSorted((a, b) => placeOf(a.term) - placeOf(b.term))
      .map(({ math }, j) => {
        const signed = (j === 0 || math[0].startsWith("-") ? "" : "+ ") + joined(math);
        return others[i].some((one) => joined(one.math) === joined(math))
          ? signed
          : `\\textcolor{${colour}}{${signed}}`;
      });
    return pieces.join(" ") || "0";
  });
  return display(`\\displaystyle ${sides.join(" = ")}`);
}

function misprint(report: FormulaReport): Content {
  const { formula, order, corrections, notes } = report;
  const repairs = corrections.flatMap(
    ({ edits, formula: correct, order: reached }, i): [Content, Content][] => [
      [
        corrections.length === 1 ? "misprint" : i === 0 ? "either" : "or",
        verdict(prose(shortened(edits.join("; "))), false),
      ],
      [`repaired, order ${reached}`, marked(correct, formula, GOOD, report)],
    ],
  );
  const asPrinted = marked(formula, corrections[0]?.formula ?? formula, BAD, report);
  return html`<div class="misprint"><h3>${whereIs(report) || report.target}</h3>\n${facts([
    [order === null ? "as printed" : `as printed, order ${order}`, asPrinted],
    ...repairs,
    ...notes.map((note): [Content, Content] => ["note", prose(note)]),
  ])}</div>\n`;
}

function claimRow(claim: ClaimReport): [Content, Content] {
  const { holds, evidence } = claim;
  const where = whereIs(claim);
  const word = holds === null ? "undecided" : holds ? "holds" : "refuted";
  return [
    [claimText(claim), where && html`<small>${where}</small>`],
    [verdict(word, holds), `: ${prose(evidence)}`],
  ];
}

/** None, if nothing is printed or claimed. */
export function paperSections(verification: Verification): Section[] {
  const { formulas, claims, errors, skipped } = verification;
  if (formulas.length + claims.length + errors.length === 0) return [];
  const omissions: Omission[] = [...errors.map((reason) => ({ reason })), ...skipped];
  const parts = [
    paragraph(`As printed in the text we have: ${tally(verification)}.`),
    formulas.filter(({ ok }) => !ok).map(misprint),
    claims.length > 0 ? [html`<h3>Claims</h3>\n`, facts(claims.map(claimRow))] : null,
    omissions.length > 0
      ? [html`<h3>Not checked</h3>\n`, facts(omissions.map((one) => [whereIs(one), one.reason]))]
      : null,
  ];
  return [{ title: "Misprints and claims", parts }];
}
